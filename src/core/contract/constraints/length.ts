// The minimum and maximum size of a value, and of a list. Only schema files can limit the size of a list.
import { plural } from '../../common/wording';
import { countSchema } from '../../model/option-schema';
import type { ColumnSpec } from '../values/column';
import { countCodePoints } from '../values/comparable';
import type { Constraint, ValueCheck } from './constraint';

type Side = 'min' | 'max';

function sizeCheck(side: Side, limit: number, unit: string, sizeOf: (value: string) => number): ValueCheck {
  return {
    accepts: (value) => (side === 'min' ? sizeOf(value) >= limit : sizeOf(value) <= limit),
    describe: ({ value, subject }) => ({
      message: `${subject} has ${plural(sizeOf(value), unit)}, ${side === 'min' ? 'fewer' : 'more'} than ${limit}`,
    }),
  };
}

const valueLength = (side: Side, description: string): Constraint<number> => ({
  key: `${side}Length`,
  group: 'length',
  schema: countSchema(description),
  examples: [1, 3, 30],
  optionProblem: (limit, { options }) =>
    side === 'min' && limit > (options.maxLength ?? Infinity) ? 'is above maxLength' : undefined,
  compile(limit, { datatype }) {
    const size = datatype?.size;
    if (size) return sizeCheck(side, limit, size.unit, (value) => size.of(value));
    return { ...sizeCheck(side, limit, 'character', countCodePoints), fastStep: { kind: 'length', [side]: limit } };
  },
});

const listLength = (side: Side): Constraint<number> => ({
  key: `${side}Items`,
  group: 'length',
  scope: 'list',
  examples: [1, 2],
  compile: (limit, { options }: ColumnSpec) =>
    sizeCheck(side, limit, 'item', (list) => list.split(options.separator ?? '').length),
});

/** Counts bytes in UTF-8, even if the file has another encoding. A database usually stores the value in UTF-8. */
export const maxBytes: Constraint<number> = {
  key: 'maxBytes',
  group: 'length',
  schema: countSchema('The maximum length in bytes of UTF-8.'),
  examples: [1, 3, 30],
  optionProblem: (limit, { options }) => (limit < (options.minLength ?? 0) ? 'is below minLength' : undefined),
  compile: (limit) => ({
    accepts: (value) => Buffer.byteLength(value) <= limit,
    describe: ({ value, subject }) => ({
      message: `${subject} has ${plural(Buffer.byteLength(value), 'byte')} in UTF-8, more than ${limit}`,
    }),
    fastStep: { kind: 'length', maxBytes: limit },
  }),
};

export const minLength = valueLength('min', 'The minimum number of characters.');
export const maxLength = valueLength('max', 'The maximum number of characters.');
export const minItems = listLength('min');
export const maxItems = listLength('max');
