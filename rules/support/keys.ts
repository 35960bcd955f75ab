import { listOf, quoted } from '../../src/core/common/wording';
import type { KeyReader } from '../../src/core/contract/keys/key-reader';
import type { ByteContext } from '../../src/core/engine/rule/bytes';

/** Several values stand in brackets, as in SQL. */
export function tupleOf(texts: readonly (string | undefined)[]): string {
  const values = texts.map((text = '') => quoted(text));
  return values.length === 1 ? values[0] : `(${values.join(', ')})`;
}

/** A key and its columns, to start a message with. */
export function keyPhrase(
  context: ByteContext,
  { columns }: KeyReader,
  texts: readonly (string | undefined)[],
): string {
  return `${tupleOf(texts)} in ${listOf(columns.map(({ field }) => context.columnLabel(field)))}`;
}
