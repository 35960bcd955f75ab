// Decides whether a field with unescaped quotes has only one plausible value. Escaping the quotes is a safe fix only if
// none of these alternative causes fits:
//
//   "Bob Sm"Cy Jones"      a row was cut off, and the next one follows on the same line
//   "Bob", "Smith"         two fields, in a row that has one too many
//   "Help"/"Rain"          nothing was quoted, and the outer quotes belong to the value
//   ""Damson", "Route 66"" a quote was typed twice
//
// Each cause leaves an unpaired quote, or a closing quote where an opening one belongs. A quoted phrase has neither.
import type { EntryAt, Field, FileFacts, Sample, SyntaxOptions, Text } from '../../src/core/engine/rule/bytes';
import { BACKSLASH, valueOf } from '../../src/core/engine/rule/bytes';

/** A longer field gets no fix. Nobody types that much by hand, and each quote in it would need an edit. */
export const MAX_FIXED_FIELD_BYTES = 1024 * 1024;

/** The characters that can stand before and after a quoted phrase. East Asian text needs no space there. */
const BEFORE_PHRASE = /^$|[\s([{<>=:,;|/–—\u3000-\u9fff\uff00-\uffef-]/;
const AFTER_PHRASE = /^$|[\s)\]}<>.,;:!?|/'’–—…\u3000-\u9fff\uff00-\uffef-]/;

interface InnerQuote {
  before: string;
  after: string;
}

const canOpen = ({ before, after }: InnerQuote): boolean => BEFORE_PHRASE.test(before) && /\S/.test(after);
const canClose = ({ before, after }: InnerQuote): boolean => /\S/.test(before) && AFTER_PHRASE.test(after);

function innerQuotes(value: string, quote: string): InnerQuote[] {
  const quotes: InnerQuote[] = [];
  for (let at = value.indexOf(quote); at >= 0; at = value.indexOf(quote, at + 1))
    quotes.push({ before: value[at - 1] ?? '', after: value[at + 1] ?? '' });
  return quotes;
}

/** True if the quotes open and close in pairs. An inch mark (5") needs no pair if `afterInches` matches after it. */
function arePaired(quotes: InnerQuote[], afterInches: RegExp): boolean {
  let isOpen = false;
  for (const quote of quotes) {
    if (isOpen ? canClose(quote) : canOpen(quote)) isOpen = !isOpen;
    else if (isOpen || !/[\d¼½¾]/.test(quote.before) || !afterInches.test(quote.after)) return false;
  }
  return !isOpen;
}

function isJson(value: string): boolean {
  try {
    return /^[[{]/.test(value) && typeof JSON.parse(value) === 'object';
  } catch {
    return false;
  }
}

function hasNoAlternative(value: string, isEscaped: boolean, { quote: mark, delimiter }: SyntaxOptions): boolean {
  const quote = mark ?? '"';
  if (isJson(value)) return true;
  if (value.includes(quote + delimiter + quote)) return false;
  const quotes = innerQuotes(value, quote);
  if (isEscaped) return arePaired(quotes, AFTER_PHRASE);
  const closesField = value.startsWith(quote + delimiter, value.indexOf(quote));
  const areReversed = quotes.length % 2 === 0 && quotes.every((one, index) => (index % 2 ? canOpen : canClose)(one));
  const isQuotedTwice = quotes.length === 2 && quotes[0].before === '' && quotes[1].after === '';
  const opensField = quotes.some(
    ({ before, after }, index) => index % 2 === 1 && before === delimiter && /\p{L}/u.test(after),
  );
  return !closesField && !opensField && !areReversed && !isQuotedTwice && arePaired(quotes, /[ )]/);
}

/** True if the writer clearly quotes fields: some quoted value needs its quotes, or 90% of a column is quoted. */
function showsQuoting(sample: Sample, { quote, delimiter }: SyntaxOptions): boolean {
  const rows = sample.rows();
  const isNeeded = (value: string): boolean => [quote ?? '', delimiter, '\n'].some((mark) => value.includes(mark));
  return (rows[0]?.fields ?? []).some((_, column) => {
    const quoted = rows.map(({ fields }) => fields[column]).filter(({ form }) => form === 'quoted');
    return quoted.length >= Math.max(2, 0.9 * rows.length) || quoted.some((one) => isNeeded(valueOf(sample.text, one)));
  });
}

/** True if the writer may never quote fields, as in many TSV dumps. Outer quotes are then part of the value. */
function mayNeverQuote({ table: { sample, syntax }, settings }: FileFacts): boolean {
  return sample.memo.get(mayNeverQuote, () => {
    const hasStray = sample.rows().some((row) => row.hasStrayQuote);
    const isShown = showsQuoting(sample, syntax.options);
    const usuallyQuotes = settings.quote !== undefined || /^[,;]$/.test(syntax.options.delimiter);
    return usuallyQuotes ? hasStray && !isShown : hasStray || !isShown;
  });
}

/** True if a backslash in the range is not before a quote. It could then be plain text or an escape. */
export function hasAmbiguousBackslash({ bytes, syntax }: Text, start: number, end: number): boolean {
  const range = bytes.subarray(start, end);
  for (let at = range.indexOf(BACKSLASH); at >= 0; at = range.indexOf(BACKSLASH, at + 2)) {
    if (range[at + 1] !== syntax.quote) return true;
  }
  return false;
}

/** True if a damaged field has only one plausible value. */
export function isUnambiguous(file: FileFacts, { batch: { text } }: EntryAt, field: Field): boolean {
  const { form, start, end } = field;
  const isEscaped = form === 'other-escape';
  if (!isEscaped && (form !== 'bare-quotes' || mayNeverQuote(file))) return false;
  if ((isEscaped || text.syntax.escape === BACKSLASH) && hasAmbiguousBackslash(text, start, end)) return false;
  return end - start <= MAX_FIXED_FIELD_BYTES && hasNoAlternative(valueOf(text, field), isEscaped, text.syntax.options);
}

export function countBackslashes({ bytes }: Text, start: number, end: number): number {
  const range = bytes.subarray(start, end);
  let count = 0;
  for (let at = range.indexOf(BACKSLASH); at >= 0; at = range.indexOf(BACKSLASH, at + 1)) count++;
  return count;
}
