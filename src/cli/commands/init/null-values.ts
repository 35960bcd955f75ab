// Infers which words stand for a missing value, and in which columns.
import type { ColumnOptions } from '../../../core/model/settings';
import type { ColumnFacts } from '../../../core/contract/profile/column-facts';

/** Words that mean "missing" in typed columns, but can be real text in others: NA is Namibia, and nan a language. */
const MAY_BE_TEXT = new Set(['NA', 'nan', 'None', '-']);
/** Missing values that programs write. If one appears in any column, it can be expected in the others too. */
const WRITTEN_BY_PROGRAMS = /^(?:#?n\/?a|nan|null|\\N)$/i;

const asNullValues = (words: string[]): string[] | undefined => (words.length > 0 ? ['', ...words] : undefined);

/** Returns the dataset's `nullValues`. Also sets `nullValues` on the typed columns, if they need a longer list. */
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
  if (shared.length < words.length) for (const { options } of typed) options.nullValues = asNullValues(words);
  return asNullValues(shared);
}
