// Labels an edit from its lines alone. It shares no code with csvlint, so that csvlint does not mark its own work.

const countOf = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;

const mostCommon = (text: string, patterns: RegExp[]): RegExp =>
  patterns.reduce((best, other) => (countOf(text, other) > countOf(text, best) ? other : best));

const ENDINGS = [/(?<!\r)\n/g, /\r\n/g, /\r(?!\n)/g];
const DELIMITERS = [/,/g, /;/g, /\t/g, /\|/g];
const CODE_WITH_ZERO = /(?<=^|[,;\t"])0\d+(?=$|[,;\t"])/gm;

/** Every label but "ordinary" names a damage. An ordinary edit can have a damage that these tests do not know. */
export function labelOf(beforeBytes: Buffer, afterBytes: Buffer): string {
  const [before, after] = [beforeBytes.toString(), afterBytes.toString()];
  const [olds, news] = [before, after].map((text) => text.split(/[\r\n]+/).filter((line) => /[^,;\s]/.test(line)));
  if (olds.length < 2) return 'ordinary';
  const lost = new Set(olds).size - new Set(news).size;
  if (lost >= 5 && lost >= 0.3 * olds.length) return 'rows lost';
  if (news.length < 2) return 'rows lost';
  const hasDelimiters = [olds[0], news[0]].every((line) => /[,;\t|]/.test(line));
  if (hasDelimiters && mostCommon(olds[0], DELIMITERS) !== mostCommon(news[0], DELIMITERS)) return 'delimiter changed';
  if (mostCommon(before, ENDINGS) !== mostCommon(after, ENDINGS)) return 'line endings changed';
  if (before.startsWith('\ufeff') !== after.startsWith('\ufeff')) return 'byte-order mark changed';
  if (!before.includes('\ufffd') && countOf(after, /\ufffd/g) > 2) return 'no longer UTF-8';
  const codes = countOf(before, CODE_WITH_ZERO);
  const hasSameColumns = olds[0].replaceAll('"', '') === news[0].replaceAll('"', '');
  if (hasSameColumns && codes >= 5 && countOf(after, CODE_WITH_ZERO) < codes / 5) return 'leading zeros dropped';
  return news.length >= 1.8 * olds.length && new Set(news).size <= 1.1 * new Set(olds).size
    ? 'rows doubled'
    : 'ordinary';
}
