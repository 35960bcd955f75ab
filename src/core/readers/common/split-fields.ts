// Splits rows and fields for pandas and PostgreSQL, as they do with the code that csvlint prints for them.
import type { Cell } from '../../model/report';
import { decode, encode } from '../../read/decode/encodings';
import { decodeInput, lineCounter, type ReaderOptions, type ReadResult, type ReadRow } from './options';

/** Where the two programs differ. */
export interface SplitRules {
  program: string;
  opensQuotesAnywhere: boolean;
  skipsBlankLines: boolean;
  /** Matches a line ending at its `lastIndex`. */
  ending: RegExp;
  /** Returns the reason why the program stops at this line ending, if it does. */
  endingProblem?(ending: string): string | undefined;
  /** Matches, at its `lastIndex`, a line at which the program stops reading without an error. */
  endOfData?: RegExp;
}

function matchAt(pattern: RegExp | undefined, text: string, at: number): string | undefined {
  if (pattern) pattern.lastIndex = at;
  return pattern?.exec(text)?.[0];
}

/** Reads one field. `end` is the offset of the delimiter or line ending after it, or -1 if a quote is still open. */
function readField(
  text: string,
  start: number,
  options: ReaderOptions,
  rules: SplitRules,
): { value: string; end: number } {
  const { delimiter, quote, escape, escapeUnquoted, trim } = options;
  const isPadding = (at: number): boolean => trim && /[ \t]/.test(text[at] ?? '') && !text.startsWith(delimiter, at);
  let first = start;
  while (isPadding(first)) first++;
  let [value, keptLength, isInQuotes, at] = ['', 0, false, first];
  for (; at < text.length; at++) {
    const [character, next = ''] = [text[at], text[at + 1]];
    const isEscape = isInQuotes
      ? character === (escape ?? quote) && (next === quote || next === escape)
      : escapeUnquoted && character === '\\' && next !== '' && ['\\', quote, delimiter, '\r', '\n'].includes(next);
    if (isEscape) value += text[++at];
    else if (character === quote && (isInQuotes || at === first || rules.opensQuotesAnywhere)) isInQuotes = !isInQuotes;
    else if (!isInQuotes && (text.startsWith(delimiter, at) || (character <= '\r' && matchAt(rules.ending, text, at))))
      break;
    else value += character;
    if (isInQuotes || !isPadding(at)) keptLength = value.length;
  }
  return { value: value.slice(0, keptLength), end: isInQuotes ? -1 : at };
}

function splitText(text: string, options: ReaderOptions, rules: SplitRules, limit: number): ReadResult {
  const { delimiter, comment } = options;
  const lineOf = lineCounter(text);
  const rows: ReadRow<Cell>[] = [];
  for (let at = 0; at < Math.min(text.length, limit) && !matchAt(rules.endOfData, text, at);) {
    const [start, line] = [at, lineOf(at)];
    const cells: Cell[] = [];
    const isComment = comment !== undefined && text.startsWith(comment, at);
    if (isComment) at += matchAt(/[^\r\n]*/y, text, at)?.length ?? 0;
    for (let hasMore = !isComment; hasMore;) {
      const { value, end } = readField(text, at, options, rules);
      if (end < 0) return { line, reason: `${rules.program} stops, because a quote is never closed`, isInQuotes: true };
      cells.push(value || null);
      hasMore = text.startsWith(delimiter, end);
      at = hasMore ? end + delimiter.length : end;
    }
    const isBlank = cells.length === 1 && /^[ \t]*$/.test(text.slice(start, at));
    const ending = matchAt(rules.ending, text, at) ?? '';
    const reason = ending === '' || isComment ? undefined : rules.endingProblem?.(ending);
    if (reason !== undefined) return { line, reason };
    if (!isComment && !(isBlank && rules.skipsBlankLines)) rows.push({ cells, line, endLine: lineOf(at) });
    at += Math.max(1, ending.length);
  }
  return rows;
}

function isDecodable(bytes: Buffer, encoding: string): boolean {
  const text = decode(bytes, encoding);
  return !text.includes('\ufffd') || encode(text, encoding).equals(bytes);
}

/** Reads the rows that start before the offset `until`. An empty value becomes null. */
export function splitFields(input: Buffer, options: ReaderOptions, rules: SplitRules, until?: number): ReadResult {
  const { text, limit } = decodeInput(input, options, until);
  if (!isDecodable(input.subarray(0, until), options.encoding)) {
    const reason = `${rules.program} stops, because the bytes are not valid ${options.encoding}`;
    return { line: lineCounter(text)(text.indexOf('\ufffd')), reason };
  }
  return splitText(text, options, rules, Math.max(limit, 1));
}
