import type { ByteRule } from '../src/core/rule/bytes';
import { lengthProblem } from '../src/core/values/constraints';
import { checkValues } from './support/values';

export default {
  id: 'length',
  level: 'error',
  summary: "A value shorter than its column's `minLength`, or longer than its `maxLength`.",
  docs: {
    why: 'A database cuts or refuses a value that is too long, and one that is too short has often lost its leading zeros. Length is counted in code points.',
    howToFix: 'Fix the value, or move the bound.',
    example: { settings: { columns: { zip: { minLength: 5 } } }, bad: 'id,zip\n1,2134\n', good: 'id,zip\n1,02134\n' },
  },
  parallel: true,
  ...checkValues(
    ({ options }) => options.minLength !== undefined || options.maxLength !== undefined,
    lengthProblem,
    () => 'fix the value, or the "minLength" and "maxLength" of the column',
  ),
} satisfies ByteRule;
