// The datasets of a project: the tables of its descriptors, and then those of its config.
import { attempt, causeOf, UserError } from '../core/common/errors';
import { DescriptorError } from '../core/config/settings/refuse';
import { relate } from '../core/config/settings/relate';
import { resolveSettings } from '../core/config/settings/resolve';
import type { Settings } from '../core/model/settings';
import type { DescribedTable } from '../core/config/importers/common/described';
import { describes, type Descriptor } from './descriptors';
import { literalGlob } from './globs';
import { relativePath } from './paths';
import { type Entry, fitsAnyFile, type SchemaPlan } from './schema-plan';
import { type SchemaLayer, settle, type Settled, type Setup } from './settle';

export interface ProjectDataset extends Settled {
  globs: string[];
  /** Whether it can hold a file. An earlier dataset may take it first. */
  matches: (path: string) => boolean;
  /** For the table of a descriptor: its files, whether they are there or not. */
  files?: string[];
  /** It gives no file its settings, and is there for the keys that other tables refer to. */
  isLookup?: boolean;
  /** Why no file can be checked with it. */
  failure?: string | undefined;
}

export interface Datasets {
  datasets: ProjectDataset[];
  /** For the files that none of them covers. */
  uncovered: () => ProjectDataset;
}

/** Foreign keys count the tables of their descriptor, and `offset` datasets come before those. */
function shifted(table: DescribedTable, offset: number): DescribedTable {
  const foreignKeys = table.options.foreignKeys?.map((key) =>
    key.datasetIndex === undefined ? key : { ...key, datasetIndex: key.datasetIndex + offset },
  );
  return foreignKeys ? { ...table, options: { ...table.options, foreignKeys } } : table;
}

function settleTable(
  setup: Setup,
  index: number | undefined,
  name: string,
  layer: SchemaLayer,
): Settled & Pick<ProjectDataset, 'failure'> {
  const { files, failure } = layer.table;
  if (files.length === 0 || failure !== undefined) return { ...standIn(name, layer.label), failure };
  try {
    return settle(setup, index, name, layer);
  } catch (error) {
    if (!(error instanceof DescriptorError)) throw error;
    return { ...standIn(name, layer.label), failure: error.message };
  }
}

/** `isAdded`: the descriptor was named as a path, or found beside a file, and so holds for all its tables. */
function tablesOf(
  setup: Setup,
  plan: SchemaPlan,
  descriptor: Descriptor,
  isAdded: boolean,
  offset: number,
): ProjectDataset[] {
  const { tables } = descriptor;
  const entries = tables.map(({ files }) => (files.length > 0 ? plan.entryOf(files[0]) : undefined));
  const holds = tables.map(({ files }, index) => {
    const entry = entries[index];
    // A dataset with `files` keeps them together under its one table.
    const isNamed = plan.namedFor(entry).includes(descriptor) && !(entry?.globs && fitsAnyFile(descriptor));
    return files.length > 0 && (isAdded || isNamed);
  });
  const listsFiles =
    isAdded || !fitsAnyFile(descriptor) || plan.entries.some((one) => one.isOnlyTables && one.schema === descriptor);
  const refused = listsFiles ? tables.flatMap(({ unread }) => (unread?.isFatal ? [unread.message] : [])) : [];
  if (refused.length > 0 && !holds.includes(true)) throw new UserError(refused[0]);
  if (!holds.includes(true)) return [];
  return tables.map((table, index) => {
    const { files } = table;
    const entry = holds[index] ? entries[index] : undefined;
    const isOnlyOne = entry !== undefined && entries.filter((other) => other === entry).length === 1;
    const name = (isOnlyOne ? setup.config.datasets?.[entry.index].name : undefined) ?? table.name;
    const settled = settleTable(setup, entry?.index, name, plan.layerOf(descriptor, shifted(table, offset), entry));
    // A table whose path is refused has no file to fail, so the others fail the run for it.
    if (refused.length > 0) settled.settings.flaws = [...(settled.settings.flaws ?? []), ...refused];
    return {
      ...settled,
      globs: files.map((file) => literalGlob(relativePath(setup.folder, file))),
      matches: (path) => holds[index] && describes(table, path),
      files,
      isLookup: !holds[index],
    };
  });
}

/** Holds the place of a dataset that checks no file. */
function standIn(name: string | null, schema?: string): Settled {
  const settings: Settings = resolveSettings([{ schema }], name);
  return {
    settings,
    refuse: (_keys, problem) => {
      throw new UserError(problem);
    },
  };
}

function datasetOf(setup: Setup, plan: SchemaPlan, entry: Entry | undefined): ProjectDataset {
  const named = plan.namedFor(entry);
  const descriptor = named.find(fitsAnyFile);
  const layer = descriptor && plan.layerOf(descriptor, descriptor.tables[0], entry);
  const { globs = [], matches = () => false, index } = entry ?? {};
  const name = entry ? (setup.config.datasets?.[entry.index].name ?? globs[0]) : (layer?.table.name ?? null);
  const found = { globs, matches, failure: layer?.table.failure };
  try {
    return { ...found, ...settle(setup, index, name, layer) };
  } catch (error) {
    // Its keys may lean on the types of a schema that only some of its files have.
    if (!(error instanceof UserError) || descriptor || named.every((one) => one === undefined)) throw error;
    return { ...found, ...standIn(name), failure: causeOf(error) };
  }
}

export function buildDatasets(setup: Setup, plan: SchemaPlan, added?: Descriptor): Datasets {
  const { config, overrides } = setup;
  const datasets: ProjectDataset[] = [];
  const others = plan.descriptors.filter((descriptor) => descriptor !== added);
  for (const descriptor of added ? [added, ...others] : others)
    datasets.push(...tablesOf(setup, plan, descriptor, descriptor === added, datasets.length));
  for (const entry of plan.entries) if (!entry.isOnlyTables) datasets.push(datasetOf(setup, plan, entry));
  const all = datasets.map(({ settings }) => settings);
  const failed = new Set(datasets.flatMap(({ settings, files, failure }) => (files && failure ? [settings] : [])));
  const related = (dataset: ProjectDataset): ProjectDataset => {
    relate(dataset.settings, all, failed, dataset.refuse);
    return dataset;
  };
  datasets.forEach(related);
  // `defaults` may lean on a key that each dataset sets, so alone they are checked only once a file needs them.
  let fallback: ProjectDataset | undefined;
  const uncovered = (): ProjectDataset => (fallback ??= related(datasetOf(setup, plan, undefined)));
  // What the others lean on has to be known before any file is read.
  if (config.defaults?.foreignKeys ?? overrides.settings.foreignKeys) attempt(uncovered);
  if (datasets.length === 0) uncovered();
  return { datasets, uncovered };
}

/** The files that the descriptors of a project say must be there. */
export function listedFiles({ datasets }: Pick<Datasets, 'datasets'>): string[] {
  return datasets.flatMap(({ files = [], isLookup }) => (isLookup ? [] : files));
}
