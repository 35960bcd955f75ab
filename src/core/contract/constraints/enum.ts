import { once } from '../../common/memo';
import { didYouMean, listOf, quoted } from '../../common/wording';
import { canonicalChoice, canonicalIn, foldCase, magnitudeIn } from '../values/column';
import type { Constraint } from './constraint';

/** The "did you mean" suggestion compares a wrong value with at most this many allowed values. */
const MAX_COMPARED = 500;
const MAX_SHOWN = 8;

export const allowedValues: Constraint<(string | number | boolean)[]> = {
  key: 'enum',
  group: 'enum',
  schema: {
    description: 'The only values allowed.',
    title: 'a list of one value or more',
    type: 'array',
    minItems: 1,
    items: { title: 'a string, number or boolean', type: ['string', 'number', 'boolean'] },
  },
  examples: [
    [7, 1.5],
    ['a', 'a"b', 'a\\b', 'é', 'true', '2024-01-01', 'x'.repeat(31)],
  ],
  compile(choices, column) {
    const texts = new Set(choices.map(String));
    const canonical = column.options.enumByValue && new Set(choices.map((choice) => canonicalChoice(column, choice)));
    const folded = column.options.ignoreCase && new Set([...texts].map(foldCase));
    const compared = once(() => [...texts].slice(0, MAX_COMPARED));
    const shown = once(() => listOf([...texts].map(quoted), 'or', MAX_SHOWN));
    return {
      accepts(value) {
        if (folded && folded.has(foldCase(value))) return true;
        if (canonical) return canonical.has(canonicalIn(column, value) ?? value);
        if (texts.has(value)) return true;
        const number = column.readNumber && magnitudeIn(column, value);
        return number !== undefined && texts.has(String(number));
      },
      describe: ({ value, subject }) => ({
        message: `${subject} is not one of the allowed values`,
        help: `use ${shown()}${didYouMean(value, compared())}`,
      }),
    };
  },
};
