// Translates the types and formats of Table Schema.
import { didYouMean, listOf, quoted } from '../../../common/wording';
import { isStrftime } from '../../../patterns/dates/tokens';
import type { DatatypeName } from '../../../model/imported';
import type { ColumnSettings } from '../../../model/settings';
import { datePatternProblem, digitsPattern } from '../common/draft';
import { FLAG, listWhere, oneOf, type JsonNode, TEXT } from '../common/node';

const YEAR = { regex: '^(?<sign>-?)(?<digits>\\d{4})$', demands: 'a year of four digits' };
const TIME = 'HH:mm:ss[.SSSSSSSSS][XXX][X]';
/** The standard requires a T in a timestamp. frictionless also accepts a space, and published data relies on that. */
const DEFAULT_PATTERNS = {
  date: ['yyyy-MM-dd'],
  time: [TIME],
  timestamp: [`yyyy-MM-dd'T'${TIME}`, `yyyy-MM-dd ${TIME}`],
};

/** Numbers and booleans are accepted too, because YAML does not parse an unquoted 1 or true as a string. */
const SCALARS = listWhere('a list of strings', (item) => typeof item !== 'object');

/** Returns the settings for the field's `format`. An unknown format gets a notice and the default settings. */
function byFormat(field: JsonNode, choices: Record<string, ColumnSettings>): ColumnSettings {
  const node = field.get('format');
  const format = node.tolerated(TEXT) || 'default';
  if (Object.hasOwn(choices, format)) return { ...choices[format] };
  if (format !== 'any') node.notice(`unknown format ${quoted(format)} for this type, so it is not enforced`);
  return { ...choices.default };
}

const structured =
  (datatype: DatatypeName, others: Record<string, ColumnSettings> = {}) =>
  (field: JsonNode): ColumnSettings =>
    byFormat(field, { default: { datatype }, ...others });

function numeric(type: 'integer' | 'number', field: JsonNode): ColumnSettings {
  const groupSeparator = field.get('groupChar').optional(TEXT) || null;
  const declaredMark = type === 'number' ? field.get('decimalChar').optional(TEXT) : undefined;
  const decimalSeparator = declaredMark || (type === 'integer' && groupSeparator === '.' ? ',' : '.');
  const number =
    type === 'integer'
      ? digitsPattern(groupSeparator)
      : `${digitsPattern(groupSeparator, decimalSeparator)}(?:[eE](?<exponent>[+-]?\\d+))?`;
  const around = '[^\\d+-]{0,40}?';
  // Table Schema writes numbers as XML Schema does, so they may have spaces around them.
  const regex =
    field.get('bareNumber').optional(FLAG) === false
      ? `^${around}(?<sign>[+-]?)${around}${number}\\D*$`
      : `^\\s*(?<sign>[+-]?)${number}\\s*$`;
  const nonFinite = type === 'number' || undefined;
  return byFormat(field, { default: { type, decimalSeparator, groupSeparator, numberForm: { regex }, nonFinite } });
}

function boolean(field: JsonNode): ColumnSettings {
  const [trues, falses] = ['trueValues', 'falseValues'].map((key) => field.get(key).optional(SCALARS)?.map(String));
  const usual = (words: string[], taken: string[] = []): string[] => words.filter((word) => !taken.includes(word));
  const trueValues = trues ?? usual(['true', 'True', 'TRUE', '1'], falses);
  const falseValues = falses ?? usual(['false', 'False', 'FALSE', '0'], trues);
  return byFormat(field, { default: { type: 'boolean', trueValues, falseValues } });
}

/** Makes leading zeros optional, as strptime does, except between adjacent numbers such as %Y%m%d. */
function withoutPadding(pattern: string): string {
  return pattern.replace(/%%|(?:%[YydmHIMSjf]){2,}|%([dmHIMSj])/g, (run, code?: string) => (code ? `%-${code}` : run));
}

/** Returns settings that match like strptime: a day may be padded with a space, and one space matches many spaces. */
function asStrptimeReads(pattern: string): ColumnSettings {
  const unpadded = withoutPadding(pattern);
  const format = [...new Set([pattern, unpadded, unpadded.replace(/^%-d/, ' %-d')])];
  return pattern.includes(' ') ? { format, whitespace: 'join' } : { format };
}

function temporal(type: 'date' | 'time' | 'timestamp', field: JsonNode): ColumnSettings {
  const node = field.get('format');
  const written = (node.tolerated(TEXT) || 'default').replace(/^fmt:/, '');
  const any: ColumnSettings = { datatype: type === 'time' ? 'any-time' : 'any-date' };
  if (written === 'default') return { type, format: DEFAULT_PATTERNS[type] };
  if (written === 'any') return any;
  const pattern = written.replace(/%%|%e/g, (code) => (code === '%e' ? '%-d' : code)).replace(/\s+/g, ' ');
  const problem = isStrftime(pattern)
    ? datePatternProblem(pattern)?.replace(/\. Write ".*/, '')
    : 'it is not a strptime pattern, such as %Y-%m-%d';
  if (problem === undefined) return { type, ...asStrptimeReads(pattern) };
  node.notice(`${quoted(written)} is not enforced, so any date or time format is accepted: ${problem}`);
  return any;
}

function list(field: JsonNode): ColumnSettings {
  const itemType = oneOf('string', 'integer', 'boolean', 'number', 'datetime', 'date', 'time');
  // Items always have their type's default format. The `itemType` node has no keys, so it selects that format.
  const item = TYPES[field.get('itemType').optional(itemType) ?? 'string'](field.get('itemType'));
  return { ...item, separator: field.get('delimiter').optional(TEXT) || ',' };
}

const TYPES: Record<string, (field: JsonNode) => ColumnSettings> = {
  any: () => ({}),
  string: (field) =>
    byFormat(field, {
      default: {},
      email: { format: 'email' },
      uri: { format: 'uri' },
      uuid: { format: 'uuid' },
      binary: { datatype: 'base64' },
    }),
  integer: (field) => numeric('integer', field),
  number: (field) => numeric('number', field),
  boolean,
  date: (field) => temporal('date', field),
  time: (field) => temporal('time', field),
  datetime: (field) => temporal('timestamp', field),
  year: (field) => byFormat(field, { default: { type: 'integer', numberForm: YEAR } }),
  yearmonth: (field) => byFormat(field, { default: { type: 'date', format: 'yyyy-MM' } }),
  duration: structured('duration'),
  object: structured('object'),
  array: structured('array'),
  list,
  geopoint: structured('geopoint', { array: { datatype: 'geopoint-array' }, object: { datatype: 'geopoint-object' } }),
  geojson: structured('geojson', { topojson: { datatype: 'topojson' } }),
};

/** Returns a field's type and its settings. The default type is text (`string` in version 1, `any` in version 2). */
export function typeOf(field: JsonNode): { name: string; column: ColumnSettings } {
  const node = field.get('type');
  const name = node.optional(TEXT) ?? 'string';
  const names = Object.keys(TYPES);
  if (!names.includes(name))
    node.refuse(`unknown type ${quoted(name)}${didYouMean(name, names)}; allowed: ${listOf(names, 'or', 20)}`);
  return { name, column: TYPES[name](field) };
}
