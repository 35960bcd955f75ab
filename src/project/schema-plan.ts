// Works out which schema file the config and the flags select for each data file.
import { resolve } from 'node:path';
import { UserError } from '../core/common/errors';
import { quoted } from '../core/common/wording';
import { type Descriptor, type Descriptors, listsFile, locatesData } from './descriptors';
import { globIndex } from './glob-index';
import { globMatcher } from './globs';
import type { SchemaLayer, ConfigContext } from './settle';

/** The value of a `schema` key, with the schema file opened. */
type SchemaChoice = Descriptor | 'auto' | undefined;

/** True if the schema file has one table, so it fits any file. Several tables apply only to the files they list. */
export const fitsAnyFile = (named: SchemaChoice): named is Descriptor =>
  typeof named === 'object' && named.tables.length === 1;

/** A dataset of the config. */
export interface PlannedDataset {
  index: number;
  name: string | undefined;
  globs: string[] | undefined;
  matches: (path: string) => boolean;
  /** The dataset's own `schema`, or else the one in `defaults`. */
  schema: SchemaChoice;
  /** True if the dataset's `schema` lists its files. The schema's tables then take the place of the dataset. */
  isOnlyTables: boolean;
}

export class SchemaPlan {
  private readonly candidatesFor: (path: string) => readonly PlannedDataset[];

  private constructor(
    readonly context: ConfigContext,
    readonly entries: PlannedDataset[],
    private readonly ofDefaults: SchemaChoice,
    private readonly ofFlag: SchemaChoice,
  ) {
    this.candidatesFor = globIndex(entries, ({ globs }) => globs, context.folder);
  }

  static async open(context: ConfigContext, descriptors: Descriptors): Promise<SchemaPlan> {
    const { config, folder, label, overrides } = context;
    const open = async (name: string | undefined): Promise<SchemaChoice> =>
      name === undefined || name === 'auto' ? name : descriptors.open(resolve(folder, name));
    const ofDefaults = await open(config.defaults?.schema);
    const entries: PlannedDataset[] = [];
    for (const [index, dataset] of (config.datasets ?? []).entries()) {
      const own = await open(dataset.schema);
      const globs = dataset.files === undefined ? undefined : [dataset.files].flat();
      const listing = typeof own === 'object' && !(globs && fitsAnyFile(own)) ? own : undefined;
      if (!globs && !(listing && locatesData(listing)))
        throw new UserError(`${label}: datasets[${index}].files: is required, because "schema" names no files`);
      const inGlobs = globs && globMatcher(globs, folder);
      const matches = (path: string): boolean => (inGlobs?.(path) ?? true) && (!listing || listsFile(listing, path));
      entries.push({ index, name: dataset.name, globs, matches, schema: own ?? ofDefaults, isOnlyTables: !!listing });
    }
    return new SchemaPlan(context, entries, ofDefaults, await open(overrides.settings.schema));
  }

  /** The schema files that are given by path. The one from --schema comes first. */
  get descriptors(): Descriptor[] {
    const all = [this.ofFlag, ...this.entries.map(({ schema }) => schema), this.ofDefaults];
    return [...new Set(all.filter((named) => typeof named === 'object'))];
  }

  get shadowedTables(): string[] {
    return this.entries.flatMap(({ schema, isOnlyTables, matches }) => {
      if (!isOnlyTables || typeof schema !== 'object') return [];
      const isLost = (file: string): boolean =>
        matches(file) && !this.namedFor(this.entryOf(file)).some((named) => named === schema || named === 'auto');
      return schema.tables
        .filter(({ files }) => files.some(isLost))
        .map(({ name }) => `the table ${quoted(name)} of ${schema.label}`);
    });
  }

  get searches(): boolean {
    return [this.ofFlag, this.ofDefaults, ...this.entries.map(({ schema }) => schema)].includes('auto');
  }

  entryOf(path: string): PlannedDataset | undefined {
    return this.candidatesFor(path).find(({ matches }) => matches(path));
  }

  /** Returns the schemas for a dataset's files, or for uncovered files. The first that describes a file applies. */
  namedFor(entry: PlannedDataset | undefined): SchemaChoice[] {
    return fitsAnyFile(this.ofFlag) ? [this.ofFlag] : [this.ofFlag, entry ? entry.schema : this.ofDefaults];
  }

  layerOf(descriptor: Descriptor, table: SchemaLayer['table'], entry: PlannedDataset | undefined): SchemaLayer {
    const ofConfig = entry ? entry.schema : this.ofDefaults;
    const isAskedFor = ofConfig === 'auto' || ofConfig?.file === descriptor.file;
    return { table, label: descriptor.label, isFromCommandLine: !isAskedFor };
  }
}
