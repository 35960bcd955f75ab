import { quoted } from '../src/core/common/wording';
import { encodingKindOf } from '../src/core/read/decode/encodings';
import { repairMojibake } from '../src/core/read/decode/mojibake';
import { mixesScripts } from '../src/core/read/decode/spelling';
import type { Batch, ByteContext, ByteRule, Span } from '../src/core/engine/rule/bytes';
import { canRewrite, isWellFormedRow } from '../src/core/engine/rule/bytes';
import { editText, isValidInColumn, valueAfter } from './support/common/edits';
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
    // A garbled byte-order mark is not part of the value, so it is removed.
    const edits = [{ start: span.start, end: span.end, text: repair.text.replace(/^("?)\ufeff/, '$1') }];
    const value = (): string => (span.field < 0 ? edits[0].text : valueAfter(batch, span, edits));
    const fix = {
      safe:
        repair.isCertain &&
        context.file.encoding.isCertain &&
        !mixesScripts(repair.text) &&
        isValidInColumn(context, span.field, value),
      change: () => editText(batch, span, edits),
    };
    context.report(
      span,
      () => ({
        message: `garbled text in ${where}, which should be ${quoted(value())}`,
        help: `UTF-8 was read as ${repair.readAs} and saved again; fix the text, and the step that garbled it`,
        meant: value(),
      }),
      isWellFormedRow(batch, span.row) && canRewrite(context, batch, span, edits[0].text) ? fix : undefined,
    );
  }
}

export default {
  id: 'mojibake',
  level: 'error',
  summary: 'Text that was garbled before it was saved, such as `cafÃ©` or U+FFFD.',
  finds: 'syntax',
  docs: {
    why: 'An earlier step decoded the text with the wrong encoding. The file is valid, so no reader reports an error, but names no longer match or sort correctly.',
    howToFix:
      'Fix the text, and then the step that garbled it. A character that was replaced by U+FFFD is lost, and must be restored from the source.',
    fixes:
      'Safe: restores the text if the whole value is garbled. Unsafe: restores it if only part of the value is garbled, or if two code pages could explain it.',
    whySafe:
      'Correct text can look like garbled UTF-8 by chance, such as `Å±0.02`, or `é` before a no-break space and `€`. A value therefore counts as garbled only if its characters are in an order that real text does not have, or if it decodes to a word in another script. csvlint tries windows-1250, 1251 and 1252, ISO-8859-1, -2 and -15, and Mac Roman. The fix is safe only if one of these encodings clearly fits best: none of the others gives a different text that is nearly as likely.',
    example: { bad: 'id,word\n1,cafÃ©\n', good: 'id,word\n1,café\n' },
  },
  parallel: true,
  create(context) {
    // In a single-byte file, text that looks garbled is really a line of UTF-8, which the encoding rule reports.
    if (encodingKindOf(context.file.encoding.encoding) === 'single-byte') return {};
    return {
      bytes(batch) {
        for (const span of batch.suspectSpans())
          if (!batch.hasError(span.row, span.field)) checkSpan(context, batch, span);
      },
    };
  },
} satisfies ByteRule;
