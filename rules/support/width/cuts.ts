// Scores one field as two values whose delimiter is missing or mistyped. table-model.ts explains what a cost is.
import { contentEnd, contentStart, type Field, type Text } from '../../../src/core/engine/rule/bytes';
import { hashAffixShapes } from './shapes';
import type { CellModel } from './table-model';

/** The bytes that stand where the delimiter should be. The range is empty if the delimiter was left out. */
export interface Cut {
  start: number;
  end: number;
  cost: number;
}

const COSTS = {
  leftOut: 7.5,
  /** A different delimiter, or a period, which is next to the comma on a keyboard. */
  mistyped: 8,
  /** A space inside a value is far more common than a space typed instead of a delimiter. */
  space: 10,
  /** One pair of quotes around two values. */
  quotedTogether: 7,
  /** A penalty: almost any number can be split into two that fit their columns, so that is weak evidence. */
  insideNumber: 4,
} as const;

const MAX_FIELD_BYTES = 1000;
const [PREFIX_SHAPES, SUFFIX_SHAPES] = [new Int32Array(MAX_FIELD_BYTES + 1), new Int32Array(MAX_FIELD_BYTES + 1)];
const SPACE = 0x20;
const DOT = 0x2e;
const IS_MISTYPED = Uint8Array.from({ length: 256 }, (_, byte) => Number(',;.|\t'.includes(String.fromCharCode(byte))));
const PLAIN_NUMBER = /^-?\d+(?:[.,]\d+)?$/;

function cutsInQuotes(text: Text, start: number, end: number): Cut[] {
  const { bytes, syntax } = text;
  const quote = bytes.indexOf(syntax.quote, start);
  if (quote < end) {
    // Two quoted values with nothing between them are parsed as one value with an escaped quote.
    const areTwoValues = syntax.escape === syntax.quote && bytes.indexOf(syntax.quote, quote + 2) === end;
    return areTwoValues ? [{ start: quote, end: quote + 2, cost: COSTS.leftOut }] : [];
  }
  const cuts: Cut[] = [];
  for (let at = start + 1; at < end - 1; at++)
    if (text.isDelimiter(at) && !bytes.subarray(start, end).includes(syntax.escape))
      cuts.push({ start: at, end: at + syntax.delimiter.length, cost: COSTS.quotedTogether });
  return cuts;
}

/** Returns the cuts of an unquoted field: at another delimiter, or where one side has a shape seen in its column. */
function plainCuts({ bytes }: Text, start: number, end: number, left: CellModel, right: CellModel): Cut[] {
  const cuts: Cut[] = [];
  hashAffixShapes(bytes, start, end, PREFIX_SHAPES, SUFFIX_SHAPES);
  for (let at = start + 1; at < end; at++) {
    const isInCharacter = (bytes[at] & 0xc0) === 0x80;
    if (isInCharacter || bytes[at - 1] === SPACE) continue;
    const endsValue = left.shapes.has(PREFIX_SHAPES[at - start]);
    if (bytes[at] !== SPACE && (endsValue || right.shapes.has(SUFFIX_SHAPES[at - start])))
      cuts.push({ start: at, end: at, cost: COSTS.leftOut });
    let after = at + IS_MISTYPED[bytes[at]];
    if (bytes[at] === SPACE) while (after < end && bytes[after] === SPACE) after++;
    if (after === at || after === end) continue;
    const isDelimiter = bytes[at] !== SPACE && bytes[at] !== DOT && bytes[after] !== SPACE;
    if (!isDelimiter && !endsValue && !right.shapes.has(SUFFIX_SHAPES[after - start])) continue;
    cuts.push({ start: at, end: after, cost: bytes[at] === SPACE && after === at + 1 ? COSTS.space : COSTS.mistyped });
  }
  return cuts;
}

/** Returns the ways to split a field into the values of two columns. Each cost includes the costs of both values. */
export function cutsOf(text: Text, field: Field, left: CellModel, right: CellModel): Cut[] {
  const [start, end] = [contentStart(field), contentEnd(field)];
  if (end - start > MAX_FIELD_BYTES || (field.form !== 'plain' && field.form !== 'quoted')) return [];
  const cuts = field.form === 'plain' ? plainCuts(text, start, end, left, right) : cutsInQuotes(text, start, end);
  const extra = cuts.length > 0 && PLAIN_NUMBER.test(text.slice(start, end)) ? COSTS.insideNumber : 0;
  for (const cut of cuts)
    cut.cost += extra + left.cost(text.bytes, start, cut.start) + right.cost(text.bytes, cut.end, end);
  return cuts;
}
