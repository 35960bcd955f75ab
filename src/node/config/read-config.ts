// Reads one config file, in any of its formats.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import type { Loader } from 'cosmiconfig';
import { Explorer } from 'cosmiconfig/dist/Explorer';
import { ExplorerSync } from 'cosmiconfig/dist/ExplorerSync';
import { UserError } from '../../core/common/errors';
import { parseConfig } from '../../project/documents';
import { isCode } from '../../project/file-names';
import { provideOwnPackage } from './install-hooks';
import { PACKAGE_NAME } from './module-hooks';
import { loadModule } from './modules';

const loadCode: Loader = async (path, content) => {
  if (content.includes(PACKAGE_NAME)) provideOwnPackage(path);
  const exported = await loadModule(path, { isConfig: true });
  if (exported !== undefined && exported !== null) return exported;
  // A module with named exports alone would pass for an empty config, and so switch every check off.
  throw new UserError(`${basename(path)} has no default export; write "export default { … }"`);
};

const refuseCode: Loader = (path) => {
  throw new UserError(`${basename(path)} is code, which does not run until the workspace is trusted`);
};

export async function readConfig(path: string, isUntrusted = false): Promise<unknown> {
  // Only code needs the asynchronous explorer, which is slower to start.
  const Kind = isCode(path) || readFileSync(path, 'utf8').includes('$import') ? Explorer : ExplorerSync;
  const forCode = ['.js', '.cjs', '.mjs', '.ts'].map(
    (ending) => [ending, isUntrusted ? refuseCode : loadCode] as const,
  );
  const forData = { '.json': parseConfig, '.yaml': parseConfig, '.yml': parseConfig, noExt: parseConfig };
  const loaders = { ...Object.fromEntries(forCode), ...forData };
  const explorer = new Kind({
    moduleName: 'csvlint',
    searchPlaces: [],
    loaders,
    cache: false,
    mergeImportArrays: true,
    transform: (result) => result,
  });
  return (await explorer.load(path))?.config;
}
