import { posix } from 'node:path';
import { kindOf } from '../../../core/read/decode/encodings';
import type { DatasetOptions } from '../../../core/model/settings';
import { columnNames } from '../../../core/contract/table/columns';
import type { ColumnFacts } from './column-facts';
import { footerOf } from './footer';
import type { KeyFacts } from './key-hints';
import type { Surveyed } from './survey';

const VARYING_KEYS = ['encoding', 'quote', 'escape', 'lineSeparator'] as const;

function delimiterOf({ file: { wrapped, table, fallbackDelimiter } }: Surveyed): string | undefined {
  // One column shows no delimiter, and thin evidence shows too little. Declaring one would be a guess.
  return (table.width > 1 && fallbackDelimiter === undefined) || wrapped
    ? (wrapped ?? table.syntax).options.delimiter
    : undefined;
}

/** Files with one key are one dataset. Without a header, only their folder can show that they belong together. */
function groupKey(path: string, surveyed: Surveyed): string {
  const { file, style } = surveyed;
  const kind =
    file.table.names && !file.wrapped
      ? file.table.names.map((name) => name.trim())
      : [posix.dirname(path), file.table.width];
  return JSON.stringify([kind, delimiterOf(surveyed), style.trim, style.header, style.belowHeader]);
}

/** The files of one dataset, and what they have shown. */
export class Group {
  readonly paths: string[];
  readonly names: string[];
  readonly columns: ColumnFacts[];
  readonly keys: KeyFacts[];
  rows: number;
  /** The names are a header that every file has, whole and as wide as its rows. */
  hasSoundHeader: boolean;
  private readonly fixed: DatasetOptions;
  private readonly shown = Object.fromEntries(VARYING_KEYS.map((key) => [key, new Set<string | null>()]));
  private readonly preambles: Set<number>;
  private readonly footers: string[][];
  private hasAsciiFile: boolean;

  constructor(path: string, surveyed: Surveyed) {
    const { file, facts, rows, style } = surveyed;
    const { table, wrapped } = file;
    const { encoding } = file.encoding;
    const { quote, escape, lineSeparator } = (wrapped ?? table.syntax).options;
    const { shown } = this;
    this.paths = [path];
    this.rows = rows;
    this.names = wrapped ? [] : columnNames(file);
    this.columns = facts.columns;
    this.keys = facts.keys;
    this.fixed = { delimiter: delimiterOf(surveyed), ...style };
    // ASCII suits most encodings, and a file without quotes any way of quoting.
    this.hasAsciiFile = encoding === 'utf-8' && facts.isAscii;
    if (!this.hasAsciiFile) shown.encoding.add(encoding);
    if (facts.hasQuotes || quote !== '"') shown.quote.add(quote);
    if (facts.hasQuotes && quote !== null) shown.escape.add(escape);
    shown.lineSeparator.add(lineSeparator);
    this.hasSoundHeader = !wrapped && table.names?.length === table.width && !table.names.join().includes('\ufffd');
    // Under a header that does not line up with the rows, values may be in other columns than they seem.
    if (table.names && table.names.length !== table.width) for (const column of this.columns) column.isHopeless = true;
    this.preambles = new Set([table.preambleLines]);
    this.footers = [facts.footer];
  }

  merge(other: Group): void {
    for (const path of other.paths) this.paths.push(path);
    for (const footer of other.footers) this.footers.push(footer);
    for (const count of other.preambles) this.preambles.add(count);
    for (const key of VARYING_KEYS) for (const value of other.shown[key]) this.shown[key].add(value);
    other.columns.forEach((column, field) => this.columns[field].merge(column));
    other.keys.forEach((key, field) => this.keys[field].merge(key));
    this.rows += other.rows;
    this.hasSoundHeader &&= other.hasSoundHeader;
    this.hasAsciiFile ||= other.hasAsciiFile;
    if (other.fixed.escapeUnquoted) this.fixed.escapeUnquoted = true;
  }

  /** One dataset could not declare the dates of both. */
  clashesWith(other: Group): boolean {
    return this.columns.some((column, field) => column.hasOtherDatesThan(other.columns[field]));
  }

  /** How the files are written. A key in which they differ is left to detection, and named in `open`. */
  dialect(): { options: DatasetOptions; open: string[] } {
    const encodings = new Set(this.shown.encoding);
    const suitsAscii = [...encodings].some((encoding) => kindOf(encoding ?? 'utf-8') !== 'wide');
    if (this.hasAsciiFile && !suitsAscii) encodings.add('utf-8');
    const shown = { ...this.shown, encoding: encodings } as Record<string, Set<string | null>>;
    const open = VARYING_KEYS.filter((key) => shown[key].size > 1);
    const agreed = VARYING_KEYS.flatMap((key) => (shown[key].size === 1 ? [[key, ...shown[key]]] : []));
    const { encoding, quote, escape, lineSeparator } = Object.fromEntries(agreed) as DatasetOptions;
    const { delimiter, ...style } = this.fixed;
    const options: DatasetOptions = {
      encoding,
      delimiter,
      // Doubling is declared by naming the quote, so that says both.
      quote: quote === '"' && escape === '"' && !style.escapeUnquoted ? undefined : quote,
      escape: style.escapeUnquoted ? '\\' : open.includes('quote') ? undefined : escape,
      lineSeparator,
      ...style,
      preamble: this.preambles.size > 1 ? 'auto' : [...this.preambles][0] || undefined,
      footer: footerOf(this.footers, delimiter),
    };
    return { options, open };
  }
}

/** Gathers like files. Those of one folder stay together, as a difference there is more likely a fault than a custom. */
export class Grouping {
  /** By key, and then by folder. */
  private readonly byKey = new Map<string, Map<string, Group>>();

  add(path: string, surveyed: Surveyed): void {
    const [key, folder, group] = [groupKey(path, surveyed), posix.dirname(path), new Group(path, surveyed)];
    const folders = this.byKey.get(key) ?? new Map<string, Group>();
    this.byKey.set(key, folders);
    const earlier = folders.get(folder);
    if (earlier) earlier.merge(group);
    else folders.set(folder, group);
  }

  finish(): Group[] {
    return [...this.byKey.values()].flatMap((folders) => {
      const merged: Group[] = [];
      for (const group of folders.values()) {
        const partner = merged.find((one) => !one.clashesWith(group));
        if (partner) partner.merge(group);
        else merged.push(group);
      }
      return merged;
    });
  }
}
