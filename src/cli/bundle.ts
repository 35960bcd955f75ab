// Loads the bundled command line with the bytecode that the build kept for it, which saves a third of a small run.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
import type { main } from './main';

const BUNDLE = join(__dirname, 'cli.js');
const CODE_CACHE = `${BUNDLE}.cache`;

type Wrapper = (
  module: object,
  load: NodeJS.Require,
  file: string,
  folder: string,
  importModule: (name: string) => Promise<unknown>,
) => void;

/** Another version of Node turns the cache down, and compiles the source as usual. */
export function loadBundle(): { main: typeof main; script: Script } {
  const cachedData = existsSync(CODE_CACHE) ? readFileSync(CODE_CACHE) : undefined;
  const script = new Script(readFileSync(BUNDLE, 'latin1'), { filename: BUNDLE, cachedData });
  const loaded = { exports: {} as { main: typeof main } };
  (script.runInThisContext() as Wrapper)(loaded, require, BUNDLE, __dirname, (name) => import(name));
  return { main: loaded.exports.main, script };
}

/** For the build: runs some commands, and keeps the bytecode of all that they called. */
export async function writeCodeCache(commands: string[][]): Promise<void> {
  const { main, script } = loadBundle();
  for (const args of commands) if ((await main(args)) === 2) throw new Error(`csvlint ${args.join(' ')} failed`);
  writeFileSync(CODE_CACHE, script.createCachedData());
}
