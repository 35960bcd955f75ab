// Infers a footer pattern from how the footer lines start. A line count would skip data in a file with no footer.
import { escapeRegExp } from '../../../core/common/regexp';
import type { DatasetOptions, SkippedLines } from '../../../core/model/settings';

/** The most alternatives in a pattern. With more, it is hard to read and too specific, so "auto" is used instead. */
const MAX_STARTS = 6;
const MAX_START_LENGTH = 30;
/** A footer with this many lines of several values may really be a second table. */
const TABLE_LINES = 3;
const FAILURE = /\b(?:error|exception|traceback|fatal|failed|timed out|timeout|killed|exceeded)\b/i;

function mayBeFault(lines: string[], delimiter: string | undefined): boolean {
  const hasValues = (line: string): boolean =>
    delimiter !== undefined &&
    !line.startsWith('"') &&
    line.split(delimiter).filter((cell) => /^\S/.test(cell)).length > 1;
  return (
    lines.some((line) => FAILURE.test(line) && !/\b(?:standard|margin of) error/i.test(line)) ||
    lines.filter(hasValues).length >= TABLE_LINES
  );
}

/** Returns a pattern for a line's start, through its first word, or for a whole line with no word. Numbers may vary. */
function startPatternOf(line: string): string {
  const start = /^\P{L}*\p{L}+/u.exec(line)?.[0];
  // Drop a plural "s", to match "(1 row)" as well as "(2 rows)".
  const text = start === undefined ? line : start.replace(/(?<=\d \p{L}+)s$/u, '').slice(0, MAX_START_LENGTH);
  return escapeRegExp(text).replace(/\d+/g, '\\d+') + (start === undefined ? '$' : '');
}

function footerOf(lines: string[]): SkippedLines | undefined {
  const starts = [...new Set(lines.map(startPatternOf))];
  if (starts.length > MAX_STARTS) return 'auto';
  return starts.length === 0
    ? undefined
    : { pattern: starts.length === 1 ? `^${starts[0]}` : `^(?:${starts.join('|')})` };
}

/**
 * Infers `footer` from each file's footer lines. A footer that may be a fault is left out, so that it is still
 * reported. It stays a warning, as it is without a config.
 */
export function footerOptions(footers: string[][], delimiter: string | undefined): DatasetOptions {
  const harmless = footers.filter((lines) => !mayBeFault(lines, delimiter));
  return {
    footer: footerOf(harmless.flat()),
    rules: harmless.length < footers.length ? { footer: 'warn' } : undefined,
  };
}
