import { compileRegExp } from '../common/regexp';
import { instantOf } from '../dates/calendar';
import { compilePattern, type DatePattern, ISO_PATTERNS } from '../dates/pattern';
import type { ColumnOptions, ColumnType, Settings } from '../model/settings';
import { readerOf } from '../readers';
import { magnitudeOf, type NumberReader, numberReader, type NumberStyle } from './numbers';

export type Magnitude = number | bigint;

/** A column's declaration, compiled. */
export interface ColumnSpec extends NumberStyle {
  options: ColumnOptions;
  type: ColumnType;
  locale: string;
  nullValues: ReadonlySet<string>;
  /** Empty unless the type is a date, time or timestamp. */
  datePatterns: DatePattern[];
  /** No pattern was declared, so ISO 8601 holds. */
  isIso: boolean;
  readNumber?: NumberReader;
  allowed?: ReadonlySet<string>;
  pattern?: RegExp;
  min?: Magnitude;
  max?: Magnitude;
}

export const BOOLEAN = /^(?:true|false|t|f|yes|no|y|n|1|0)$/i;

export function isTemporal(type: ColumnType): type is 'date' | 'time' | 'timestamp' {
  return type === 'date' || type === 'time' || type === 'timestamp';
}

function instantIn(patterns: readonly DatePattern[], text: string): bigint | undefined {
  for (const pattern of patterns) {
    const moment = pattern.parse(text);
    if (moment) return instantOf(moment);
  }
  return undefined;
}

/** Where a value stands in its column's order. Undefined when it is not of the column's type. */
export function magnitudeIn(column: ColumnSpec, text: string): Magnitude | undefined {
  if (!column.readNumber) return instantIn(column.datePatterns, text);
  const plain = column.readNumber(text);
  return plain === undefined ? undefined : magnitudeOf(plain);
}

/** Undefined when the text is not of the column's type. A date or time with no offset is taken to be in UTC. */
export function typedValueIn(column: ColumnSpec, text: string): string | Magnitude | boolean | Date | undefined {
  const { type } = column;
  if (type === 'string') return text;
  if (type === 'boolean') return BOOLEAN.test(text) ? /^[ty1]/i.test(text) : undefined;
  const magnitude = magnitudeIn(column, text);
  if (magnitude === undefined) return undefined;
  if (isTemporal(type)) return new Date(Number(BigInt(magnitude) / 1_000_000n));
  return type === 'number' || Number.isSafeInteger(Number(magnitude)) ? Number(magnitude) : magnitude;
}

function parseBound(column: ColumnSpec, bound: number | string | undefined): Magnitude | undefined {
  if (bound === undefined) return undefined;
  if (column.readNumber) {
    const plain = numberReader('number', { decimalSeparator: '.', groupSeparator: null })(String(bound));
    return plain === undefined ? undefined : magnitudeOf(plain);
  }
  if (!isTemporal(column.type)) return undefined;
  const iso = column.type === 'time' ? ISO_PATTERNS.time : [...ISO_PATTERNS.date, ...ISO_PATTERNS.timestamp];
  return instantIn([...iso.map((text) => compilePattern(text, column)), ...column.datePatterns], String(bound));
}

export function compileColumn(options: ColumnOptions, settings: Settings): ColumnSpec {
  const { type = 'string', locale = settings.locale } = options;
  const inherited = type === 'date' ? settings.dateFormat : type === 'timestamp' ? settings.timestampFormat : [];
  const declared = [options.format ?? inherited].flat();
  const isIso = isTemporal(type) && declared.length === 0;
  const { twoDigitYearFrom } = settings;
  const dateOptions = { locale, twoDigitYearFrom, looseMonths: !readerOf(settings).hasStrictMonths };
  const column: ColumnSpec = {
    options,
    type,
    locale,
    decimalSeparator: options.decimalSeparator ?? settings.decimalSeparator,
    groupSeparator: options.groupSeparator === undefined ? settings.groupSeparator : options.groupSeparator,
    nullValues: new Set(options.nullValues ?? settings.nullValues),
    datePatterns: (isIso ? ISO_PATTERNS[type] : declared).map((text) => compilePattern(text, dateOptions)),
    isIso,
    allowed: options.enum && new Set(options.enum.map(String)),
    pattern: options.pattern === undefined ? undefined : compileRegExp(options.pattern),
  };
  if (type === 'integer' || type === 'number') column.readNumber = numberReader(type, column);
  column.min = parseBound(column, options.min);
  column.max = parseBound(column, options.max);
  return column;
}

/** A declared column, as found in one file. */
export interface Column extends ColumnSpec {
  field: number;
  name: string;
}
