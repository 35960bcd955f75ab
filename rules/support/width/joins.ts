// Scores neighboring fields as one value that contains the delimiter. table-model.ts explains what a cost is.
import { type Field, isUnquoted, type Text } from '../../../src/core/engine/rule/bytes';
import { DIGIT, SYMBOLS } from './shapes';
import type { CellModel } from './table-model';

export type JoinKind = 'spaced-text' | 'text' | 'thousands' | 'decimal-comma' | 'curly-quotes' | 'lost-quote';

export interface Join {
  kind: JoinKind;
  cost: number;
}

/**
 * The extra cost of each delimiter inside a joined value. The value itself is scored without its delimiters, because
 * the model learns from valid rows, and those have no delimiter in a value if the writer does not quote.
 */
const COSTS = {
  /** A delimiter next to a space is cheap, because it looks like punctuation. */
  spaced: 1,
  unspaced: 4.5,
  /** A number after a delimiter is nearly always a field of its own. */
  beforeDigit: 7,
  inNumber: 1.5,
  /** A usual value of the column with a remark after it, as in "Portland, Oregon". */
  remark: 5,
  /** A bonus for curly or unpaired quotes. They show where the value starts and ends, which is strong evidence. */
  enclosed: -6,
} as const;

const MAX_VALUE_BYTES = 8192;
const SCRATCH = Buffer.alloc(MAX_VALUE_BYTES);
const [SPACE, COMMA] = Buffer.from(' ,');
export const CURLY_QUOTE_BYTES = 3;

/** True for “ ” „ and ‟. Which of them open and which close depends on the language. */
export function isCurlyQuote(bytes: Buffer, at: number): boolean {
  return bytes[at] === 0xe2 && bytes[at + 1] === 0x80 && bytes[at + 2] >= 0x9c && bytes[at + 2] <= 0x9f;
}

/** Detects quotes that were meant to enclose all the pieces together: curly quotes, or a closing quote alone. */
function enclosingQuotes(text: Text, pieces: Field[]): JoinKind | undefined {
  const { bytes, syntax } = text;
  const [{ start }, last] = [pieces[0], pieces[pieces.length - 1]];
  const { end } = last;
  if (isCurlyQuote(bytes, start) && isCurlyQuote(bytes, end - CURLY_QUOTE_BYTES))
    return /[“”„‟]/.test(text.slice(start + CURLY_QUOTE_BYTES, end - CURLY_QUOTE_BYTES)) ? undefined : 'curly-quotes';
  // After a digit, a quote may mark inches.
  const endsInQuote = last.form === 'stray' && SYMBOLS[bytes[end - 2]] !== DIGIT;
  return endsInQuote && bytes.indexOf(syntax.quote, start) === end - 1 ? 'lost-quote' : undefined;
}

function costAsText({ bytes }: Text, pieces: Field[], column: CellModel, from: number, to: number): number {
  let [length, cost] = [0, 0];
  for (const [index, { start, end }] of pieces.entries()) {
    const isSpaced = bytes[start] === SPACE || bytes[start - 1] === SPACE;
    if (index > 0)
      cost += isSpaced ? COSTS.spaced : SYMBOLS[bytes[start]] === DIGIT ? COSTS.beforeDigit : COSTS.unspaced;
    if (index > 0 && bytes[start] !== SPACE) SCRATCH[length++] = SPACE;
    for (let at = Math.max(start, from); at < Math.min(end, to); at++) SCRATCH[length++] = bytes[at];
  }
  return Math.min(cost + column.cost(SCRATCH, 0, length), column.cost(bytes, from, to));
}

function costWithRemark(text: Text, [first, ...rest]: Field[], column: CellModel): number {
  if (rest.length > 1 || !text.isSpace(rest[0].start) || !column.hasWords) return Infinity;
  const remark = column.allColumns?.cost(text.bytes, rest[0].start + 1, rest[0].end) ?? Infinity;
  return COSTS.remark + column.cost(text.bytes, first.start, first.end) + remark;
}

function joinAsNumber(text: Text, pieces: Field[], column: CellModel): Join | undefined {
  const { bytes } = text;
  const [first, second] = pieces;
  const isBetweenDigits = SYMBOLS[bytes[first.end - 1]] === DIGIT && SYMBOLS[bytes[first.end + 1]] === DIGIT;
  if (bytes[first.end] !== COMMA || !isBetweenDigits || second.start !== first.end + 1) return undefined;
  const value = text.slice(first.start, pieces[pieces.length - 1].end);
  const costOf = (plain: string): number => COSTS.inNumber + column.cost(SCRATCH, 0, SCRATCH.write(plain));
  const isGrouped = /^[^\da-z]{0,3}[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?[^\da-z]{0,2}$/i.test(value);
  const isDecimal = /^[^\da-z]{0,3}\d+,\d+[^\da-z]{0,2}$/i.test(value);
  const grouped = isGrouped ? costOf(value.replaceAll(',', '')) : Infinity;
  const decimal = isDecimal ? costOf(value.replace(',', '.')) : Infinity;
  return isGrouped && grouped <= decimal
    ? { kind: 'thousands', cost: grouped }
    : { kind: 'decimal-comma', cost: decimal };
}

export const isJoinable = (field: Field): boolean => isUnquoted(field) && field.start < field.end;

/** Returns the most likely way to read the pieces as one value of the column, and its cost. */
export function joinOf(text: Text, pieces: Field[], column: CellModel): Join {
  const [{ start }, { end }] = [pieces[0], pieces[pieces.length - 1]];
  if (end - start > MAX_VALUE_BYTES) return { kind: 'text', cost: Infinity };
  const kind = enclosingQuotes(text, pieces);
  if (kind) {
    const [from, to] = kind === 'lost-quote' ? [start, end - 1] : [start + CURLY_QUOTE_BYTES, end - CURLY_QUOTE_BYTES];
    return { kind, cost: COSTS.enclosed + costAsText(text, pieces, column, from, to) };
  }
  const cost = Math.min(costAsText(text, pieces, column, start, end), costWithRemark(text, pieces, column));
  const number = joinAsNumber(text, pieces, column);
  if (number && number.cost <= cost) return number;
  return { kind: text.isSpace(pieces[1].start) ? 'spaced-text' : 'text', cost };
}
