import { quoted } from '../src/core/common/wording';
import { decode, encode, isUnicode, kindOf, survivesIn } from '../src/core/decode/encodings';
import { repairMojibake } from '../src/core/decode/mojibake';
import { firstBadByte, firstNonAscii, isAscii } from '../src/core/decode/utf8';
import { guessCodePage } from '../src/core/detect/code-page';
import { nonAsciiCells } from '../src/core/detect/non-ascii';
import {
  type Batch,
  type ByteContext,
  type ByteFix,
  type ByteRule,
  canRewrite,
  type Details,
  type Edit,
  isSoundRow,
  type RowChange,
  type Span,
} from '../src/core/rule/bytes';
import { editText, valueAfter } from './support/common/edits';
import { setting } from './support/common/phrases';

function describeFile({ file: { encoding, settings } }: ByteContext): Details {
  const name = encoding.isCertain
    ? encoding.encoding
    : `probably ${encoding.encoding}${encoding.rival ? ` (or ${encoding.rival})` : ''}`;
  return {
    message: `the file is ${name}, not ${settings.encoding}`,
    help: `save it as ${settings.encoding}, or set ${setting('encoding', encoding.encoding)}`,
    readWith: { encoding: settings.encoding },
    meant: true,
  };
}

function reencoding({ file: { encoding } }: ByteContext, batch: Batch, declared: string): ByteFix | undefined {
  const mayLose = encoding.lenient || !isUnicode(declared);
  const text = mayLose ? batch.content.toString() : '';
  if (batch.hasBadBytes || !survivesIn(text, declared)) return undefined;
  const safe = encoding.isCertain && !encoding.sections && !(encoding.lenient && /[\x80-\x9f]/.test(text));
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
          cause: `${actual} for ${declared}`,
        },
        describe,
        fix,
      );
    }
  }
}

function guessOfLine({ text }: Batch, span: Span): string {
  return guessCodePage(
    [...nonAsciiCells(text.bytes.subarray(span.start, Math.min(span.end, span.start + 400)))].slice(0, 20),
  ).encoding;
}

/** Reads the bad bytes of some fields in a single-byte code page. The valid UTF-8 around them stays. */
function decodeBadBytes(batch: Batch, spans: Span[]): RowChange | undefined {
  const { bytes } = batch.text;
  const page = guessOfLine(batch, spans[0]);
  if (kindOf(page) !== 'single-byte') return undefined;
  const change = { edits: [] as Edit[], values: new Map<number, string>() };
  for (const span of spans) {
    const edits: Edit[] = [];
    for (let at = firstBadByte(bytes, span.start, span.end); at >= 0; at = firstBadByte(bytes, at + 1, span.end)) {
      edits.push({ start: at, end: at + 1, text: decode(bytes.subarray(at, at + 1), page) });
    }
    if (edits.some((edit) => edit.text === '\ufffd')) return undefined;
    change.edits = change.edits.concat(edits);
    if (span.field >= 0) change.values.set(span.field, valueAfter(batch, span, edits));
  }
  return change;
}

function reportBadLine(context: ByteContext, batch: Batch, spans: Span[], at: number): void {
  const { encoding } = context.file.encoding;
  const [span] = spans;
  const isUtf8 = encoding === 'utf-8';
  const describe = (): Details => {
    if (!isUtf8)
      return { message: `this line has bytes that are not ${encoding}`, help: 'restore the value from its source' };
    const page = guessOfLine(batch, span);
    const guessed = decode(batch.text.bytes.subarray(Math.max(span.start, at - 25), Math.min(span.end, at + 25)), page);
    const byte = batch.text.bytes[at].toString(16).toUpperCase();
    return {
      message: `byte 0x${byte} is not utf-8, unlike the rest of the file`,
      help: `in ${page} the text is ${quoted(guessed)}; save this line as utf-8`,
    };
  };
  context.report(
    { ...span, start: at, end: at + 1 },
    describe,
    isUtf8 && isSoundRow(batch, span.row) ? { safe: false, change: () => decodeBadBytes(batch, spans) } : undefined,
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
    context.report(span, details, canFix ? { safe: false, change } : undefined);
  }
}

export default {
  id: 'encoding',
  level: 'error',
  summary: 'Bytes that are not in the declared encoding, in the whole file or on single lines.',
  docs: {
    why: 'Readers replace bytes that they cannot decode, or decode them into other letters, and carry on. A file in another encoding is one finding, and is then read as it really is.',
    howToFix: 'Save the file in the declared encoding, or declare the one that it has.',
    fixes:
      'Safe: re-encodes the file when its encoding is certain and every character survives. Unsafe: re-encodes the file, or single lines, from a guessed code page, and puts a file that is partly UTF-16 into one encoding.',
    whySafe:
      'A byte-order mark or valid UTF-8 settles the encoding. A code page is certain only when no other, however rare, makes ordinary text of the same bytes, and no cell anywhere in the file reads better in another. A file that is partly UTF-16 gets no safe fix of any rule.',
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
            cause: `mark of ${encoding.encoding} for ${declared}`,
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
