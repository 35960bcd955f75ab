// cosmiconfig needs these only for a config that is code. `fs.promises` loads on first use, unlike node:fs/promises.
import { promises } from 'node:fs';

export const readFile = (path: string, options: { encoding: 'utf-8' }): Promise<string> =>
  promises.readFile(path, options);
export const realpath = (path: string): Promise<string> => promises.realpath(path);
export const rm = (path: string): Promise<void> => promises.rm(path);
export const writeFile = (path: string, text: string): Promise<void> => promises.writeFile(path, text);

export default { readFile };
