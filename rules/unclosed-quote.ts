import { BACKSLASH, type ByteRule, type RowChange } from '../src/core/engine/rule/bytes';
import { insert } from './support/common/edits';

export default {
  id: 'unclosed-quote',
  level: 'error',
  summary: 'A quoted field with no closing quote.',
  finds: 'syntax',
  traits: ['shifts-values', 'open-quote'],
  docs: {
    why: 'A reader treats everything up to the next quote as one value, which can be the rest of the file. The rows in between disappear without an error.',
    howToFix:
      'Close the quote where the value ends. If the quote belongs to the value, put the value in quotes and escape it.',
    fixes: 'Unsafe: adds a closing quote at the position that gives the row the right number of fields.',
    example: { bad: 'id,tree,n\n1,"Birch,4\n2,Cedar,5\n', good: 'id,tree,n\n1,"Birch",4\n2,Cedar,5\n' },
  },
  parallel: true,
  createForFaults: (context) => ({
    forms: {
      unclosed({ batch, row, entry }, { start, end }, field) {
        const { bytes, syntax } = batch.text;
        const canFix = entry.certainty !== 'tie' && !(syntax.escape === BACKSLASH && bytes[end - 1] === BACKSLASH);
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
          canFix ? { safe: false, change } : undefined,
        );
      },
    },
  }),
} satisfies ByteRule;
