import { causeOf } from '../../common/errors';
import { compileRegExp } from '../../common/regexp';
import { textSchema } from '../../model/option-schema';
import { matcherOf } from '../../patterns/regex/matcher';
import { jsonValueOf } from '../values/json-cells';
import type { Constraint } from './constraint';

/** Returns why a regular expression is not valid, or undefined if it is. */
export function regExpProblem(source: string): string | undefined {
  try {
    compileRegExp(source);
    return undefined;
  } catch (error) {
    return causeOf(error);
  }
}

export const pattern: Constraint<string> = {
  key: 'pattern',
  group: 'pattern',
  schema: textSchema('A regular expression that every value must match.'),
  examples: ['^[a-z]+$', '^.{1,2}$', '^[^"]*$', '^a.b$', '^(?!a)', 'y$', '\\-|^..$'],
  optionProblem: regExpProblem,
  compile(source, { options }) {
    const matcher = matcherOf(source);
    const { patternSkips } = options;
    const isSkipped = (value: string): boolean =>
      patternSkips !== undefined && typeof jsonValueOf(value, patternSkips) !== 'string';
    // The column's `message` takes the place of a regular expression that its reader may not understand.
    const problem =
      options.message === undefined ? `does not match ${options.patternAsWritten ?? source}` : 'is not valid';
    return {
      accepts: (value) => isSkipped(value) || matcher.test(value),
      describe: ({ subject }) => ({ message: `${subject} ${problem}` }),
      fastStep: { kind: 'regex', source },
    };
  },
};
