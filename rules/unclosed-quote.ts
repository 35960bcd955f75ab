import { BACKSLASH, type ByteRule, type RowChange } from '../src/core/engine/rule/bytes';
import { insert } from './support/common/edits';

export default {
  id: 'unclosed-quote',
  level: 'error',
  summary: 'A quote that opens a field and never closes it.',
  finds: 'syntax',
  traits: ['shifts-values', 'open-quote'],
  docs: {
    why: 'A reader takes everything up to the next quote for one value, which can be the rest of the file. The rows in between vanish without an error.',
    howToFix:
      'Close the quote where the value ends. If the quote belongs to the value, put the value in quotes and escape it.',
    fixes: 'Unsafe: closes the quote where the row gets its width.',
    example: { bad: 'id,tree,n\n1,"Birch,4\n2,Cedar,5\n', good: 'id,tree,n\n1,"Birch",4\n2,Cedar,5\n' },
  },
  parallel: true,
  createForFaults: (context) => ({
    forms: {
      unclosed({ batch, row, entry }, { start, end }, field) {
        const { bytes, syntax } = batch.text;
        const isKnown = entry.certainty !== 'tie' && !(syntax.escape === BACKSLASH && bytes[end - 1] === BACKSLASH);
        const change = (): RowChange => ({ edits: [insert(end, syntax.options.quote ?? '')] });
        context.report(
          { row, field, start },
          () => ({
            message: `the quote that opens ${context.columnLabel(field)} is never closed`,
            help:
              entry.next === entry.end && entry.problem
                ? 'the file ends here, so it may have been cut short'
                : 'close the quote where the value ends, or remove it',
            meant: true,
          }),
          isKnown ? { safe: false, change } : undefined,
        );
      },
    },
  }),
} satisfies ByteRule;
