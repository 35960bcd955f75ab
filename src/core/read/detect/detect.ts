import { readRange, type Source } from '../../common/source';
import type { LineSeparator, Settings } from '../../model/settings';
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
import { skipsData } from './headerless';
import { joinedRows } from './joined-rows';
import { findLayout, type FoundLayout, skipDeclaredPreamble } from './layout';
import { detectLineSeparator } from './line-separator';
import { binaryFormat, type OtherFormat, textFormat } from './other-format';
import { detectQuoting, textIn } from './quoting';
import { detectWrapped } from './wrapped';

/** What reading the whole file has shown, where its start misled. */
export interface Corrections {
  encoding?: EncodingVerdict;
  lineSeparator?: LineSeparator;
  delimiter?: string;
  quote?: string | null;
  escape?: string | null;
  width?: number;
  hasOtherTable?: boolean;
}

/** How a file really is. */
export interface Detected {
  table: TableInfo & Omit<FoundLayout, 'restsOnFirstLine'>;
  encoding: EncodingVerdict;
  /** Set when the file is not CSV. The rest then means nothing. */
  otherFormat: OtherFormat | undefined;
  /** The dialect inside the lines, when each is one quoted field. */
  wrapped: Syntax | undefined;
  fallbackDelimiter: string | undefined;
  /** How much of the source the guesses rest on. */
  headBytes: number;
  isAllInHead: boolean;
  sourceBytes: number;
  /** Where the evidence was thin. */
  notes: string[];
}

const NOTHING = Buffer.alloc(0);

export function detectSourceEncoding(source: Source, settings: Settings, thorough: boolean): EncodingVerdict {
  return detectEncoding(source, readRange(source, 0, HEAD_BYTES), settings, thorough);
}

function encodingNotes({ encoding, isCertain, alternative }: EncodingVerdict): string[] {
  if (isCertain) return [];
  return [
    `the encoding ${encoding} is a guess from little evidence${alternative ? `; it could be ${alternative}` : ''}`,
  ];
}

/** Completes the dialect for each delimiter that is tried, once. */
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
      options = detectQuoting(
        startOf(body, 4 * HEAD_BYTES),
        { delimiter, lineSeparator, trim, comment, escapeUnquoted },
        { quote, escape },
      );
      tried.push(options);
    }
    return options;
  };
}

function declaredWidthOf({ header, headerMatch, positions }: Settings): number | undefined {
  if (positions) return positions.length;
  return Array.isArray(header) && headerMatch !== 'at-least' && headerMatch !== 'at-most' ? header.length : undefined;
}

/** With no header to show the delimiter, lists of equal length look like fields. A comma is too often both. */
function listSeparatorsOf({ header, columns }: Settings): string[] {
  return header === false
    ? Object.values(columns).flatMap(({ separator = ',' }) => (separator === ',' ? [] : [separator]))
    : [];
}

/** The delimiter, where the declared number of columns leaves nothing to detect. */
function delimiterByWidth(body: Buffer, settings: Settings, dialectOf: DialectOf): string | undefined {
  const width = declaredWidthOf(settings);
  if (width === 1) return settings.delimiter;
  // The comma is the default of a schema, and so holds wherever it fits.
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
  const settled = corrections.delimiter ?? delimiterByWidth(body, settings, dialectOf);
  // Beyond the head's usual size, the steps below would not all see the same records.
  const isUsual =
    settled === undefined &&
    corrections.width === undefined &&
    body.length === bytes.length &&
    bytes.length <= HEAD_BYTES;
  const cached = isUsual && cache.get(settings, bytes, dialectOf);
  if (cached) return cached;

  const verdict =
    settled === undefined
      ? detectDelimiter(body, settings.delimiter, dialectOf, listSeparatorsOf(settings))
      : { delimiter: settled };
  const text = textIn(bytes, dialectOf(verdict.delimiter));
  const header = { text, layout: findLayout(text, settings, corrections.width), verdict };
  if (isUsual && verdict.restsOnFirstLine && header.layout.restsOnFirstLine) cache.set(settings, header);
  return header;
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
  return {
    table: {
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
    },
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
