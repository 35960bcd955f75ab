import { isUnicode } from '../src/core/read/decode/encodings';
import { type ByteRule, isSoundRow } from '../src/core/engine/rule/bytes';
import { editText } from './support/common/edits';

const BOM = Buffer.from('\ufeff');

export default {
  id: 'bom',
  level: 'error',
  summary: 'A byte-order mark against the `bom` setting, or in the middle of the file.',
  finds: 'syntax',
  traits: ['encoding'],
  docs: {
    why: 'Many readers take a leading mark for part of the first name, while Excel needs one to read UTF-8. One further down is left by joining files, and sticks to a value unseen.',
    howToFix: 'Save the file with or without the mark, as declared.',
    fixes:
      'Safe: adds or removes the leading mark, and removes one that starts a line. Unsafe: removes one from inside a value.',
    whySafe:
      'At the start of a file or of a sound row, U+FEFF can only be the mark of a file, and belongs to no cell. Inside a value it can be a zero-width space that is meant.',
    example: { settings: { bom: 'forbid' }, bad: '\ufeffid,name\n1,cog\n', good: 'id,name\n1,cog\n' },
  },
  parallel: true,
  create: (context) => ({
    start(batch) {
      const { encoding, settings } = context.file;
      const hasMark = encoding.markBytes > 0;
      if (settings.bom !== (hasMark ? 'forbid' : 'require') || encoding.differs) return;
      const details = hasMark
        ? { message: 'the file starts with a byte-order mark, which the config forbids', help: 'save it without one' }
        : { message: 'the file has no byte-order mark, which the config requires', help: 'save it with one' };
      const fix = isUnicode(encoding.encoding) ? { safe: true, file: { bom: !hasMark } } : undefined;
      context.reportOnce(
        'file',
        { row: 0, start: batch.starts[0], end: batch.starts[0], identity: settings.bom },
        details,
        fix,
      );
    },
    bytes(batch) {
      for (const span of batch.suspectSpans()) {
        const index = batch.text.bytes.subarray(span.start, span.end).indexOf(BOM);
        if (index < 0 || batch.entries[span.row]?.problem === 'repeated-header') continue;
        const edit = { start: span.start + index, end: span.start + index + BOM.length, text: '' };
        const details = {
          message: 'a byte-order mark (U+FEFF) in the middle of the file',
          help: 'remove it; joining files leaves these behind',
        };
        const fix = { safe: edit.start === batch.starts[span.row], change: () => editText(batch, span, [edit]) };
        context.report({ ...span, ...edit }, details, isSoundRow(batch, span.row) ? fix : undefined);
      }
    },
  }),
} satisfies ByteRule;
