// Each function gives what is wrong with a value, as the end of a sentence, or undefined when nothing is.
import { listOf, plural } from '../../common/wording';
import {
  type BoundKey,
  canonicalIn,
  type Column,
  type ColumnSpec,
  compareOrdinals,
  itemsOf,
  magnitudeIn,
  ordinalIn,
} from './column';
import { jsonSchemaProblem } from './json-schema';
import { decimalsOf } from './fraction';

function isAllowed(column: ColumnSpec, text: string): boolean {
  const { allowed, allowedValues, readNumber } = column;
  if (allowedValues) return allowedValues.has(canonicalIn(column, text) ?? text);
  if (!allowed || allowed.has(text)) return true;
  const magnitude = readNumber && magnitudeIn(column, text);
  return magnitude !== undefined && allowed.has(String(magnitude));
}

export function enumProblem(column: ColumnSpec, text: string): string | undefined {
  return isAllowed(column, text) ? undefined : 'is not one of the allowed values';
}

export function patternProblem(
  { pattern, textFormats, jsonSchema, options }: ColumnSpec,
  text: string,
): string | undefined {
  if (textFormats.length > 0 && !textFormats.some((format) => format.fits(text)))
    return `is not ${listOf(
      textFormats.map(({ label }) => label),
      'or',
    )}`;
  if (pattern && !pattern.test(text)) return `does not match ${options.patternAsWritten ?? options.pattern}`;
  return jsonSchema && jsonSchemaProblem(jsonSchema, text);
}

const BOUNDS: Record<BoundKey, { isBroken: (order: number) => boolean; problem: string }> = {
  min: { isBroken: (order) => order < 0, problem: 'is below the minimum,' },
  max: { isBroken: (order) => order > 0, problem: 'is above the maximum,' },
  exclusiveMin: { isBroken: (order) => order <= 0, problem: 'is not above' },
  exclusiveMax: { isBroken: (order) => order >= 0, problem: 'is not below' },
};

export const hasRange = ({ bounds, options }: ColumnSpec): boolean =>
  bounds.length > 0 || options.maxDecimals !== undefined;

export function rangeProblem(column: ColumnSpec, text: string): string | undefined {
  const { bounds, options } = column;
  const ordinal = hasRange(column) ? ordinalIn(column, text) : undefined;
  if (ordinal === undefined) return undefined;
  // In both standards for schemas, NaN is within no bounds.
  if (ordinal === 'NaN' && options.numberForm) return 'is within no bounds';
  for (const { key, at } of bounds)
    if (BOUNDS[key].isBroken(compareOrdinals(ordinal, at))) return `${BOUNDS[key].problem} ${options[key]}`;
  if (options.maxDecimals === undefined || typeof ordinal !== 'string') return undefined;
  const decimals = decimalsOf(ordinal);
  return decimals > options.maxDecimals
    ? `has ${plural(decimals, 'decimal')}, more than ${options.maxDecimals}`
    : undefined;
}

export function countCodePoints(text: string): number {
  let count = text.length;
  for (let index = 0; index < text.length; index++) if ((text.charCodeAt(index) & 0xfc00) === 0xdc00) count--;
  return count;
}

function countProblem(count: number, unit: string, min = 0, max = Infinity): string | undefined {
  if (count < min) return `has ${plural(count, unit)}, fewer than ${min}`;
  return count > max ? `has ${plural(count, unit)}, more than ${max}` : undefined;
}

export function lengthProblem(
  { options: { minLength, maxLength }, datatype }: ColumnSpec,
  text: string,
): string | undefined {
  const size = datatype?.size;
  return countProblem(size ? size.of(text) : countCodePoints(text), size?.unit ?? 'character', minLength, maxLength);
}

/** For the whole cell of a list. */
export function itemCountProblem({ options }: ColumnSpec, text: string): string | undefined {
  return countProblem(text.split(options.separator ?? '').length, 'item', options.minItems, options.maxItems);
}

export function isConstrained(column: Column): boolean {
  const { allowed, pattern, datatype, textFormats, options } = column;
  return (
    (allowed ?? pattern ?? datatype ?? textFormats[0] ?? options.minLength ?? options.maxLength) !== undefined ||
    hasRange(column) ||
    column.isKey === true
  );
}

/** Whether a fix can write this value without breaking a constraint. One value cannot show that for a key. */
export function surelyAllows(column: Column, text: string): boolean {
  if (!isConstrained(column)) return true;
  const checks = [enumProblem, patternProblem, rangeProblem, lengthProblem];
  const fits = (item: string): boolean =>
    column.datatype?.fits(item) !== false && checks.every((problem) => problem(column, item) === undefined);
  return !column.isKey && (column.options.separator === undefined ? [text] : itemsOf(column, text)).every(fits);
}
