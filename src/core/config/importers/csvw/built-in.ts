// The built-in datatypes of CSVW: the XML Schema types, and a few aliases.
import type { ColumnSettings } from '../../../model/settings';
import type { NumberKind } from './number-format';

/** A built-in datatype. `family` is its kind of value, which decides what `format` means and which limits apply. */
export type BuiltIn =
  | { family: 'text' | 'date' | 'duration' | 'boolean'; column: ColumnSettings }
  | { family: 'number'; kind: NumberKind; column: ColumnSettings };

const [TIME, ZONE] = ['HH:mm:ss[.SSSSSSSSS]', '[XXX]'];

const text = (column: ColumnSettings): BuiltIn => ({ family: 'text', column });
const token = (column: ColumnSettings = {}): BuiltIn => text({ whitespace: 'collapse', ...column });
const typed = (family: 'date' | 'duration' | 'boolean', column: ColumnSettings): BuiltIn => ({
  family,
  column: { whitespace: 'collapse', ...column },
});
const date = (type: ColumnSettings['type'], format: string): BuiltIn => typed('date', { type, format });
const number = (kind: NumberKind, min?: bigint, max?: bigint): BuiltIn => ({
  family: 'number',
  kind,
  column: { whitespace: 'collapse', min: min?.toString(), max: max?.toString() },
});
const signed = (bits: bigint): BuiltIn => number('integer', -(2n ** (bits - 1n)), 2n ** (bits - 1n) - 1n);
const unsigned = (bits: bigint): BuiltIn => number('integer', 0n, 2n ** bits - 1n);

const TYPES = {
  anyAtomicType: text({}),
  string: text({}),
  json: text({}),
  xml: text({}),
  html: text({}),
  normalizedString: text({ whitespace: 'replace' }),
  token: token(),
  anyURI: token(),
  language: token({ datatype: 'language' }),
  Name: token({ datatype: 'name' }),
  NCName: token({ datatype: 'name' }),
  QName: token({ datatype: 'name' }),
  NMTOKEN: token({ datatype: 'name-token' }),
  base64Binary: token({ datatype: 'base64' }),
  hexBinary: token({ datatype: 'hex' }),
  boolean: typed('boolean', { type: 'boolean', trueValues: ['true', '1'], falseValues: ['false', '0'] }),
  date: date('date', `yyyy-MM-dd${ZONE}`),
  time: date('time', TIME + ZONE),
  dateTime: date('timestamp', `yyyy-MM-dd'T'${TIME}${ZONE}`),
  dateTimeStamp: date('timestamp', `yyyy-MM-dd'T'${TIME}XXX`),
  gYear: date('date', `yyyy${ZONE}`),
  gYearMonth: date('date', `yyyy-MM${ZONE}`),
  gMonth: date('date', `--MM${ZONE}`),
  gDay: date('date', `---dd${ZONE}`),
  gMonthDay: typed('date', { datatype: 'month-day' }),
  duration: typed('duration', { datatype: 'duration' }),
  dayTimeDuration: typed('duration', { datatype: 'day-time-duration' }),
  yearMonthDuration: typed('duration', { datatype: 'year-month-duration' }),
  decimal: number('decimal'),
  double: number('double'),
  float: number('double'),
  integer: number('integer'),
  long: signed(64n),
  int: signed(32n),
  short: signed(16n),
  byte: signed(8n),
  unsignedLong: unsigned(64n),
  unsignedInt: unsigned(32n),
  unsignedShort: unsigned(16n),
  unsignedByte: unsigned(8n),
  nonNegativeInteger: number('integer', 0n),
  positiveInteger: number('integer', 1n),
  nonPositiveInteger: number('integer', undefined, 0n),
  negativeInteger: number('integer', undefined, -1n),
};

export const BUILT_IN = new Map<string, BuiltIn>(
  Object.entries({
    ...TYPES,
    any: TYPES.anyAtomicType,
    binary: TYPES.base64Binary,
    datetime: TYPES.dateTime,
    number: TYPES.double,
  }),
);

export function isBuiltInUrl(url: string): boolean {
  const name = /^(?:http:\/\/www\.w3\.org\/2001\/XMLSchema#|xsd:)(.*)$/.exec(url)?.[1];
  return name === undefined ? /^http:\/\/www\.w3\.org\/.*#(?:XMLLiteral|HTML|JSON)$/.test(url) : BUILT_IN.has(name);
}
