import { guessPatterns, patternsOfForm } from '../../../src/core/patterns/dates/guess';
import { type DatePattern, firstMatch } from '../../../src/core/patterns/dates/pattern';
import {
  type Batch,
  type Column,
  type FileFacts,
  isLiteral,
  prefilterDates,
} from '../../../src/core/engine/rule/bytes';
import { compileColumn, isTemporal, presentIn } from '../../../src/core/contract/values/column';
import { undeclaredFields, wordsOf } from './columns';

/** This many rows are enough to see that a column has no dates, without reading the whole sample. */
const FIRST_ROWS = 12;
export const SAMPLED_DATES = 200;

export function fitsAny(patterns: readonly DatePattern[], value: string): boolean {
  return patterns.some((pattern) => pattern.parse(value));
}

/**
 * Returns at least the rows whose cell is empty, does not match the pattern, or has a year outside 1500 to 2099. The
 * result is cached, because two rules need it.
 */
export function unusualDates(batch: Batch, field: number, pattern: DatePattern): Int32Array {
  const key = `dates ${field} ${pattern.text}`;
  // A date template is reused for as long as its list of patterns is the same object.
  const patterns = batch.table.sample.memo.get(key, () => [pattern]);
  return batch.memo.get(key, () => prefilterDates(batch, field, false, patterns, true).slice());
}

/** Returns the rows whose value is not missing and matches none of the patterns. */
export function rowsNotMatching(
  batch: Batch,
  field: number,
  patterns: readonly DatePattern[],
  nullValues: ReadonlySet<string>,
  candidates = prefilterDates(batch, field, nullValues.has(''), patterns),
): number[] {
  const rows: number[] = [];
  const emptyPasses = nullValues.has('');
  for (const row of candidates) {
    const start = batch.cellStart(row, field);
    const end = batch.cellEnd(row, field);
    if ((emptyPasses && start === end) || !batch.hasValue(row, field)) continue;
    if (firstMatch(patterns, batch.text.bytes, start, end)) continue;
    const value = batch.value(row, field) ?? '';
    if (!nullValues.has(value) && (isLiteral(batch, start, end) || !fitsAny(patterns, value))) rows.push(row);
  }
  return rows;
}

/** Returns the first values of a column that are not missing, or [] if none of the first few could be a date. */
export function possibleDates(
  { table, settings }: FileFacts,
  field: number,
  mayBeDate: (value: string) => boolean,
): string[] {
  const present = (max: number): string[] =>
    table.sample.values(field, max).filter((value) => value !== '' && !settings.nullValues.includes(value));
  const first = present(FIRST_ROWS);
  return first.length >= FIRST_ROWS / 2 && !first.some(mayBeDate) ? [] : present(SAMPLED_DATES);
}

export const hasUsualYear = (value: string): boolean => /(?<!\d)(?:1[5-9]|2[01])\d\d(?!\d)/.test(value);

/** True for a date with an implausible year. Years such as 9999 and 0001 are accepted, because they mean "never". */
const hasImplausibleYear = (value: string): boolean =>
  /^(?:\d{4}\D\d\d?\D\d\d?|\d\d?\D\d\d?\D\d{4})$/.test(value) && !hasUsualYear(value) && !/[29]999|000[01]/.test(value);

/**
 * True if the values are codes that look like dates, such as 20-30-15 and 4000-01-02: over a tenth of them have no part
 * that could be a month, two parts above 31, or an implausible year. One implausible year among several values is
 * ignored as a typo.
 */
export function areCodes(values: string[]): boolean {
  const isNoDate = (value: string): boolean => {
    const parts = /^\d\d\D\d\d\D\d\d$/.test(value) ? value.split(/\D/).map(Number) : [0];
    return parts.every((part) => part > 12) || parts.filter((part) => part > 31).length > 1;
  };
  const far = values.filter(hasImplausibleYear).length;
  return 10 * (values.filter(isNoDate).length + (far >= Math.min(2, values.length) ? far : 0)) > values.length;
}

const wordsOfName = ({ table }: FileFacts, field: number): string => wordsOf(table.names?.[field] ?? '');

const DATE_NAME =
  /\b(?:(?:birth|start|end|due|order|ship|hire)?date|day|born|dob|birthday|fecha|timestamp|created|updated|modified|booked)\b|datum\b|ed (?:on|at)$/i;
const CODE_NAME = /\b(?:version|ver|build|firmware|code|account|acct|sku|ref|id|no|number)$/i;

/** True if a value in an undeclared column is certainly a date, and not a version or a code. */
export function isSurelyDate(file: FileFacts, column: Column, value: string): boolean {
  const name = wordsOfName(file, column.field);
  if (!hasUsualYear(value) || CODE_NAME.test(name)) return false;
  if (/:|\p{L}|^\d\d?\/\d\d?\/\d{4}$/u.test(value) || DATE_NAME.test(name)) return true;
  const values = file.table.sample.values(column.field, FIRST_ROWS).filter((other) => !column.nullValues.has(other));
  const fitting = values.filter((other) => fitsAny(column.datePatterns, other));
  // Versions such as 16.10.2019 match a pattern with dots by chance, but never have a leading zero.
  const mayBeVersions = /^[\d.]+$/.test(value) && fitting.every((other) => /^[1-9]\d*(?:\.[1-9]\d*)+$/.test(other));
  return 2 * fitting.length >= values.length && !mayBeVersions;
}

/** True if a value in a declared date column may be a version or a code, which means that the config is wrong. */
export function mayBeCode(file: FileFacts, column: Column, value: string): boolean {
  if (!/^\d+\D\d+\D\d+$/.test(value)) return false;
  if (hasImplausibleYear(value)) return true;
  const values = file.table.sample.values(column.field, FIRST_ROWS);
  const hasDates = values.some((other) => fitsAny(column.datePatterns, other));
  return !hasDates && (CODE_NAME.test(wordsOfName(file, column.field)) || areCodes(values));
}

/** Applies `dateFormat` or `timestampFormat` to an undeclared column, if most of its values look like dates. */
function inferColumn(file: FileFacts, field: number, candidates: Column[]): Column | undefined {
  const { locale } = file.settings;
  const typeOf = (value: string): string | undefined => {
    const fitting = candidates.find((column) => fitsAny(column.datePatterns, value));
    if (fitting || !/\D/.test(value)) return fitting?.type;
    const bytes = Buffer.from(value);
    const [pattern] = /[a-z]{3}|\d{4}/i.test(value)
      ? patternsOfForm(value, locale).filter((form) => form.hasForm(bytes, 0, bytes.length))
      : guessPatterns(value, locale);
    return !pattern?.hasLetter('d') ? undefined : pattern.hasTime ? 'timestamp' : 'date';
  };
  const values = possibleDates(file, field, (value) => typeOf(value) !== undefined);
  const types = values.map(typeOf);
  const countOf = (type: string | undefined): number => types.filter((other) => other === type).length;
  if (2 * countOf(undefined) >= types.length || areCodes(values)) return undefined;
  const column = candidates.find(
    ({ type }) => type === (countOf('timestamp') > countOf('date') ? 'timestamp' : 'date'),
  );
  const isNamedCode = CODE_NAME.test(wordsOfName(file, field));
  return column && (!isNamedCode || values.some((value) => fitsAny(column.datePatterns, value)))
    ? { ...column, field }
    : undefined;
}

/** Returns the rows whose value does not match the column's patterns. Cached, because two rules need them. */
export function mismatchedRows(batch: Batch, column: Column): number[] {
  const { field, datePatterns, nullValues, normalize } = column;
  const isStillMismatch = (row: number): boolean => {
    const value = presentIn(column, batch.value(row, field));
    return value !== undefined && !fitsAny(datePatterns, value);
  };
  return batch.memo.get(column, () => {
    const rows = rowsNotMatching(batch, field, datePatterns, nullValues);
    return normalize ? rows.filter(isStillMismatch) : rows;
  });
}

function inferColumns(file: FileFacts): Column[] {
  const { settings } = file;
  const types = (['date', 'timestamp'] as const).filter((type) => settings[`${type}Format`].length > 0);
  const candidates = types.map((type): Column => {
    const spec = compileColumn({ type }, settings);
    // An undeclared column may always have empty cells.
    return { ...spec, nullValues: new Set([...spec.nullValues, '']), field: -1, name: '' };
  });
  return undeclaredFields(file).flatMap((field) => inferColumn(file, field, candidates.filter(hasOnlyPatterns)) ?? []);
}

/** True if each cell is one date or time in a pattern, and not a list or a named format such as "epoch". */
export function hasOnlyPatterns({ type, timeFormats, options }: Column): boolean {
  return isTemporal(type) && timeFormats.length === 0 && options.separator === undefined;
}

/** Returns the columns that must match a date pattern: declared ones, and undeclared ones that look like dates. */
export function dateColumns(file: FileFacts): Column[] {
  const { dateFormat, timestampFormat } = file.settings;
  const declared = file.columns.filter(hasOnlyPatterns);
  if (dateFormat.length + timestampFormat.length === 0) return declared;
  return [...declared, ...file.table.sample.memo.get(inferColumns, () => inferColumns(file))];
}
