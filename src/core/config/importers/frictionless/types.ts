// The types and formats of Table Schema.
import { didYouMean, listOf, quoted } from '../../../common/wording';
import { isStrftime } from '../../../patterns/dates/tokens';
import type { DatatypeName } from '../../../model/imported';
import type { ColumnSettings } from '../../../model/settings';
import { datePatternProblem, digitsPattern } from '../common/draft';
import { expected, FLAG, oneOf, type Part, TEXT } from '../common/part';

const TIME = 'HH:mm:ss[.SSSSSSSSS][XXX][X]';
/** The standard asks for the T. frictionless takes a space too, and published data relies on that. */
const DEFAULT_PATTERNS = {
  date: ['yyyy-MM-dd'],
  time: [TIME],
  timestamp: [`yyyy-MM-dd'T'${TIME}`, `yyyy-MM-dd ${TIME}`],
};

/** YAML makes numbers and booleans of what was meant as text. */
const SCALARS = expected<unknown[]>(
  'a list of strings',
  (value) => Array.isArray(value) && value.every((item) => typeof item !== 'object'),
);

/** A format that is not among the choices gets a notice, and the default. */
function byFormat(field: Part, choices: Record<string, ColumnSettings>): ColumnSettings {
  const part = field.get('format');
  const format = part.tolerated(TEXT) || 'default';
  if (Object.hasOwn(choices, format)) return { ...choices[format] };
  if (format !== 'any') part.notice(`${quoted(format)} is no format of this type, so it is not enforced`);
  return { ...choices.default };
}

const structured =
  (datatype: DatatypeName, others: Record<string, ColumnSettings> = {}) =>
  (field: Part): ColumnSettings =>
    byFormat(field, { default: { datatype }, ...others });

function numeric(type: 'integer' | 'number', field: Part): ColumnSettings {
  const groupSeparator = field.get('groupChar').optional(TEXT) || null;
  const declaredMark = type === 'number' ? field.get('decimalChar').optional(TEXT) : undefined;
  const decimalSeparator = declaredMark || (type === 'integer' && groupSeparator === '.' ? ',' : '.');
  const number =
    type === 'integer'
      ? digitsPattern(groupSeparator)
      : `${digitsPattern(groupSeparator, decimalSeparator)}(?:[eE](?<exponent>[+-]?\\d+))?`;
  const around = '[^\\d+-]{0,40}?';
  // Spaces around a number do not count in XML Schema, whose numbers these are.
  const regex =
    field.get('bareNumber').optional(FLAG) === false
      ? `^${around}(?<sign>[+-]?)${around}${number}\\D*$`
      : `^\\s*(?<sign>[+-]?)${number}\\s*$`;
  return byFormat(field, {
    default: {
      type,
      decimalSeparator,
      groupSeparator,
      numberForm: { regex },
      nonFinite: type === 'number' || undefined,
    },
  });
}

function boolean(field: Part): ColumnSettings {
  const [trues, falses] = ['trueValues', 'falseValues'].map((key) => field.get(key).optional(SCALARS)?.map(String));
  const usual = (words: string[], taken: string[] = []): string[] => words.filter((word) => !taken.includes(word));
  return byFormat(field, {
    default: {
      type: 'boolean',
      trueValues: trues ?? usual(['true', 'True', 'TRUE', '1'], falses),
      falseValues: falses ?? usual(['false', 'False', 'FALSE', '0'], trues),
    },
  });
}

/** strptime needs no leading zero, unless digits stand right beside the number. */
function withoutPadding(pattern: string): string {
  return pattern.replace(/%%|(?:%[YydmHIMSjf]){2,}|%([dmHIMSj])/g, (run, code?: string) => (code ? `%-${code}` : run));
}

/** For strptime, a day may be padded with a space, and a space in the pattern stands for any run of them. */
function asStrptimeReads(pattern: string): ColumnSettings {
  const unpadded = withoutPadding(pattern);
  const format = [...new Set([pattern, unpadded, unpadded.replace(/^%-d/, ' %-d')])];
  return pattern.includes(' ') ? { format, whitespace: 'join' } : { format };
}

function temporal(type: 'date' | 'time' | 'timestamp', field: Part): ColumnSettings {
  const part = field.get('format');
  const written = (part.tolerated(TEXT) || 'default').replace(/^fmt:/, '');
  const any: ColumnSettings = { datatype: type === 'time' ? 'any-time' : 'any-date' };
  if (written === 'default') return { type, format: DEFAULT_PATTERNS[type] };
  if (written === 'any') return any;
  const pattern = written.replace(/%%|%e/g, (code) => (code === '%e' ? '%-d' : code)).replace(/\s+/g, ' ');
  const problem = isStrftime(pattern)
    ? datePatternProblem(pattern)?.replace(/\. Write ".*/, '')
    : 'it is no strptime pattern, such as %Y-%m-%d';
  if (problem === undefined) return { type, ...asStrptimeReads(pattern) };
  part.notice(`${quoted(written)} is not enforced, and any spelling passes: ${problem}`);
  return any;
}

function list(field: Part): ColumnSettings {
  const itemType = oneOf('string', 'integer', 'boolean', 'number', 'datetime', 'date', 'time');
  // Items have only the default format of their type, which is what a part with no keys gives.
  const item = TYPES[field.get('itemType').optional(itemType) ?? 'string'](field.get('itemType'));
  return { ...item, separator: field.get('delimiter').optional(TEXT) || ',' };
}

const TYPES: Record<string, (field: Part) => ColumnSettings> = {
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
  year: (field) =>
    byFormat(field, {
      default: {
        type: 'integer',
        numberForm: { regex: '^(?<sign>-?)(?<digits>\\d{4})$', demands: 'a year of four digits' },
      },
    }),
  yearmonth: (field) => byFormat(field, { default: { type: 'date', format: 'yyyy-MM' } }),
  duration: structured('duration'),
  object: structured('object'),
  array: structured('array'),
  list,
  geopoint: structured('geopoint', { array: { datatype: 'geopoint-array' }, object: { datatype: 'geopoint-object' } }),
  geojson: structured('geojson', { topojson: { datatype: 'topojson' } }),
};

/** A field with no type is text: `string` in version 1, and `any` in version 2. */
export function typeOf(field: Part): { name: string; column: ColumnSettings } {
  const name = field.get('type').optional(TEXT) ?? 'string';
  const names = Object.keys(TYPES);
  if (!names.includes(name))
    field
      .get('type')
      .refuse(`unknown type ${quoted(name)}${didYouMean(name, names)}; allowed: ${listOf(names, 'or', 20)}`);
  return { name, column: TYPES[name](field) };
}
