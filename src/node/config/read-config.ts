// Reads one config file, in any of its formats.
import { basename } from 'node:path';
import { defaultLoaders, defaultLoadersSync, type Loader } from 'cosmiconfig';
import { Explorer } from 'cosmiconfig/dist/Explorer';
import { ExplorerSync } from 'cosmiconfig/dist/ExplorerSync';
import { causeOf, UserError } from '../../core/common/errors';
import { PACKAGE_NAME, provideOwnPackage } from './own-package';

export function isCode(file: string): boolean {
  return /\.[cm]?[jt]s$/.test(file);
}

// cosmiconfig's own JSON loader is slow to load and refuses the BOM that Windows editors write.
export function parseJson(content: string): unknown {
  const text = content.replace(/^\ufeff/, '');
  try {
    return JSON.parse(text) as unknown;
  } catch (error) {
    const position = /at position (\d+)/.exec(causeOf(error));
    const line = position ? ` on line ${text.slice(0, Number(position[1])).split('\n').length}` : '';
    throw new UserError(`not valid JSON${line}: ${causeOf(error)}`);
  }
}

/** YAML makes an object of an unquoted date. A time cannot be turned back, since its offset is gone. */
function withDatesAsText(value: unknown): unknown {
  if (value instanceof Date) {
    const [day, time] = value.toISOString().split('T');
    if (time !== '00:00:00.000Z') throw new UserError(`put the timestamp on ${day} in quotes`);
    return day;
  }
  if (Array.isArray(value)) return value.map(withDatesAsText);
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, withDatesAsText(member)]));
}

export function parseYaml(path: string, content: string): unknown {
  try {
    return defaultLoaders['.yaml'](path, content);
  } catch (error) {
    throw new UserError(`not valid YAML: ${(error as Error).message.split('\n')[1]}`);
  }
}

const loadJson: Loader = (_path, content) => parseJson(content);
const loadYaml: Loader = (path, content) => withDatesAsText(parseYaml(path, content));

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

export async function readConfig(path: string): Promise<unknown> {
  // Only code needs the asynchronous explorer, which is slower to start.
  const [Kind, defaults] = isCode(path) ? [Explorer, defaultLoaders] : [ExplorerSync, defaultLoadersSync];
  const forCode = Object.entries<Loader>(defaults)
    .filter(([ending]) => isCode(ending))
    .map(([ending, load]): [string, Loader] => [ending, requiringDefault(load)]);
  const forData = { '.json': loadJson, '.yaml': loadYaml, '.yml': loadYaml, noExt: loadYaml };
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
