// How each column gets its type: by the reader's options where they can say it, and otherwise from text, in SQL.
import { quoted } from '../../../core/common/wording';
import { toSparkLetters } from '../../../core/dates/tokens';
import type { Column } from '../../../core/values/column';
import { sqlName, sqlText } from './sql';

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
  /** The type that it is read as. */
  type: string;
  /** What turns that into the final value, where something has to. */
  conversion?: string;
}

export interface ColumnPlanning {
  /** The reader's options, which planning a column may add to. */
  options: Record<string, string>;
  notes: string[];
  /** Lines that are no rows come in with the rows, so every column must start as text. */
  readsAllAsText: boolean;
  twoDigitYearFrom: number | undefined;
}

/** Gives the reader an option, unless another column has given it another value. */
function claim(options: Record<string, string>, wanted: Record<string, string>): boolean {
  if (Object.entries(wanted).some(([key, value]) => (options[key] ?? value) !== value)) return false;
  Object.assign(options, wanted);
  return true;
}

function fromText(
  value: string,
  { type, datePatterns, isIso, decimalSeparator, groupSeparator, locale }: Column,
  firstYear: number | undefined,
): string {
  if (type === 'string' || type === 'time') return value;
  if (datePatterns.length > 0 && !isIso) {
    // from_csv is the one SQL function that takes a locale.
    const parsed = datePatterns.map(({ text, hasShortYear }) => {
      const options = [`${type}Format`, toSparkLetters(text), 'locale', locale, 'sep', '\x01'].map(sqlText).join(', ');
      const read = `from_csv(${value}, 'v ${SQL_TYPES[type]}', map(${options})).v`;
      if (!hasShortYear || firstYear === undefined) return read;
      // Spark takes yy for 2000 to 2099, and has no option for that.
      return `${read} + make_ym_interval(100 * int(ceil((${firstYear} - year(${read})) / 100)))`;
    });
    return parsed.length === 1 ? parsed[0] : `coalesce(${parsed.join(', ')})`;
  }
  const isNumeric = type === 'integer' || type === 'number';
  const groups = groupSeparator === ' ' ? ' \u00a0\u202f' : (groupSeparator ?? '');
  const isPlain = !isNumeric || (decimalSeparator === '.' && groups === '');
  return `try_cast(${isPlain ? value : `translate(${value}, ${sqlText(decimalSeparator + groups)}, '.')`} AS ${SQL_TYPES[type]})`;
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
    notes.push(
      `${quoted(name)} stays text: Spark cannot read weekday names. Cut the weekday off with regexp_replace, and parse the rest.`,
    );
    return asText(value);
  }
  const isSpeltForSpark =
    type === 'integer' || type === 'number'
      ? column.decimalSeparator === '.' && column.groupSeparator === null
      : type !== 'boolean';
  const patterns = isIso ? [type === 'date' ? 'yyyy-MM-dd' : ''] : datePatterns.map(({ text }) => toSparkLetters(text));
  const dateOptions: Record<string, string> =
    type === 'date' || type === 'timestamp' ? { [`${type}Format`]: patterns[0], locale } : {};
  const movesCentury = twoDigitYearFrom !== undefined && datePatterns.some(({ hasShortYear }) => hasShortYear);
  const isDirect =
    !readsAllAsText &&
    !movesCentury &&
    nulls.length === 0 &&
    isSpeltForSpark &&
    patterns.length <= 1 &&
    claim(options, dateOptions);
  return isDirect ? { name, type: SQL_TYPES[type] } : asText(fromText(value, column, twoDigitYearFrom));
}
