// Reads schema files ("descriptors" in the code), and finds the one that describes a data file.
import { basename, dirname, join } from 'node:path';
import type { ImportResult, DescribedTable, DocumentReader } from '../core/config/importers/common/described';
import type { SchemaFileNames } from '../core/config/importers/common/importer';
import { importerOf } from '../core/config/importers/standards';
import { parseDescriptor } from './documents';
import { hasDataExtension, isSurelyDescriptor, SCHEMA_FILE_NAMES } from './file-names';
import { leavesFolder, relativePath } from './paths';

/** The place where schema files are: the disk, one version in git, or the files dropped on the web page. */
export interface DescriptorFiles {
  exists(file: string): boolean;
  /** True for a pipe, a socket or a device. Absent if this place has no such files. */
  isSpecial?(file: string): boolean;
  /** Returns the text of a file. The message of an error does not include the file name. */
  read(file: string): string;
  /** Returns the path with symbolic links resolved. */
  realPath(path: string): string;
  /** Returns the path as it is stored, which can differ in its Unicode normalization. */
  spellingOf(path: string): string;
}

export interface Descriptor extends ImportResult {
  file: string;
  /** The name of the schema file in messages. */
  label: string;
  /** The tables of the schema file, with absolute paths in `files`. */
  tables: DescribedTable[];
  /** The real paths of the schema file and of the files that it refers to. */
  sources: Set<string>;
}

/** True if the table lists the file. Paths are normalized, because macOS can store an accent as its own code point. */
export const describes = (table: DescribedTable, file: string): boolean =>
  table.files.some((own) => own.normalize() === file.normalize());

export const listsFile = ({ tables }: Descriptor, file: string): boolean =>
  tables.some((table) => describes(table, file));

export const filesOf = ({ tables }: Descriptor): string[] => tables.flatMap(({ files }) => files);

/** True if the schema file names its data, even data that cannot be read. A plain Table Schema does not. */
export const locatesData = ({ tables }: Descriptor): boolean =>
  tables.some(({ files, unread }) => files.length > 0 || unread);

/** Finds and opens schema files. Each one is imported only once. */
export class Descriptors {
  private readonly opened = new Map<string, Promise<Descriptor>>();
  /** For each data file: the schema with the same base name that `auto` found, changed to list only that file. */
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

  /** Returns the parsed content of a file. The message of an error does not include the file name. */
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

  /** Throws the error of any schema file that read `realFile` and then failed to import. */
  async throwFailuresOf(realFile: string): Promise<void> {
    for (const [file, sources] of this.sourcesByFile) if (sources.has(realFile)) await this.open(file);
  }

  /** Returns the schema files such as datapackage.json in a folder and above it, nearest first. */
  packagesAround(folder: string): string[] {
    let found = this.packagesByFolder.get(folder);
    if (!found) {
      const own = this.existing(folder, ({ above }) => above);
      found = [...own, ...(dirname(folder) === folder ? [] : this.packagesAround(dirname(folder)))];
      this.packagesByFolder.set(folder, found);
    }
    return found;
  }

  /** Finds a data file's schema file for `auto`. As in CSVW, a schema file that lists only other files is skipped. */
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
    const documents: DocumentReader = {
      read: (path) => {
        sources.add(this.files.realPath(absolute(path)));
        return this.read(absolute(path));
      },
      labelOf: (path) => relativePath(this.cwd, join(folder, path)),
      linksOut: (path) => leavesFolder(relativePath(realFolder, this.files.realPath(absolute(path)))),
      isSpecial: (path) => this.files.isSpecial?.(absolute(path)) ?? false,
    };
    const { tables, notices } = await importDescriptor(basename(file), documents);
    const located = tables.map((table) => ({ ...table, files: table.files.map(absolute) }));
    return { file, label: relativePath(this.cwd, file), tables: located, notices, sources };
  }
}
