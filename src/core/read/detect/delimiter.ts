// Chooses the delimiter: the obvious one if there is one, or else the one with the best score (delimiter-score.ts).
import { type SyntaxOptions, USUAL_DELIMITERS } from '../parse/strict/syntax';
import { isWeak, MAX_RECORDS, ONE_COLUMN_SCORE, RARE_DELIMITERS, scoreOf } from './delimiter-score';
import { startOf } from './head';
import { readRecords } from './quoting';

const THRESHOLDS = {
  /** To override the declared delimiter, another must score more than this, which is well above `ONE_COLUMN_SCORE`. */
  overrulingScore: 0.55,
  /** The other delimiter must also score more than this many times the declared delimiter's score. */
  overrulingRatio: 1.5,
  /** The second-best delimiter becomes the fallback if its score is above this share of the best score. */
  closeRatio: 0.93,
  /** A multi-character delimiter is a candidate if this share of the lines contain it. Title lines may lack it. */
  longDelimiterShare: 0.5,
  /** Below a one-word first line, a line needs this many fields to count as a header rather than as one value. */
  minNames: 3,
} as const;

const LONG_DELIMITER = /[|^~;,:\t#@$*!%¦§]{2,5}|<[|>]{1,2}/g;
const EMPTY_FIELDS = /^([,;\t])\1+$/;
const SAMPLE_BYTES = 128 * 1024;
/** How much of the text is searched for the first line and for multi-character delimiters. */
const [START_BYTES, START_LINES] = [2048, 30];
/** The most multi-character delimiters to try. Each one means parsing the sample again. */
const MAX_LONG_CANDIDATES = 4;

export interface DelimiterVerdict {
  delimiter: string;
  /** Set if the guess is uncertain: the delimiter to try if later rows do not fit `delimiter`. */
  fallback?: string;
  note?: string;
  /** True if the choice used only the first line and the widths of the first three records. */
  isFromFirstLine?: boolean;
}

/** Returns the full dialect (quote, escape and so on) to use with a delimiter. */
export type DialectOf = (delimiter: string) => SyntaxOptions;

/** Returns the possible multi-character delimiters, such as "||", that appear in many of the lines. */
function longCandidates(lines: string[]): string[] {
  const counts = new Map<string, number>();
  for (const line of lines)
    for (const run of new Set(line.match(LONG_DELIMITER))) counts.set(run, (counts.get(run) ?? 0) + 1);
  // If the first line has the character several times, and never that run, the run is a series of empty fields.
  const areEmptyFields = (run: string): boolean =>
    EMPTY_FIELDS.test(run) ||
    (/^(.)\1+$/.test(run) && lines[0].split(run[0]).length > run.length && !lines[0].includes(run));
  const common = [...counts].filter(
    ([run, count]) => count >= lines.length * THRESHOLDS.longDelimiterShare && !areEmptyFields(run),
  );
  return common.slice(0, MAX_LONG_CANDIDATES).map(([run]) => run);
}

/** True in the usual case: the first line has no other possible delimiter, and the next two rows have its width. */
function isClearlyRight(head: Buffer, firstLine: string, options: SyntaxOptions): boolean {
  const { delimiter } = options;
  // eslint-disable-next-line no-control-regex -- two of the delimiters are control characters
  if (/[,;\t|^~\x01\x1f]/.test(firstLine.replaceAll(delimiter, ' '))) return false;
  if (firstLine.match(LONG_DELIMITER)?.some((run) => run !== delimiter && !EMPTY_FIELDS.test(run))) return false;
  const records = readRecords(head, options, 3);
  return records[0]?.fields.length > 1 && records.every(({ fields }) => fields.length === records[0].fields.length);
}

/** Returns the usual delimiters that split no line. A one-column file is read with one of them. */
function unusedDelimiters(head: Buffer, dialectOf: DialectOf): string[] {
  return [...USUAL_DELIMITERS, '\x1f'].filter(
    (delimiter) =>
      !head.includes(delimiter) ||
      readRecords(head, dialectOf(delimiter), Infinity).every((record) => record.fields.length === 1),
  );
}

/**
 * Detects the delimiter. A declared delimiter is kept unless another one clearly splits the text better. `text` starts
 * after any declared preamble. `inValues` are characters known to appear inside cells, which are not candidates.
 */
export function detectDelimiter(
  text: Buffer,
  declared: string | undefined,
  dialectOf: DialectOf,
  inValues: string[] = [],
): DelimiterVerdict {
  const head = startOf(text, SAMPLE_BYTES);
  const start = head.toString('utf8', 0, START_BYTES);
  const firstLine = /[^\r\n]+/.exec(start)?.[0] ?? '';
  const announced = /^"?sep=(.)"?$/i.exec(firstLine)?.[1];
  if (announced !== undefined && announced !== '"') return { delimiter: announced };
  const obvious =
    declared ?? USUAL_DELIMITERS.find((delimiter) => firstLine.includes(delimiter) && !inValues.includes(delimiter));
  if (obvious !== undefined && (start === '' || isClearlyRight(head, firstLine, dialectOf(obvious))))
    return { delimiter: obvious, isFromFirstLine: true };

  const lines = start.split(/[\r\n]+/, START_LINES).filter(Boolean);
  const ranked = [...new Set([...USUAL_DELIMITERS, ...longCandidates(lines), ...RARE_DELIMITERS.keys()])]
    .filter((delimiter) => !inValues.includes(delimiter))
    .filter((delimiter) => head.includes(delimiter) && (declared === undefined || !isWeak(head, delimiter)))
    .map((delimiter) => ({ delimiter, score: scoreOf(head, dialectOf(delimiter)) }))
    .sort((a, b) => b.score - a.score);
  const [best, second] = ranked as Partial<typeof ranked>;
  if (declared !== undefined) {
    const own = scoreOf(head, dialectOf(declared));
    const scoreToBeat = Math.max(THRESHOLDS.overrulingScore, THRESHOLDS.overrulingRatio * own);
    const isOverruled =
      best !== undefined &&
      best.score > scoreToBeat &&
      !splitsOnlyValues(head, dialectOf(declared), dialectOf(best.delimiter));
    return { delimiter: isOverruled ? best.delimiter : declared };
  }
  if (!best || best.score < ONE_COLUMN_SCORE) {
    const unused = unusedDelimiters(text, dialectOf);
    // A character between two quoted values is a delimiter, even if only one line has it.
    const proven = USUAL_DELIMITERS.find((mark) => !unused.includes(mark) && head.includes(`"${mark}"`));
    if (proven !== undefined) return { delimiter: proven };
    const [delimiter = '\x1f', fallback] = unused;
    return { delimiter, fallback, note: 'no delimiter splits the lines, so the file is read as one column' };
  }
  const isClose = second !== undefined && second.score > THRESHOLDS.closeRatio * best.score;
  // A delimiter that is in few lines always has fewer misfits, because it reads the file as one column.
  const isInMost = (mark: string): boolean => 2 * lines.filter((line) => line.includes(mark)).length > lines.length;
  const runnerUp = isClose && isInMost(second.delimiter) ? second.delimiter : undefined;
  const fallback = isWeak(head, best.delimiter) ? unusedDelimiters(text, dialectOf)[0] : runnerUp;
  const note = `the delimiter ${JSON.stringify(best.delimiter)} is a guess from little evidence`;
  return { delimiter: best.delimiter, fallback, note: fallback === undefined ? undefined : note };
}

/** True if the declared delimiter produces rows of equal width, and the other one appears only inside their values. */
function splitsOnlyValues(head: Buffer, declared: SyntaxOptions, other: SyntaxOptions): boolean {
  const [own, others] = [declared, other].map((options) => readRecords(head, options, MAX_RECORDS));
  if (own.length === 0 || others.length === 0) return true;
  const isEven = own.every((record) => record.isWellFormed && record.fields.length === own[0].fields.length);
  if (!isEven || other.delimiter.includes(declared.delimiter)) return false;
  if (own[0].fields.length > 1) return others[0].fields.length <= own[0].fields.length;
  // Below a one-word first line, the other delimiter is real only if it splits a later line into enough names.
  const secondLine = others.find((record) => record.fields.length > 1);
  return (
    others[0].fields.length === 1 &&
    !/[ :]/.test(head.toString('utf8', 0, own[0].end)) &&
    (secondLine?.fields.length ?? 0) < THRESHOLDS.minNames
  );
}
