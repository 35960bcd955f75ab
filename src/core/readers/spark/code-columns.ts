// Plans how Spark types each column: with reader options if possible, or else by reading text and converting it in SQL.
import { escapeRegExp } from '../../common/regexp';
import { quoted } from '../../common/wording';
import { toSparkLetters } from '../../patterns/dates/tokens';
import type { Column } from '../../contract/values/column';
import { signSteps } from '../../contract/values/numbers';

export const sqlName = (name: string): string => `\`${name.replaceAll('`', '``')}\``;
export const sqlText = (text: string): string => `'${text.replace(/[\\']/g, '\\$&')}'`;

const SQL_TYPES = {
  string: 'STRING',
  integer: 'BIGINT',
  number: 'DOUBLE',
  boolean: 'BOOLEAN',
  date: 'DATE',
  time: 'STRING',
  timestamp: 'TIMESTAMP',
};

export interface PlannedColumn {
  name: string;
  /** The SQL type in the schema that the file is read with. */
  type: string;
  /** The SQL expression that converts the value after reading, if one is needed. */
  conversion?: string;
}

interface ColumnPlanning {
  /** Spark's reader options. `planColumn` may add more. */
  options: Record<string, string>;
  notes: string[];
  /** True if lines such as a preamble are loaded along with the rows. Every column must then be read as text. */
  readsAllAsText: boolean;
  twoDigitYearFrom: number | undefined;
}

/** Adds `wanted` to `options`. Returns false, and adds nothing, if one of them already has a different value. */
function trySetOptions(options: Record<string, string>, wanted: Record<string, string>): boolean {
  if (Object.entries(wanted).some(([key, value]) => (options[key] ?? value) !== value)) return false;
  Object.assign(options, wanted);
  return true;
}

function timeFromText(value: string, column: Column, firstYear: number | undefined): string {
  const { type, datePatterns, timeFormats, locale } = column;
  // from_csv is the only SQL function that accepts a locale.
  const parsed = datePatterns.map(({ text, hasShortYear }) => {
    const options = [`${type}Format`, toSparkLetters(text), 'locale', locale, 'sep', '\x01'].map(sqlText).join(', ');
    const read = `from_csv(${value}, 'v ${SQL_TYPES[type]}', map(${options})).v`;
    if (!hasShortYear || firstYear === undefined) return read;
    // Spark always reads yy as 2000 to 2099, so move the year into the configured range.
    return `${read} + make_ym_interval(100 * int(ceil((${firstYear} - year(${read})) / 100)))`;
  });
  for (const { name } of timeFormats)
    parsed.push(
      `timestamp_micros(try_cast(try_cast(${value} AS DECIMAL(25, 6)) * ${name === 'epoch' ? 1e6 : 1e3} AS BIGINT))`,
    );
  return parsed.length === 1 ? parsed[0] : `coalesce(${parsed.join(', ')})`;
}

function numberFromText(value: string, column: Column): string {
  const { type, decimalSeparator, groupSeparator } = column;
  const bare = signSteps(column).reduce(
    (text, { regex, to }) => `regexp_replace(${text}, ${sqlText(regex)}, ${sqlText(to.replace('\\', '$'))})`,
    value,
  );
  const groups = groupSeparator === ' ' ? ' \u00a0\u202f' : (groupSeparator ?? '');
  const isPlain = decimalSeparator === '.' && groups === '';
  return `try_cast(${isPlain ? bare : `translate(${bare}, ${sqlText(decimalSeparator + groups)}, '.')`} AS ${SQL_TYPES[type]})`;
}

function booleanFromText(value: string, { options: { trueValues, falseValues } }: Column): string {
  const cast = `try_cast(${value} AS BOOLEAN)`;
  // Spark reads an empty value as null.
  const isAmong = (values: string[]): string =>
    `${values.includes('') ? `coalesce(${value}, '')` : value} IN (${values.map(sqlText).join(', ')})`;
  const cases = [
    trueValues && `WHEN ${isAmong(trueValues)} THEN true`,
    falseValues && `WHEN ${isAmong(falseValues)} THEN false`,
  ].filter(Boolean);
  return cases.length === 0 ? cast : `CASE ${cases.join(' ')}${cases.length === 1 ? ` ELSE ${cast}` : ''} END`;
}

function fromText(value: string, column: Column, firstYear: number | undefined): string {
  const { type, isIso } = column;
  if (type === 'string' || type === 'time') return value;
  if (type === 'boolean') return booleanFromText(value, column);
  if (type === 'integer' || type === 'number') return numberFromText(value, column);
  return isIso ? `try_cast(${value} AS ${SQL_TYPES[type]})` : timeFromText(value, column, firstYear);
}

function listFromText(value: string, column: Column, separator: string, firstYear: number | undefined): string {
  const item = column.trimsItems ? 'trim(item)' : 'item';
  const nulls = [...column.nullValues].map(sqlText).join(', ');
  const items = `split(${value}, ${sqlText(escapeRegExp(separator))})`;
  return `transform(${nulls === '' ? items : `filter(${items}, item -> ${item} NOT IN (${nulls}))`}, item -> ${fromText(item, column, firstYear)})`;
}

export function planColumn(
  name: string,
  column: Column | undefined,
  nullValues: readonly string[],
  { options, notes, readsAllAsText, twoDigitYearFrom }: ColumnPlanning,
): PlannedColumn {
  const nulls = [...(column?.nullValues ?? nullValues)].filter((value) => value !== '' && value !== options.nullValue);
  const value =
    nulls.length === 0
      ? sqlName(name)
      : `CASE WHEN ${sqlName(name)} NOT IN (${nulls.map(sqlText).join(', ')}) THEN ${sqlName(name)} END`;
  const asText = (conversion: string): PlannedColumn => ({
    name,
    type: 'STRING',
    conversion: conversion === sqlName(name) ? undefined : conversion,
  });
  if (!column) return asText(value);
  const { type, datePatterns, isIso, locale } = column;
  if (datePatterns.some((pattern) => pattern.hasLetter('E'))) {
    const advice = 'Remove the weekday with regexp_replace, and parse the rest.';
    notes.push(`${quoted(name)} is loaded as text, because Spark cannot read weekday names. ${advice}`);
    return asText(value);
  }
  const { separator } = column.options;
  if (separator !== undefined) return asText(listFromText(value, column, separator, twoDigitYearFrom));
  const isNativeFormat =
    type === 'integer' || type === 'number'
      ? column.decimalSeparator === '.' &&
        column.groupSeparator === null &&
        signSteps(column).length === 0 &&
        !column.nonFinite
      : type !== 'boolean' && column.timeFormats.length === 0;
  const patterns = isIso ? [type === 'date' ? 'yyyy-MM-dd' : ''] : datePatterns.map(({ text }) => toSparkLetters(text));
  const dateOptions: Record<string, string> =
    type === 'date' || type === 'timestamp' ? { [`${type}Format`]: patterns[0], locale } : {};
  const movesCentury = twoDigitYearFrom !== undefined && datePatterns.some(({ hasShortYear }) => hasShortYear);
  const needsNoConversion =
    !readsAllAsText &&
    !movesCentury &&
    nulls.length === 0 &&
    isNativeFormat &&
    patterns.length <= 1 &&
    trySetOptions(options, dateOptions);
  return needsNoConversion ? { name, type: SQL_TYPES[type] } : asText(fromText(value, column, twoDigitYearFrom));
}
