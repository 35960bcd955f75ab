import { instantOf } from '../../patterns/dates/calendar';
import { compilePattern, type DatePattern, ISO_PATTERNS } from '../../patterns/dates/pattern';
import type { ColumnOptions, ColumnSettings, ColumnType, Settings } from '../../model/settings';
import { type CellForm, cellFormOf } from './cell-form';
import { DATATYPES } from './datatypes';
import type { Datatype } from './datatypes/datatype';
import { canonicalNumber, comparePlain } from './fraction';
import { magnitudeOf, type NumberReader, numberReader, type NumberStyle } from './numbers';
import { type TimeFormat, timeFormatNamed } from './time-formats';

export type Magnitude = number | bigint;

/** A value that can be ordered: the result of a `NumberReader`, or a date or time in nanoseconds. */
export type Ordinal = string | bigint;

export type BoundKey = 'min' | 'max' | 'exclusiveMin' | 'exclusiveMax';

/** Everything needed to read the values of a declared column. */
export interface ColumnSpec extends NumberStyle {
  options: ColumnSettings;
  type: ColumnType;
  locale: string;
  nullValues: ReadonlySet<string>;
  /** Empty unless the type is a date, time or timestamp. */
  datePatterns: DatePattern[];
  timeFormats: TimeFormat[];
  /** True for a date, time or timestamp column with no declared format. Its values must be in ISO 8601. */
  isIso: boolean;
  readNumber?: NumberReader;
  datatype?: Datatype;
  /** Returns the text to check, if a schema changes the cell's spaces or gives an empty cell a default. */
  normalize?: (text: string) => string;
  form: CellForm;
  /** Spaces around the items of a list are ignored. */
  trimsItems: boolean;
}

const [TRUE, FALSE] = [/^(?:true|t|yes|y|1)$/i, /^(?:false|f|no|n|0)$/i];

export function isTemporal(type: ColumnType): type is 'date' | 'time' | 'timestamp' {
  return type === 'date' || type === 'time' || type === 'timestamp';
}

function instantIn(
  { datePatterns, timeFormats }: Pick<ColumnSpec, 'datePatterns' | 'timeFormats'>,
  text: string,
): bigint | undefined {
  for (const pattern of datePatterns) {
    const moment = pattern.parse(text);
    if (moment) return instantOf(moment);
  }
  for (const format of timeFormats) {
    const instant = format.read(text);
    if (instant !== undefined) return instant;
  }
  return undefined;
}

/** Parses a value for ordering. Undefined if the text is not of the column's type, or if that type has no order. */
export function ordinalIn(column: ColumnSpec, text: string): Ordinal | undefined {
  if (column.readNumber) return column.readNumber(text);
  return column.datatype ? column.datatype.ordinalOf?.(text) : instantIn(column, text);
}

export function compareOrdinals(a: Ordinal, b: Ordinal): number {
  return typeof a === 'string' && typeof b === 'string' ? comparePlain(a, b) : a < b ? -1 : Number(a > b);
}

export function magnitudeIn(column: ColumnSpec, text: string): Magnitude | undefined {
  const ordinal = ordinalIn(column, text);
  return typeof ordinal === 'string' ? magnitudeOf(ordinal) : ordinal;
}

/** `trueValues` replaces only the default words for true, and `falseValues` only those for false. */
export function booleanIn({ options: { trueValues, falseValues } }: ColumnSpec, text: string): boolean | undefined {
  if (trueValues?.includes(text)) return true;
  if (falseValues?.includes(text)) return false;
  if (!trueValues && TRUE.test(text)) return true;
  return !falseValues && FALSE.test(text) ? false : undefined;
}

/** Returns the same text for all spellings of one value. Undefined if the text is not of the column's type. */
export function canonicalIn(column: ColumnSpec, text: string): string | undefined {
  const { type, datatype } = column;
  if (datatype) return datatype.fits(text) ? (datatype.canonical?.(text) ?? text) : undefined;
  if (type === 'string') return text;
  const value = type === 'boolean' ? booleanIn(column, text) : ordinalIn(column, text);
  return typeof value === 'string' ? canonicalNumber(value) : value?.toString();
}

/** Returns the text that `ignoreCase` compares. Greek has two lower-case forms of the letter sigma. */
export function foldCase(text: string): string {
  return text.toLowerCase().replaceAll('ς', 'σ');
}

/** Returns the normalized text of a cell, or undefined if the value is missing. */
export function presentIn({ normalize, nullValues }: ColumnSpec, text: string | undefined): string | undefined {
  const value = normalize && text !== undefined ? normalize(text) : text;
  return value === undefined || nullValues.has(value) ? undefined : value;
}

/** Returns the values of a cell that are not missing. A list can have several. */
export function itemsOf(column: ColumnSpec, text: string): string[] {
  const value = presentIn(column, text);
  const { separator } = column.options;
  if (value === undefined) return [];
  if (separator === undefined) return [value];
  return value.split(separator).flatMap((item) => presentIn(column, column.trimsItems ? item.trim() : item) ?? []);
}

/** Returns the type of a whole cell. A list counts as text, whatever the type of its items. */
export function cellTypeOf({ type = 'string', separator }: ColumnOptions): ColumnType {
  return separator === undefined ? type : 'string';
}

/** Converts a text to the column's type, or returns undefined. A date or time with no offset is taken as UTC. */
export function typedValueIn(column: ColumnSpec, text: string): string | Magnitude | boolean | Date | undefined {
  const type = cellTypeOf(column.options);
  if (type === 'string') return text;
  if (type === 'boolean') return booleanIn(column, text);
  const magnitude = magnitudeIn(column, text);
  if (magnitude === undefined) return undefined;
  if (isTemporal(type)) return new Date(Number(BigInt(magnitude) / 1_000_000n));
  return type === 'number' || Number.isSafeInteger(Number(magnitude)) ? Number(magnitude) : magnitude;
}

/** Parses a date or time from a config, in ISO 8601. */
export function isoInstant(type: ColumnType, text: string): bigint | undefined {
  const iso = type === 'time' ? ISO_PATTERNS.time : [...ISO_PATTERNS.date, ...ISO_PATTERNS.timestamp];
  const datePatterns = iso.map((pattern) => compilePattern(pattern, { locale: 'en-US' }));
  return instantIn({ datePatterns, timeFormats: [] }, text);
}

/** Parses a bound such as `min`. Returns undefined if it is not a value of the column's type. */
export function parseBound(column: ColumnSpec, bound: string): Ordinal | undefined {
  if (column.readNumber) return numberReader('number', { decimalSeparator: '.', groupSeparator: null })(bound);
  if (column.datatype) return column.datatype.ordinalOf?.(bound);
  return isTemporal(column.type) ? (isoInstant(column.type, bound) ?? instantIn(column, bound)) : undefined;
}

/** Returns the column's `format`, or else the dataset's `dateFormat` or `timestampFormat`. */
export function formatsOf({ type, format }: ColumnOptions, settings: Settings): string[] {
  return [
    format ?? (type === 'date' ? settings.dateFormat : type === 'timestamp' ? settings.timestampFormat : []),
  ].flat();
}

function normalizerOf({ whitespace, default: forEmpty = '' }: ColumnSettings): ColumnSpec['normalize'] {
  if (whitespace === undefined) return forEmpty === '' ? undefined : (text) => text || forEmpty;
  if (whitespace === 'trim') return (text) => text.trim() || forEmpty;
  if (whitespace === 'join') return (text) => text.replace(/[ \t\r\n]+/g, ' ') || forEmpty;
  return whitespace === 'replace'
    ? (text) => text.replace(/[\t\r\n]/g, ' ') || forEmpty
    : (text) => text.replace(/[ \t\r\n]+/g, ' ').replace(/^ | $/g, '') || forEmpty;
}

/** Like `canonicalIn`, for an `enum` value. A schema can write it as a cell does, or as a JSON value. */
export function canonicalChoice(column: ColumnSpec, choice: string | number | boolean): string | undefined {
  if (typeof choice === 'boolean' && column.type === 'boolean') return String(choice);
  if (typeof choice === 'number' && column.readNumber) return canonicalNumber(String(choice));
  const text = String(choice);
  return canonicalIn(column, text) ?? (isTemporal(column.type) ? isoInstant(column.type, text)?.toString() : undefined);
}

export function compileColumn(options: ColumnSettings, settings: Settings): ColumnSpec {
  const { type = 'string', locale = settings.locale } = options;
  const declared = formatsOf(options, settings);
  const isIso = isTemporal(type) && declared.length === 0;
  const patterns = isIso ? ISO_PATTERNS[type] : declared.filter((name) => isTemporal(type) && !timeFormatNamed(name));
  // The dataset's `nullValues` do not apply to these words. So "" can mean false in a column where "x" means true.
  const ownBooleans = [...(options.trueValues ?? []), ...(options.falseValues ?? [])];
  const { twoDigitYearFrom } = settings;
  const dateOptions = { locale, twoDigitYearFrom, looseMonths: !settings.strictMonthNames };
  const column: Omit<ColumnSpec, 'form'> = {
    options,
    type,
    locale,
    decimalSeparator: options.decimalSeparator ?? settings.decimalSeparator,
    groupSeparator: options.groupSeparator === undefined ? settings.groupSeparator : options.groupSeparator,
    nullValues: new Set(options.nullValues ?? settings.nullValues.filter((value) => !ownBooleans.includes(value))),
    affixes: options.affixes,
    negatives: options.negatives,
    nonFinite: options.nonFinite,
    numberForm: options.numberForm,
    datatype: options.datatype && DATATYPES[options.datatype],
    normalize: normalizerOf(options),
    datePatterns: patterns.map((text) => compilePattern(text, dateOptions)),
    timeFormats: declared.flatMap((name) => timeFormatNamed(name) ?? []),
    trimsItems: settings.trim || options.whitespace !== undefined,
    isIso,
  };
  if (type === 'integer' || type === 'number') column.readNumber = numberReader(type, column);
  return Object.assign(column, { form: cellFormOf(column, dateOptions) });
}

/** A declared column, as found in one file. */
export interface Column extends ColumnSpec {
  field: number;
  name: string;
  /** See `Declared.isImplied`. */
  isImplied?: boolean;
  /** The column is part of a key, a foreign key or a dependency. */
  isKey?: boolean;
}
