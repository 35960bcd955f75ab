// Exact numbers. Binary floating point would make 3 * 0.10 differ from 0.30.

/** The denominator is above 0. The fraction is not always in its lowest terms. */
export type Fraction = readonly [numerator: bigint, denominator: bigint];

/** A number with a larger exponent would take too long to write out in digits. */
export const MAX_EXPONENT = 5000;

const PLAIN = /^([+-]?)(\d*)\.?(\d*)(?:e([+-]?\d+))?$/i;

/** A number as its digits, without zeros at either end, times a power of ten. Zero has no digits. */
interface Scaled {
  sign: string;
  digits: string;
  exponent: number;
}

/** Splits the result of a `NumberReader`. Returns undefined for Infinity and NaN. */
export function scaled(plain: string): Scaled | undefined {
  const [, sign, whole, decimals, power = '0'] = PLAIN.exec(plain) ?? [];
  if (sign === undefined) return undefined;
  const all = (whole + decimals).replace(/^0+/, '');
  let end = all.length;
  while (all[end - 1] === '0') end--;
  const exponent = end === 0 ? 0 : Number(power) - decimals.length + all.length - end;
  return { sign: sign === '-' && end > 0 ? '-' : '', digits: all.slice(0, end), exponent };
}

/** Returns undefined for Infinity, NaN, and an exponent beyond `MAX_EXPONENT`. */
export function fractionOf(plain: string): Fraction | undefined {
  const number = scaled(plain);
  if (!number || Math.abs(number.exponent) > MAX_EXPONENT) return undefined;
  const [digits, power] = [BigInt(number.sign + number.digits), 10n ** BigInt(Math.abs(number.exponent))];
  return number.exponent < 0 ? [digits, power] : [digits * power, 1n];
}

export function decimalsOf(plain: string): number {
  return Math.max(0, -(scaled(plain)?.exponent ?? 0));
}

/** Returns the same text for all spellings of a number: 7, +7, 007, 7.0 and 0.7e1 all give "7". */
export function canonicalNumber(plain: string): string {
  const number = scaled(plain);
  if (!number) return plain;
  const { sign, digits, exponent } = number;
  if (Math.abs(exponent) > MAX_EXPONENT) return `${sign}${digits}e${exponent}`;
  if (exponent >= 0) return sign + (digits || '0') + '0'.repeat(exponent);
  const padded = digits.padStart(1 - exponent, '0');
  return `${sign}${padded.slice(0, exponent)}.${padded.slice(exponent)}`;
}

/** True if `value` is a whole multiple of `step`, which must be above 0. False for Infinity and NaN. */
export function isMultipleOf(value: string, step: string): boolean {
  const [number, divisor] = [scaled(value), scaled(step)];
  if (!number || !divisor) return false;
  if (number.digits === '') return true;
  // The divisor has under 4 factors of 2 or 5 per digit, so more zeros (as in 1e999999) cannot change the result.
  const zeros = Math.min(number.exponent - divisor.exponent, 4 * divisor.digits.length);
  return zeros >= 0 && (BigInt(number.digits) * 10n ** BigInt(zeros)) % BigInt(divisor.digits) === 0n;
}

export function compareFractions([a, b]: Fraction, [c, d]: Fraction): number {
  const difference = b === d ? a - c : a * d - c * b;
  return difference < 0n ? -1 : Number(difference > 0n);
}

export const negate = ([a, b]: Fraction): Fraction => [-a, b];
export const add = ([a, b]: Fraction, [c, d]: Fraction): Fraction => (b === d ? [a + c, b] : [a * d + c * b, b * d]);
export const multiply = ([a, b]: Fraction, [c, d]: Fraction): Fraction => [a * c, b * d];

/** Returns null for a division by zero. */
export function divide([a, b]: Fraction, [c, d]: Fraction): Fraction | null {
  return c === 0n ? null : c < 0n ? [-a * d, -b * c] : [a * d, b * c];
}

/** Rounds halves away from zero. With `places` below 0, it rounds to tens, hundreds and so on. */
export function round(value: Fraction, places: number): Fraction {
  const power = 10n ** BigInt(Math.abs(places));
  const [a, b] = multiply(value, places < 0 ? [1n, power] : [power, 1n]);
  const whole = (2n * a + (a < 0n ? -b : b)) / (2n * b);
  return places < 0 ? [whole * power, 1n] : [whole, power];
}

/** Compares two results of a `NumberReader` exactly. Fractions are needed only if they are equal as doubles. */
export function comparePlain(a: string, b: string): number {
  const [one, other] = [Number(a), Number(b)];
  if (one !== other) return one - other;
  const [exact, otherExact] = a === b ? [] : [fractionOf(a), fractionOf(b)];
  return exact && otherExact ? compareFractions(exact, otherExact) : 0;
}
