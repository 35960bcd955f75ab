// Long ids and phone numbers are digits, but not amounts. As a `number`, one that a spreadsheet has rounded to 8.71235E+12
// would pass, and a loader would drop its zeros or its last digits. So they are text, with a pattern.
import type { ColumnOptions } from '../../../core/model/settings';
import type { ColumnFacts } from './column-facts';

const DIGITS = {
  /** A local phone number, and the shortest bar code, have about this many. */
  shortest: 7,
  /** From here on, a number may not fit 32 bits, and amounts seldom all have one length. */
  long: 10,
  /** A floating-point number holds no more. */
  exact: 15,
} as const;

/** A spreadsheet may have rounded a few of them already. */
const MIN_WHOLE = 0.9;

const PHONE_WORD =
  /^(?:(?:tele|cell)?(?:phone|fon|fono)s?|tel|telefo+ne?|teléfono|téléphone|mobile|mobil|fax|msisdn|whatsapp)$/i;
const ID_WORD = /^(?:id|ean|upc|gtin|isbn|imei|sku|barcode|account|card|code|serial|ref|reference|key|no|nr|number)$/i;
const TIME_WORD = /^(?:time|timestamp|ts|epoch|unix|date|at|ms|millis|ns|created|updated|modified)$/i;
const AMOUNT_WORD = /^(?:of|total|sum|amount|count|users|subscriptions|subscribers|per|sales|revenue)$/i;

export const wordsOf = (name: string): string[] => name.split(/(?<=[a-z])(?=[A-Z])|[^\p{L}%]+/u).filter(Boolean);

/** Undefined unless the column holds ids or phone numbers. */
export function asIdentifiers(name: string, { digits, numbers, count }: ColumnFacts): ColumnOptions | undefined {
  const { fewest, most, hasPlus, hasMinus } = digits;
  if (count === 0 || numbers[0] < MIN_WHOLE * count || hasMinus || most < DIGITS.shortest) return undefined;
  const hasWord = (pattern: RegExp): boolean => wordsOf(name).some((word) => pattern.test(word));
  if (hasWord(AMOUNT_WORD) && !hasWord(/^id$/i)) return undefined;
  if (fewest >= DIGITS.shortest && (hasPlus || hasWord(PHONE_WORD))) return { pattern: '^\\+?[\\d ()./-]+$' };
  if (hasPlus || most < DIGITS.long) return undefined;
  const isId = hasWord(ID_WORD) || (!hasWord(TIME_WORD) && (most > DIGITS.exact || (fewest === most && count > 2)));
  return isId ? { pattern: '^\\d+$' } : undefined;
}
