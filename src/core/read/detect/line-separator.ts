import { escapeRegExp } from '../../common/regexp';
import type { LineSeparator, Settings } from '../../model/settings';
import { CR, LF } from '../parse/strict/syntax';

/** The weights used when line endings are counted. An LF or a CRLF has a weight of 1. */
const WEIGHTS = {
  /** A CR without an LF. It is more often inside a value than between rows. */
  loneCr: 0.25,
  /** Replaces `loneCr` if the first line ends in a lone CR, because a header rarely has a line break inside it. */
  loneCrOnFirstLine: 2,
  /** Added once for the declared separator. It is less than any other weight, so it only breaks ties. */
  declaredBonus: 0.1,
} as const;

const SAMPLE_BYTES = 256 * 1024;
/** How many lines are compared to see whether splitting at LF produces rows of equal width. */
const COMPARED_LINES = 4;

/** Replaces quoted text with "_". The delimiter is not known yet, so any non-word character may be next to it. */
function withoutQuoted(text: string, quote: string): string {
  const q = escapeRegExp(quote);
  return text.replace(new RegExp(`(?<![\\w${q}])${q}[^${q}]*(?:${q}${q}[^${q}]*){0,200}${q}(?![\\w${q}])`, 'g'), '_');
}

/** Hides CRs that come before a delimiter. They are left when a tool appends columns to the lines of a CRLF file. */
function withoutInnerReturns(text: string): string {
  const [inner] = /\r[,;\t|]/.exec(text) ?? [];
  if (inner === undefined) return text;
  const widths = text.split('\n', COMPARED_LINES).map((line) => line.split(inner[1]).length);
  return widths.some((width, index) => width > 1 && width === widths[index + 1]) ? text.replaceAll(inner, '_') : text;
}

/** Returns the line ending outside quotes with the highest weighted count. The declared one wins a tie. */
export function detectLineSeparator(
  head: Buffer,
  { lineSeparator: declared, quote = '"', escape }: Pick<Settings, 'lineSeparator' | 'quote' | 'escape'>,
): LineSeparator {
  if (!head.includes(CR)) return head.includes(LF) ? 'lf' : (declared ?? 'lf');
  const isSampled = head.length > SAMPLE_BYTES && head.indexOf(CR) < SAMPLE_BYTES;
  let text = head.toString('latin1', 0, isSampled ? SAMPLE_BYTES : undefined);
  // Shortcut: if all line endings are CRLF, quotes can be ignored, unless all the endings might be inside quotes.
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
