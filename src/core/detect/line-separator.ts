import { escapeRegExp } from '../common/regexp';
import type { LineSeparator, Settings } from '../model/settings';
import { CR, LF } from '../parse/strict/syntax';

const SAMPLE_BYTES = 256 * 1024;

/** The delimiter is not known yet, so a quoted stretch is one with no letter or digit just outside its quotes. */
function withoutQuoted(text: string, quote: string): string {
  const q = escapeRegExp(quote);
  return text.replace(new RegExp(`(?<![\\w${q}])${q}[^${q}]*(?:${q}${q}[^${q}]*){0,200}${q}(?![\\w${q}])`, 'g'), '_');
}

/** Adding columns to the lines of a CRLF file leaves a CR before a delimiter, in lines that LF cuts evenly. */
function withoutInnerReturns(text: string): string {
  const [inner] = /\r[,;\t|]/.exec(text) ?? [];
  if (inner === undefined) return text;
  const widths = text.split('\n', 4).map((line) => line.split(inner[1]).length);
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
  // Lone CRs are more often inside values than between rows, unless the first line ends in one.
  const weight = (separator: LineSeparator): number =>
    (counts.get(separator) ?? 0) * (separator !== 'cr' ? 1 : first === 'cr' ? 2 : 0.25) +
    (separator === declared ? 0.1 : 0);
  return [...counts.keys()].sort((a, b) => weight(b) - weight(a))[0] ?? declared ?? 'lf';
}
