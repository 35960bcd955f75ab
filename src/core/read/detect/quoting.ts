import { Records } from '../parse/sample/sample';
import type { StrictRecord } from '../parse/strict/record';
import { compileSyntax, type SyntaxOptions } from '../parse/strict/syntax';
import { Text } from '../parse/strict/text';

const THRESHOLDS = {
  /** Apostrophes also start words. Each that fails to close takes this many well-quoted fields to outweigh. */
  singleQuotedPerLiteral: 10,
  /** The double quote is the usual one, so each field in it takes this many single-quoted fields to outweigh. */
  singleQuotedPerDouble: 4,
  /** One field in single quotes may be a quotation, so it takes this many to show a habit. */
  minSingleQuoted: 2,
  /** A writer that quotes does so often: in at least one record of this many. */
  recordsPerSingleQuoted: 3,
  /** This many fields with text after their opening quotation show a tab-separated dump, and not a slip. */
  minEndingInText: 3,
  /** One quote inside an unquoted field may be a slip, so it takes this many to show that nothing is quoted. */
  minStray: 2,
} as const;

const MAX_RECORDS = 300;
const SINGLE_QUOTE_RECORDS = 100;

/** What the config leaves open is undefined. */
export type Quoting = Partial<Pick<SyntaxOptions, 'quote' | 'escape'>>;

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
  const isHabit =
    quoted >= THRESHOLDS.minSingleQuoted && withQuotes >= records.length / THRESHOLDS.recordsPerSingleQuoted;
  // Even one quoted field counts if only single quotes give all the records one width.
  return isHabit || (quoted >= 1 && widths(records) === 1 && widths(withDouble) > 1);
}

/** Dumps with a tab or a rarer delimiter often have no quoting, as their values never hold that delimiter. */
export function mayLackQuoting(delimiter: string): boolean {
  return !/^[,; ]$/.test(delimiter);
}

/** The text of such a dump starts with a quote now and then, and has others that nothing has escaped or enclosed. */
function usesNoQuotes(head: Buffer, options: SyntaxOptions): boolean {
  if (!mayLackQuoting(options.delimiter) || !head.includes('"')) return false;
  const records = readRecords(head, options);
  const literal = records.flatMap(({ fields }) => fields.filter(({ form }) => form === 'literal'));
  const [quoted, stray] = [countForm(records, 'quoted'), countForm(records, 'stray')];
  const endsInText = literal.filter(({ end }) => head[end - 1] !== 0x22).length;
  if (options.delimiter === '\t' && endsInText >= THRESHOLDS.minEndingInText && endsInText > quoted) return true;
  if (literal.length === 0 || stray < THRESHOLDS.minStray || stray < quoted) return false;
  // A quoted value that holds a delimiter or a line break shows a writer that does quote.
  const misfits = (some: StrictRecord[]): number =>
    some.filter(({ fields }) => fields.length !== records[0].fields.length).length;
  return misfits(readRecords(head, { ...options, quote: null, escape: null })) <= misfits(records);
}

function usesBackslash(head: Buffer, options: SyntaxOptions): boolean {
  if (!head.includes(`\\${options.quote}`)) return false;
  const broken = (escape: string | null): number =>
    readRecords(head, { ...options, escape }).filter((record) => !record.isWellFormed).length;
  return broken('\\') < broken(options.quote);
}

/** Completes a dialect with its quote and escape: `"` and doubling, unless the text shows otherwise. */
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
  // Any other escape stands for doubling, even where it was meant for another quote than this one.
  if (declared.escape !== undefined)
    return using(quote, declared.escape === null || declared.escape === '\\' ? declared.escape : quote);
  return using(quote, usesBackslash(head, using(quote, quote)) ? '\\' : quote);
}
