import { type ByteRule, lengthPrefilter } from '../src/core/engine/rule/bytes';
import { itemCountProblem, lengthProblem } from '../src/core/contract/values/constraints';
import { checkValues } from './support/values';

const helpOf = (): string => 'fix the value, or the "minLength" and "maxLength" of the column';
const ofValues = checkValues({
  needs: ({ options }) => (options.minLength ?? options.maxLength) !== undefined,
  problemOf: lengthProblem,
  helpOf,
  prefilterOf: lengthPrefilter,
});
const ofLists = checkValues({
  needs: ({ options }) => (options.minItems ?? options.maxItems) !== undefined,
  problemOf: itemCountProblem,
  helpOf,
  takesLists: true,
});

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
  needs: (column) => ofValues.needs(column) || ofLists.needs(column),
  create(context) {
    const parts = [ofValues.create(context), ofLists.create(context)];
    return { bytes: (batch) => parts.forEach((part) => part.bytes?.(batch)) };
  },
} satisfies ByteRule;
