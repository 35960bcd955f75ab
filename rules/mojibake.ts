import { quoted } from '../src/core/common/wording';
import { kindOf } from '../src/core/read/decode/encodings';
import { repairMojibake } from '../src/core/read/decode/mojibake';
import { mixesScripts } from '../src/core/read/decode/spelling';
import {
  type Batch,
  type ByteContext,
  type ByteRule,
  canRewrite,
  isSoundRow,
  type Span,
} from '../src/core/engine/rule/bytes';
import { editText, suitsColumn, valueAfter } from './support/common/edits';
import { placeLabel } from './support/common/phrases';

const REPLACEMENT = Buffer.from('\ufffd');

function checkSpan(context: ByteContext, batch: Batch, span: Span): void {
  const bytes = batch.text.bytes.subarray(span.start, span.end);
  const repair = repairMojibake(bytes.toString());
  const lostAt = bytes.indexOf(REPLACEMENT);
  if (!repair && lostAt < 0) return;
  const where = placeLabel(context, span.field);
  if (lostAt >= 0 || repair?.text.includes('\ufffd')) {
    const place =
      lostAt < 0 ? span : { ...span, start: span.start + lostAt, end: span.start + lostAt + REPLACEMENT.length };
    context.report(place, {
      message: `U+FFFD in ${where}: a character was lost before the file was saved`,
      help: 'restore the value from its source',
    });
  } else if (repair) {
    // A garbled byte-order mark was never text.
    const edits = [{ start: span.start, end: span.end, text: repair.text.replace(/^("?)\ufeff/, '$1') }];
    const value = (): string => (span.field < 0 ? edits[0].text : valueAfter(batch, span, edits));
    const fix = {
      safe:
        repair.isCertain &&
        context.file.encoding.isCertain &&
        !mixesScripts(repair.text) &&
        suitsColumn(context, span.field, value),
      change: () => editText(batch, span, edits),
    };
    context.report(
      span,
      () => ({
        message: `garbled text in ${where}, meant to be ${quoted(value())}`,
        help: `UTF-8 was read as ${repair.readAs} and saved again; fix the text, and the step that did that`,
        meant: value(),
      }),
      isSoundRow(batch, span.row) && canRewrite(context, batch, span, edits[0].text) ? fix : undefined,
    );
  }
}

export default {
  id: 'mojibake',
  level: 'error',
  summary: 'Text that was garbled before it was saved, such as `cafÃ©` or U+FFFD.',
  finds: 'syntax',
  docs: {
    why: 'An earlier step decoded the text wrongly. The file is valid, so no reader complains, but names no longer match or sort.',
    howToFix:
      'Fix the text, and then the step that garbled it. What U+FFFD stands for is lost, and has to come from the source.',
    fixes:
      'Safe: undoes the garbling when it covers the whole value. Unsafe: undoes it in a part of a value, or where two code pages explain it.',
    whySafe:
      'Real text can spell UTF-8 by chance, as `Å±0.02` does, or `é` before a no-break space and `€`. So a value counts as garbled only when it has characters in an order that real text lacks, or spells a word of another script. windows-1250, 1251 and 1252, ISO-8859-1, -2 and -15, and Mac Roman are all tried, and the fix is safe when no other of them gives a text that is nearly as likely.',
    example: { bad: 'id,word\n1,cafÃ©\n', good: 'id,word\n1,café\n' },
  },
  parallel: true,
  create(context) {
    // There, the same sight is a line of UTF-8, which the encoding rule reports.
    if (kindOf(context.file.encoding.encoding) === 'single-byte') return {};
    return {
      bytes(batch) {
        for (const span of batch.suspectSpans())
          if (!batch.isBlamed(span.row, span.field)) checkSpan(context, batch, span);
      },
    };
  },
} satisfies ByteRule;
