// A CSVW datatype: a built-in one, with a format and constraints.
import { didYouMean, quoted } from '../../../common/wording';
import type { ColumnSettings } from '../../../model/settings';
import { type BoundKey, compareOrdinals, parseBound } from '../../../contract/values/column';
import { compiled, datePatternProblem, regExpProblem, withoutUndefined } from '../common/draft';
import { BOUND, COUNT, expected, type Part, RECORD, TEXT } from '../common/part';
import { BUILT_IN, type BuiltIn, isBuiltInUrl } from './built-in';
import { translateNumberFormat } from './number-format';
import { checkObject } from './vocabulary';

const BOUNDS: [key: BoundKey, names: string[]][] = [
  ['min', ['minimum', 'minInclusive']],
  ['max', ['maximum', 'maxInclusive']],
  ['exclusiveMin', ['minExclusive']],
  ['exclusiveMax', ['maxExclusive']],
];

const TRUE_OR_FALSE = expected<string>(
  'the two values, as in "Y|N"',
  (value) => TEXT.is(value) && /^[^|]+\|[^|]+$/.test(value),
);

function builtInNamed(part: Part): BuiltIn {
  const name = part.tolerated(TEXT) ?? 'string';
  const builtIn = BUILT_IN.get(name);
  if (builtIn) return builtIn;
  part.notice(
    `${quoted(name)} is no built-in datatype${didYouMean(name, [...BUILT_IN.keys()])}, so it is not enforced`,
  );
  return { family: 'text', column: {} };
}

function translateFormat(part: Part, builtIn: BuiltIn): ColumnSettings {
  if (builtIn.family === 'number') return translateNumberFormat(part, builtIn.kind);
  const format = part.tolerated(builtIn.family === 'boolean' ? TRUE_OR_FALSE : TEXT);
  if (format === undefined) return {};
  if (builtIn.family === 'boolean') return { trueValues: [format.split('|')[0]], falseValues: [format.split('|')[1]] };
  // CSVW writes the T between a date and a time without quotes.
  const pattern = format.replace(/'[^']*'|T/g, (found) => (found === 'T' ? "'T'" : found));
  const isDate = builtIn.family === 'date';
  const noFields = /[yMdHhms]/.test(pattern) ? undefined : 'it has no part of a date or a time';
  const problem = isDate ? (datePatternProblem(pattern) ?? noFields) : regExpProblem(format);
  if (problem === undefined)
    return isDate ? { type: builtIn.column.type ?? 'date', datatype: undefined, format: pattern } : { pattern: format };
  part.notice(`${quoted(format)} is not enforced: ${problem}`);
  return {};
}

function translateLengths(datatype: Part, { family }: BuiltIn): ColumnSettings {
  const parts = ['length', 'minLength', 'maxLength'].map((key) => datatype.get(key));
  const [exact, min, max] = parts.map((part) => part.tolerated(COUNT));
  if (family !== 'text') parts.find(({ exists }) => exists)?.refuse('applies only to strings and binary values');
  if (exact !== undefined && exact < (min ?? 0)) parts[0].refuse('is below minLength');
  if (exact !== undefined && exact > (max ?? Infinity)) parts[0].refuse('is above maxLength');
  if ((min ?? 0) > (max ?? Infinity)) parts[1].refuse('is above maxLength');
  return { minLength: exact ?? min, maxLength: exact ?? max };
}

/** A bound is written as XML Schema does, whatever the format of the cells. This gives it as a config would. */
function boundIn(
  part: Part,
  value: string | number,
  { family, column }: BuiltIn,
  declared: ColumnSettings,
): string | number {
  if (parseBound(compiled(declared), String(value)) !== undefined) return value;
  const moment = family === 'date' ? compiled(column).datePatterns[0]?.parse(String(value)) : undefined;
  if (!moment) return part.refuse(`${quoted(String(value))} is not a value of the datatype`);
  const { year = 1970, month = 1, day = 1 } = moment;
  return [year, month, day].map((count, index) => String(count).padStart(index === 0 ? 4 : 2, '0')).join('-');
}

function translateBounds(datatype: Part, builtIn: BuiltIn, column: ColumnSettings): ColumnSettings {
  const bounds: ColumnSettings = {};
  for (const [key, names] of BOUNDS) {
    for (const part of names.map((name) => datatype.get(name))) {
      const value = part.tolerated(BOUND);
      if (value === undefined) continue;
      if (builtIn.family === 'text' || builtIn.family === 'boolean')
        part.refuse('applies only to numbers, dates, times and durations');
      if (value === (key === 'min' ? '-INF' : key === 'max' && 'INF')) continue;
      if (column.datatype === 'month-day') {
        part.notice('is not enforced on a gMonthDay');
        continue;
      }
      const bound = boundIn(part, value, builtIn, column);
      if ((bounds[key] ?? bound) !== bound) part.refuse(`differs from ${names[0]}`);
      bounds[key] = bound;
    }
  }
  if (bounds.min !== undefined && bounds.exclusiveMin !== undefined)
    datatype.get('minExclusive').refuse('cannot stand beside an inclusive minimum');
  if (bounds.max !== undefined && bounds.exclusiveMax !== undefined)
    datatype.get('maxExclusive').refuse('cannot stand beside an inclusive maximum');
  // The range of a type such as byte holds too.
  for (const [key, looser] of [
    ['min', -1],
    ['max', 1],
  ] as const) {
    const [own, ofType] = [bounds[key], column[key]];
    if (own !== undefined && ofType !== undefined && looser * compareOrdinals(String(own), String(ofType)) > 0)
      delete bounds[key];
  }
  return bounds;
}

export function translateDatatype(datatype: Part): ColumnSettings {
  const isDerived = RECORD.is(datatype.value);
  const builtIn = builtInNamed(isDerived ? datatype.get('base') : datatype);
  checkObject(datatype, 'Datatype');
  const id = datatype.get('@id');
  if (TEXT.is(id.value) && isBuiltInUrl(id.value) && datatype.keys.length > 1)
    id.refuse('cannot be that of a built-in datatype');
  const column = { ...builtIn.column, ...translateFormat(datatype.get('format'), builtIn) };
  return withoutUndefined({
    ...column,
    ...translateLengths(datatype, builtIn),
    ...translateBounds(datatype, builtIn, column),
  });
}
