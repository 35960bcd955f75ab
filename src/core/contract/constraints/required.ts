import { quoted } from '../../common/wording';
import { flagSchema } from '../../model/option-schema';
import { itemsOf } from '../values/column';
import type { Constraint } from './constraint';

export const required: Constraint<boolean> = {
  key: 'required',
  group: 'required',
  schema: flagSchema('No value may be missing.'),
  scope: 'cell',
  examples: [true],
  compile(isRequired, column) {
    if (!isRequired) return undefined;
    return {
      accepts: (cell) => itemsOf(column, cell).length > 0,
      describe: ({ value, label }) => ({
        message: `${label} is required, but is ${value === '' ? 'empty' : quoted(value)}`,
        help: 'fill in the value',
      }),
      fastStep: { kind: 'present' },
    };
  },
};
