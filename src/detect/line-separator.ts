import type { LineSeparator } from '../config/types';
import { CR } from '../parse/syntax';

const SAMPLE_BYTES = 256 * 1024;

/** The commonest line ending outside quotes. A tie goes to the declared one, and then to the first. */
export function detectLineSeparator(
  head: Buffer,
  declared: LineSeparator | undefined,
  quote: string | null,
): LineSeparator {
  if (!head.includes(CR)) return head.includes('\n') ? 'lf' : (declared ?? 'lf');
  let text = head.toString(
    'latin1',
    0,
    head.length > SAMPLE_BYTES && head.indexOf(CR) < SAMPLE_BYTES ? SAMPLE_BYTES : undefined,
  );
  // The delimiter is not known yet, so a quoted stretch is one with no letter or digit just outside its quotes.
  if (quote === '"') text = text.replace(/(?<![\w"])"[^"]*(?:""[^"]*){0,200}"(?![\w"])/g, '_');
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
