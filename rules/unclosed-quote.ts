import {
  BACKSLASH,
  type ByteRule,
  type Details,
  type RowChange,
  type Text,
  valueOf,
} from '../src/core/engine/rule/bytes';
import { CURLY_QUOTE_BYTES, isCurlyQuote } from './support/width/joins';

/** Returns the curly quote that ends a value. If the value has another one, the two are part of its text. */
function closingCurlyQuote(text: Text, start: number, end: number): string | undefined {
  if (!isCurlyQuote(text.bytes, end - CURLY_QUOTE_BYTES)) return undefined;
  return /^[^“”„]*([“”])$/.exec(text.slice(start, end))?.[1];
}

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
    fixes:
      'Unsafe: adds a closing quote at the position that gives the row the right number of fields, or replaces a curly quote there.',
    example: { bad: 'id,tree,n\n1,"Birch,4\n2,Cedar,5\n', good: 'id,tree,n\n1,"Birch",4\n2,Cedar,5\n' },
  },
  parallel: true,
  createForFaults: (context) => ({
    forms: {
      unclosed({ batch, row, entry }, { start, end }, field) {
        const { bytes, syntax } = batch.text;
        const canFix = entry.certainty !== 'tie' && !(syntax.escape === BACKSLASH && bytes[end - 1] === BACKSLASH);
        const curly = closingCurlyQuote(batch.text, start, end);
        const valueEnd = curly === undefined ? end : end - CURLY_QUOTE_BYTES;
        const value = (): string => valueOf(batch.text, { start, end: valueEnd, form: 'unclosed' });
        const change = (): RowChange => ({
          edits: [{ start: valueEnd, end, text: syntax.options.quote ?? '' }],
          values: new Map([[field, value()]]),
        });
        const describe = (): Details => {
          const opening = `the quote that opens ${context.columnLabel(field)}`;
          if (curly !== undefined)
            return {
              message: `${opening} is closed by the curly quote ${curly}, which readers treat as text`,
              help: 'replace it with a straight quote',
              meant: value(),
            };
          const help =
            entry.next === entry.end && entry.problem
              ? 'the file ends here, so it may have been cut short'
              : 'close the quote where the value ends, or remove it';
          return { message: `${opening} is never closed`, help, meant: true };
        };
        context.report({ row, field, start }, describe, canFix ? { safe: false, change } : undefined);
      },
    },
  }),
} satisfies ByteRule;
