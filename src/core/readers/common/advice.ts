// The advice that readers share: what the program does with a record, and which option would help.
import { timeFormatNamed } from '../../contract/values/time-formats';
import type { ColumnType } from '../../model/settings';
import { compilePattern } from '../../patterns/dates/pattern';
import { type SimpleLetter, spellSimply } from '../loading/simple-patterns';
import type { ReaderOptions, ReadResult } from './options';
import type { FaultyRecord, Reader } from './reader';

/** How a program's options are written. A function returns undefined if the program has no such option. */
export interface OptionSpelling {
  program: string;
  dateCodes: Record<SimpleLetter, string>;
  encoding(name: string, hasMark: boolean): string | undefined;
  delimiter(delimiter: string): string | undefined;
  escape(escape: string): string;
  dateFormat(codes: string, type: ColumnType): string;
}

/** True if the record, read with the changed options, is one row with the intended values. */
export function readsAsMeant(
  record: FaultyRecord,
  read: (...args: Parameters<Reader['read']>) => ReadResult | undefined,
  change: Partial<ReaderOptions> = {},
): boolean {
  const { input, options, recordLength, meant } = record;
  const rows = read(input, { ...options, ...change }, recordLength);
  if (!Array.isArray(rows) || rows.length !== 1) return false;
  const [{ cells }] = rows;
  return cells.length === meant?.length && meant.every((cell, index) => cell === (cells[index] ?? ''));
}

function otherEscapeOption(record: FaultyRecord, read: Reader['read'], spelling: OptionSpelling): string | undefined {
  const escape = record.options.escape === '\\' ? record.options.quote : '\\';
  const helps = escape !== null && !readsAsMeant(record, read) && readsAsMeant(record, read, { escape });
  return helps ? spelling.escape(escape) : undefined;
}

function optionFor(record: FaultyRecord, read: Reader['read'], spelling: OptionSpelling): string | undefined {
  const { readWith, fitsPattern, failsType, actual } = record;
  if (readWith?.encoding !== undefined) return spelling.encoding(actual.encoding, actual.hasMark);
  if (readWith?.delimiter !== undefined) return spelling.delimiter(actual.delimiter);
  if (!fitsPattern) return failsType ? undefined : otherEscapeOption(record, read, spelling);
  const { type, pattern } = fitsPattern;
  const locale = 'en-US';
  const codes = timeFormatNamed(pattern)
    ? undefined
    : spellSimply(compilePattern(pattern, { locale }), { type, locale }, spelling.dateCodes);
  return codes && spelling.dateFormat(codes, type);
}

export function adviceIn(spelling: OptionSpelling, read: Reader['read'], record: FaultyRecord): string[] {
  const option = optionFor(record, read, spelling);
  return [
    ...(record.error ? [record.error.reason] : []),
    ...(option ? [`${spelling.program} reads it with ${option}`] : []),
  ];
}
