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
  new RegExp(`^([-+(]?)([$€£]?)(\\d*|${grouped})(?:${decimal}(\\d*))?(?:[eE]([-+]?\\d{1,4}))?( ?%)?\\)?$`);
const WITH_POINT = numberPattern("[1-9]\\d{0,2}(?:[,' \\u00a0\\u202f]\\d{3})+", '\\.');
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

/** True if `rounded` is `exact` with its last digits rounded or cut off. */
export function isRoundingOf(rounded: Decimal, exact: Decimal): boolean {
  if (rounded.currency !== exact.currency || (rounded.digits !== '' && !isComparable(rounded, exact))) return false;
  // A spreadsheet fills a long integer with zeros after the digits that it keeps.
  const place = Math.max(rounded.lastPlace, exact.exponent + exact.digits.length - KEPT_DIGITS);
  const hasFewerDigits = exact.exponent < place && (rounded.digits === '' || rounded.exponent > exact.exponent);
  if (exact.digits === '' || !hasFewerDigits) return false;
  const scaled = ({ digits, exponent }: Decimal): bigint =>
    digits === '' ? 0n : BigInt(digits) * 10n ** BigInt(exponent - exact.exponent);
  const [unit, gap] = [10n ** BigInt(place - exact.exponent), scaled(exact) - scaled(rounded)];
  // A program rounds the nearest binary number, so a little more than half a unit can be added.
  return gap >= 0n ? gap < unit : -10n * gap <= 7n * unit;
}

/** Returns the most decimals, and the most significant digits, to which `exact` can be rounded to give `rounded`. */
export function precisionOf(rounded: Decimal, exact: Decimal): [decimals: number, digits: number] {
  let { lastPlace } = rounded;
  // Zeros at the end may have been left out.
  while (lastPlace > exact.exponent && isRoundingOf({ ...rounded, lastPlace: lastPlace - 1 }, exact)) lastPlace--;
  return [-lastPlace, exact.exponent + exact.digits.length - lastPlace];
}

/** Returns n if `after` is `before` × 10^n, apart from the noise of floating point. Otherwise 0. */
export function powerBetween(before: Decimal, after: Decimal): number {
  if (!isComparable(before, after) || before.digits === '' || after.digits === '') return 0;
  const valueOf = ({ digits, exponent }: Decimal): number => Number(`${digits}e${exponent}`);
  const power = Math.log10(valueOf(after) / valueOf(before));
  return Math.abs(power - Math.round(power)) < 1e-12 ? Math.round(power) : 0;
}
