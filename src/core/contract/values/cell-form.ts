// The one place that decides when a fast path may use the bytes of a cell instead of its parsed value.
import type { ColumnSettings } from '../../model/settings';
import type { PatternOptions } from '../../patterns/dates/steps';
import { canonicalNumber } from './fraction';
import type { NumberReader, NumberStyle } from './numbers';

/** How the cells of a column are written. It is plain data, so threads can send it. */
export interface CellForm {
  /** A cell holds a list of values. */
  isList: boolean;
  /** The value can differ from the cell's text: its spaces are changed, or an empty cell has a default. */
  isRewritten: boolean;
  nullValues: string[];
  /** Set if a cell such as -12.5 certainly means that number. For integers there is no `decimalSeparator`. */
  numbers?: { decimalSeparator?: string };
  /** Set if each cell is a date or a time in one of these patterns. */
  dates?: { patterns: string[]; options: PatternOptions };
}

interface ColumnStyle extends NumberStyle {
  options: ColumnSettings;
  nullValues: ReadonlySet<string>;
  datePatterns: { text: string }[];
  readNumber?: NumberReader;
  normalize?: unknown;
}

/** True if a cell such as -12.5 means that number. `affixes` or a schema's number format can change or reject it. */
function hasPlainNumbers({ readNumber, affixes = [], options, decimalSeparator, numberForm }: ColumnStyle): boolean {
  const plain = options.type === 'number' ? '-12.5' : '-12';
  const read = numberForm?.demands ? undefined : readNumber?.(plain.replace('.', decimalSeparator));
  return read !== undefined && canonicalNumber(read) === plain && !affixes.some((affix) => /^[\d-]|\d$/.test(affix));
}

export function cellFormOf(column: ColumnStyle, dateOptions: PatternOptions): CellForm {
  const { options, decimalSeparator, datePatterns, normalize, nullValues } = column;
  const isList = options.separator !== undefined;
  const form: CellForm = { isList, isRewritten: normalize !== undefined, nullValues: [...nullValues] };
  // Lists get no fast path for numbers: with the separator ".", the list 1.2 would look like one number.
  if (isList || options.datatype) return form;
  if (hasPlainNumbers(column)) form.numbers = options.type === 'number' ? { decimalSeparator } : {};
  else if (datePatterns.length > 0)
    form.dates = { patterns: datePatterns.map(({ text }) => text), options: dateOptions };
  return form;
}
