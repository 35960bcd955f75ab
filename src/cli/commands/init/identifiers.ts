// Recognises long ids and phone numbers, and declares them as text with a pattern. The type "number" would accept an id
// that a spreadsheet has rounded to 8.71235E+12, and a loader would drop its leading zeros or last digits.
import type { ColumnOptions } from '../../../core/model/settings';
import type { ColumnFacts } from '../../../core/contract/profile/column-facts';

const DIGITS = {
  /** The usual number of digits in a local phone number or the shortest bar code. */
  shortest: 7,
  /** A number with this many digits may not fit in 32 bits. If all values are equally long, they are probably ids. */
  long: 10,
  /** The most digits that a floating-point number stores exactly. */
  exact: 15,
} as const;

/** The share of an id column's values that must be whole numbers. A spreadsheet may already have rounded the rest. */
const MIN_WHOLE_SHARE = 0.9;

const PHONE_WORD =
  /^(?:(?:tele|cell)?(?:phone|fon|fono)s?|tel|telefo+ne?|teléfono|téléphone|mobile|mobil|fax|msisdn|whatsapp)$/i;
const ID_WORD = /^(?:id|ean|upc|gtin|isbn|imei|sku|barcode|account|card|code|serial|ref|reference|key|no|nr|number)$/i;
const TIME_WORD = /^(?:time|timestamp|ts|epoch|unix|date|at|ms|millis|ns|created|updated|modified)$/i;
const AMOUNT_WORD = /^(?:of|total|sum|amount|count|users|subscriptions|subscribers|per|sales|revenue)$/i;

export const wordsInName = (name: string): string[] => name.split(/(?<=[a-z])(?=[A-Z])|[^\p{L}%]+/u).filter(Boolean);

/** Returns the options for a column of ids or phone numbers, or undefined for any other column. */
export function asIdentifiers(name: string, { digits, numbers, count }: ColumnFacts): ColumnOptions | undefined {
  const { fewest, most, hasPlus, hasMinus } = digits;
  if (count === 0 || numbers[0] < MIN_WHOLE_SHARE * count || hasMinus || most < DIGITS.shortest) return undefined;
  const hasWord = (pattern: RegExp): boolean => wordsInName(name).some((word) => pattern.test(word));
  if (hasWord(AMOUNT_WORD) && !hasWord(/^id$/i)) return undefined;
  if (fewest >= DIGITS.shortest && (hasPlus || hasWord(PHONE_WORD))) return { pattern: '^\\+?[\\d ()./-]+$' };
  if (hasPlus || most < DIGITS.long) return undefined;
  const isId = hasWord(ID_WORD) || (!hasWord(TIME_WORD) && (most > DIGITS.exact || (fewest === most && count > 2)));
  return isId ? { pattern: '^\\d+$' } : undefined;
}
