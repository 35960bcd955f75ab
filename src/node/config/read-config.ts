// Reads one config file, in any of its formats.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { defaultLoaders, defaultLoadersSync, type Loader } from 'cosmiconfig';
import { Explorer } from 'cosmiconfig/dist/Explorer';
import { ExplorerSync } from 'cosmiconfig/dist/ExplorerSync';
import { UserError } from '../../core/common/errors';
import { parseConfig } from '../../project/documents';
import { isCode } from '../../project/file-names';
import { PACKAGE_NAME, provideOwnPackage } from './own-package';
import { loadTypeScript } from './typescript';

/** A module with named exports alone would pass for an empty config, and so switch every check off. */
function requiringDefault(load: Loader): Loader {
  const checked = (path: string, exported: unknown): unknown => {
    if (exported !== undefined && exported !== null) return exported;
    throw new UserError(`${basename(path)} has no default export; write "export default { … }"`);
  };
  return (path, content) => {
    if (content.includes(PACKAGE_NAME)) provideOwnPackage(path);
    const exported: unknown = load(path, content);
    return exported instanceof Promise ? exported.then((value) => checked(path, value)) : checked(path, exported);
  };
}

const refuseCode: Loader = (path) => {
  throw new UserError(`${basename(path)} is code, which does not run until the workspace is trusted`);
};

export async function readConfig(path: string, isUntrusted = false): Promise<unknown> {
  // Only code needs the asynchronous explorer, which is slower to start.
  const Kind = isCode(path) || readFileSync(path, 'utf8').includes('$import') ? Explorer : ExplorerSync;
  const defaults = isCode(path) ? defaultLoaders : defaultLoadersSync;
  const forCode = Object.entries<Loader>({ ...defaults, '.ts': loadTypeScript })
    .filter(([ending]) => isCode(ending))
    .map(([ending, load]): [string, Loader] => [ending, isUntrusted ? refuseCode : requiringDefault(load)]);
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
