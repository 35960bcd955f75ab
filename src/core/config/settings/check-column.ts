import { didYouMean, listOf, quoted } from '../../common/wording';
import type { ColumnOptions, ColumnType, Settings } from '../../model/settings';
import { BOUND_KEYS, compareOrdinals, compileColumn, isTemporal } from '../../contract/values/column';
import { TEXT_FORMATS } from '../../contract/values/text-formats';
import { timeFormatNamed } from '../../contract/values/time-formats';
import { checkPatterns, checkRegExp } from './check-patterns';
import type { Refuse } from './refuse';

export const BY_POSITION = 'with "header": false, columns are named by position: "1", "2" and so on';
export const isPosition = (name: string): boolean => /^[1-9]\d*$/.test(name);

/** The keys that mean something only for some types. */
const TYPES_OF_KEYS: [key: keyof ColumnOptions, types: ColumnType[]][] = [
  ['affixes', ['integer', 'number']],
  ['nonFinite', ['number']],
  ['maxDecimals', ['integer', 'number']],
  ['trueValues', ['boolean']],
  ['falseValues', ['boolean']],
];

function checkFormat({ type = 'string', format = [] }: ColumnOptions, settings: Settings, refuse: Refuse): void {
  const names = [...TEXT_FORMATS.keys()];
  const stray = [format].flat().find((name) => !isTemporal(type) && !names.includes(name) && !timeFormatNamed(name));
  if (stray !== undefined) {
    const forText = `; for a string it can be ${listOf(names.map(quoted), 'or')}${didYouMean(stray, names)}`;
    refuse(['format'], `needs "type" to be "date", "time" or "timestamp"${type === 'string' ? forText : ''}`);
  }
  checkPatterns([format].flat(), type, settings, ['format'], refuse);
}

function checkBounds(column: ColumnOptions, settings: Settings, refuse: Refuse): void {
  const declared = BOUND_KEYS.filter((key) => column[key] !== undefined);
  if (declared.length === 0) return;
  const { bounds, type, datatype } = compileColumn(column, settings);
  const hasOrder = datatype ? datatype.ordinalOf !== undefined : type !== 'string' && type !== 'boolean';
  for (const key of declared.filter((one) => !bounds.some((bound) => bound.key === one)))
    refuse(
      [key],
      hasOrder
        ? `${quoted(String(column[key]))} is not ${datatype?.label ?? `a valid ${type}`}`
        : 'needs a numeric or date "type"',
    );
  const [lows, highs] = [/min$/i, /max$/i].map((ending) => bounds.filter(({ key }) => ending.test(key)));
  for (const low of lows) {
    for (const high of highs) {
      const order = compareOrdinals(low.at, high.at);
      if (order > 0) refuse([low.key], `is above ${high.key}`);
      if (order === 0 && (low.key !== 'min' || high.key !== 'max'))
        refuse([low.key], `leaves no value up to ${high.key}`);
    }
  }
}

export function checkColumn(name: string, column: ColumnOptions, settings: Settings, refuseAt: Refuse): void {
  const refuse: Refuse = (keys, problem) => refuseAt(['columns', name, ...keys], problem);
  if (settings.header === false && !settings.positions && !isPosition(name)) refuse([], BY_POSITION);
  checkFormat(column, settings, refuse);
  if (column.pattern !== undefined) checkRegExp(column.pattern, ['pattern'], refuse);
  if ((column.minLength ?? 0) > (column.maxLength ?? Infinity)) refuse(['minLength'], 'is above maxLength');
  for (const [key, types] of TYPES_OF_KEYS)
    if (column[key] !== undefined && !types.includes(column.type ?? 'string'))
      refuse([key], `needs "type" to be ${listOf(types.map(quoted), 'or')}`);
  if (column.affixes?.some((affix) => /^[\s+-]*$|^\d/.test(affix)))
    refuse(['affixes'], 'an affix cannot be blank or a sign, or start with a digit');
  const { decimalSeparator, groupSeparator } = { ...settings, ...column };
  const marks = { number: [decimalSeparator, groupSeparator], integer: [groupSeparator] }[column.type as string];
  if (column.separator !== undefined && marks?.includes(column.separator))
    refuse(['separator'], 'must differ from the marks inside a number');
  const both = column.trueValues?.find((value) => column.falseValues?.includes(value));
  if (both !== undefined) refuse(['falseValues'], `${quoted(both)} is among the trueValues too`);
  checkBounds(column, settings, refuse);
}
