// Under a global install, no node_modules folder above a config or a plugin holds csvlint, yet they import it for
// `defineConfig` and `defineRule`. Where Node cannot find the package, it is given the copy that is running.
import { createRequire, Module, register } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { attempt } from '../../core/common/errors';
import { once } from '../../core/common/memo';
import { PACKAGE_ROOT } from '../system/paths';

export const PACKAGE_NAME = 'csvlint-cli';

/** Hooks for `import` run on a thread of their own, so this one is given as source text. */
const importHook = (url: string): string => `
  export async function resolve(specifier, context, nextResolve) {
    try {
      return await nextResolve(specifier, context);
    } catch (error) {
      if (specifier !== ${JSON.stringify(PACKAGE_NAME)}) throw error;
      return { url: ${JSON.stringify(url)}, shortCircuit: true };
    }
  }`;

/** Node 20 has no public hook for `require`. This is the function that ts-node and its like wrap. */
function hookRequire(file: string): void {
  const loader = Module as unknown as { _resolveFilename: (name: string, ...rest: unknown[]) => string };
  const resolve = loader._resolveFilename;
  loader._resolveFilename = (name, ...rest) => {
    try {
      return resolve.call(loader, name, ...rest);
    } catch (error) {
      if (name !== PACKAGE_NAME) throw error;
      return file;
    }
  };
}

const installHooks = once(() => {
  hookRequire(join(PACKAGE_ROOT, 'dist', 'index.js'));
  const url = pathToFileURL(join(PACKAGE_ROOT, 'dist', 'index.mjs')).href;
  // `register` came with Node 20.6.
  register?.(`data:text/javascript,${encodeURIComponent(importHook(url))}`);
});

/** Call this before loading `file`. It changes nothing where the project has its own csvlint. */
export function provideOwnPackage(file: string): void {
  if (!attempt(() => createRequire(file).resolve(PACKAGE_NAME))) installHooks();
}
