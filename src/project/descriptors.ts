// Reads Table Schema, Data Package and CSVW files, and finds the one that describes a data file.
import { basename, dirname, join } from 'node:path';
import type { Described, DescribedTable, Documents } from '../core/config/importers/common/described';
import type { SchemaFileNames } from '../core/config/importers/common/importer';
import { importerOf } from '../core/config/importers/standards';
import { parseDescriptor } from './documents';
import { hasDataExtension, isSurelyDescriptor, SCHEMA_FILE_NAMES } from './file-names';
import { leavesFolder, relativePath } from './paths';

/** Where descriptors are read from: the disk, one version in git, or the files that were dropped on the web page. */
export interface DescriptorFiles {
  exists(file: string): boolean;
  /** Whether it is a pipe, a socket or a device. Absent where there are none. */
  isSpecial?(file: string): boolean;
  /** What it throws is the cause alone. */
  read(file: string): string;
  /** The path with no links in it. */
  realPath(path: string): string;
  /** The path as it is stored, where that is spelt otherwise. */
  spellingOf(path: string): string;
}

export interface Descriptor extends Described {
  file: string;
  /** How messages name it. */
  label: string;
  /** The paths of the files are absolute. */
  tables: DescribedTable[];
  /** The real paths of itself, and of the documents that it refers to. */
  sources: Set<string>;
}

/** macOS writes an accented letter as two characters, where a descriptor has one. */
export const describes = (table: DescribedTable, file: string): boolean =>
  table.files.some((own) => own.normalize() === file.normalize());

export const listsFile = ({ tables }: Descriptor, file: string): boolean =>
  tables.some((table) => describes(table, file));

export const filesOf = ({ tables }: Descriptor): string[] => tables.flatMap(({ files }) => files);

/** Whether it says where its data is, as a bare schema does not. That data need not be readable. */
export const locatesData = ({ tables }: Descriptor): boolean =>
  tables.some(({ files, unread }) => files.length > 0 || unread);

/** Each descriptor is read once. */
export class Descriptors {
  private readonly opened = new Map<string, Promise<Descriptor>>();
  /** By data file: the bare schema beside it, with that file for its table's. */
  private readonly applied = new Map<string, Descriptor>();
  private readonly sourcesByFile = new Map<string, Set<string>>();
  private readonly packagesByFolder = new Map<string, string[]>();

  constructor(
    private readonly cwd: string,
    private readonly files: DescriptorFiles,
  ) {}

  exists(file: string): boolean {
    return this.files.exists(file);
  }

  /** The parsed content. What it throws is the cause alone. */
  read(file: string): unknown {
    return parseDescriptor(file, this.files.read(file));
  }

  /** True if this is a schema file, by its name or content. `ifBroken` is the answer if it cannot be parsed. */
  isDescriptor(file: string, ifBroken = false): boolean {
    try {
      return isSurelyDescriptor(file) || importerOf(this.read(file)) !== undefined;
    } catch {
      return ifBroken;
    }
  }

  open(file: string): Promise<Descriptor> {
    const descriptor = this.opened.get(file) ?? this.import(file);
    this.opened.set(file, descriptor);
    return descriptor;
  }

  /** Throws the error of a descriptor that came to this document, and then failed. */
  async throwFailuresOf(realFile: string): Promise<void> {
    for (const [file, sources] of this.sourcesByFile) if (sources.has(realFile)) await this.open(file);
  }

  /** The data packages in a folder and above it, the nearest first. */
  packagesAround(folder: string): string[] {
    let found = this.packagesByFolder.get(folder);
    if (!found) {
      const own = this.existing(folder, ({ above }) => above);
      found = [...own, ...(dirname(folder) === folder ? [] : this.packagesAround(dirname(folder)))];
      this.packagesByFolder.set(folder, found);
    }
    return found;
  }

  /** The first that describes a data file. One that does not name the file is passed over, as in CSVW. */
  async beside(file: string): Promise<Descriptor | undefined> {
    const folder = dirname(file);
    const metadata = this.existing(folder, ({ beside }) => beside?.(basename(file)));
    for (const candidate of [...metadata, ...this.packagesAround(folder)]) {
      const descriptor = await this.open(candidate);
      if (listsFile(descriptor, file)) return descriptor;
    }
    if (!hasDataExtension(file)) return undefined;
    const stem = basename(file).replace(/\.\w+(?:\.gz)?$/, '');
    const bare = this.existing(folder, ({ endings }) => endings?.map((ending) => stem + ending)).at(0);
    if (bare === undefined) return undefined;
    const descriptor = await this.open(bare);
    if (descriptor.tables.length !== 1) return undefined;
    const applied = this.applied.get(file) ?? { ...descriptor, tables: [{ ...descriptor.tables[0], files: [file] }] };
    this.applied.set(file, applied);
    return applied;
  }

  /** Returns the files in `folder` that have one of the names that `namesOf` picks from each importer. */
  private existing(folder: string, namesOf: (names: SchemaFileNames) => string[] | undefined): string[] {
    const files = SCHEMA_FILE_NAMES.flatMap((names) => namesOf(names) ?? []).map((name) => join(folder, name));
    return files.filter((file) => this.exists(file));
  }

  private async import(file: string): Promise<Descriptor> {
    const { importDescriptor } = await import('../core/config/importers');
    const folder = dirname(file);
    const absolute = (path: string): string => this.files.spellingOf(join(folder, path));
    const realFolder = this.files.realPath(folder);
    const sources = new Set<string>();
    this.sourcesByFile.set(file, sources);
    const documents: Documents = {
      read: (path) => {
        sources.add(this.files.realPath(absolute(path)));
        return this.read(absolute(path));
      },
      labelOf: (path) => relativePath(this.cwd, join(folder, path)),
      linksOut: (path) => leavesFolder(relativePath(realFolder, this.files.realPath(absolute(path)))),
      isSpecial: (path) => this.files.isSpecial?.(absolute(path)) ?? false,
    };
    const { tables, notices } = await importDescriptor(basename(file), documents);
    return {
      file,
      label: relativePath(this.cwd, file),
      tables: tables.map((table) => ({ ...table, files: table.files.map(absolute) })),
      notices,
      sources,
    };
  }
}
