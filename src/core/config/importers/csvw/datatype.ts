// Translates a CSVW datatype: a built-in type, with an optional format and constraints.
import { didYouMean, quoted } from '../../../common/wording';
import type { ColumnSettings } from '../../../model/settings';
import { type BoundKey, compareOrdinals, parseBound } from '../../../contract/values/column';
import { compileAlone, datePatternProblem, shortRegExpProblem, withoutUndefined } from '../common/draft';
import { BOUND, type Bound, COUNT, type JsonNode, RECORD, TEXT, textMatching } from '../common/node';
import { BUILT_IN, type BuiltIn, isBuiltInUrl } from './built-in';
import { translateNumberFormat } from './number-format';
import { checkObject } from './vocabulary';

const BOUNDS: [key: BoundKey, names: string[]][] = [
  ['min', ['minimum', 'minInclusive']],
  ['max', ['maximum', 'maxInclusive']],
  ['exclusiveMin', ['minExclusive']],
  ['exclusiveMax', ['maxExclusive']],
];

const TRUE_OR_FALSE = textMatching('the true and the false value, as in "Y|N"', /^[^|]+\|[^|]+$/);

function builtInNamed(node: JsonNode): BuiltIn {
  const name = node.tolerated(TEXT) ?? 'string';
  const builtIn = BUILT_IN.get(name);
  if (builtIn) return builtIn;
  node.notice(`unknown datatype ${quoted(name)}${didYouMean(name, [...BUILT_IN.keys()])}, so it is not enforced`);
  return { family: 'text', column: {} };
}

function translateFormat(node: JsonNode, builtIn: BuiltIn): ColumnSettings {
  if (builtIn.family === 'number') return translateNumberFormat(node, builtIn.kind);
  const format = node.tolerated(builtIn.family === 'boolean' ? TRUE_OR_FALSE : TEXT);
  if (format === undefined) return {};
  if (builtIn.family === 'boolean') return { trueValues: [format.split('|')[0]], falseValues: [format.split('|')[1]] };
  // CSVW writes the T between a date and a time without quotes.
  const pattern = format.replace(/'[^']*'|T/g, (found) => (found === 'T' ? "'T'" : found));
  const isDate = builtIn.family === 'date';
  const noFields = /[yMdHhms]/.test(pattern) ? undefined : 'it has no date or time field';
  const problem = isDate ? (datePatternProblem(pattern) ?? noFields) : shortRegExpProblem(format);
  if (problem === undefined)
    return isDate ? { type: builtIn.column.type ?? 'date', datatype: undefined, format: pattern } : { pattern: format };
  node.notice(`${quoted(format)} is not enforced: ${problem}`);
  return {};
}

function translateLengths(datatype: JsonNode, { family }: BuiltIn): ColumnSettings {
  const nodes = ['length', 'minLength', 'maxLength'].map((key) => datatype.get(key));
  const [exact, min, max] = nodes.map((node) => node.tolerated(COUNT));
  if (family !== 'text') nodes.find(({ exists }) => exists)?.refuse('applies only to strings and binary values');
  if (exact !== undefined && exact < (min ?? 0)) nodes[0].refuse('cannot be less than minLength');
  if (exact !== undefined && exact > (max ?? Infinity)) nodes[0].refuse('cannot be greater than maxLength');
  if ((min ?? 0) > (max ?? Infinity)) nodes[1].refuse('cannot be greater than maxLength');
  return { minLength: exact ?? min, maxLength: exact ?? max };
}

/** Converts a minimum or maximum to a config value. CSVW writes it in XML Schema's format, not the cells' format. */
function boundIn(node: JsonNode, value: Bound, { family, column }: BuiltIn, declared: ColumnSettings): Bound {
  if (parseBound(compileAlone(declared), String(value)) !== undefined) return value;
  const moment = family === 'date' ? compileAlone(column).datePatterns[0]?.parse(String(value)) : undefined;
  if (!moment) return node.refuse(`${quoted(String(value))} is not a valid value of the datatype`);
  const { year = 1970, month = 1, day = 1 } = moment;
  return [year, month, day].map((count, index) => String(count).padStart(index === 0 ? 4 : 2, '0')).join('-');
}

function translateBounds(datatype: JsonNode, builtIn: BuiltIn, column: ColumnSettings): ColumnSettings {
  const bounds: ColumnSettings = {};
  for (const [key, names] of BOUNDS) {
    for (const node of names.map((name) => datatype.get(name))) {
      const value = node.tolerated(BOUND);
      if (value === undefined) continue;
      if (builtIn.family === 'text' || builtIn.family === 'boolean')
        node.refuse('applies only to numbers, dates, times and durations');
      if (value === (key === 'min' ? '-INF' : key === 'max' && 'INF')) continue;
      if (column.datatype === 'month-day') {
        node.notice('is not enforced on a gMonthDay');
        continue;
      }
      const bound = boundIn(node, value, builtIn, column);
      if ((bounds[key] ?? bound) !== bound) node.refuse(`differs from ${names[0]}`);
      bounds[key] = bound;
    }
  }
  if (bounds.min !== undefined && bounds.exclusiveMin !== undefined)
    datatype.get('minExclusive').refuse('cannot be used together with an inclusive minimum');
  if (bounds.max !== undefined && bounds.exclusiveMax !== undefined)
    datatype.get('maxExclusive').refuse('cannot be used together with an inclusive maximum');
  // A type such as byte has its own range. Drop a declared bound that would make that range wider.
  for (const key of ['min', 'max'] as const) {
    const looser = key === 'min' ? -1 : 1;
    const [own, ofType] = [bounds[key], column[key]];
    if (own !== undefined && ofType !== undefined && looser * compareOrdinals(String(own), String(ofType)) > 0)
      delete bounds[key];
  }
  return bounds;
}

export function translateDatatype(datatype: JsonNode): ColumnSettings {
  const isDerived = RECORD.is(datatype.value);
  const builtIn = builtInNamed(isDerived ? datatype.get('base') : datatype);
  checkObject(datatype, 'Datatype');
  const id = datatype.get('@id');
  if (TEXT.is(id.value) && isBuiltInUrl(id.value) && datatype.keys.length > 1)
    id.refuse('cannot be the URL of a built-in datatype');
  const column = { ...builtIn.column, ...translateFormat(datatype.get('format'), builtIn) };
  return withoutUndefined({
    ...column,
    ...translateLengths(datatype, builtIn),
    ...translateBounds(datatype, builtIn, column),
  });
}
