import type { ColumnSpec } from '../../contract/values/column';
import { canonicalNumber, scaled } from '../../contract/values/fraction';
import { compileSteps, numberSteps } from './text-steps';
import { ValueTrait } from './traits';

const MAX_SHORT_BYTES = 15;
const [MAX_WHOLE_DIGITS, MAX_DECIMALS] = [131_072, 16_383];
const PLAIN_INTEGER = /^[+-]?\d+$/;
const PLAIN_NUMBER = /^(?:[+-]?(?:(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|inf(?:inity)?)|nan)$/i;

/** True if the cell is short and has no letters. As a number, it then has no traits. */
export function isShortNumber(bytes: Buffer, start: number, end: number): boolean {
  if (end - start > MAX_SHORT_BYTES) return false;
  for (let at = start; at < end; at++) if (bytes[at] > 0x39) return false;
  return true;
}

/** True if the nearest float prints as the same digits. Programs print floats with up to 20 or so digits. */
function fitsFloat(plain: string, digits: number): boolean {
  const float = Number(plain);
  if (String(float) === plain || digits === 0) return true;
  if (!Number.isFinite(float) || digits > 100) return false;
  const [printed, written] = [scaled(float.toPrecision(digits)), scaled(plain)];
  const isShortest = (): boolean => canonicalNumber(String(float)) === canonicalNumber(plain);
  return (printed?.digits === written?.digits && printed?.exponent === written?.exponent) || isShortest();
}

function sizeTraits(plain: string, isInteger: boolean): number {
  if (isInteger) {
    // Without its sign, the smallest 64-bit integer counts as too large. It then loads with a wider type.
    const size = PLAIN_INTEGER.test(plain) ? BigInt(plain.replace(/^[+-]/, '')) : 0n;
    return size < 2n ** 63n ? 0 : ValueTrait.beyond64Bits;
  }
  const number = scaled(plain);
  if (!number) return 0;
  const [, decimals = '', power = '0'] = /(?:\.(\d*))?(?:e(.*))?$/i.exec(plain) ?? [];
  const isHuge =
    decimals.length - Number(power) > MAX_DECIMALS ||
    Math.max(number.digits.length + number.exponent, Number(power)) > MAX_WHOLE_DIGITS;
  return (
    (fitsFloat(plain, number.digits.length) ? 0 : ValueTrait.beyond64Bits) | (isHuge ? ValueTrait.hugeExponent : 0)
  );
}

/** Returns a function that gives the `ValueTrait` bits of a number. A value that is not a number has none. */
export function numberTraitsIn(column: ColumnSpec): (value: string) => number {
  const { type, readNumber, numberForm } = column;
  const [usually, unusually] = [false, true].map((isUnusual) => compileSteps(numberSteps(column, isUnusual)));
  const form = type === 'integer' ? PLAIN_INTEGER : PLAIN_NUMBER;
  return (value) => {
    const plain = readNumber?.(value);
    if (plain === undefined) return 0;
    const isRight = (text: string): boolean =>
      form.test(text) && (!numberForm || !scaled(text) || canonicalNumber(text) === canonicalNumber(plain));
    const spelling = isRight(usually(value)) ? 0 : ValueTrait[isRight(unusually(value)) ? 'unusual' : 'unconvertible'];
    const isLong = value.length > MAX_SHORT_BYTES || /[a-z]/i.test(plain);
    return spelling | (isLong ? ValueTrait.longNumber | sizeTraits(plain, type === 'integer') : 0);
  };
}
