// The named formats of a string column. In a column of dates, `format` is a date pattern, which `date-format` checks.
import { listOf } from '../../common/wording';
import { TEXT_FORMATS } from '../values/text-formats';
import type { Constraint } from './constraint';

export const textFormat: Constraint<string | string[]> = {
  key: 'format',
  group: 'pattern',
  examples: ['email', 'uri', 'uuid', ['json', 'email']],
  compile(names) {
    const formats = [names].flat().flatMap((name) => TEXT_FORMATS.get(name) ?? []);
    if (formats.length === 0) return undefined;
    const labels = formats.map(({ label }) => label);
    const source = formats.find(({ usualForm }) => usualForm !== undefined)?.usualForm;
    return {
      accepts: (value) => formats.some((format) => format.fits(value)),
      describe: ({ subject }) => ({ message: `${subject} is not ${listOf(labels, 'or')}` }),
      fastStep: source === undefined ? undefined : { kind: 'regex', source },
    };
  },
};
