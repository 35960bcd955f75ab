// Cells that hold JSON.
import { isRecord } from '../../../common/record';
import { compareText } from '../../../common/wording';
import type { Datatype } from './datatype';

/** Returns undefined if the text is not valid JSON. */
export function parsedJson(text: string): unknown {
  try {
    return JSON.parse(text) as unknown;
  } catch {
    return undefined;
  }
}

/** Returns `otherwise` if `compute` overflows the stack, as it can on a value that is nested thousands of times. */
export function unlessTooDeep<Result>(compute: () => Result, otherwise: Result): Result {
  try {
    return compute();
  } catch (error) {
    if (error instanceof RangeError) return otherwise;
    throw error;
  }
}

function withSortedKeys(_key: string, value: unknown): unknown {
  return isRecord(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => compareText(a, b))) : value;
}

/** Returns the same text for all values that are equal as JSON. */
export const canonicalJson = (value: unknown): string => JSON.stringify(value, withSortedKeys);

export function jsonType(
  label: string,
  example: string,
  accepts: (value: unknown) => boolean,
  unit?: string,
): Datatype {
  return {
    label,
    example,
    fits: (text) => unlessTooDeep(() => accepts(parsedJson(text)), false),
    size: unit === undefined ? undefined : { unit, of: (text) => Object.keys(parsedJson(text) ?? {}).length },
    canonical: (text) => unlessTooDeep(() => canonicalJson(parsedJson(text)), text),
  };
}
