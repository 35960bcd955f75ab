// A cache for recover.ts. A faulty program breaks many rows in the same way, and lines with the same signature
// (sequence of quotes and delimiters) get the same parse. Anything that recover.ts and quoted-field.ts look at must
// either be part of the signature or exclude the line from the cache. test/slow/quote-signature.test.ts checks that a
// cached parse equals a fresh one; add any new kind of byte to its `PIECES`.
import type { Sample } from '../sample/sample';
import type { Expectation } from '../sample/table-info';
import { closingQuote, isBoundary } from '../strict/read-strict';
import type { FieldForm, ParsedRecord } from '../strict/record';
import { BACKSLASH, CR, SPACE } from '../strict/syntax';
import type { Text } from '../strict/text';
import type { Certainty, Recovered } from './entry';
import { isDigit, opensJson } from './quoted-field';
import { rowLikeness } from './row-start';

/** A line with more delimiters and quotes than this is not cached, because its signature is unlikely to repeat. */
const MAX_MARKS = 200;
/** A table's cache is emptied when it has more signatures than this. */
const MAX_SIGNATURES = 20_000;

/** The kinds of byte that can be next to a quote. */
const [BOUNDARY, ONE_SPACE, DIGIT, BRACKET, OTHER, UNUSUAL] = [0, 1, 2, 3, 4, 5];
const DELIMITER_MARK = UNUSUAL * UNUSUAL;

/** A sequence of marks (delimiters and quotes). Each quote also records the kind of byte on either side of it. */
export interface QuoteSignature {
  /** The signatures that extend this one by a single mark, indexed by that mark. */
  longer: (QuoteSignature | undefined)[];
  /** The cached parse of the fields after the leading plain ones. `stop` is an index into the line's `stops`. */
  recovery: { fields: { form: FieldForm; stop: number }[]; certainty: Certainty } | undefined;
}

/** The signatures seen in one table. `roots` is indexed by the number of plain fields that the line starts with. */
interface SignatureTree {
  roots: (QuoteSignature | undefined)[];
  count: number;
}

export interface LineSignature {
  signature: QuoteSignature;
  /** The number of plain fields that the line starts with. */
  plainCount: number;
  /** The offsets of the delimiters after the leading plain fields, followed by the offset of the line's end. */
  stops: number[];
  next: number;
}

const emptyTree = (): SignatureTree => ({ roots: [], count: 0 });

function treeOf({ memo }: Sample): SignatureTree {
  const tree = memo.get(emptyTree, emptyTree);
  return tree.count > MAX_SIGNATURES ? Object.assign(tree, emptyTree()) : tree;
}

function newSignature(tree: SignatureTree): QuoteSignature {
  tree.count++;
  return { longer: new Array<QuoteSignature | undefined>(DELIMITER_MARK + 1), recovery: undefined };
}

/**
 * Classifies the byte next to a quote. The kinds must match what quoted-field.ts tells apart: a boundary, one space, a
 * digit, a JSON bracket, other text. A second quote or possible padding is UNUSUAL, and the line is then not cached.
 */
function neighbour(text: Text, at: number, step: 1 | -1, lineStart: number): number {
  const byte = text.bytes[at];
  if (at < lineStart || isBoundary(text, at)) return BOUNDARY;
  if (byte === text.syntax.quote) return UNUSUAL;
  if (byte !== SPACE) return isDigit(byte) ? DIGIT : opensJson(byte) ? BRACKET : OTHER;
  const beyond = at + step;
  return beyond < lineStart || text.bytes[beyond] === SPACE || isBoundary(text, beyond) ? UNUSUAL : ONE_SPACE;
}

/** True if no parse can continue into the line at `next`. This relies on `COSTS.swallowedRow` stopping the search. */
function endsOnThisLine(
  text: Text,
  next: number,
  plainCount: number,
  endsOpen: boolean,
  expected: Expectation,
): boolean {
  if (text.isBlankLine(next) || (plainCount === 0 && text.bytes[next] !== text.syntax.quote)) return false;
  if (rowLikeness(text, next, expected) !== 1) return false;
  const closer = endsOpen ? closingQuote(text, next) : -1;
  return closer < 0 || !isBoundary(text, closer + 1);
}

/** Returns a line's signature. Undefined if the line has anything unusual, or the record could continue below. */
export function signatureOf(
  text: Text,
  record: ParsedRecord,
  plainCount: number,
  expected: Expectation,
): LineSignature | undefined {
  const { bytes, syntax } = text;
  const { quote, delimiter } = syntax;
  if (syntax.trim || delimiter.length > 1 || expected.width < 2) return undefined;
  const lead = delimiter[0];
  const tree = treeOf(expected.sample);
  const stops: number[] = [];
  let signature = (tree.roots[plainCount] ??= newSignature(tree));
  let endsOpen = false;
  let at = record.fields[plainCount].start;
  for (let marks = 0; ; at++) {
    const byte = bytes[at];
    let mark = DELIMITER_MARK;
    if (byte === lead) stops.push(at);
    else if (byte === quote) {
      const before = neighbour(text, at - 1, -1, record.start);
      const after = neighbour(text, at + 1, 1, record.start);
      if (before === UNUSUAL || after === UNUSUAL) return undefined;
      mark = before * UNUSUAL + after;
      endsOpen = before === BOUNDARY;
    } else if (byte > CR && byte !== BACKSLASH) continue;
    else break;
    if (++marks > MAX_MARKS) return undefined;
    signature = signature.longer[mark] ??= newSignature(tree);
  }
  const next = at + text.breakLength(at);
  if (next === at || !endsOnThisLine(text, next, plainCount, endsOpen, expected)) return undefined;
  stops.push(at);
  return { signature, plainCount, stops, next };
}

/** Caches a parse. Must not be called for a parse chosen with the column profiles, since those depend on the values. */
export function cacheRecovery({ signature, plainCount, stops }: LineSignature, { fields, certainty }: Recovered): void {
  const recovered = fields.slice(plainCount).map(({ form, end }) => ({ form, stop: stops.indexOf(end) }));
  signature.recovery = { fields: recovered, certainty };
}

export function cachedRecovery(line: LineSignature, record: ParsedRecord): Recovered | undefined {
  const { plainCount, stops, next } = line;
  const { recovery } = line.signature;
  if (!recovery) return undefined;
  const fields = record.fields.slice(0, plainCount);
  let start = record.fields[plainCount].start;
  for (const { form, stop } of recovery.fields) {
    fields.push({ start, end: stops[stop], form });
    start = stops[stop] + 1;
  }
  return { start: record.start, end: stops[stops.length - 1], next, fields, certainty: recovery.certainty };
}
