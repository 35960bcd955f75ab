import { quoted } from '../src/core/common/wording';
import { canonicalName, decode, encode, isUnicode, encodingKindOf, canEncode } from '../src/core/read/decode/encodings';
import { repairMojibake } from '../src/core/read/decode/mojibake';
import { firstBadByte, firstNonAscii, isAscii } from '../src/core/read/decode/utf8';
import { codePageOfConvertFrom } from '../src/core/read/detect/encoding-verdict';
import type { Batch, ByteContext, ByteFix, ByteRule, Details, RowChange, Span } from '../src/core/engine/rule/bytes';
import { canRewrite, isWellFormedRow } from '../src/core/engine/rule/bytes';
import { decodeBadBytes, decodeFields, decodableFields, guessPageOf, endsMidCharacter } from './support/bad-bytes';
import { editText } from './support/common/edits';
import { setting } from '../src/core/contract/values/advice';
import { placeLabel } from './support/common/phrases';

function describeFile({ file: { encoding, settings } }: ByteContext): Details {
  const name = encoding.isCertain
    ? encoding.encoding
    : `probably ${encoding.encoding}${encoding.alternative ? ` (or ${encoding.alternative})` : ''}`;
  const { convertFrom } = settings;
  const needsSource = encoding.lenient && (!encoding.isCertain || encoding.isUnusual);
  const mismatch =
    convertFrom === undefined ? '' : `; its text does not fit ${convertFrom}, the encoding in "convertFrom"`;
  const uncertainty = encoding.foreignExample === undefined ? '' : `; ${encoding.foreignExample}`;
  const conversion = needsSource
    ? `${mismatch}${uncertainty}; if all of the file is ${encoding.encoding}, ${setting('convertFrom', encoding.encoding)} lets --fix convert it`
    : '';
  return {
    message: `the file is ${name}, not ${settings.encoding}`,
    help: `save it as ${settings.encoding}, or set ${setting('encoding', encoding.encoding)}${conversion}`,
    readWith: { encoding: settings.encoding },
    meant: true,
  };
}

function conversionFix({ file: { encoding } }: ByteContext, batch: Batch, declared: string): ByteFix | undefined {
  const mayLose = encoding.lenient || !isUnicode(declared);
  const text = mayLose ? batch.content.toString() : '';
  if (batch.hasBadBytes || !canEncode(text, declared)) return undefined;
  const safe =
    encoding.isCertain && !encoding.isUnusual && !encoding.sections && !(encoding.lenient && /[\x80-\x9f]/.test(text));
  return { safe, file: { encoding: declared } };
}

/** Returns the encoding of a row, if the row was appended in a different encoding from the start of the file. */
function foreignEncodingOf({ file: { encoding } }: ByteContext, batch: Batch, row: number): string | undefined {
  const { sections } = encoding;
  if (!sections) return undefined;
  const last = batch.offset + batch.starts[row + 1] - 1;
  let [low, high] = [0, sections.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sections[middle].textStart <= last) low = middle + 1;
    else high = middle;
  }
  const own = sections[low - 1]?.encoding ?? encoding.encoding;
  return own === encoding.encoding ? undefined : own;
}

function checkSections(context: ByteContext, batch: Batch): void {
  const { encoding, settings } = context.file;
  const fix = conversionFix(context, batch, settings.encoding ?? encoding.encoding);
  for (let row = 0; row < batch.count; row++) {
    const own = foreignEncodingOf(context, batch, row);
    if (own === undefined) continue;
    const details = {
      message: `rows in ${own} were added to a file that starts in ${encoding.encoding}`,
      help: 'no reader can decode both; write the file again in one encoding, and use that encoding when you append',
      meant: true,
    };
    context.reportOnce(`rows in ${own}`, { row }, details, fix);
  }
}

/** Reports each line that would be misread in the declared encoding. */
function checkWholeFile(context: ByteContext, batch: Batch, declared: string): void {
  const actual = context.file.encoding.encoding;
  const kinds = [encodingKindOf(actual), encodingKindOf(declared)];
  const isEveryLine = kinds.includes('wide');
  if (!isEveryLine && isAscii(batch.content)) return;
  const { text } = batch;
  const decodesTheSame = (line: string): boolean => decode(encode(line, actual), declared) === line;
  const fix = conversionFix(context, batch, declared);
  const describe = (): Details => describeFile(context);
  for (let row = 0; row < batch.count; row++) {
    if (foreignEncodingOf(context, batch, row) !== undefined) continue;
    for (
      let at = batch.starts[row];
      at < batch.starts[row + 1];
      at = Math.min(text.nextLine(at), batch.starts[row + 1])
    ) {
      if (!isEveryLine) at = firstNonAscii(text.bytes, at, batch.ends[row]);
      if (at < 0) break;
      if (kinds.every((kind) => kind === 'single-byte') && decodesTheSame(text.slice(at, text.lineEnd(at)))) continue;
      const span = batch.spanAt(row, at);
      const end = Math.max(at, Math.min(span.end, text.lineEnd(at)));
      context.reportOnce('file', { ...span, start: at, end, identity: `${actual} for ${declared}` }, describe, fix);
    }
  }
}

/** Returns the fix for a line with invalid UTF-8. `page` is the code page in `convertFrom`; a safe fix needs it. */
function fixOfLine({ file }: ByteContext, batch: Batch, spans: Span[], page: string | undefined): ByteFix {
  const fields = page !== undefined && spans[0].field >= 0 ? decodableFields(page, batch, spans[0].row) : undefined;
  if (page === undefined || !fields || !file.encoding.isCertain)
    return { safe: false, change: () => decodeBadBytes(batch, spans, page ?? guessPageOf(batch, spans[0])) };
  return { safe: true, change: () => decodeFields(batch, fields, page) };
}

function reportBadLine(context: ByteContext, batch: Batch, spans: Span[], at: number): void {
  const { encoding } = context.file.encoding;
  const [span] = spans;
  const isUtf8 = encoding === 'utf-8';
  const sourcePage = codePageOfConvertFrom(context.file.settings.convertFrom);
  const isTruncated = isUtf8 && spans.every((one) => endsMidCharacter(batch, one, sourcePage));
  const describe = (): Details => {
    if (!isUtf8)
      return {
        message: `this line has bytes that are not valid ${encoding}`,
        help: 'restore the value from its source',
      };
    if (isTruncated)
      return {
        message: `the value in ${placeLabel(context, span.field)} is cut off in the middle of a character`,
        help: 'restore it from its source, and limit its length in characters, not in bytes',
      };
    const page = sourcePage ?? guessPageOf(batch, span);
    const guessed = decode(batch.text.bytes.subarray(Math.max(span.start, at - 25), Math.min(span.end, at + 25)), page);
    const byte = batch.text.bytes[at].toString(16).toUpperCase();
    const advice =
      sourcePage === undefined ? `, or if the text shown is correct, set ${setting('convertFrom', page)}` : '';
    return {
      message: `byte 0x${byte} is not valid utf-8, although the rest of the file is`,
      help: `in ${page} the text is ${quoted(guessed)}; save this line as utf-8${advice}`,
    };
  };
  const canFix = isUtf8 && !isTruncated && isWellFormedRow(batch, span.row);
  const fix = canFix ? fixOfLine(context, batch, spans, sourcePage) : undefined;
  context.report({ ...span, start: at, end: at + 1 }, describe, fix);
  for (const { row, field } of spans) batch.markError(row, field);
}

function checkBadBytes(context: ByteContext, batch: Batch): void {
  const { text } = batch;
  for (let row = 0; row < batch.count; row++) {
    const end = batch.entries[row]?.problem === 'too-long' ? 0 : batch.ends[row];
    for (let first = firstBadByte(text.bytes, batch.starts[row], end); first >= 0;) {
      const lineEnd = Math.min(text.lineEnd(first), end);
      const spans: Span[] = [];
      for (let at = first; at >= 0; at = firstBadByte(text.bytes, spans[spans.length - 1].end, lineEnd)) {
        spans.push(batch.spanAt(row, at, Math.max(0, spans.at(-1)?.field ?? 0)));
      }
      reportBadLine(context, batch, spans, first);
      first = firstBadByte(text.bytes, lineEnd, end);
    }
  }
}

/** Reports lines of UTF-8 in a file that has a single-byte encoding. Once decoded, such lines look like mojibake. */
function checkUtf8Lines(context: ByteContext, batch: Batch): void {
  let reported = -1;
  for (const span of batch.suspectSpans()) {
    const repair = repairMojibake(batch.text.slice(span.start, span.end));
    if (!repair) continue;
    batch.markError(span.row, span.field);
    if (reported === span.row) continue;
    reported = span.row;
    const { encoding } = context.file.encoding;
    const change = (): RowChange => editText(batch, span, [{ ...span, text: repair.text }]);
    const details = {
      message: `this line is utf-8, in a file that is ${encoding}`,
      help: `the text is ${quoted(repair.text)}; save this line as ${encoding}`,
    };
    const canFix = isWellFormedRow(batch, span.row) && canRewrite(context, batch, span, repair.text);
    // A safe fix needs `convertFrom` to be utf-8, and bytes that are plain UTF-8 and were not also garbled earlier.
    const bytes = encode(batch.text.slice(span.start, span.end), encoding);
    const isDeclared = canonicalName(context.file.settings.convertFrom ?? '') === 'utf-8';
    const safe = isDeclared && context.file.encoding.isCertain && bytes.toString() === repair.text;
    context.report(span, details, canFix ? { safe, change } : undefined);
  }
}

export default {
  id: 'encoding',
  level: 'error',
  summary: 'Bytes that are not in the declared encoding, in the whole file or on single lines.',
  finds: 'syntax',
  traits: ['encoding', 'wrong-encoding'],
  docs: {
    why: 'Readers replace the bytes that they cannot decode, or decode them as the wrong letters, and continue without an error. A file in a different encoding gets one finding, and csvlint then checks it in its actual encoding.',
    howToFix:
      'Save the file in the declared encoding, or declare the encoding that the file uses. If you know which encoding such files arrive in, set `convertFrom` to it, and `--fix` converts them.',
    fixes:
      'Safe: converts a file from a Unicode encoding, or from a Windows code page if no other common code page gives different plausible text. Also converts files and single lines from the encoding in `convertFrom`. Unsafe: converts from a guessed code page, and converts a file that is partly UTF-16 to one encoding. A value that is cut off in the middle of a character has no fix.',
    whySafe:
      'A byte-order mark or valid UTF-8 makes the encoding certain. A code page is certain only if every alternative is ruled out. An alternative is ruled out if it gives words that exist in no language, or much less plausible text for at least three different byte values. Slightly less plausible text is not enough. The fix is not safe if any word in the file seems to come from a second code page. `convertFrom` is not trusted if it gives malformed words and another code page gives well-formed ones. A conversion that would lose a character is never made.',
    example: {
      settings: { encoding: 'utf-8' },
      bad: 'name,town\nRené,Malmö\n',
      badSavedAs: 'windows-1252',
      good: 'name,town\nRené,Malmö\n',
    },
  },
  parallel: true,
  create(context) {
    const { encoding, settings } = context.file;
    const declared = encoding.differs ? settings.encoding : undefined;
    const isSingleByte = encodingKindOf(encoding.encoding) === 'single-byte';
    return {
      start(batch) {
        // The byte-order mark would be misread, even if all the text is ASCII.
        if (declared === undefined || encoding.markBytes === 0) return;
        const start = batch.starts[0];
        const place = { row: 0, start, end: start, identity: `mark of ${encoding.encoding} for ${declared}` };
        context.reportOnce('file', place, () => describeFile(context), conversionFix(context, batch, declared));
      },
      bytes(batch) {
        if (declared !== undefined) checkWholeFile(context, batch, declared);
        if (encoding.sections) checkSections(context, batch);
        if (batch.hasBadBytes) checkBadBytes(context, batch);
        if (isSingleByte) checkUtf8Lines(context, batch);
      },
    };
  },
} satisfies ByteRule;
