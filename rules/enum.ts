import { didYouMean, listOf, quoted } from '../src/core/common/wording';
import type { ByteRule } from '../src/core/engine/rule/bytes';
import { enumProblem } from '../src/core/contract/values/constraints';
import { perColumn } from './support/common/caches';
import { checkValues } from './support/values';

/** A misspelling is looked for among this many choices. */
const MAX_COMPARED = 500;
const MAX_SHOWN = 8;

const choicesOf = perColumn(({ allowed = [] }) => {
  const choices = [...allowed];
  const shown = choices.map((choice, index) => (index < MAX_SHOWN ? quoted(choice) : ''));
  return { all: listOf(shown, 'or', MAX_SHOWN), first: choices.slice(0, MAX_COMPARED) };
});

export default {
  id: 'enum',
  level: 'error',
  summary: "A value that is not in its column's `enum`.",
  docs: {
    why: 'A misspelt category is a new one to every filter and GROUP BY. Letter case counts.',
    howToFix: 'Use one of the listed values, or add this one to the list.',
    example: {
      settings: { columns: { size: { enum: ['S', 'M', 'L'] } } },
      bad: 'id,size\n1,XXL\n',
      good: 'id,size\n1,L\n',
    },
  },
  parallel: true,
  ...checkValues({
    needs: ({ allowed }) => allowed !== undefined,
    problemOf: enumProblem,
    helpOf(column, value) {
      const { all, first } = choicesOf(column);
      return `use ${all}${didYouMean(value, first)}`;
    },
  }),
} satisfies ByteRule;
