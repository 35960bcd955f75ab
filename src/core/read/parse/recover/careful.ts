// The careful parser. It is slower than the fast scan, but reads any record and identifies what is wrong with it.
import type { Expectation, TableInfo } from '../sample/table-info';
import { isUnquoted, valueOf } from '../strict/field';
import { readStrict } from '../strict/read-strict';
import type { Field, StrictRecord } from '../strict/record';
import { MAX_COLUMNS } from '../strict/syntax';
import { startsWith, Text } from '../strict/text';
import { type Entry, otherEntry, rowEntry } from './entry';
import { readWithOtherDelimiter } from './other-delimiter';
import { readOtherLines } from './other-lines';
import { recover } from './recover';
import { joinFields, mayBeFragment, Rejoiner } from './rejoin';
import { repeatsHeader } from './repeated-header';
import { readSectionStart } from './repeated-section';

const BOM = Buffer.from('\ufeff');

/** If the record is one quoted field, returns the values inside it. Spreadsheets save unsplit rows in that form. */
export function unwrap(text: Text, { fields }: { fields: Field[] }, syntax = text.syntax): string[] | undefined {
  if (fields.length !== 1 || fields[0].form !== 'quoted') return undefined;
  const inner = new Text(Buffer.from(valueOf(text, fields[0])), syntax);
  const parsed = readStrict(inner, 0);
  if (!parsed.isWellFormed || parsed.end !== inner.bytes.length) return undefined;
  return parsed.fields.map((field) => valueOf(inner, field));
}

/** True if the row ends with a quoted field and the next line ends with a quote but does not start with one. */
function isClosedBelow(text: Text, record: StrictRecord): boolean {
  const { bytes, syntax } = text;
  if (isUnquoted(record.fields[record.fields.length - 1])) return false;
  return bytes[text.lineEnd(record.next) - 1] === syntax.quote && bytes[record.next] !== syntax.quote;
}

/** Reads a repeated header, and any copy of the rows that `belowHeader` skips. Concatenated files repeat both. */
function readRepeatedHeader(text: Text, { start, end, next }: StrictRecord, table: TableInfo): Entry {
  const skipped = table.sample.text.bytes.subarray(table.headerEnd, table.dataStart);
  const after = next + skipped.length;
  return skipped.length > 0 && !text.isEnd(after - 1) && startsWith(text.bytes, next, skipped)
    ? otherEntry(start, text.lineEnd(text.lineStart(after - 1, next)), after, 'repeated-header')
    : otherEntry(start, end, next, 'repeated-header');
}

function readRow(text: Text, start: number, table: TableInfo, dataEnd: number): Entry {
  const { width } = table;
  const record = readStrict(text, start, width);
  const { fields, isWellFormed, isMultiline, hasStrayQuote } = record;
  if (fields.length > MAX_COLUMNS) return rowEntry({ ...record, fields: [] }, 'tie', 'too-wide');
  if (isWellFormed && repeatsHeader(text, record, table)) return readRepeatedHeader(text, record, table);
  const hasWidth = isWellFormed && fields.length === width;
  if (hasWidth && record.end - start === (width - 1) * text.syntax.delimiter.length)
    return rowEntry(record, 'sole', 'empty-row');

  const mayGoOn = hasWidth && width > 1 && record.next < dataEnd && mayBeFragment(text, record.next);
  if (hasWidth && !mayGoOn && !(isMultiline && hasStrayQuote)) return rowEntry(record, 'sole');
  if (!hasWidth && width > 1) {
    const other = readWithOtherDelimiter(text, record, table);
    if (other) return other;
    if (isWellFormed && unwrap(text, record)?.length === width) return rowEntry(record, 'sole', 'wrapped');
  }
  const joined = isWellFormed ? new Rejoiner(text, table, dataEnd).rejoin(record) : undefined;
  if (joined) return rowEntry(joined, joined.certainty);

  const quotesAreSuspect = hasWidth
    ? (isMultiline && hasStrayQuote) || isClosedBelow(text, record)
    : !isWellFormed || isMultiline || hasStrayQuote;
  if (!quotesAreSuspect) return rowEntry(record, 'sole', hasWidth ? undefined : 'width');
  const recovered = recover(text, record, table);
  // Any CSV reader accepts this record. Keep it, unless the recovered parse has the right width and ends no earlier.
  if (hasWidth && (recovered.fields.length !== width || recovered.next < record.next)) return rowEntry(record, 'sole');
  // Do not merge two valid quoted fields into one invalid field just to get rid of an extra field.
  if (isWellFormed && !hasStrayQuote && recovered.next === record.next)
    return rowEntry(record, 'sole', hasWidth ? undefined : 'width');
  return rowEntry(recovered, recovered.certainty, recovered.fields.length === width ? undefined : 'width');
}

function limitLength(entry: Entry, { maxRecordBytes }: Pick<TableInfo, 'maxRecordBytes'>): Entry {
  return entry.end - entry.start > maxRecordBytes && entry.role !== 'other'
    ? { ...entry, fields: [], problem: 'too-long' }
    : entry;
}

/** Reads the row or other lines at `start`, which must be after the header and before `dataEnd`. */
export function readEntry(text: Text, start: number, table: TableInfo, dataEnd: number): Entry {
  // Concatenating files can leave a byte-order mark at the start of a line. It is not part of the first field.
  const content = startsWith(text.bytes, start, BOM) ? start + BOM.length : start;
  const isOnlyMark = content > start && text.isEnd(content);
  const entry = isOnlyMark
    ? otherEntry(start, content, content)
    : (readSectionStart(text, content, table) ??
      readOtherLines(text, content, table.width, dataEnd) ??
      readRow(text, content, table, dataEnd));
  entry.start = start;
  return limitLength(entry, table);
}

function readNames(text: Text, start: number, expected: Expectation): Entry {
  const { width } = expected;
  const record = readStrict(text, start, width);
  if (record.fields.length > MAX_COLUMNS) return rowEntry({ ...record, fields: [] }, 'tie', 'too-wide');
  if (record.isWellFormed && record.fields.length === width) return rowEntry(record, 'sole');
  const other =
    width > 1 ? readWithOtherDelimiter(text, record, { width, sample: expected.sample.withoutRows() }) : undefined;
  if (other) return other;
  if (!record.isWellFormed || record.hasStrayQuote || record.isMultiline) {
    const recovered = recover(text, record, expected);
    return rowEntry(recovered, recovered.certainty, recovered.fields.length === width ? undefined : 'width');
  }
  const below = readStrict(text, record.next, width);
  const [upper, lower] = [record.fields, below.fields];
  const isSplit = upper.length > 1 && lower.length > 1 && upper.length + lower.length - 1 === width;
  if (isSplit && below.isWellFormed && isUnquoted(lower[0]) && isUnquoted(upper[upper.length - 1]))
    return rowEntry({ ...below, start, fields: joinFields([record, below]) }, 'likely');
  return rowEntry(record, 'sole', 'width');
}

export function readHeader(text: Text, start: number, table: Expectation & Pick<TableInfo, 'maxRecordBytes'>): Entry {
  return Object.assign(limitLength(readNames(text, start, table), table), { role: 'header', rows: 0 } as const);
}
