import { posix } from 'node:path';
import { kindOf } from '../../../core/decode/encodings';
import type { DatasetOptions, SkippedLines } from '../../../core/model/settings';
import { columnNames } from '../../../core/table/columns';
import type { ColumnFacts } from './column-facts';
import type { Surveyed } from './survey';

const VARYING_KEYS = ['encoding', 'quote', 'escape', 'lineSeparator'] as const;

function delimiterOf({ file: { wrapped, table, fallbackDelimiter } }: Surveyed): string | undefined {
  // One column shows no delimiter, and thin evidence shows too little. Declaring one would be a guess.
  return (table.width > 1 && fallbackDelimiter === undefined) || wrapped
    ? (wrapped ?? table.syntax).options.delimiter
    : undefined;
}

/** Files with one key are one dataset. Without a header, only their folder can show that they belong together. */
export function groupKey(path: string, surveyed: Surveyed): string {
  const { file, style } = surveyed;
  const kind =
    file.table.names && !file.wrapped
      ? file.table.names.map((name) => name.trim())
      : [posix.dirname(path), file.table.width];
  return JSON.stringify([kind, delimiterOf(surveyed), style.trim, style.header, style.belowHeader]);
}

function skipped(counts: Set<number>): SkippedLines | undefined {
  return counts.size > 1 ? 'auto' : [...counts][0] || undefined;
}

/** The files of one dataset, and what they have shown. */
export class Group {
  readonly paths: string[] = [];
  readonly names: string[];
  readonly columns: ColumnFacts[];
  rows = 0;
  /** The names are a header that every file has, whole and as wide as its rows. */
  hasSoundHeader = true;
  private readonly fixed: DatasetOptions;
  private readonly shown = Object.fromEntries(VARYING_KEYS.map((key) => [key, new Set<string | null>()]));
  private readonly preambles = new Set<number>();
  private readonly footers = new Set<number>();
  private hasAsciiFile = false;

  constructor(first: Surveyed) {
    this.names = first.file.wrapped ? [] : columnNames(first.file);
    this.columns = first.facts.columns;
    this.fixed = { delimiter: delimiterOf(first), ...first.style };
  }

  add(path: string, { file, facts, rows, style }: Surveyed): void {
    const { table, wrapped } = file;
    const { encoding } = file.encoding;
    const { quote, escape, lineSeparator } = (wrapped ?? table.syntax).options;
    const { shown } = this;
    // ASCII suits most encodings, and a file without quotes any way of quoting.
    if (encoding !== 'utf-8' || !facts.isAscii) shown.encoding.add(encoding);
    else this.hasAsciiFile = true;
    if (facts.hasQuotes || quote !== '"') shown.quote.add(quote);
    if (facts.hasQuotes && quote !== null) shown.escape.add(escape);
    shown.lineSeparator.add(lineSeparator);
    if (style.escapeUnquoted) this.fixed.escapeUnquoted = true;
    this.hasSoundHeader &&= !wrapped && table.names?.length === table.width && !table.names.join().includes('\ufffd');
    // Under a header that does not line up with the rows, values may be in other columns than they seem.
    if (table.names && table.names.length !== table.width) for (const column of this.columns) column.isHopeless = true;
    if (facts.columns !== this.columns) facts.columns.forEach((column, field) => this.columns[field].merge(column));
    this.rows += rows;
    this.paths.push(path);
    this.preambles.add(table.preambleLines);
    this.footers.add(facts.footer);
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
      preamble: skipped(this.preambles),
      footer: skipped(this.footers),
    };
    return { options, open };
  }
}
