// Tells a quote that belongs to an unquoted value, such as an inch mark, from one that is a sign of damage.
import type { Batch, Field } from '../../../src/core/engine/rule/bytes';

const EQUALS = 0x3d;
const SAMPLED_ROWS = 20;

export type StrayCause = 'space-before' | 'lost-opening' | 'formula';

/** True if most other values in the column are quoted. */
function isUsuallyQuoted({ table }: Batch, field: number): boolean {
  const count = (form: string): number =>
    table.sample.rows(SAMPLED_ROWS).filter(({ fields }) => fields[field]?.form === form).length;
  return table.sample.memo.get(
    `usually quoted ${field}`,
    () => count('quoted') > count('plain') && count('quoted') >= count('stray'),
  );
}

/** Returns the likely cause of the first quote in an unquoted field, or undefined if it looks like part of the value. */
export function strayCause(batch: Batch, { start, end }: Field, field: number): StrayCause | undefined {
  const { text } = batch;
  const { bytes, syntax } = text;
  const quoteAt = bytes.indexOf(syntax.quote, start);
  if (bytes[start] === EQUALS && quoteAt === start + 1 && bytes.indexOf(syntax.quote, quoteAt + 1) === end - 1)
    return 'formula';
  if (quoteAt > start && text.skipSpaces(start) === quoteAt) return 'space-before';
  return quoteAt === end - 1 && isUsuallyQuoted(batch, field) ? 'lost-opening' : undefined;
}
