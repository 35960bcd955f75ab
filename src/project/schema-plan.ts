// Which descriptor the config and the flags name for which files.
import { resolve } from 'node:path';
import { UserError } from '../core/common/errors';
import { quoted } from '../core/common/wording';
import { keyPath } from '../core/config/settings/check-schema';
import { type Descriptor, type Descriptors, listsFile, locatesData } from './descriptors';
import { globIndex } from './glob-index';
import { globMatcher } from './globs';
import type { SchemaLayer, Setup } from './settle';

/** What a `schema` key comes to. */
type Named = Descriptor | 'auto' | undefined;

/** One that has a single table, or is a bare schema, holds for any file. One with several holds for the files that it lists. */
export const fitsAnyFile = (named: Named): named is Descriptor =>
  typeof named === 'object' && named.tables.length === 1;

/** A dataset of the config. */
export interface Entry {
  index: number;
  globs: string[] | undefined;
  matches: (path: string) => boolean;
  /** Its own `schema`, or that of `defaults`. */
  schema: Named;
  /** Its own `schema` says which files it has, so it needs no settings but those of the tables. */
  isOnlyTables: boolean;
}

export class SchemaPlan {
  private readonly candidatesFor: (path: string) => readonly Entry[];

  private constructor(
    readonly entries: Entry[],
    private readonly ofDefaults: Named,
    private readonly ofFlag: Named,
    folder: string,
  ) {
    this.candidatesFor = globIndex(entries, ({ globs }) => globs, folder);
  }

  static async open({ config, folder, label, overrides }: Setup, descriptors: Descriptors): Promise<SchemaPlan> {
    const open = async (name: string | undefined): Promise<Named> =>
      name === undefined || name === 'auto' ? name : descriptors.open(resolve(folder, name));
    const ofDefaults = await open(config.defaults?.schema);
    const entries: Entry[] = [];
    for (const [index, dataset] of (config.datasets ?? []).entries()) {
      const own = await open(dataset.schema);
      const globs = dataset.files === undefined ? undefined : [dataset.files].flat();
      const listing = typeof own === 'object' && !(globs && fitsAnyFile(own)) ? own : undefined;
      if (!globs && !(listing && locatesData(listing)))
        throw new UserError(
          `${label}: ${keyPath(['datasets', index, 'files'])}: is required, as "schema" names no files`,
        );
      const inGlobs = globs && globMatcher(globs, folder);
      const matches = (path: string): boolean => (inGlobs?.(path) ?? true) && (!listing || listsFile(listing, path));
      entries.push({ index, globs, matches, schema: own ?? ofDefaults, isOnlyTables: listing !== undefined });
    }
    return new SchemaPlan(entries, ofDefaults, await open(overrides.settings.schema), folder);
  }

  /** Those that are named by their path, the flag's first. */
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

  entryOf(path: string): Entry | undefined {
    return this.candidatesFor(path).find(({ matches }) => matches(path));
  }

  /** What is named for the files of a dataset, or for those that have none. The first that describes a file holds. */
  namedFor(entry: Entry | undefined): Named[] {
    return fitsAnyFile(this.ofFlag) ? [this.ofFlag] : [this.ofFlag, entry ? entry.schema : this.ofDefaults];
  }

  layerOf(descriptor: Descriptor, table: SchemaLayer['table'], entry: Entry | undefined): SchemaLayer {
    const ofConfig = entry ? entry.schema : this.ofDefaults;
    const isAskedFor = ofConfig === 'auto' || ofConfig?.file === descriptor.file;
    return { table, label: descriptor.label, isFromCommandLine: !isAskedFor };
  }
}
