// One faulty writer breaks many rows in the same way. Lines of one signature give the search the same evidence, so its
// result is kept. Whatever recover.ts and quoted-field.ts look at must go into the signature, or rule the line out.
// test/slow/quote-signature.test.ts holds a kept parse equal to a fresh one. Add any new kind of byte to its `PIECES`.
import type { Sample } from '../sample/sample';
import type { Expectation } from '../sample/table-info';
import { closingQuote, isBoundary } from '../strict/read-strict';
import type { FieldForm, ParsedRecord } from '../strict/record';
import { BACKSLASH, CR, SPACE } from '../strict/syntax';
import type { Text } from '../strict/text';
import type { Certainty, Recovered } from './entry';
import { isDigit, opensJson } from './quoted-field';
import { rowLikeness } from './row-start';

/** A line with more delimiters and quotes than this is unlikely to come again. */
const MAX_MARKS = 200;
/** A table that has used up this many starts afresh. */
const MAX_SIGNATURES = 20_000;

/** What a byte beside a quote can be. */
const [BOUNDARY, ONE_SPACE, DIGIT, BRACKET, OTHER, UNUSUAL] = [0, 1, 2, 3, 4, 5];
const DELIMITER_MARK = UNUSUAL * UNUSUAL;

/** Some delimiters and quotes in order, each quote with the kinds of its neighbours. */
export interface QuoteSignature {
  /** The signatures that are one mark longer, by that mark. */
  longer: (QuoteSignature | undefined)[];
  /** The fields after the plain ones, each with the index of its stop. */
  recovery: { fields: { form: FieldForm; stop: number }[]; certainty: Certainty } | undefined;
}

/** The signatures met in one table, by how many plain fields come before them. */
interface SignatureTree {
  roots: (QuoteSignature | undefined)[];
  count: number;
}

export interface LineSignature {
  signature: QuoteSignature;
  /** How many plain fields come first. */
  settled: number;
  /** The offsets of the delimiters after those, and last that of the line's end. */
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
 * The kinds must stay in step with what quoted-field.ts looks at beside a quote. It treats a single space, a digit and
 * a JSON bracket apart from other text. A second quote is unusual, and so are spaces that may be padding.
 */
function neighbour(text: Text, at: number, step: 1 | -1, lineStart: number): number {
  const byte = text.bytes[at];
  if (at < lineStart || isBoundary(text, at)) return BOUNDARY;
  if (byte === text.syntax.quote) return UNUSUAL;
  if (byte !== SPACE) return isDigit(byte) ? DIGIT : opensJson(byte) ? BRACKET : OTHER;
  const beyond = at + step;
  return beyond < lineStart || text.bytes[beyond] === SPACE || isBoundary(text, beyond) ? UNUSUAL : ONE_SPACE;
}

/** Whether no parse would go on into the line at `next`. This rests on `COSTS.swallowedRow` ending a walk. */
function keepsToLine(text: Text, next: number, settled: number, endsOpen: boolean, expected: Expectation): boolean {
  if (text.isBlankLine(next) || (settled === 0 && text.bytes[next] !== text.syntax.quote)) return false;
  if (rowLikeness(text, next, expected) !== 1) return false;
  const closer = endsOpen ? closingQuote(text, next) : -1;
  return closer < 0 || !isBoundary(text, closer + 1);
}

/** Undefined for a line with anything unusual in it, and where the record could go on below. */
export function signatureOf(
  text: Text,
  record: ParsedRecord,
  settled: number,
  expected: Expectation,
): LineSignature | undefined {
  const { bytes, syntax } = text;
  const { quote, delimiter } = syntax;
  if (syntax.trim || delimiter.length > 1 || expected.width < 2) return undefined;
  const lead = delimiter[0];
  const tree = treeOf(expected.sample);
  const stops: number[] = [];
  let signature = (tree.roots[settled] ??= newSignature(tree));
  let endsOpen = false;
  let at = record.fields[settled].start;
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
  if (next === at || !keepsToLine(text, next, settled, endsOpen, expected)) return undefined;
  stops.push(at);
  return { signature, settled, stops, next };
}

/** Only for a parse that needed no look at the columns. */
export function cacheRecovery({ signature, settled, stops }: LineSignature, { fields, certainty }: Recovered): void {
  signature.recovery = {
    fields: fields.slice(settled).map(({ form, end }) => ({ form, stop: stops.indexOf(end) })),
    certainty,
  };
}

export function cachedRecovery(
  { signature: { recovery }, settled, stops, next }: LineSignature,
  record: ParsedRecord,
): Recovered | undefined {
  if (!recovery) return undefined;
  const fields = record.fields.slice(0, settled);
  let start = record.fields[settled].start;
  for (const { form, stop } of recovery.fields) {
    fields.push({ start, end: stops[stop], form });
    start = stops[stop] + 1;
  }
  return { start: record.start, end: stops[stops.length - 1], next, fields, certainty: recovery.certainty };
}
