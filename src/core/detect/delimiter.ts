import type { Field, StrictRecord } from '../parse/strict/record';
import { type SyntaxOptions, USUAL_DELIMITERS } from '../parse/strict/syntax';
import { startOf } from './head';
import { isOneColumnOfLists, isOneColumnWithCommas, isSingleValue } from './one-column';
import { readRecords } from './quoting';

/** Other characters that separate fields, each with how far it is trusted. Text is full of the last few. */
const RARE_DELIMITERS = new Map([
  ['\x1f', 1],
  ['\x01', 1],
  ['\x1e', 0.9],
  ['¦', 0.9],
  ['^', 0.8],
  ['~', 0.8],
  ['§', 0.7],
  ['#', 0.5],
  [':', 0.5],
  [' ', 0.45],
]);
const LONG_DELIMITER = /[|^~;,:\t#@$*!%¦§]{2,5}|<[|>]{1,2}/g;
const EMPTY_FIELDS = /^([,;\t])\1+$/;
const SAMPLE_BYTES = 128 * 1024;
const MAX_RECORDS = 120;
/** The score of leaving every line whole. */
const ONE_COLUMN_SCORE = 0.3;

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

/** A mark that text is full of. It is not weak between the quoted names of a first line, as R writes them. */
function isWeak(head: Buffer, delimiter: string): boolean {
  if ((RARE_DELIMITERS.get(delimiter) ?? 1) > 0.5) return false;
  return /^"[^"\r\n]*"(.)"[^"\r\n]*"(?:\1|[\r\n])/.exec(head.toString('latin1', 0, 512))?.[1] !== delimiter;
}

/** From 1 for a cell that looks like one value, down to 0 for one that looks like a piece of a badly split line. */
function tidiness(head: Buffer, { start, end, form }: Field, delimiter: string): number {
  if (form === 'quoted') return 1;
  if (start === end) return 0.75;
  const cell = head.toString('utf8', start, Math.min(end, start + 300)).trim();
  if (/^[-+(]?[$€£\ufffd]? ?\d*(?:[.,]\d+){0,3}(?:e[-+]?\d+)? ?[%€)]?$/i.test(cell)) return 1;
  if (/^"[^"]*"$/.test(cell)) return 0.9;
  if (form === 'literal' || /^"|"$/.test(cell)) return 0.1;
  // eslint-disable-next-line no-control-regex -- two of the delimiters are control characters
  if (/[\t\x01\x1f]|^[|^~:;@*!>]|[|^~<]$/.test(cell)) return 0.1;
  if (/;\S|;$|\|/.test(cell)) return head[start] === 0x20 ? 0.1 : 0.25;
  if (/,\S/.test(cell)) return /^[\d,.-]+$/.test(cell) ? 0.6 : 0.3;
  if (/[,;]/.test(cell) || form === 'stray') return 0.7;
  return delimiter === ' ' && !/\d/.test(cell) ? 0.45 : 0.95;
}

/** The records that say something about the table: not comments, nor most of a title block. */
function tableRecords(head: Buffer, options: SyntaxOptions): StrictRecord[] {
  const all = readRecords(head, options, MAX_RECORDS);
  const uncommented = all.filter((record) => head[record.start] !== 0x23);
  const records = uncommented.length >= 2 ? uncommented : all;
  const firstWide = records.findIndex((record) => record.fields.length > 1);
  const wide = records.filter((record) => record.fields.length > 1).length;
  return firstWide > 1 && wide >= 2 && wide >= 0.9 * (records.length - firstWide) && !isWeak(head, options.delimiter)
    ? records.slice(firstWide - 1)
    : records;
}

function scoreOf(head: Buffer, options: SyntaxOptions): number {
  const { delimiter } = options;
  const records = tableRecords(head, options);
  const counts = new Map<number, number>();
  for (const { fields } of records) counts.set(fields.length, (counts.get(fields.length) ?? 0) + 1);
  const wide = [...counts].filter(([width]) => width > 1).sort((a, b) => b[1] - a[1]);
  if (wide.length === 0 || (delimiter === ',' && isOneColumnWithCommas(head, records))) return 0;
  const [width, count] = wide[0];
  if ((delimiter === '|' || delimiter === ';') && isOneColumnOfLists(head, records, count)) return 0;
  const weak = isWeak(head, delimiter);
  if (weak && (count < 2 || count < 0.9 * records.length || isSingleValue(head, records[records.length - 1]))) return 0;

  const regularity = wide.reduce(
    (sum, [, some]) => sum + (some / records.length) * (0.5 + (0.5 * some) / records.length),
    0,
  );
  const cells = records.slice(0, 60).flatMap(({ fields }) => (fields.length > 1 ? fields.slice(0, 40) : []));
  const tidy = cells.reduce((sum, field) => sum + tidiness(head, field, delimiter), 0) / (cells.length || 1);
  const firstWidth = records[0].fields.length;
  // Pipes also join the items of a list within a value, and one line cannot show that they do more.
  const rarity = RARE_DELIMITERS.get(delimiter) ?? (delimiter !== '|' ? 1 : records.length > 1 ? 0.97 : 0.8);
  const trust = weak ? rarity : Math.max(rarity, 0.7);
  const ofHeader = firstWidth === width ? 1.15 : weak ? 0.6 : 1;
  const score = regularity * (0.25 + 0.75 * tidy) * ofHeader * trust * (1 - 0.12 / (width - 1));
  // A header of several names is a table, however ragged the rows.
  return firstWidth > 1 && USUAL_DELIMITERS.includes(delimiter) && tidy > 0.7
    ? Math.max(score, ONE_COLUMN_SCORE + score / 10)
    : score;
}

/** Runs of marks that nearly every line has. */
function longCandidates(lines: string[]): string[] {
  const counts = new Map<string, number>();
  for (const line of lines)
    for (const run of new Set(line.match(LONG_DELIMITER))) counts.set(run, (counts.get(run) ?? 0) + 1);
  const common = [...counts].filter(([run, count]) => count >= lines.length / 2 && !EMPTY_FIELDS.test(run));
  return common.slice(0, 4).map(([run]) => run);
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

/** Keeps a declared delimiter unless the text is plainly split by another. `text` starts below any declared preamble. */
export function detectDelimiter(text: Buffer, declared: string | undefined, dialectOf: DialectOf): DelimiterVerdict {
  const head = startOf(text, SAMPLE_BYTES);
  const start = head.toString('utf8', 0, 2048);
  const firstLine = /[^\r\n]+/.exec(start)?.[0] ?? '';
  const announced = /^"?sep=(.)"?$/i.exec(firstLine)?.[1];
  if (announced !== undefined && announced !== '"') return { delimiter: announced };
  const obvious = declared ?? USUAL_DELIMITERS.find((delimiter) => firstLine.includes(delimiter));
  if (obvious !== undefined && (start === '' || isPlainlyRight(head, firstLine, dialectOf(obvious))))
    return { delimiter: obvious, restsOnFirstLine: true };

  const lines = start.split(/[\r\n]+/, 30).filter(Boolean);
  const ranked = [...new Set([...USUAL_DELIMITERS, ...longCandidates(lines), ...RARE_DELIMITERS.keys()])]
    .filter((delimiter) => head.includes(delimiter) && (declared === undefined || !isWeak(head, delimiter)))
    .map((delimiter) => ({ delimiter, score: scoreOf(head, dialectOf(delimiter)) }))
    .sort((a, b) => b.score - a.score);
  const [best, second] = ranked as Partial<typeof ranked>;
  if (declared !== undefined) {
    const own = scoreOf(head, dialectOf(declared));
    return {
      delimiter:
        best &&
        best.score > Math.max(0.55, 1.5 * own) &&
        !splitsOnlyValues(head, dialectOf(declared), dialectOf(best.delimiter))
          ? best.delimiter
          : declared,
    };
  }
  if (!best || best.score < ONE_COLUMN_SCORE) {
    const unused = unusedDelimiters(text, dialectOf);
    // Between two quoted values, a mark is a delimiter even on one line alone.
    const proven = USUAL_DELIMITERS.find((mark) => !unused.includes(mark) && head.includes(`"${mark}"`));
    if (proven !== undefined) return { delimiter: proven };
    const [delimiter = '\x1f', fallback] = unused;
    return { delimiter, fallback, note: 'no delimiter splits the lines, so the file is read as one column' };
  }
  const isClose = second !== undefined && second.score > 0.93 * best.score;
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
    (secondLine?.fields.length ?? 0) < 3
  );
}
