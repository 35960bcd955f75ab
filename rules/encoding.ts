import { quoted } from '../src/core/common/wording';
import { canonicalName, decode, encode, isUnicode, kindOf, survivesIn } from '../src/core/read/decode/encodings';
import { repairMojibake } from '../src/core/read/decode/mojibake';
import { firstBadByte, firstNonAscii, isAscii } from '../src/core/read/decode/utf8';
import { sourcePageOf } from '../src/core/read/detect/encoding-verdict';
import {
  type Batch,
  type ByteContext,
  type ByteFix,
  type ByteRule,
  canRewrite,
  type Details,
  isSoundRow,
  type RowChange,
  type Span,
} from '../src/core/engine/rule/bytes';
import { decodeBadBytes, decodeFields, fieldsIn, guessOfLine, isCut } from './support/bad-bytes';
import { editText } from './support/common/edits';
import { setting } from '../src/core/contract/values/advice';
import { placeLabel } from './support/common/phrases';

function describeFile({ file: { encoding, settings } }: ByteContext): Details {
  const name = encoding.isCertain
    ? encoding.encoding
    : `probably ${encoding.encoding}${encoding.alternative ? ` (or ${encoding.alternative})` : ''}`;
  const { convertFrom } = settings;
  const needsSource = encoding.lenient && (!encoding.isCertain || encoding.isUnusual);
  const misfit = convertFrom === undefined ? '' : `; its text does not fit ${convertFrom}, which "convertFrom" names`;
  const doubt = encoding.doubt === undefined ? '' : `; ${encoding.doubt}`;
  const conversion = needsSource
    ? `${misfit}${doubt}; if all of the file is ${encoding.encoding}, ${setting('convertFrom', encoding.encoding)} lets --fix convert it`
    : '';
  return {
    message: `the file is ${name}, not ${settings.encoding}`,
    help: `save it as ${settings.encoding}, or set ${setting('encoding', encoding.encoding)}${conversion}`,
    readWith: { encoding: settings.encoding },
    meant: true,
  };
}

function reencoding({ file: { encoding } }: ByteContext, batch: Batch, declared: string): ByteFix | undefined {
  const mayLose = encoding.lenient || !isUnicode(declared);
  const text = mayLose ? batch.content.toString() : '';
  if (batch.hasBadBytes || !survivesIn(text, declared)) return undefined;
  const safe =
    encoding.isCertain && !encoding.isUnusual && !encoding.sections && !(encoding.lenient && /[\x80-\x9f]/.test(text));
  return { safe, file: { encoding: declared } };
}

/** The encoding of a row that was appended in another one than the file starts in. */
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
  const fix = reencoding(context, batch, settings.encoding ?? encoding.encoding);
  for (let row = 0; row < batch.count; row++) {
    const own = foreignEncodingOf(context, batch, row);
    if (own === undefined) continue;
    const details = {
      message: `rows in ${own} were added to a file that starts in ${encoding.encoding}`,
      help: 'no reader takes both; write the file again in one encoding, and append in that one',
      meant: true,
    };
    context.reportOnce(`rows in ${own}`, { row }, details, fix);
  }
}

/** Reports each line that the declared encoding reads differently. */
function checkWholeFile(context: ByteContext, batch: Batch, declared: string): void {
  const actual = context.file.encoding.encoding;
  const kinds = [kindOf(actual), kindOf(declared)];
  const isEveryLine = kinds.includes('wide');
  if (!isEveryLine && isAscii(batch.content)) return;
  const { text } = batch;
  const readsAlike = (line: string): boolean => decode(encode(line, actual), declared) === line;
  const fix = reencoding(context, batch, declared);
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
      if (kinds.every((kind) => kind === 'single-byte') && readsAlike(text.slice(at, text.lineEnd(at)))) continue;
      const span = batch.spanAt(row, at);
      context.reportOnce(
        'file',
        {
          ...span,
          start: at,
          end: Math.max(at, Math.min(span.end, text.lineEnd(at))),
          identity: `${actual} for ${declared}`,
        },
        describe,
        fix,
      );
    }
  }
}

/** A fix for a line of a UTF-8 file. It is safe only from the page in `convertFrom`. */
function fixOfLine({ file }: ByteContext, batch: Batch, spans: Span[], page: string | undefined): ByteFix {
  const fields = page !== undefined && spans[0].field >= 0 ? fieldsIn(page, batch, spans[0].row) : undefined;
  if (page === undefined || !fields || !file.encoding.isCertain)
    return { safe: false, change: () => decodeBadBytes(batch, spans, page ?? guessOfLine(batch, spans[0])) };
  return { safe: true, change: () => decodeFields(batch, fields, page) };
}

function reportBadLine(context: ByteContext, batch: Batch, spans: Span[], at: number): void {
  const { encoding } = context.file.encoding;
  const [span] = spans;
  const isUtf8 = encoding === 'utf-8';
  const stated = sourcePageOf(context.file.settings.convertFrom);
  const isOnlyCut = isUtf8 && spans.every((one) => isCut(batch, one, stated));
  const describe = (): Details => {
    if (!isUtf8)
      return { message: `this line has bytes that are not ${encoding}`, help: 'restore the value from its source' };
    if (isOnlyCut)
      return {
        message: `the value in ${placeLabel(context, span.field)} is cut off in the middle of a character`,
        help: 'restore it from its source, and limit its length in characters, not in bytes',
      };
    const page = stated ?? guessOfLine(batch, span);
    const guessed = decode(batch.text.bytes.subarray(Math.max(span.start, at - 25), Math.min(span.end, at + 25)), page);
    const byte = batch.text.bytes[at].toString(16).toUpperCase();
    const remedy = stated === undefined ? `, or if that is right, set ${setting('convertFrom', page)}` : '';
    return {
      message: `byte 0x${byte} is not utf-8, unlike the rest of the file`,
      help: `in ${page} the text is ${quoted(guessed)}; save this line as utf-8${remedy}`,
    };
  };
  const canFix = isUtf8 && !isOnlyCut && isSoundRow(batch, span.row);
  context.report(
    { ...span, start: at, end: at + 1 },
    describe,
    canFix ? fixOfLine(context, batch, spans, stated) : undefined,
  );
  for (const { row, field } of spans) batch.blame(row, field);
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

/** In a single-byte file, what looks like mojibake is a line of UTF-8. */
function checkUtf8Lines(context: ByteContext, batch: Batch): void {
  let reported = -1;
  for (const span of batch.suspectSpans()) {
    const repair = repairMojibake(batch.text.slice(span.start, span.end));
    if (!repair) continue;
    batch.blame(span.row, span.field);
    if (reported === span.row) continue;
    reported = span.row;
    const { encoding } = context.file.encoding;
    const change = (): RowChange => editText(batch, span, [{ ...span, text: repair.text }]);
    const details = {
      message: `this line is utf-8, in a file that is ${encoding}`,
      help: `the text is ${quoted(repair.text)}; save this line as ${encoding}`,
    };
    const canFix = isSoundRow(batch, span.row) && canRewrite(context, batch, span, repair.text);
    // The bytes must be UTF-8 as they stand, and not text that was garbled before.
    const bytes = encode(batch.text.slice(span.start, span.end), encoding);
    const isStated = canonicalName(context.file.settings.convertFrom ?? '') === 'utf-8';
    const safe = isStated && context.file.encoding.isCertain && bytes.toString() === repair.text;
    context.report(span, details, canFix ? { safe, change } : undefined);
  }
}

export default {
  id: 'encoding',
  level: 'error',
  summary: 'Bytes that are not in the declared encoding, in the whole file or on single lines.',
  finds: 'syntax',
  traits: ['encoding'],
  docs: {
    why: 'Readers replace bytes that they cannot decode, or decode them into other letters, and carry on. A file in another encoding is one finding, and is then read as it really is.',
    howToFix:
      'Save the file in the declared encoding, or declare the one that it has. If you know which encoding such files come in, name it under `convertFrom`, and `--fix` converts them.',
    fixes:
      'Safe: converts a file from a Unicode encoding, or from a Windows code page when no other common page gives other plausible text. Converts files and single lines from the encoding in `convertFrom`. Unsafe: converts from a guessed code page, and puts a file that is partly UTF-16 into one encoding. A value that is cut off inside a character has no fix.',
    whySafe:
      'A byte-order mark or valid UTF-8 settles the encoding. Another code page is ruled out when it gives words that no language has, or reads far worse on three different bytes or more. Being less likely is not enough, and a byte that is repeated is no more evidence. No word anywhere in the file may look like one from another page. `convertFrom` is not trusted where it gives malformed words and another page gives good ones. No conversion is made that would lose a character.',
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
    const isSingleByte = kindOf(encoding.encoding) === 'single-byte';
    return {
      start(batch) {
        // The mark alone is misread, even when all the text is ASCII.
        if (declared === undefined || encoding.markBytes === 0) return;
        context.reportOnce(
          'file',
          {
            row: 0,
            start: batch.starts[0],
            end: batch.starts[0],
            identity: `mark of ${encoding.encoding} for ${declared}`,
          },
          () => describeFile(context),
          reencoding(context, batch, declared),
        );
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
