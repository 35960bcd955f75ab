import { readRange, type Source } from '../../common/source';
import { NO_HEADER_NOTE } from '../../model/report';
import { everyColumnOf, type LineSeparator, type Settings } from '../../model/settings';
import { Sample } from '../parse/sample/sample';
import type { TableInfo } from '../parse/sample/table-info';
import { readStrict } from '../parse/strict/read-strict';
import type { Syntax, SyntaxOptions } from '../parse/strict/syntax';
import type { Text } from '../parse/strict/text';
import { type DelimiterVerdict, detectDelimiter, type DialectOf } from './delimiter';
import type { DetectedHeader, DialectCache } from './dialect-cache';
import { detectEncoding } from './encoding';
import type { EncodingVerdict } from './encoding-verdict';
import { HEAD_BYTES, readHead, startOf } from './head';
import { judgeFirstLine, skipsData } from './headerless';
import { joinedRows } from './joined-rows';
import { findLayout, type FoundLayout, skipDeclaredPreamble } from './layout';
import { detectLineSeparator } from './line-separator';
import { binaryFormat, type OtherFormat, textFormat } from './other-format';
import { detectQuoting, textIn } from './quoting';
import { detectWrapped } from './wrapped';

/** Values that override detection, because a pass over the whole file showed that its start was misleading. */
export interface Corrections {
  encoding?: EncodingVerdict;
  lineSeparator?: LineSeparator;
  delimiter?: string;
  quote?: string | null;
  escape?: string | null;
  width?: number;
  hasOtherTable?: boolean;
  isHeaderless?: boolean;
}

/** The detected encoding, dialect and layout of a file. They may differ from what the config declares. */
export interface Detected {
  table: TableInfo & Omit<FoundLayout, 'isFromFirstLine'>;
  encoding: EncodingVerdict;
  /** Set if the file is not CSV. The other fields are then meaningless. */
  otherFormat: OtherFormat | undefined;
  /** If every line is one quoted field that contains a whole row, the dialect of those inner rows. */
  wrapped: Syntax | undefined;
  fallbackDelimiter: string | undefined;
  /** True if the first line looks like data, and is read as a row although `header` is not false. */
  isHeaderless: boolean;
  /** The number of source bytes that detection was based on. */
  headBytes: number;
  isAllInHead: boolean;
  sourceBytes: number;
  /** Notes for the user about uncertain guesses. */
  notes: string[];
}

const NOTHING = Buffer.alloc(0);

export function detectSourceEncoding(source: Source, settings: Settings, thorough: boolean): EncodingVerdict {
  return detectEncoding(source, readRange(source, 0, HEAD_BYTES), settings, thorough);
}

function encodingNotes({ encoding, isCertain, alternative }: EncodingVerdict): string[] {
  const otherwise = alternative ? `; it could be ${alternative}` : '';
  return isCertain ? [] : [`the encoding ${encoding} is a guess from little evidence${otherwise}`];
}

/** Returns a function that detects the quoting for a given delimiter, and caches the result. */
function dialectsOf(
  body: Buffer,
  settings: Settings,
  lineSeparator: LineSeparator,
  corrections: Corrections,
): DialectOf {
  const { trim, comment, escapeUnquoted } = settings;
  const { quote = settings.quote, escape = settings.escape } = corrections;
  const tried: SyntaxOptions[] = [];
  return (delimiter) => {
    let options = tried.find((other) => other.delimiter === delimiter);
    if (!options) {
      const base = { delimiter, lineSeparator, trim, comment, escapeUnquoted };
      options = detectQuoting(startOf(body, 4 * HEAD_BYTES), base, { quote, escape });
      tried.push(options);
    }
    return options;
  };
}

function declaredWidthOf({ header, headerMatch, positions, columns }: Settings): number | undefined {
  if (positions) return positions.length;
  if (Array.isArray(header) && Object.values(columns).some(({ optional }) => optional)) return undefined;
  return Array.isArray(header) && headerMatch !== 'at-least' && headerMatch !== 'at-most' ? header.length : undefined;
}

/** Returns the list separators (except commas) of a headerless file, so that they are not taken as delimiters. */
function listSeparatorsOf(settings: Settings): string[] {
  return settings.header === false
    ? everyColumnOf(settings).flatMap(({ separator = ',' }) => (separator === ',' ? [] : [separator]))
    : [];
}

/** Returns the delimiter if the declared number of columns decides it, so that it need not be detected. */
function delimiterByWidth(body: Buffer, settings: Settings, dialectOf: DialectOf): string | undefined {
  const width = declaredWidthOf(settings);
  if (width === 1) return settings.delimiter;
  // A schema file's default delimiter is the comma, so use it if it produces the declared number of columns.
  const mayBeComma = settings.schema !== undefined && settings.delimiter === undefined && width !== undefined;
  return mayBeComma && readStrict(textIn(body, dialectOf(',')), 0).fields.length === width ? ',' : undefined;
}

function detectHeader(
  bytes: Buffer,
  settings: Settings,
  corrections: Corrections,
  cache: DialectCache,
): DetectedHeader & { verdict?: DelimiterVerdict } {
  const { trim, preamble } = settings;
  const lineSeparator = corrections.lineSeparator ?? detectLineSeparator(bytes, settings);
  const quote = settings.preambleCountsRecords && settings.quote !== null ? (settings.quote ?? '"') : null;
  const asLines = (): Text =>
    textIn(bytes, { delimiter: settings.delimiter ?? ',', quote, escape: quote, lineSeparator, trim });
  const body = preamble ? bytes.subarray(skipDeclaredPreamble(asLines(), settings)) : bytes;
  const dialectOf = dialectsOf(body, settings, lineSeparator, corrections);
  const knownDelimiter = corrections.delimiter ?? delimiterByWidth(body, settings, dialectOf);
  // A head over `HEAD_BYTES` is not cached, because the steps below would each read a different part of it.
  const isUsualHead = body.length === bytes.length && bytes.length <= HEAD_BYTES;
  const isCacheable = isUsualHead && knownDelimiter === undefined && corrections.width === undefined;
  const cached = isCacheable && cache.get(settings, bytes, dialectOf);
  if (cached) return cached;

  const verdict =
    knownDelimiter === undefined
      ? detectDelimiter(body, settings.delimiter, dialectOf, listSeparatorsOf(settings))
      : { delimiter: knownDelimiter };
  const text = textIn(bytes, dialectOf(verdict.delimiter));
  const header = { text, layout: findLayout(text, settings, corrections.width), verdict };
  if (isCacheable && verdict.isFromFirstLine && header.layout.isFromFirstLine) cache.set(settings, header);
  return header;
}

function withoutHeader(table: Detected['table']): Detected['table'] {
  const { tableStart, width } = table;
  const sample = new Sample(table.sample.text, tableStart, width);
  return { ...table, headerEnd: tableStart, dataStart: tableStart, names: undefined, sample };
}

export function detect(source: Source, settings: Settings, corrections: Corrections, cache: DialectCache): Detected {
  const binary = binaryFormat(source.bytes ?? readRange(source, 0, 2048));
  const encoding =
    corrections.encoding ??
    (binary ? detectEncoding(source, NOTHING, {}, false) : detectSourceEncoding(source, settings, false));
  const skipped = (typeof settings.preamble === 'number' ? settings.preamble : 0) + (settings.belowHeader ?? 0);
  const head = readHead(source, encoding, skipped, Math.max(settings.maxRecordBytes, HEAD_BYTES));
  const otherFormat =
    binary ??
    textFormat(head.bytes, head.isWhole) ??
    (head.isWhole ? joinedRows(head.bytes, settings, declaredWidthOf(settings)) : undefined);

  const { text, layout, verdict } = detectHeader(otherFormat ? NOTHING : head.bytes, settings, corrections, cache);
  const { declaredEnd, tableStart, headerEnd, dataStart, names, width, preambleLines, isPreambleShort } = layout;
  const sample = new Sample(text, dataStart, width);
  const { footer, maxRecordBytes, multiline } = settings;
  const wrapped = detectWrapped(sample, layout, declaredWidthOf(settings));
  const notes = encodingNotes(encoding);
  if (verdict?.note && !wrapped) notes.push(verdict.note);
  if (dataStart > headerEnd && skipsData(sample, layout))
    notes.push('"belowHeader" skips a line that looks like a row of data');
  const table = {
    declaredEnd,
    tableStart,
    headerEnd,
    dataStart,
    names,
    width,
    preambleLines,
    isPreambleShort,
    decoding: encoding,
    syntax: text.syntax,
    sample,
    footer,
    maxRecordBytes,
    multiline,
    hasOtherTable: corrections.hasOtherTable ?? false,
  };
  // A foreign key of another dataset uses the names too.
  const mayLackHeader = settings.detectsHeader === true && !settings.relations && !wrapped;
  const isHeaderless = corrections.isHeaderless ?? (mayLackHeader && judgeFirstLine(table) === 'data');
  if (isHeaderless) notes.push(NO_HEADER_NOTE);
  return {
    table: isHeaderless ? withoutHeader(table) : table,
    isHeaderless,
    encoding,
    otherFormat,
    wrapped,
    fallbackDelimiter: verdict?.fallback,
    headBytes: head.sourceBytes,
    isAllInHead: head.isWhole,
    sourceBytes: source.size,
    notes: otherFormat ? [] : notes,
  };
}
