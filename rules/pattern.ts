import { type ByteRule, patternPrefilter } from '../src/core/engine/rule/bytes';
import { patternProblem } from '../src/core/contract/values/constraints';
import { checkValues } from './support/values';

export default {
  id: 'pattern',
  level: 'error',
  summary:
    "A value that does not match its column's `pattern`, or its named `format`: `email`, `uri`, `uuid` or `json`.",
  docs: {
    why: 'Codes and ids have a fixed form that other systems rely on. The pattern is a JavaScript regular expression, and matches anywhere in the value unless it has `^` and `$`. No pattern can hang a run: one with a backreference or a lookaround that takes too many steps on a value stops the check of the file, with exit 2.',
    howToFix: 'Fix the value, or widen the pattern.',
    example: {
      settings: { columns: { code: { pattern: '^[A-Z]{2}[0-9]$' } } },
      bad: 'id,code\n1,zz\n',
      good: 'id,code\n1,AB1\n',
    },
  },
  parallel: true,
  ...checkValues({
    needs: ({ pattern, textFormats, jsonSchema }) => (pattern ?? textFormats[0] ?? jsonSchema) !== undefined,
    problemOf: patternProblem,
    helpOf: ({ pattern, jsonSchema }, value) =>
      `fix the value, or the "${pattern?.test(value) === false ? 'pattern' : jsonSchema ? 'jsonSchema' : 'format'}" of the column`,
    prefilterOf: patternPrefilter,
  }),
} satisfies ByteRule;
