// Reads one config file, in any of its formats.
import { readFileSync } from 'node:fs';
import { basename, extname } from 'node:path';
import type { Loader } from 'cosmiconfig';
import { UserError } from '../../core/common/errors';
import { configIn, hasImports, parseConfig } from '../../project/documents';
import { provideOwnPackage } from './install-hooks';
import { PACKAGE_NAME } from './module-hooks';
import { loadModule } from './modules';

const loadCode: Loader = async (path, content) => {
  if (content.includes(PACKAGE_NAME)) provideOwnPackage(path);
  const exported = await loadModule(path, { isConfig: true });
  if (exported !== undefined && exported !== null) return exported;
  // Without this error, a module with only named exports would count as an empty config and disable its checks.
  throw new UserError(`${basename(path)} has no default export; write "export default { … }"`);
};

const refuseCode: Loader = (path) => {
  throw new UserError(`${basename(path)} is code, which does not run until the workspace is trusted`);
};

const DATA_LOADERS = { '.json': parseConfig, '.yaml': parseConfig, '.yml': parseConfig, noExt: parseConfig };

/** Returns the config in a file, or undefined for a package.json that has none. */
export async function readConfig(path: string, isUntrusted = false): Promise<unknown> {
  // Loading cosmiconfig makes a small run 10% slower, so it is loaded only for a config that is code or has "$import".
  if ((extname(path) || 'noExt') in DATA_LOADERS) {
    const config = configIn(path, readFileSync(path, 'utf8'));
    if (!hasImports(config)) return config;
  }
  const { Explorer } = await import('cosmiconfig/dist/Explorer');
  const code = isUntrusted ? refuseCode : loadCode;
  const loaders = { ...DATA_LOADERS, '.js': code, '.cjs': code, '.mjs': code, '.ts': code };
  const options = { moduleName: 'csvlint', searchPlaces: [], loaders, mergeImportArrays: true };
  return (await new Explorer({ ...options, transform: (result) => result }).load(path))?.config ?? {};
}
