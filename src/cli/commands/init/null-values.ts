// Which words mean "missing", and in which columns.
import type { ColumnOptions } from '../../../core/model/settings';
import type { ColumnFacts } from './column-facts';

/** Among numbers or dates these mean "missing". In a text they can be real values: NA is Namibia, and nan a language. */
const MAY_BE_TEXT = new Set(['NA', 'nan', 'None', '-']);
/** A program that writes one of these in a text column will write it in the others too, some day. */
const WRITTEN_BY_PROGRAMS = /^(?:#?n\/?a|nan|null|\\N)$/i;

const listOf = (words: string[]): string[] | undefined => (words.length > 0 ? ['', ...words] : undefined);

/** Returns the `nullValues` of the dataset, and gives the typed columns their own where those need more. */
export function declareNullValues(
  typed: { facts: ColumnFacts; options: ColumnOptions }[],
  all: ColumnFacts[],
): string[] | undefined {
  const words = [
    ...new Set([
      ...typed.flatMap(({ facts }) => [...facts.nullWords]),
      ...all.flatMap(({ nullWords }) => [...nullWords].filter((word) => WRITTEN_BY_PROGRAMS.test(word))),
    ]),
  ].sort();
  const shared = typed.length === all.length ? words : words.filter((word) => !MAY_BE_TEXT.has(word));
  if (shared.length < words.length) for (const { options } of typed) options.nullValues = listOf(words);
  return listOf(shared);
}
