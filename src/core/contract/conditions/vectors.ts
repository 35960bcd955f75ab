// Arithmetic and logic on whole columns of `Ratios`. True is 1/1, and false is 0/1. Each function writes its result
// into its first operand. Denominators are multiplied, so a missing operand (0) or an unknown one (NaN) makes the
// result missing or unknown.
import type { Ratios } from '../cells/ratios';

type Combine = (left: Ratios, right: Ratios, count: number) => void;

/** A larger double may have been rounded, so the row is then left to the exact check. */
const isSafe = (value: number): boolean => Math.abs(value) <= Number.MAX_SAFE_INTEGER;

export function add({ tops, bottoms }: Ratios, right: Ratios, count: number, sign = 1): void {
  for (let row = 0; row < count; row++) {
    const isAlike = bottoms[row] === right.bottoms[row];
    const first = isAlike ? tops[row] : tops[row] * right.bottoms[row];
    const second = isAlike ? right.tops[row] : right.tops[row] * bottoms[row];
    const bottom = isAlike ? bottoms[row] : bottoms[row] * right.bottoms[row];
    tops[row] = first + sign * second;
    bottoms[row] = isSafe(Math.abs(first) + Math.abs(second) + bottom) ? bottom : NaN;
  }
}

export const subtract: Combine = (left, right, count) => add(left, right, count, -1);

export const multiply: Combine = ({ tops, bottoms }, right, count) => {
  for (let row = 0; row < count; row++) {
    const bottom = bottoms[row] * right.bottoms[row];
    tops[row] *= right.tops[row];
    bottoms[row] = isSafe(Math.abs(tops[row]) + bottom) ? bottom : NaN;
  }
};

/** A division by zero gives a denominator of 0, which means null, as SQL wants. */
export const divide: Combine = ({ tops, bottoms }, right, count) => {
  for (let row = 0; row < count; row++) {
    const bottom = bottoms[row] * Math.abs(right.tops[row]) * Math.sign(right.bottoms[row]);
    tops[row] *= right.bottoms[row] * Math.sign(right.tops[row]);
    bottoms[row] = isSafe(Math.abs(tops[row]) + bottom) ? bottom : NaN;
  }
};

/** `results` holds the result of the comparison for a left operand that is less, equal and greater. */
export function compare({ tops, bottoms }: Ratios, right: Ratios, count: number, results: Uint8Array): void {
  for (let row = 0; row < count; row++) {
    const isAlike = bottoms[row] === right.bottoms[row];
    const first = isAlike ? tops[row] : tops[row] * right.bottoms[row];
    const second = isAlike ? right.tops[row] : right.tops[row] * bottoms[row];
    const bottom = bottoms[row] * right.bottoms[row];
    tops[row] = results[Number(first >= second) + Number(first > second)];
    // Rounding can make two different products equal, but it cannot reverse their order.
    bottoms[row] = bottom === 0 ? 0 : bottom > 0 && (first !== second || isSafe(first)) ? 1 : NaN;
  }
}

/** Evaluates `and` (`settling` is 0) or `or` (1). One operand with that value decides the result. */
export function join({ tops, bottoms }: Ratios, right: Ratios, count: number, settling: number): void {
  for (let row = 0; row < count; row++) {
    const isSettled =
      (tops[row] === settling && bottoms[row] === 1) || (right.tops[row] === settling && right.bottoms[row] === 1);
    tops[row] = isSettled ? settling : 1 - settling;
    bottoms[row] = isSettled ? 1 : bottoms[row] * right.bottoms[row];
  }
}

export const coalesce: Combine = ({ tops, bottoms }, right, count) => {
  for (let row = 0; row < count; row++) {
    if (bottoms[row] !== 0) continue;
    tops[row] = right.tops[row];
    bottoms[row] = right.bottoms[row];
  }
};

export function negate({ tops }: Ratios, count: number): void {
  for (let row = 0; row < count; row++) tops[row] = 1 - tops[row];
}

export function absolute({ tops }: Ratios, count: number): void {
  for (let row = 0; row < count; row++) tops[row] = Math.abs(tops[row]);
}

export function isNull({ tops, bottoms }: Ratios, count: number): void {
  for (let row = 0; row < count; row++) {
    tops[row] = Number(bottoms[row] === 0);
    bottoms[row] = bottoms[row] >= 0 ? 1 : NaN;
  }
}

/** Marks fractions as unknown. A fraction of a day that is added to a date must be rounded by the exact check. */
export function wholeOnly({ bottoms }: Ratios, count: number): void {
  for (let row = 0; row < count; row++) if (bottoms[row] > 1) bottoms[row] = NaN;
}
