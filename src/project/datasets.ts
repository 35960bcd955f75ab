// Builds the datasets of a project: first the tables of its schema files, then the datasets of its config.
import { attempt, causeOf, UserError } from '../core/common/errors';
import { DescriptorError, type Refuse } from '../core/config/settings/refuse';
import { relate } from '../core/config/settings/relate';
import { resolveSettings } from '../core/config/settings/resolve';
import type { DescribedTable } from '../core/config/importers/common/described';
import { describes, type Descriptor } from './descriptors';
import { literalGlob } from './globs';
import { relativePath } from './paths';
import { type PlannedDataset, fitsAnyFile, type SchemaPlan } from './schema-plan';
import { type SchemaLayer, settle, type CheckedSettings, type ConfigContext } from './settle';

export interface ProjectDataset extends CheckedSettings {
  globs: string[];
  /** True if the file can belong to this dataset. The first dataset that matches is used. */
  matches: (path: string) => boolean;
  /** Only for a table of a schema file: the files that it lists, even those that do not exist. */
  files?: string[];
  /** True if no file is checked with this table. It exists only so that foreign keys can refer to it. */
  isLookup?: boolean;
  /** Why no file can be checked with this dataset. */
  failure?: string | undefined;
}

export interface Datasets {
  datasets: ProjectDataset[];
  /** Returns the dataset for files that no other dataset covers. */
  uncovered: () => ProjectDataset;
}

/** Turns the table indexes in foreign keys into dataset indexes. `offset` datasets come before the first table. */
function shifted(table: DescribedTable, offset: number): DescribedTable {
  const foreignKeys = table.options.foreignKeys?.map((key) =>
    key.datasetIndex === undefined ? key : { ...key, datasetIndex: key.datasetIndex + offset },
  );
  return foreignKeys ? { ...table, options: { ...table.options, foreignKeys } } : table;
}

type TableResult = CheckedSettings & Pick<ProjectDataset, 'failure'>;

function settleTable(context: ConfigContext, index: number | undefined, name: string, layer: SchemaLayer): TableResult {
  const { files, failure } = layer.table;
  if (files.length === 0 || failure !== undefined) return { ...placeholder(name, layer.label), failure };
  try {
    return settle(context, index, name, layer);
  } catch (error) {
    if (!(error instanceof DescriptorError)) throw error;
    return { ...placeholder(name, layer.label), failure: error.message };
  }
}

/** Returns a dataset for each table, or none if no table applies. `isAdded`: the file is an argument or from `auto`. */
function tablesOf(plan: SchemaPlan, descriptor: Descriptor, isAdded: boolean, offset: number): ProjectDataset[] {
  const { tables } = descriptor;
  const entries = tables.map(({ files }) => (files.length > 0 ? plan.entryOf(files[0]) : undefined));
  const applies = tables.map(({ files }, index) => {
    const entry = entries[index];
    // A dataset with `files` and a one-table schema stays a single dataset, which `datasetOf` builds.
    const isNamed = plan.namedFor(entry).includes(descriptor) && !(entry?.globs && fitsAnyFile(descriptor));
    return files.length > 0 && (isAdded || isNamed);
  });
  const listsFiles =
    isAdded || !fitsAnyFile(descriptor) || plan.entries.some((one) => one.isOnlyTables && one.schema === descriptor);
  const refused = listsFiles ? tables.flatMap(({ unread }) => (unread?.isFatal ? [unread.message] : [])) : [];
  if (refused.length > 0 && !applies.includes(true)) throw new UserError(refused[0]);
  if (!applies.includes(true)) return [];
  return tables.map((table, index) => {
    const { files } = table;
    const entry = applies[index] ? entries[index] : undefined;
    const isOnlyOne = entry !== undefined && entries.filter((other) => other === entry).length === 1;
    const name = (isOnlyOne ? entry.name : undefined) ?? table.name;
    const settled = settleTable(
      plan.context,
      entry?.index,
      name,
      plan.layerOf(descriptor, shifted(table, offset), entry),
    );
    // A table with a forbidden path has no file to report the error on, so the other tables report it.
    if (refused.length > 0) settled.settings.flaws = [...(settled.settings.flaws ?? []), ...refused];
    return {
      ...settled,
      globs: files.map((file) => literalGlob(relativePath(plan.context.folder, file))),
      matches: (path) => applies[index] && describes(table, path),
      files,
      isLookup: !applies[index],
    };
  });
}

/** Returns default settings for a dataset that checks no file, so that the indexes of the others stay valid. */
function placeholder(name: string | null, schema?: string): CheckedSettings {
  const refuse: Refuse = (_keys, problem) => {
    throw new UserError(problem);
  };
  return { settings: resolveSettings([{ schema }], name), refuse };
}

function datasetOf(plan: SchemaPlan, entry: PlannedDataset | undefined): ProjectDataset {
  const named = plan.namedFor(entry);
  const descriptor = named.find(fitsAnyFile);
  const layer = descriptor && plan.layerOf(descriptor, descriptor.tables[0], entry);
  const { globs = [], matches = () => false, index } = entry ?? {};
  const name = entry ? (entry.name ?? globs[0]) : (layer?.table.name ?? null);
  const found = { globs, matches, failure: layer?.table.failure };
  try {
    return { ...found, ...settle(plan.context, index, name, layer) };
  } catch (error) {
    // The settings may be valid only with a schema file. So only the files that no schema file describes fail.
    if (!(error instanceof UserError) || descriptor || named.every((one) => one === undefined)) throw error;
    return { ...found, ...placeholder(name), failure: causeOf(error) };
  }
}

export function buildDatasets(plan: SchemaPlan, added?: Descriptor): Datasets {
  const { config, overrides } = plan.context;
  const datasets: ProjectDataset[] = [];
  const others = plan.descriptors.filter((descriptor) => descriptor !== added);
  for (const descriptor of added ? [added, ...others] : others)
    datasets.push(...tablesOf(plan, descriptor, descriptor === added, datasets.length));
  for (const entry of plan.entries) if (!entry.isOnlyTables) datasets.push(datasetOf(plan, entry));
  const all = datasets.map(({ settings }) => settings);
  const failed = new Set(datasets.flatMap(({ settings, files, failure }) => (files && failure ? [settings] : [])));
  const related = (dataset: ProjectDataset): ProjectDataset => {
    relate(dataset.settings, { datasets: all, failed }, dataset.refuse);
    return dataset;
  };
  datasets.forEach(related);
  // `defaults` alone may be invalid without a key that every dataset sets. Check them only if a file has no dataset.
  let fallback: ProjectDataset | undefined;
  const uncovered = (): ProjectDataset => (fallback ??= related(datasetOf(plan, undefined)));
  // Foreign keys in `defaults` change the datasets that they refer to, so resolve them before any file is read.
  if (config.defaults?.foreignKeys ?? overrides.settings.foreignKeys) attempt(uncovered);
  if (datasets.length === 0) uncovered();
  return { datasets, uncovered };
}

/** Returns the data files that the project's schema files list. These must exist. */
export function listedFiles({ datasets }: Pick<Datasets, 'datasets'>): string[] {
  return datasets.flatMap(({ files = [], isLookup }) => (isLookup ? [] : files));
}
