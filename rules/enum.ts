import { didYouMean, listOf, quoted } from '../src/core/common/wording';
import type { ByteRule } from '../src/core/rule/bytes';
import { enumProblem } from '../src/core/values/constraints';
import { checkValues } from './support/values';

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
  ...checkValues(
    ({ allowed }) => allowed !== undefined,
    enumProblem,
    ({ allowed = [] }, value) => {
      const choices = [...allowed];
      return `use ${listOf(choices.map(quoted), 'or')}${didYouMean(value, choices.slice(0, 500))}`;
    },
  ),
} satisfies ByteRule;
