// Each function gives what is wrong with a value, as the end of a sentence, or undefined when nothing is.
import { plural } from '../common/wording';
import { type ColumnSpec, magnitudeIn } from './column';

export function enumProblem(column: ColumnSpec, text: string): string | undefined {
  const { allowed, readNumber } = column;
  if (!allowed || allowed.has(text)) return undefined;
  const magnitude = readNumber && magnitudeIn(column, text);
  return magnitude !== undefined && allowed.has(String(magnitude)) ? undefined : 'is not one of the allowed values';
}

export function patternProblem({ pattern, options }: ColumnSpec, text: string): string | undefined {
  return pattern && !pattern.test(text) ? `does not match ${options.pattern}` : undefined;
}

export function rangeProblem(column: ColumnSpec, text: string): string | undefined {
  const { min, max, options } = column;
  const magnitude = min === undefined && max === undefined ? undefined : magnitudeIn(column, text);
  if (magnitude === undefined) return undefined;
  if (min !== undefined && magnitude < min) return `is below the minimum, ${options.min}`;
  return max !== undefined && magnitude > max ? `is above the maximum, ${options.max}` : undefined;
}

function countCodePoints(text: string): number {
  let count = text.length;
  for (let index = 0; index < text.length; index++) if ((text.charCodeAt(index) & 0xfc00) === 0xdc00) count--;
  return count;
}

export function lengthProblem(
  { options: { minLength = 0, maxLength = Infinity } }: ColumnSpec,
  text: string,
): string | undefined {
  const length = countCodePoints(text);
  if (length < minLength) return `has ${plural(length, 'character')}, fewer than ${minLength}`;
  return length > maxLength ? `has ${plural(length, 'character')}, more than ${maxLength}` : undefined;
}

export function isConstrained({ allowed, pattern, min, max, options }: ColumnSpec): boolean {
  return (
    (allowed ?? pattern ?? min ?? max ?? options.minLength ?? options.maxLength) !== undefined ||
    options.unique === true
  );
}

/** Whether a fix can write this value without breaking a constraint. Uniqueness cannot be told from one value. */
export function surelyAllows(column: ColumnSpec, text: string): boolean {
  if (!isConstrained(column)) return true;
  const checks = [enumProblem, patternProblem, rangeProblem, lengthProblem];
  return !column.options.unique && checks.every((problem) => problem(column, text) === undefined);
}
