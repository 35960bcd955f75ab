// Chooses the delimiter: the obvious one where there is one, and otherwise the best by delimiter-score.ts.
import { type SyntaxOptions, USUAL_DELIMITERS } from '../parse/strict/syntax';
import { isWeak, MAX_RECORDS, ONE_COLUMN_SCORE, RARE_DELIMITERS, scoreOf } from './delimiter-score';
import { startOf } from './head';
import { readRecords } from './quoting';

const THRESHOLDS = {
  /** To overrule the config, a delimiter must score well above one column. */
  overrulingScore: 0.55,
  /** It must also score this many times as much as the declared one. */
  overrulingRatio: 1.5,
  /** A runner-up above this share of the best score could be right too, so it becomes the fallback. */
  closeRatio: 0.93,
  /** A run of marks is worth scoring if this share of the lines has it. A title or a long value may lack it. */
  longDelimiterShare: 0.5,
  /** Under a one-word heading, fewer parts than this are more likely a value than a row of names. */
  minNames: 3,
} as const;

const LONG_DELIMITER = /[|^~;,:\t#@$*!%¦§]{2,5}|<[|>]{1,2}/g;
const EMPTY_FIELDS = /^([,;\t])\1+$/;
const SAMPLE_BYTES = 128 * 1024;
/** The first line and the long delimiters are looked for in this much of the text. */
const [START_BYTES, START_LINES] = [2048, 30];
/** Each candidate is scored by parsing the sample again. */
const MAX_LONG_CANDIDATES = 4;

export interface DelimiterVerdict {
  delimiter: string;
  /** A weak guess: what to try if rows further down do not fit it. */
  fallback?: string;
  note?: string;
  /** The first line and the widths of three records were evidence enough. */
  restsOnFirstLine?: boolean;
}

/** The dialect that goes with a delimiter. */
export type DialectOf = (delimiter: string) => SyntaxOptions;

/** Runs of marks that many lines have. */
function longCandidates(lines: string[]): string[] {
  const counts = new Map<string, number>();
  for (const line of lines)
    for (const run of new Set(line.match(LONG_DELIMITER))) counts.set(run, (counts.get(run) ?? 0) + 1);
  const common = [...counts].filter(
    ([run, count]) => count >= lines.length * THRESHOLDS.longDelimiterShare && !EMPTY_FIELDS.test(run),
  );
  return common.slice(0, MAX_LONG_CANDIDATES).map(([run]) => run);
}

/** The usual case: the first line has no mark but the delimiter, and the next two are as wide. */
function isPlainlyRight(head: Buffer, firstLine: string, options: SyntaxOptions): boolean {
  const { delimiter } = options;
  // eslint-disable-next-line no-control-regex -- two of the delimiters are control characters
  if (/[,;\t|^~\x01\x1f]/.test(firstLine.replaceAll(delimiter, ' '))) return false;
  if (firstLine.match(LONG_DELIMITER)?.some((run) => run !== delimiter && !EMPTY_FIELDS.test(run))) return false;
  const records = readRecords(head, options, 3);
  return records[0]?.fields.length > 1 && records.every(({ fields }) => fields.length === records[0].fields.length);
}

/** One column has no delimiter. The one to read it with is one that splits none of its lines. */
function unusedDelimiters(head: Buffer, dialectOf: DialectOf): string[] {
  return [...USUAL_DELIMITERS, '\x1f'].filter(
    (delimiter) =>
      !head.includes(delimiter) ||
      readRecords(head, dialectOf(delimiter), Infinity).every((record) => record.fields.length === 1),
  );
}

/**
 * Keeps a declared delimiter unless the text is plainly split by another. `text` starts below any declared preamble.
 * `inValues` are marks that are known to stand inside cells.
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
  if (obvious !== undefined && (start === '' || isPlainlyRight(head, firstLine, dialectOf(obvious))))
    return { delimiter: obvious, restsOnFirstLine: true };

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
    // Between two quoted values, a mark is a delimiter even on one line alone.
    const proven = USUAL_DELIMITERS.find((mark) => !unused.includes(mark) && head.includes(`"${mark}"`));
    if (proven !== undefined) return { delimiter: proven };
    const [delimiter = '\x1f', fallback] = unused;
    return { delimiter, fallback, note: 'no delimiter splits the lines, so the file is read as one column' };
  }
  const isClose = second !== undefined && second.score > THRESHOLDS.closeRatio * best.score;
  const fallback = isWeak(head, best.delimiter)
    ? unusedDelimiters(text, dialectOf)[0]
    : isClose
      ? second.delimiter
      : undefined;
  const note =
    fallback === undefined ? undefined : `the evidence for the delimiter ${JSON.stringify(best.delimiter)} is thin`;
  return { delimiter: best.delimiter, fallback, note };
}

/** The other delimiter is inside the values of a table that the declared one already splits, or leaves whole, evenly. */
function splitsOnlyValues(head: Buffer, declared: SyntaxOptions, other: SyntaxOptions): boolean {
  const [own, others] = [declared, other].map((options) => readRecords(head, options, MAX_RECORDS));
  if (own.length === 0 || others.length === 0) return true;
  const isEven = own.every((record) => record.isWellFormed && record.fields.length === own[0].fields.length);
  if (!isEven || other.delimiter.includes(declared.delimiter)) return false;
  if (own[0].fields.length > 1) return others[0].fields.length <= own[0].fields.length;
  // Under a one-word heading, the other delimiter is a table's only if a row of names follows.
  const secondLine = others.find((record) => record.fields.length > 1);
  return (
    others[0].fields.length === 1 &&
    !/[ :]/.test(head.toString('utf8', 0, own[0].end)) &&
    (secondLine?.fields.length ?? 0) < THRESHOLDS.minNames
  );
}
