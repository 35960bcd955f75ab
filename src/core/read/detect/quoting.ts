import { Records } from '../parse/sample/sample';
import type { StrictRecord } from '../parse/strict/record';
import { compileSyntax, type SyntaxOptions } from '../parse/strict/syntax';
import { Text } from '../parse/strict/text';

const THRESHOLDS = {
  /** Quoting with ' needs this many properly quoted fields for each field that starts with ' and is not closed. */
  singleQuotedPerLiteral: 10,
  /** Quoting with ' needs this many single-quoted fields for each double-quoted field, because " is the default. */
  singleQuotedPerDouble: 4,
  /** The number of single-quoted fields needed to show a quoting style. Just one may be a quotation in the text. */
  minSingleQuoted: 2,
  /** At least one in this many records must have a single-quoted field. */
  recordsPerSingleQuoted: 3,
  /** A TSV file has no quoting if this many fields, and more than are quoted, start with a quote but end in text. */
  minEndingInText: 3,
  /** The number of unquoted fields with a quote inside that shows a file has no quoting. Just one may be a mistake. */
  minStray: 2,
} as const;

const MAX_RECORDS = 300;
const SINGLE_QUOTE_RECORDS = 100;

/** The declared quote and escape. Each is undefined if the config does not set it. */
type Quoting = Partial<Pick<SyntaxOptions, 'quote' | 'escape'>>;

export function textIn(head: Buffer, options: SyntaxOptions): Text {
  return new Text(head, compileSyntax(options));
}

export function readRecords(head: Buffer, options: SyntaxOptions, max = MAX_RECORDS): StrictRecord[] {
  return new Records(textIn(head, options), 0).first(max);
}

function countForm(records: StrictRecord[], form: string): number {
  return records.reduce((sum, { fields }) => sum + fields.filter((field) => field.form === form).length, 0);
}

function usesSingleQuotes(head: Buffer, options: SyntaxOptions): boolean {
  const { delimiter } = options;
  if (!head.includes("'") || !(head.includes(`'${delimiter}`) || head.includes(`${delimiter}'`))) return false;
  const escape = head.includes("\\'") ? '\\' : "'";
  const records = readRecords(head, { ...options, quote: "'", escape }, SINGLE_QUOTE_RECORDS);
  const withQuotes = records.filter((record) => record.fields.some((field) => field.form === 'quoted')).length;
  const quoted = countForm(records, 'quoted');
  const withDouble = readRecords(head, options, SINGLE_QUOTE_RECORDS);
  const oftenFailsToClose = countForm(records, 'literal') * THRESHOLDS.singleQuotedPerLiteral > quoted;
  if (oftenFailsToClose || countForm(withDouble, 'quoted') * THRESHOLDS.singleQuotedPerDouble > quoted) return false;
  const widths = (some: StrictRecord[]): number => new Set(some.map((record) => record.fields.length)).size;
  const isUsedOften =
    quoted >= THRESHOLDS.minSingleQuoted && withQuotes >= records.length / THRESHOLDS.recordsPerSingleQuoted;
  // One quoted field is enough if the records have equal widths with single quotes, but not with double quotes.
  return isUsedOften || (quoted >= 1 && widths(records) === 1 && widths(withDouble) > 1);
}

/** True for tabs and rarer delimiters. Values seldom contain them, so such exports often use no quoting. */
export function mayLackQuoting(delimiter: string): boolean {
  return !/^[,; ]$/.test(delimiter);
}

/** True if quotes seem to be ordinary text: some fields start with one, and others have unescaped quotes inside. */
function usesNoQuotes(head: Buffer, options: SyntaxOptions): boolean {
  if (!mayLackQuoting(options.delimiter) || !head.includes('"')) return false;
  const records = readRecords(head, options);
  const literal = records.flatMap(({ fields }) => fields.filter(({ form }) => form === 'literal'));
  const [quoted, stray] = [countForm(records, 'quoted'), countForm(records, 'stray')];
  const endsInText = literal.filter(({ end }) => head[end - 1] !== 0x22).length;
  if (options.delimiter === '\t' && endsInText >= THRESHOLDS.minEndingInText && endsInText > quoted) return true;
  if (literal.length === 0 || stray < THRESHOLDS.minStray || stray < quoted) return false;
  // If more rows have the wrong width when quotes are ignored, then the quotes are real quoting, not text.
  const countWrongWidths = (some: StrictRecord[]): number =>
    some.filter(({ fields }) => fields.length !== records[0].fields.length).length;
  return countWrongWidths(readRecords(head, { ...options, quote: null, escape: null })) <= countWrongWidths(records);
}

function usesBackslash(head: Buffer, options: SyntaxOptions): boolean {
  if (!head.includes(`\\${options.quote}`)) return false;
  const broken = (escape: string | null): number =>
    readRecords(head, { ...options, escape }).filter((record) => !record.isWellFormed).length;
  return broken('\\') < broken(options.quote);
}

/** Adds the quote and escape to a dialect. The default is `"`, escaped by doubling, unless the text shows otherwise. */
export function detectQuoting(
  head: Buffer,
  base: Omit<SyntaxOptions, 'quote' | 'escape'>,
  declared: Quoting,
): SyntaxOptions {
  const { delimiter, lineSeparator, trim, comment, escapeUnquoted } = base;
  const using = (quote: string | null, escape: string | null): SyntaxOptions => ({
    delimiter,
    quote,
    escape,
    lineSeparator,
    trim,
    comment,
    escapeUnquoted,
  });
  const usual = using('"', '"');
  let quote = declared.quote;
  if (quote === undefined)
    quote =
      base.delimiter.includes('"') || usesNoQuotes(head, usual) ? null : usesSingleQuotes(head, usual) ? "'" : '"';
  if (quote === null) return using(null, escapeUnquoted ? '\\' : null);
  // An escape other than a backslash or null means doubling, even if it was declared for a different quote character.
  if (declared.escape !== undefined)
    return using(quote, declared.escape === null || declared.escape === '\\' ? declared.escape : quote);
  return using(quote, usesBackslash(head, using(quote, quote)) ? '\\' : quote);
}
