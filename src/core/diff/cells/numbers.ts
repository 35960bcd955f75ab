// Compares two ways to write a number exactly, without the rounding of floating point.

/** The value is `digits` × 10^`exponent`. `digits` has no zeros at either end, and is empty for zero. */
export interface Decimal {
  isNegative: boolean;
  digits: string;
  exponent: number;
  /** The power of ten of the last digit that is written. */
  lastPlace: number;
  currency: string;
  /** The decimal mark. Empty if the text has none. */
  mark: string;
}

const MAX_LENGTH = 60;
/** A spreadsheet keeps this many digits of a number. */
export const KEPT_DIGITS = 15;

const numberPattern = (grouped: string, decimal: string): RegExp =>
  new RegExp(`^([-+(]?) ?([$€£]?)(\\d*|${grouped})(?:${decimal}(\\d*))?(?:[eE]([-+]?\\d{1,4}))?( ?%)?\\)?$`);
const WITH_POINT = numberPattern("[1-9]\\d{0,2}(?:[,'’ \\u00a0\\u202f]\\d{3})+", '\\.');
const WITH_COMMA = numberPattern('[1-9]\\d{0,2}(?:[. \\u00a0\\u202f]\\d{3})+', ',');

function decimalOf(match: RegExpExecArray | null, mark: string): Decimal[] {
  if (!match) return [];
  const [, sign, currency, whole, fraction = '', power = '0', percent] = match;
  const written = whole.replace(/\D/g, '') + fraction;
  if (written === '') return [];
  const lastPlace = Number(power) - fraction.length - (percent ? 2 : 0);
  const significant = written.replace(/^0+/, '');
  const digits = significant.replace(/0+$/, '');
  const exponent = digits === '' ? 0 : lastPlace + significant.length - digits.length;
  return [
    {
      isNegative: digits !== '' && (sign === '-' || sign === '('),
      digits,
      exponent,
      lastPlace,
      currency,
      mark: fraction && mark,
    },
  ];
}

/** Returns the numbers that a text can mean. "1,234" has two, and a text that is not a number has none. */
export function numbersIn(text: string): Decimal[] {
  if (text.length > MAX_LENGTH) return [];
  const trimmed = text.trim();
  const withPoint = decimalOf(WITH_POINT.exec(trimmed), '.');
  // In "1.234" the point is always read as a decimal point: a change to "1234" is more likely one of unit.
  return /,|\..*\./.test(trimmed) ? withPoint.concat(decimalOf(WITH_COMMA.exec(trimmed), ',')) : withPoint;
}

const isComparable = (a: Decimal, b: Decimal): boolean => a.isNegative === b.isNegative && a.currency === b.currency;

export function isEqual(a: Decimal, b: Decimal): boolean {
  return isComparable(a, b) && a.digits === b.digits && a.exponent === b.exponent;
}

/** How the last digits were removed. For some values, both ways give the same result. */
export enum Direction {
  Either,
  Nearest,
  Down,
}

/** Returns undefined unless `rounded` is `exact` with the digits after `place` rounded or cut off. */
function directionAt(place: number, isFinest: boolean, rounded: Decimal, exact: Decimal): Direction | undefined {
  const scaled = ({ digits, exponent }: Decimal): bigint =>
    digits === '' ? 0n : BigInt(digits) * 10n ** BigInt(exponent - exact.exponent);
  const [unit, gap] = [10n ** BigInt(place - exact.exponent), scaled(exact) - scaled(rounded)];
  if (gap >= 0n) return 2n * gap <= unit ? Direction.Either : gap < unit ? Direction.Down : undefined;
  // At its last digit, a program's binary number is not exact, so it can add a little more than half a unit.
  return -10n * gap <= (isFinest ? 7n : 5n) * unit ? Direction.Nearest : undefined;
}

export interface Rounding {
  direction: Direction;
  /** The fewest and the most decimals to which the number may have been rounded, and the same for significant digits. */
  precision: [min: number, max: number][];
  /** True if cutting off one more digit than `max` gives the same result, as with 1.209 and 1.2. */
  mayBeCutLater?: boolean;
}

export function roundingOf(exact: Decimal, rounded: Decimal): Rounding | undefined {
  const isZero = rounded.digits === '';
  const hasFewerDigits = isZero
    ? rounded.currency === exact.currency
    : isComparable(rounded, exact) && rounded.exponent > exact.exponent;
  if (!hasFewerDigits || exact.digits === '') return undefined;
  // A spreadsheet fills a long integer with zeros after the digits that it keeps.
  const finest = exact.exponent + exact.digits.length - KEPT_DIGITS;
  const [coarsest, top] = [Math.max(rounded.lastPlace, finest), exact.exponent + exact.digits.length];
  let rounding: Rounding | undefined;
  // Zeros at the end may have been left out, so finer places are tried too.
  for (let place = coarsest; place >= finest && place > exact.exponent; place--) {
    const direction = directionAt(place, place === finest, rounded, exact);
    if (direction === undefined) break;
    if (rounding && direction === Direction.Down) return { ...rounding, mayBeCutLater: true };
    rounding = {
      direction,
      precision: [
        [-coarsest, -place],
        [top - coarsest, top - place],
      ],
    };
  }
  return rounding;
}

/** Returns n if `after` is `before` × 10^n, apart from the noise of floating point. Otherwise 0. */
export function powerBetween(before: Decimal, after: Decimal): number {
  if (!isComparable(before, after) || before.digits === '' || after.digits === '') return 0;
  const valueOf = ({ digits, exponent }: Decimal): number => Number(`${digits}e${exponent}`);
  const power = Math.log10(valueOf(after) / valueOf(before));
  return Math.abs(power - Math.round(power)) < 1e-12 ? Math.round(power) : 0;
}
