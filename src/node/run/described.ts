// A descriptor among the paths of a run stands for the tables that it describes.
import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { attempt, UserError } from '../../core/common/errors';
import { standardOf } from '../../core/config/importers/standards';
import { type Descriptor, type Descriptors, filesOf, locatesData } from '../../project/descriptors';
import { isSurelyDescriptor } from '../../project/file-names';
import type { ConfigFinder } from '../config/load';
import { realPath } from '../system/paths';
import type { Target } from './target';

/** Its name says that it lists tables. Other programs have files named *-metadata.json too. */
export const hasDescriptorName = (file: string): boolean => isSurelyDescriptor(file) || /-metadata\.json$/i.test(file);

export function isDescriptor(descriptors: Descriptors, file: string): boolean {
  if (isSurelyDescriptor(file)) return true;
  let standard: string | undefined;
  const isParsed = attempt(() => void (standard = standardOf(descriptors.read(file))));
  return standard !== undefined || (!isParsed && hasDescriptorName(file));
}

/** The descriptors in the usual places that refer to a schema or a dialect. */
async function referrersOf(descriptors: Descriptors, file: string, realFile: string): Promise<Descriptor[]> {
  const folder = dirname(file);
  const beside = [folder, dirname(folder)].flatMap((place) => {
    let names: string[] = [];
    attempt(() => void (names = readdirSync(place)));
    return names.filter(hasDescriptorName).map((name) => join(place, name));
  });
  const referrers: Descriptor[] = [];
  for (const candidate of new Set([...beside, ...descriptors.packagesAround(folder)])) {
    if (candidate === file || !isDescriptor(descriptors, candidate)) continue;
    const descriptor = await descriptors.open(candidate).catch(() => undefined);
    if (descriptor?.sources.has(realFile)) referrers.push(descriptor);
  }
  return referrers;
}

/** Whether a document has a say in the settings of a target, or in the keys that it refers to. */
function dependsOn({ project, settings }: Target, realFile: string): boolean {
  const parents =
    settings.relations?.references.map(({ datasetIndex }) => project.datasets[datasetIndex]?.settings) ?? [];
  return project.descriptors.some(
    ({ label, sources }) => sources.has(realFile) && [settings, ...parents].some((one) => one?.schema === label),
  );
}

export interface SchemaLookup {
  finder: ConfigFinder;
  /** What a run on the whole working folder would check. */
  everyTarget: () => Promise<Target[]>;
  /** A hook passes every JSON and YAML file. Only those count that are in use, or have the name of a descriptor. */
  isFromHook: boolean;
}

/** A hook must not check a file by other settings than a plain run does, and so takes only those that the config leaves alone. */
async function unclaimedAmong(files: string[], finder: ConfigFinder): Promise<string[]> {
  const unclaimed: string[] = [];
  for (const file of files) {
    const project = await finder.projectOf(dirname(file));
    if (!project.covers(file) && !project.namesSchemaFor(file)) unclaimed.push(file);
  }
  return unclaimed;
}

function refuseAsEmpty({ tables, label }: Descriptor): never {
  const unread = tables.find((table) => table.unread)?.unread?.message;
  if (unread !== undefined) throw new UserError(unread);
  const advice = `the schema names no data file; pass one, as in "csvlint --schema ${label} data.csv"`;
  throw new UserError(tables.length === 1 ? advice : 'the schema file describes no CSV file');
}

/** The data files that a descriptor, a schema or a dialect bears on. Undefined for any other file. */
export async function filesDescribedBy(
  file: string,
  { finder, everyTarget, isFromHook }: SchemaLookup,
): Promise<string[] | undefined> {
  const { descriptors } = finder;
  const config = isFromHook ? await finder.projectOf(dirname(file)).catch(() => undefined) : undefined;
  if (config?.ignores(file)) return [];
  const isOwn = (!isFromHook || hasDescriptorName(file)) && isDescriptor(descriptors, file);
  const own = isOwn ? await descriptors.open(file) : undefined;
  const realFile = realPath(file);
  const listsFiles = own !== undefined && locatesData(own);
  const listing = listsFiles ? [own] : await referrersOf(descriptors, file, realFile);
  const users = listsFiles && !isFromHook ? [] : (await everyTarget()).filter((target) => dependsOn(target, realFile));
  await descriptors.throwFailuresOf(realFile);

  const files = users.map((target) => target.file);
  // Where the config uses it, the config also says which of its tables count.
  for (const descriptor of users.length > 0 ? [] : listing) {
    const adopted = isFromHook ? await unclaimedAmong(filesOf(descriptor), finder) : filesOf(descriptor);
    await finder.adopt(descriptor, adopted);
    files.push(...adopted);
  }
  if (files.length > 0 || isFromHook) return files;
  return own && refuseAsEmpty(own);
}
