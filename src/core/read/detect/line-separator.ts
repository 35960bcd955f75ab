import { escapeRegExp } from '../../common/regexp';
import type { LineSeparator, Settings } from '../../model/settings';
import { CR, LF } from '../parse/strict/syntax';

/** An LF or a CRLF counts as 1. */
const WEIGHTS = {
  /** Lone CRs are more often inside values than between rows. */
  loneCr: 0.25,
  /** A header seldom has a break in a value, so a lone CR that ends the first line speaks for the others. */
  loneCrOnFirstLine: 2,
  /** This is less than any one ending, so the declared separator wins only a tie. */
  declaredBonus: 0.1,
} as const;

const SAMPLE_BYTES = 256 * 1024;
/** The widths of this many lines show whether LF cuts the text evenly. */
const COMPARED_LINES = 4;

/** The delimiter is not known yet, so a quoted stretch is one with no letter or digit just outside its quotes. */
function withoutQuoted(text: string, quote: string): string {
  const q = escapeRegExp(quote);
  return text.replace(new RegExp(`(?<![\\w${q}])${q}[^${q}]*(?:${q}${q}[^${q}]*){0,200}${q}(?![\\w${q}])`, 'g'), '_');
}

/** Adding columns to the lines of a CRLF file leaves a CR before a delimiter, in lines that LF cuts evenly. */
function withoutInnerReturns(text: string): string {
  const [inner] = /\r[,;\t|]/.exec(text) ?? [];
  if (inner === undefined) return text;
  const widths = text.split('\n', COMPARED_LINES).map((line) => line.split(inner[1]).length);
  return widths.some((width, index) => width > 1 && width === widths[index + 1]) ? text.replaceAll(inner, '_') : text;
}

/** The commonest line ending outside quotes. A tie goes to the declared one, and then to the first. */
export function detectLineSeparator(
  head: Buffer,
  { lineSeparator: declared, quote = '"', escape }: Pick<Settings, 'lineSeparator' | 'quote' | 'escape'>,
): LineSeparator {
  if (!head.includes(CR)) return head.includes(LF) ? 'lf' : (declared ?? 'lf');
  let text = head.toString(
    'latin1',
    0,
    head.length > SAMPLE_BYTES && head.indexOf(CR) < SAMPLE_BYTES ? SAMPLE_BYTES : undefined,
  );
  // With CRLF alone, quotes matter only if they could hold every ending there is.
  const hasEndingOutside = quote === null || !text.slice(0, text.indexOf('\r')).includes(quote);
  if ((hasEndingOutside || declared === 'crlf') && !/\r(?!\n)|(?<!\r)\n/.test(text)) return 'crlf';
  if (quote !== null) text = withoutQuoted(escape === '\\' ? text.replace(/\\[^\r\n]/g, '_') : text, quote);
  if (declared !== 'cr') text = withoutInnerReturns(text);
  const counts = new Map<LineSeparator, number>();
  for (const [ending] of text.matchAll(/\r{0,4}\n|\r/g)) {
    const separator = ending === '\n' ? 'lf' : ending === '\r' ? 'cr' : 'crlf';
    counts.set(separator, (counts.get(separator) ?? 0) + 1);
  }
  const [first] = counts.keys();
  const crWeight = first === 'cr' ? WEIGHTS.loneCrOnFirstLine : WEIGHTS.loneCr;
  const weight = (separator: LineSeparator): number =>
    (counts.get(separator) ?? 0) * (separator === 'cr' ? crWeight : 1) +
    (separator === declared ? WEIGHTS.declaredBonus : 0);
  return [...counts.keys()].sort((a, b) => weight(b) - weight(a))[0] ?? declared ?? 'lf';
}
