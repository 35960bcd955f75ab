import { posix } from 'node:path';
import { encodingKindOf } from '../../../core/read/decode/encodings';
import type { DatasetOptions } from '../../../core/model/settings';
import { columnNames } from '../../../core/contract/table/columns';
import { ColumnFacts } from '../../../core/contract/profile/column-facts';
import { foldName } from '../../../core/common/column-names';
import type { RowSample } from './dependency-hints';
import { footerOptions } from './footer';
import { KeyFacts } from './key-hints';
import { isHeaderDoubtful } from './style';
import type { FileSurvey } from './survey';

const VARYING_KEYS = ['encoding', 'quote', 'escape', 'lineSeparator'] as const;

function delimiterOf({ file: { wrapped, table, fallbackDelimiter } }: FileSurvey): string | undefined {
  // With one column or little evidence, the delimiter is only a guess, so it is not declared.
  return (table.width > 1 && fallbackDelimiter === undefined) || wrapped
    ? (wrapped ?? table.syntax).options.delimiter
    : undefined;
}

/** Returns what the files of one dataset must have in common, apart from their columns. */
function layoutOf(surveyed: FileSurvey): string {
  const { trim, header, belowHeader } = surveyed.style;
  return JSON.stringify([delimiterOf(surveyed), trim, header, belowHeader]);
}

/** Returns a key that is equal for files of one dataset. Files with no header must also be in the same folder. */
function groupKey(path: string, surveyed: FileSurvey): string {
  const { file } = surveyed;
  const kind =
    file.table.names && !file.wrapped
      ? file.table.names.map((name) => name.trim())
      : [posix.dirname(path), file.table.width];
  return JSON.stringify([kind, layoutOf(surveyed)]);
}

/** The files of one dataset, and what was found in them. */
export class FileGroup {
  readonly paths: string[];
  readonly names: string[];
  readonly columns: ColumnFacts[];
  readonly keys: KeyFacts[];
  readonly layout: string;
  /** The names that only some of the files have. */
  readonly optionalNames = new Set<string>();
  /** False if two files have their common columns in different orders. */
  hasOneOrder = true;
  /** The first rows of one of the files. */
  sample: RowSample;
  rows: number;
  /** True if every file has a header that is undamaged and as wide as its rows. */
  hasValidHeader: boolean;
  /** True if the first line may be a row. Several files that start with the same line remove the doubt. */
  isHeaderDoubtful: boolean;
  private readonly fixed: DatasetOptions;
  private readonly shown = Object.fromEntries(VARYING_KEYS.map((key) => [key, new Set<string | null>()]));
  private readonly preambles: Set<number>;
  private readonly footers: string[][];
  /** True if a merged file has spaces around a name. */
  private hasPaddedNames = false;
  private hasAsciiFile: boolean;
  private hasPrefixedRows: boolean;

  constructor(path: string, surveyed: FileSurvey) {
    const { file, facts, rows, style } = surveyed;
    const { table, wrapped } = file;
    const { encoding } = file.encoding;
    const { quote, escape, lineSeparator } = (wrapped ?? table.syntax).options;
    const { shown } = this;
    this.paths = [path];
    this.layout = layoutOf(surveyed);
    this.sample = facts.sample;
    this.rows = rows;
    this.names = wrapped ? [] : columnNames(file);
    this.columns = facts.columns;
    this.keys = facts.keys;
    this.fixed = { delimiter: delimiterOf(surveyed), ...style };
    // An ASCII file does not show its encoding, and a file without quotes does not show its quoting.
    this.hasAsciiFile = encoding === 'utf-8' && facts.isAscii;
    if (!this.hasAsciiFile) shown.encoding.add(encoding);
    if (facts.hasQuotes || quote !== '"') shown.quote.add(quote);
    if (facts.hasQuotes && quote !== null) shown.escape.add(escape);
    shown.lineSeparator.add(lineSeparator);
    this.hasValidHeader = !wrapped && table.names?.length === table.width && !table.names.join().includes('\ufffd');
    // If the header and the rows differ in width, values may be under the wrong names, so infer no types.
    if (table.names && table.names.length !== table.width) for (const column of this.columns) column.isUntypable = true;
    this.isHeaderDoubtful = !wrapped && isHeaderDoubtful(table);
    this.hasPrefixedRows = facts.comments.hasPrefixedRows && style.comment === undefined;
    this.preambles = new Set([table.preambleLines]);
    this.footers = [facts.footer];
  }

  /** True if the header is certain, and each column has a name of its own that a config can repeat exactly. */
  get hasDistinctNames(): boolean {
    const { names } = this;
    const areDistinct =
      new Set(names.map(foldName)).size === names.length && names.every((name) => name === name.trim());
    return this.hasValidHeader && !this.isHeaderDoubtful && !this.hasPaddedNames && areDistinct;
  }

  /** Merges a group that has other columns. Both must have `hasDistinctNames`. */
  mergeByName(other: FileGroup): void {
    const { names, optionalNames } = this;
    const [own, others] = [new Set(names), new Set(other.names)];
    for (const name of [...names, ...other.names]) if (!own.has(name) || !others.has(name)) optionalNames.add(name);
    // A new column goes right after the column that it follows in the other group.
    let next = 0;
    for (const name of other.names) {
      const field = own.has(name) ? names.indexOf(name) : next;
      if (!own.has(name)) {
        names.splice(field, 0, name);
        this.columns.splice(field, 0, new ColumnFacts(false));
        this.keys.splice(field, 0, new KeyFacts(''));
      }
      this.hasOneOrder &&= field >= next;
      next = field + 1;
    }
    this.merge(other);
  }

  merge(other: FileGroup): void {
    const fields = this.fieldsOf(other);
    for (const path of other.paths) this.paths.push(path);
    for (const footer of other.footers) this.footers.push(footer);
    for (const count of other.preambles) this.preambles.add(count);
    for (const key of VARYING_KEYS) for (const value of other.shown[key]) this.shown[key].add(value);
    other.columns.forEach((column, field) => this.columns[fields[field]].merge(column));
    other.keys.forEach((key, field) => this.keys[fields[field]].merge(key));
    if (other.sample.rows > this.sample.rows) this.sample = other.sample;
    this.hasPaddedNames ||= other.hasPaddedNames || other.names.some((name) => name !== name.trim());
    this.rows += other.rows;
    this.hasValidHeader &&= other.hasValidHeader;
    this.isHeaderDoubtful = false;
    this.fixed.comment ??= other.fixed.comment;
    this.hasPrefixedRows ||= other.hasPrefixedRows;
    this.hasAsciiFile ||= other.hasAsciiFile;
    if (other.fixed.escapeUnquoted) this.fixed.escapeUnquoted = true;
  }

  /** True if the two groups have different date formats in some column, and so need separate datasets. */
  clashesWith(other: FileGroup): boolean {
    const fields = this.fieldsOf(other);
    return other.columns.some(
      (column, field) => fields[field] >= 0 && this.columns[fields[field]].hasOtherDatesThan(column),
    );
  }

  /** Returns the field in this group for each field of the other, or -1 if it has none. */
  private fieldsOf({ names }: FileGroup): number[] {
    const own = this.names.map((name) => name.trim());
    if (own.length === names.length && names.every((name, field) => name.trim() === own[field]))
      return [...names.keys()];
    const fields = new Map(own.map((name, field) => [name, field]));
    return names.map((name) => fields.get(name.trim()) ?? -1);
  }

  /** Returns the dialect options that the files agree on. `differing` lists the rest, which are left to detection. */
  dialect(): { options: DatasetOptions; differing: string[] } {
    const encodings = new Set(this.shown.encoding);
    const suitsAscii = [...encodings].some((encoding) => encodingKindOf(encoding ?? 'utf-8') !== 'wide');
    if (this.hasAsciiFile && !suitsAscii) encodings.add('utf-8');
    const shown = { ...this.shown, encoding: encodings } as Record<string, Set<string | null>>;
    const differing = VARYING_KEYS.filter((key) => shown[key].size > 1);
    const agreed = VARYING_KEYS.flatMap((key) => (shown[key].size === 1 ? [[key, ...shown[key]]] : []));
    const { encoding, quote, escape, lineSeparator } = Object.fromEntries(agreed) as DatasetOptions;
    const { delimiter, ...style } = this.fixed;
    // The comments of one file must not hide the rows of another. Comments above a header are then a preamble.
    const dropsComment = style.comment !== undefined && this.hasPrefixedRows;
    const options: DatasetOptions = {
      encoding,
      delimiter,
      // Declaring `escape` as `"` implies that the quote is `"` too, so `quote` can be left out.
      quote: quote === '"' && escape === '"' && !style.escapeUnquoted ? undefined : quote,
      escape: style.escapeUnquoted ? '\\' : differing.includes('quote') ? undefined : escape,
      lineSeparator,
      ...style,
      ...(dropsComment && { comment: undefined }),
      preamble: dropsComment || this.preambles.size > 1 ? 'auto' : [...this.preambles][0] || undefined,
      ...footerOptions(this.footers, delimiter),
    };
    return { options, differing };
  }
}

/** Groups similar files. Within one folder, different date formats are probably a fault, and do not split a group. */
export class Grouping {
  /** The groups by `groupKey`, and then by folder. */
  private readonly byKey = new Map<string, Map<string, FileGroup>>();

  add(path: string, surveyed: FileSurvey): void {
    const [key, folder, group] = [groupKey(path, surveyed), posix.dirname(path), new FileGroup(path, surveyed)];
    const folders = this.byKey.get(key) ?? new Map<string, FileGroup>();
    this.byKey.set(key, folders);
    const earlier = folders.get(folder);
    if (earlier) earlier.merge(group);
    else folders.set(folder, group);
  }

  finish(): FileGroup[] {
    return [...this.byKey.values()].flatMap((folders) => {
      const merged: FileGroup[] = [];
      for (const group of folders.values()) {
        const partner = merged.find((one) => !one.clashesWith(group));
        if (partner) partner.merge(group);
        else merged.push(group);
      }
      return merged;
    });
  }
}
