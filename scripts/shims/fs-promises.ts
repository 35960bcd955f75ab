// cosmiconfig needs these only for a config that is code. `fs.promises` loads on first use, unlike node:fs/promises.
import fs from 'node:fs';

export const readFile = (path: string, options: { encoding: 'utf-8' }): Promise<string> =>
  fs.promises.readFile(path, options);
export const realpath = (path: string): Promise<string> => fs.promises.realpath(path);
export const rm = (path: string): Promise<void> => fs.promises.rm(path);
export const writeFile = (path: string, text: string): Promise<void> => fs.promises.writeFile(path, text);

export default { readFile };
