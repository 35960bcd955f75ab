// When a schema file is given as a path to lint, this module finds the data files that it describes.
import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { attempt, UserError } from '../../core/common/errors';
import { type Descriptor, type Descriptors, filesOf, locatesData } from '../../project/descriptors';
import { hasDescriptorName } from '../../project/file-names';
import type { ConfigFinder } from '../config/load';
import { realPath } from '../system/paths';
import type { Target } from './target';

export const isDescriptor = (descriptors: Descriptors, file: string): boolean =>
  descriptors.isDescriptor(file, hasDescriptorName(file));

/** Returns the schema files, in the usual locations, that refer to the given schema or dialect file. */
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

/** True if `realFile` affects the settings of the target, or of a dataset that its foreign keys refer to. */
function dependsOn({ project, settings }: Target, realFile: string): boolean {
  const parents =
    settings.relations?.references.map(({ datasetIndex }) => project.datasets[datasetIndex]?.settings) ?? [];
  return project.descriptors.some(
    ({ label, sources }) => sources.has(realFile) && [settings, ...parents].some((one) => one?.schema === label),
  );
}

export interface SchemaLookup {
  finder: ConfigFinder;
  /** Returns the targets that a run on the whole working folder would check. */
  everyTarget: () => Promise<Target[]>;
  /** True in a hook, which passes every JSON and YAML file. Only those in use or with a schema file's name count. */
  isFromHook: boolean;
}

/** Returns the files for which the config has no dataset and no schema. A hook leaves the rest to the config. */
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

/** Returns the data files that a schema or dialect file affects. Outside a hook, undefined for any other file. */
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
  // If the config uses the schema file, the config also decides which of its tables are checked.
  for (const descriptor of users.length > 0 ? [] : listing) {
    const adopted = isFromHook ? await unclaimedAmong(filesOf(descriptor), finder) : filesOf(descriptor);
    await finder.adopt(descriptor, adopted);
    files.push(...adopted);
  }
  if (files.length > 0 || isFromHook) return files;
  return own && refuseAsEmpty(own);
}
