import { createRequire, Module, register } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { attempt } from '../../core/common/errors';
import { once } from '../../core/common/memo';
import { PACKAGE_ROOT } from '../system/paths';
import { load, PACKAGE_NAME, resolve } from './module-hooks';

/** Installs the hooks for `import`. Call it only when they are needed, because before Node 22.15 they use a thread. */
export const hookImport = once(() => {
  // `registerHooks` exists from Node 22.15, and Node 26 prints a warning for `register`.
  const { registerHooks } = Module as { registerHooks?: (hooks: object) => void };
  if (registerHooks) registerHooks({ resolve, load });
  else register?.(pathToFileURL(join(PACKAGE_ROOT, 'dist', 'module-hooks.js')));
});

/** Lets `require` find csvlint. Like ts-node, it wraps a private function: Node before 22.15 has no public hook. */
const hookRequire = once(() => {
  const loader = Module as unknown as { _resolveFilename: (name: string, ...rest: unknown[]) => string };
  const resolveFilename = loader._resolveFilename;
  loader._resolveFilename = (name, ...rest) => {
    try {
      return resolveFilename.call(loader, name, ...rest);
    } catch (error) {
      if (name !== PACKAGE_NAME) throw error;
      return join(PACKAGE_ROOT, 'dist', 'index.js');
    }
  };
});

/** Lets a config or plugin import a globally installed csvlint. Does nothing if the project has its own copy. */
export function provideOwnPackage(file: string): void {
  if (attempt(() => createRequire(file).resolve(PACKAGE_NAME))) return;
  hookRequire();
  hookImport();
}
