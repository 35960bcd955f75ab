import { isUnicode } from '../src/core/read/decode/encodings';
import { type ByteRule, isWellFormedRow } from '../src/core/engine/rule/bytes';
import { editText } from './support/common/edits';

const BOM = Buffer.from('\ufeff');

export default {
  id: 'bom',
  level: 'error',
  summary: 'A byte-order mark in the middle of the file, or a file whose start does not agree with the `bom` setting.',
  finds: 'syntax',
  traits: ['encoding'],
  docs: {
    why: 'Many readers treat a leading byte-order mark as part of the first column name, while Excel needs one to read UTF-8. A mark later in the file comes from concatenating files, and becomes an invisible part of a value.',
    howToFix: 'Save the file with or without the mark, as the config declares.',
    fixes:
      'Safe: adds or removes the mark at the start of the file, and removes a mark that starts a row. Unsafe: removes a mark from inside a value.',
    whySafe:
      'At the start of a file or of a valid row, U+FEFF can only be a byte-order mark, and is not part of a cell. Inside a value it can be an intentional zero-width space.',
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
      const start = batch.starts[0];
      context.reportOnce('file', { row: 0, start, end: start, identity: settings.bom }, details, fix);
    },
    bytes(batch) {
      for (const span of batch.suspectSpans()) {
        const index = batch.text.bytes.subarray(span.start, span.end).indexOf(BOM);
        if (index < 0 || batch.entries[span.row]?.problem === 'repeated-header') continue;
        const edit = { start: span.start + index, end: span.start + index + BOM.length, text: '' };
        const details = {
          message: 'a byte-order mark (U+FEFF) in the middle of the file',
          help: 'remove it; it usually comes from concatenating files',
        };
        const fix = { safe: edit.start === batch.starts[span.row], change: () => editText(batch, span, [edit]) };
        context.report({ ...span, ...edit }, details, isWellFormedRow(batch, span.row) ? fix : undefined);
      }
    },
  }),
} satisfies ByteRule;
