// The lower and upper bounds of numbers, dates and durations.
import { quoted } from '../../common/wording';
import { buddhistYear } from '../../patterns/dates/damage';
import { type BoundKey, type ColumnSpec, compareOrdinals, type Ordinal, ordinalIn, parseBound } from '../values/column';
import { DAY } from '../values/time-formats';
import type { Constraint } from './constraint';

/** A value within this relative distance of a bound gets the exact check. Rounding errors are far smaller. */
const MARGIN = 1e-12;

const isLower = (key: BoundKey): boolean => key === 'min' || key === 'exclusiveMin';
const isExclusive = (key: BoundKey): boolean => key.startsWith('exclusive');

export const NAN_PROBLEM = 'is NaN, which is outside every range';

/** Table Schema and CSVW both say that NaN breaks every limit. Only their columns have a `numberForm`. */
export const isForbiddenNaN = ({ numberForm, readNumber }: ColumnSpec, value: string): boolean =>
  numberForm !== undefined && readNumber?.(value) === 'NaN';

function boundProblem(key: BoundKey, option: number | string, column: ColumnSpec): string | undefined {
  const { type, datatype, options } = column;
  const limit = parseBound(column, String(option));
  const hasOrder = datatype ? datatype.ordinalOf !== undefined : type !== 'string' && type !== 'boolean';
  if (!hasOrder) return 'needs a numeric or date "type"';
  if (limit === undefined) return `${quoted(String(option))} is not ${datatype?.label ?? `a valid ${type}`}`;
  for (const upperKey of isLower(key) ? (['max', 'exclusiveMax'] as const) : []) {
    const upper = options[upperKey] === undefined ? undefined : parseBound(column, String(options[upperKey]));
    const order = upper === undefined ? -1 : compareOrdinals(limit, upper);
    if (order > 0) return `is above ${upperKey}`;
    if (order === 0 && (isExclusive(key) || isExclusive(upperKey)))
      return `leaves no value, because it equals ${upperKey}`;
  }
  return undefined;
}

/** Converts a bound to the unit of the fast step, and moves it a little towards the valid side. */
function withMargin(limit: Ordinal, direction: number): number {
  const value = typeof limit === 'string' ? Number(limit) : Number(limit) / Number(DAY);
  return value + direction * MARGIN * Math.abs(value);
}

function bound(key: BoundKey, problem: string, description: string): Constraint<number | string> {
  const direction = isLower(key) ? 1 : -1;
  return {
    key,
    group: 'range',
    schema: { description, title: 'a number or a string', type: ['number', 'string'] },
    examples: [0, 1.5, -12.5, 100, '0.3', '1e400', '9007199254740992', '2024-01-13', '1970-01-01', '09:30:00.5'],
    optionProblem: (option, column) => boundProblem(key, option, column),
    compile(option, column) {
      const limit = parseBound(column, String(option));
      if (limit === undefined) return undefined;
      return {
        accepts(value) {
          const ordinal = ordinalIn(column, value);
          if (ordinal === undefined || ordinal === 'NaN') return !isForbiddenNaN(column, value);
          const order = direction * compareOrdinals(ordinal, limit);
          return !(order < 0 || (order === 0 && isExclusive(key)));
        },
        describe({ value, subject }) {
          const message = `${subject} ${isForbiddenNaN(column, value) ? NAN_PROBLEM : `${problem} ${option}`}`;
          const damage = column.datePatterns.length > 0 && !isLower(key) ? buddhistYear(value) : undefined;
          return damage ? { message: `${message}: it ${damage.problem}`, help: damage.help } : { message };
        },
        fastStep: { kind: 'range', [isLower(key) ? 'above' : 'below']: withMargin(limit, direction) },
      };
    },
  };
}

const AS_STRING = 'Write a date, or an integer beyond 2^53, as a string.';

export const min = bound('min', 'is below the minimum,', `The smallest allowed value. ${AS_STRING}`);
export const max = bound('max', 'is above the maximum,', `The largest allowed value. ${AS_STRING}`);
export const exclusiveMin = bound('exclusiveMin', 'is not above', 'Every value must be above this.');
export const exclusiveMax = bound('exclusiveMax', 'is not below', 'Every value must be below this.');
