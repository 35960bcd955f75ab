// The entry point for reading a file: detection, decoding and parsing. It does not depend on column types or keys.
import type { Source } from '../../common/source';
import type { Settings } from '../../model/settings';
import { type Corrections, detect, type Detected } from '../detect/detect';
import { DialectCache } from '../detect/dialect-cache';
import { type Batches, type ParseOptions, Parser } from '../parse/parser';
import { lacksHeader } from './header-names';

/** What is known about a file before its rows are read. */
export interface TableFacts extends Detected {
  settings: Settings;
}

const NO_BATCHES: Batches = { progress: { lines: 0, rows: 0, stop: Infinity }, [Symbol.iterator]: () => [].values() };

/** A source with its detected dialect. It can be read many times, even by several loops at once. */
export class Table<Facts extends TableFacts = TableFacts> {
  constructor(
    readonly source: Source,
    readonly file: Facts,
  ) {}

  /** Returns the rows in batches, which are read lazily. A file that is not CSV has no batches. */
  batches(options?: ParseOptions): Batches {
    return this.file.otherFormat ? NO_BATCHES : new Parser(this.source, this.file.table, options);
  }

  /** Returns a copy of this table whose broken rows are compared with the first rows of the given table. */
  withSampleOf({ file: other }: Table): Table<Facts> {
    return new Table(this.source, { ...this.file, table: { ...this.file.table, sample: other.table.sample } });
  }
}

/** Detects what the settings do not declare. `corrections` come from an earlier pass over the whole file. */
export function openTable(
  source: Source,
  settings: Settings,
  corrections: Corrections = {},
  cache = new DialectCache(),
): Table {
  const detected = detect(source, settings, corrections, cache);
  return lacksHeader(detected.table.names, settings)
    ? openTable(source, { ...settings, header: false }, corrections, cache)
    : new Table(source, Object.assign(detected, { settings }));
}
