// Arithmetic and logic on whole columns of `Ratios`. True is 1/1, and false is 0/1. Each function writes its result
// into its first operand. Denominators are multiplied, so a missing operand (0) or an unknown one (NaN) makes the
// result missing or unknown.
import type { Ratios } from '../cells/ratios';

type Combine = (left: Ratios, right: Ratios, count: number) => void;

/** False if the value is so large that it may have been rounded. Its row is then left to the exact check. */
const isSafe = (value: number): boolean => Math.abs(value) <= Number.MAX_SAFE_INTEGER;

export function add({ numerators, denominators }: Ratios, right: Ratios, count: number, sign = 1): void {
  for (let row = 0; row < count; row++) {
    const isAlike = denominators[row] === right.denominators[row];
    const first = isAlike ? numerators[row] : numerators[row] * right.denominators[row];
    const second = isAlike ? right.numerators[row] : right.numerators[row] * denominators[row];
    const denominator = isAlike ? denominators[row] : denominators[row] * right.denominators[row];
    numerators[row] = first + sign * second;
    denominators[row] = isSafe(Math.abs(first) + Math.abs(second) + denominator) ? denominator : NaN;
  }
}

export const subtract: Combine = (left, right, count) => add(left, right, count, -1);

export const multiply: Combine = ({ numerators, denominators }, right, count) => {
  for (let row = 0; row < count; row++) {
    const denominator = denominators[row] * right.denominators[row];
    numerators[row] *= right.numerators[row];
    denominators[row] = isSafe(Math.abs(numerators[row]) + denominator) ? denominator : NaN;
  }
};

/** A division by zero gives a denominator of 0, which means null, like in SQL. */
export const divide: Combine = ({ numerators, denominators }, right, count) => {
  for (let row = 0; row < count; row++) {
    const denominator = denominators[row] * Math.abs(right.numerators[row]) * Math.sign(right.denominators[row]);
    numerators[row] *= right.denominators[row] * Math.sign(right.numerators[row]);
    denominators[row] = isSafe(Math.abs(numerators[row]) + denominator) ? denominator : NaN;
  }
};

/** `results` holds the result of the comparison for a left operand that is less, equal and greater. */
export function compare({ numerators, denominators }: Ratios, right: Ratios, count: number, results: Uint8Array): void {
  for (let row = 0; row < count; row++) {
    const isAlike = denominators[row] === right.denominators[row];
    const first = isAlike ? numerators[row] : numerators[row] * right.denominators[row];
    const second = isAlike ? right.numerators[row] : right.numerators[row] * denominators[row];
    const denominator = denominators[row] * right.denominators[row];
    numerators[row] = results[Number(first >= second) + Number(first > second)];
    // Rounding can make two different products equal, but it cannot reverse their order.
    denominators[row] = denominator === 0 ? 0 : denominator > 0 && (first !== second || isSafe(first)) ? 1 : NaN;
  }
}

/** Evaluates `and` (`settling` is 0) or `or` (1). If either operand equals `settling`, that is the result. */
export function join({ numerators, denominators }: Ratios, right: Ratios, count: number, settling: number): void {
  for (let row = 0; row < count; row++) {
    const isSettled =
      (numerators[row] === settling && denominators[row] === 1) ||
      (right.numerators[row] === settling && right.denominators[row] === 1);
    numerators[row] = isSettled ? settling : 1 - settling;
    denominators[row] = isSettled ? 1 : denominators[row] * right.denominators[row];
  }
}

export const coalesce: Combine = ({ numerators, denominators }, right, count) => {
  for (let row = 0; row < count; row++) {
    if (denominators[row] !== 0) continue;
    numerators[row] = right.numerators[row];
    denominators[row] = right.denominators[row];
  }
};

export function negate({ numerators }: Ratios, count: number): void {
  for (let row = 0; row < count; row++) numerators[row] = 1 - numerators[row];
}

export function absolute({ numerators }: Ratios, count: number): void {
  for (let row = 0; row < count; row++) numerators[row] = Math.abs(numerators[row]);
}

export function isNull({ numerators, denominators }: Ratios, count: number): void {
  for (let row = 0; row < count; row++) {
    numerators[row] = Number(denominators[row] === 0);
    denominators[row] = denominators[row] >= 0 ? 1 : NaN;
  }
}

/** Marks values with a denominator above 1 as unknown. Only the exact check can add part of a day to a date. */
export function wholeOnly({ denominators }: Ratios, count: number): void {
  for (let row = 0; row < count; row++) if (denominators[row] > 1) denominators[row] = NaN;
}
