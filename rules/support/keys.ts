import { listOf, quoted } from '../../src/core/common/wording';
import type { KeyReader } from '../../src/core/contract/keys/key-reader';
import type { Batch, ByteContext } from '../../src/core/engine/rule/bytes';

const MIN_KEYS_TO_GUESS = 100;

/** Estimates how many keys the file has, if the batch has enough. Later rows tend to be longer, so ask for each batch. */
export function expectedKeys({ file }: ByteContext, batch: Batch, count: number): number | undefined {
  return count >= MIN_KEYS_TO_GUESS ? (count * file.sourceBytes) / batch.content.length : undefined;
}

/** Formats the values of a key. Several values are put in brackets, as in SQL. */
export function tupleOf(texts: readonly (string | undefined)[]): string {
  const values = texts.map((text = '') => quoted(text));
  return values.length === 1 ? values[0] : `(${values.join(', ')})`;
}

/** Formats a key and its columns for the start of a message, as in: "7" in "id". */
export function keyPhrase(
  context: ByteContext,
  { columns }: KeyReader,
  texts: readonly (string | undefined)[],
): string {
  return `${tupleOf(texts)} in ${listOf(columns.map(({ field }) => context.columnLabel(field)))}`;
}
