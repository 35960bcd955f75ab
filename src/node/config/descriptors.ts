// Reads Table Schema, Data Package and CSVW files, and finds the one that describes a data file.
import { readFileSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { UserError } from '../../core/common/errors';
import type { Described, DescribedTable, Documents } from '../../core/schemas/common/described';
import { hasDataExtension, spellingOnDisk } from '../source/walk';
import { leavesFolder, realPath, relativePath } from '../system/paths';
import type { Locator } from './located';
import { parseJson, parseYaml } from './read-config';

export interface Descriptor extends Described {
  file: string;
  /** How messages name it. */
  label: string;
  /** The paths of the files are absolute. */
  tables: DescribedTable[];
  /** The real paths of itself, and of the documents that it refers to. */
  sources: Set<string>;
}

export const PACKAGE_NAMES = ['datapackage.json', 'datapackage.yaml', 'datapackage.yml'];
const SCHEMA_ENDINGS = ['.schema.json', '.schema.yaml', '.schema.yml'];

/** Far beyond any real descriptor. A few lines of YAML can refer to themselves, or expand to billions of values. */
const MAX = { bytes: 64 * 1024 * 1024, values: 5_000_000, depth: 200 };

/** A copy of a parsed document, as JSON would have it. */
function asPlainData(content: unknown): unknown {
  let count = 0;
  const copy = (value: unknown, depth: number): unknown => {
    if (++count > MAX.values || depth > MAX.depth)
      throw new UserError('is nested too deeply or has too many values, or refers to itself in a circle');
    if (value instanceof Date) return value.toISOString().replace('T00:00:00.000Z', '');
    if (Array.isArray(value)) return value.map((item) => copy(item, depth + 1));
    if (typeof value !== 'object' || value === null) return value;
    return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, copy(member, depth + 1)]));
  };
  return copy(content, 0);
}

/** A number of more digits than a double holds, such as the bound of a 64-bit id, is kept as a string. */
function parseExactJson(text: string): unknown {
  const parsed = parseJson(text);
  if (!/\d{16}/.test(text)) return parsed;
  const tokens = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;
  return parseJson(text.replace(tokens, (token) => (/^-?\d{16,}$/.test(token) ? `"${token}"` : token)));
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

/** The descriptors on disk, or those of one version in git. Each is read once. */
export class Descriptors {
  private readonly opened = new Map<string, Promise<Descriptor>>();
  /** By data file: the bare schema beside it, with that file for its table's. */
  private readonly applied = new Map<string, Descriptor>();
  private readonly sourcesByFile = new Map<string, Set<string>>();
  private readonly packagesByFolder = new Map<string, string[]>();

  constructor(
    private readonly cwd: string,
    private readonly locate: Locator,
  ) {}

  exists(file: string): boolean {
    return this.locate(file) !== undefined;
  }

  /** The parsed content. What it throws is the cause alone. */
  read(file: string): unknown {
    const path = this.locate(file)?.path;
    const isOnDisk = (): boolean => statSync(file, { throwIfNoEntry: false }) !== undefined;
    if (path === undefined)
      throw new UserError(
        `no such file or folder${isOnDisk() ? ' (only what git has counts here: is it staged?)' : ''}`,
      );
    const stats = statSync(path);
    if (!stats.isFile() || stats.size > MAX.bytes) throw new UserError('is no file, or is larger than 64 MiB');
    const text = readFileSync(path, 'utf8');
    return asPlainData(/\.ya?ml$/i.test(file) ? parseYaml(path, text) : parseExactJson(text));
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
      const own = PACKAGE_NAMES.map((name) => join(folder, name)).filter((file) => this.exists(file));
      found = [...own, ...(dirname(folder) === folder ? [] : this.packagesAround(dirname(folder)))];
      this.packagesByFolder.set(folder, found);
    }
    return found;
  }

  /** The first that describes a data file. One that does not name the file is passed over, as in CSVW. */
  async beside(file: string): Promise<Descriptor | undefined> {
    const folder = dirname(file);
    const metadata = [`${file}-metadata.json`, join(folder, 'csv-metadata.json')].filter((one) => this.exists(one));
    for (const candidate of [...metadata, ...this.packagesAround(folder)]) {
      const descriptor = await this.open(candidate);
      if (listsFile(descriptor, file)) return descriptor;
    }
    if (!hasDataExtension(file)) return undefined;
    const stem = join(folder, basename(file).replace(/\.\w+(?:\.gz)?$/, ''));
    const bare = SCHEMA_ENDINGS.map((ending) => stem + ending).find((one) => this.exists(one));
    if (bare === undefined) return undefined;
    const descriptor = await this.open(bare);
    if (descriptor.tables.length !== 1) return undefined;
    const applied = this.applied.get(file) ?? { ...descriptor, tables: [{ ...descriptor.tables[0], files: [file] }] };
    this.applied.set(file, applied);
    return applied;
  }

  private async import(file: string): Promise<Descriptor> {
    const { importDescriptor } = await import('../../core/schemas');
    const folder = dirname(file);
    const absolute = (path: string): string => spellingOnDisk(join(folder, path));
    const realFolder = realPath(folder);
    const sources = new Set<string>();
    this.sourcesByFile.set(file, sources);
    const documents: Documents = {
      read: (path) => {
        sources.add(realPath(absolute(path)));
        return this.read(absolute(path));
      },
      labelOf: (path) => relativePath(this.cwd, join(folder, path)),
      linksOut: (path) => leavesFolder(relativePath(realFolder, realPath(absolute(path)))),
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
