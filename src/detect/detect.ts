import type { LineSeparator, Settings } from '../config/types';
import { Sample } from '../parse/sample';
import type { Syntax, SyntaxOptions } from '../parse/syntax';
import type { Table } from '../parse/table';
import type { Text } from '../parse/text';
import { readRange, type Source } from '../source/bytes';
import { detectDelimiter } from './delimiter';
import { detectEncoding, type EncodingVerdict } from './encoding';
import { HEAD_BYTES, readHead, startOf } from './head';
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
}

/** How a file really is. */
export interface Detected {
  table: Table & FoundLayout;
  encoding: EncodingVerdict;
  /** Set when the file is not CSV. The rest then means nothing. */
  otherFormat: OtherFormat | undefined;
  /** The dialect inside the lines, when each is one quoted field. */
  wrapped: Syntax | undefined;
  fallbackDelimiter: string | undefined;
  /** How much of the source the guesses rest on. */
  headBytes: number;
  isAllInHead: boolean;
  /** Where the evidence was thin. */
  notes: string[];
}

const NOTHING = Buffer.alloc(0);

export function surveyEncoding(source: Source, settings: Settings, thorough: boolean): EncodingVerdict {
  return detectEncoding(source, readRange(source, 0, HEAD_BYTES), settings, thorough);
}

function encodingNotes({ encoding, isCertain, rival }: EncodingVerdict): string[] {
  if (isCertain) return [];
  return [`the encoding ${encoding} is a guess from little evidence${rival ? `; it could be ${rival}` : ''}`];
}

export function detect(source: Source, settings: Settings, corrections: Corrections = {}): Detected {
  const binary = binaryFormat(source.bytes ?? readRange(source, 0, 2048));
  const encoding =
    corrections.encoding ??
    (binary ? detectEncoding(source, NOTHING, {}, false) : surveyEncoding(source, settings, false));
  const skipped = typeof settings.preamble === 'number' ? settings.preamble : 0;
  const head = readHead(source, encoding, skipped, Math.max(settings.maxRecordBytes, HEAD_BYTES));
  const otherFormat = binary ?? textFormat(head.bytes, head.isWhole);
  const bytes = otherFormat ? NOTHING : head.bytes;

  const { trim, comment } = settings;
  const lineSeparator = corrections.lineSeparator ?? detectLineSeparator(bytes, settings);
  const asLines = (): Text => textIn(bytes, { delimiter: ',', quote: null, escape: null, lineSeparator, trim });
  const body = settings.preamble ? bytes.subarray(skipDeclaredPreamble(asLines(), settings)) : bytes;
  const { quote = settings.quote, escape = settings.escape } = corrections;
  const dialects = new Map<string, SyntaxOptions>();
  const dialectOf = (delimiter: string): SyntaxOptions => {
    const options =
      dialects.get(delimiter) ??
      detectQuoting(startOf(body, 4 * HEAD_BYTES), { delimiter, lineSeparator, trim, comment }, { quote, escape });
    dialects.set(delimiter, options);
    return options;
  };
  const declaredWidth = Array.isArray(settings.header) ? settings.header.length : undefined;
  const settled = corrections.delimiter ?? (declaredWidth === 1 ? settings.delimiter : undefined);
  const { delimiter, fallback, note } =
    settled === undefined ? detectDelimiter(body, settings.delimiter, dialectOf) : { delimiter: settled };

  const text = textIn(bytes, dialectOf(delimiter));
  const layout = findLayout(text, settings, corrections.width);
  const sample = new Sample(text, layout.dataStart, layout.width);
  const { footer, maxRecordBytes } = settings;
  const wrapped = detectWrapped(sample, layout, declaredWidth);
  return {
    table: Object.assign(layout, { decoding: encoding, syntax: text.syntax, sample, footer, maxRecordBytes }),
    encoding,
    otherFormat,
    wrapped,
    fallbackDelimiter: fallback,
    headBytes: head.sourceBytes,
    isAllInHead: head.isWhole,
    notes: otherFormat ? [] : [...encodingNotes(encoding), ...(note && !wrapped ? [note] : [])],
  };
}
