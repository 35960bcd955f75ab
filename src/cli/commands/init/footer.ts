// Declares footers by how their lines start. A count would also skip the last row of a file that has none.
import { escapeRegExp } from '../../../core/common/regexp';
import type { SkippedLines } from '../../../core/model/settings';

/** With more kinds of line than this, a pattern is too long to read, and too narrow for the next file. */
const MAX_STARTS = 6;
const MAX_START_LENGTH = 30;
/** This many lines of several values may be a table. */
const TABLE_LINES = 3;
const FAILURE = /\b(?:error|exception|traceback|fatal|failed|timed out|timeout|killed|exceeded)\b/i;

function mayBeFault(lines: string[], delimiter: string | undefined): boolean {
  const holdsValues = (line: string): boolean =>
    delimiter !== undefined &&
    !line.startsWith('"') &&
    line.split(delimiter).filter((cell) => /^\S/.test(cell)).length > 1;
  return (
    lines.some((line) => FAILURE.test(line) && !/\b(?:standard|margin of) error/i.test(line)) ||
    lines.filter(holdsValues).length >= TABLE_LINES
  );
}

/** Up to the end of the first word, with its numbers left open. Without a word, the whole line. */
function startOf(line: string): string {
  const start = /^\P{L}*\p{L}+/u.exec(line)?.[0];
  // "(1 row)" comes as well as "(2 rows)".
  const text = start === undefined ? line : start.replace(/(?<=\d \p{L}+)s$/u, '').slice(0, MAX_START_LENGTH);
  return escapeRegExp(text).replace(/\d+/g, '\\d+') + (start === undefined ? '$' : '');
}

/** `footers` has the lines below the data of each file. Those that may be a fault stay undeclared, and so are reported. */
export function footerOf(footers: string[][], delimiter: string | undefined): SkippedLines | undefined {
  const harmless = footers.filter((lines) => !mayBeFault(lines, delimiter));
  const starts = [...new Set(harmless.flat().map(startOf))];
  if (starts.length > MAX_STARTS) return 'auto';
  return starts.length === 0
    ? undefined
    : { pattern: starts.length === 1 ? `^${starts[0]}` : `^(?:${starts.join('|')})` };
}
