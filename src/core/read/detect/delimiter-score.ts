// Scores how well one delimiter splits the start of a file into a table. A clean table scores about 1.
import type { Field, StrictRecord } from '../parse/strict/record';
import { type SyntaxOptions, USUAL_DELIMITERS } from '../parse/strict/syntax';
import { isOneColumnOfLists, isOneColumnWithCommas, isSingleValue } from './one-column';
import { readRecords } from './quoting';

/** The score of leaving every line whole. */
export const ONE_COLUMN_SCORE = 0.3;

const WEIGHTS = {
  /** How much a cell looks like one value. A quoted cell or a number has 1. */
  tidiness: {
    /** Ordinary text is a little weaker evidence than a number, as any split leaves some. */
    text: 0.95,
    /** The quotes pair up around the cell, though the parser did not take them as its own. */
    paddedQuotes: 0.9,
    /** Tables have empty cells, but a run of marks splits into them too. */
    empty: 0.75,
    /** Prose has commas, semicolons and quotes, but so has a line that was not split. */
    punctuated: 0.7,
    /** Digits with commas can be one value or several. */
    digitsWithCommas: 0.6,
    /** Spaces split any sentence into words. */
    wordBetweenSpaces: 0.45,
    /** A comma with no space after it is probably the real delimiter. */
    tightComma: 0.3,
    /** Such a semicolon, or a pipe, is rarer still within a value. */
    tightSemicolonOrPipe: 0.25,
    /** The cell has half a pair of quotes, or all but surely holds another delimiter or a piece of one. */
    debris: 0.1,
  },
  /** Untidy cells leave this part of the score, as regular widths are evidence by themselves. */
  tidinessFloor: 0.25,
  /** A width counts for this part of its share of the records. The rest grows with that share, to favour one width. */
  regularityFloor: 0.5,
  /** Two columns come about by chance more easily than many. This is divided by the delimiters in a row. */
  narrowPenalty: 0.12,
  /** A first line as wide as the rows looks like their header. */
  headerFits: 1.15,
  /** A weak mark that splits the first line differently is probably part of the values. */
  weakHeaderMisfits: 0.6,

  /** A mark that is trusted no more than this is weak: text is full of it. */
  weakTrust: 0.5,
  /** A mark that stands between quoted names is trusted at least this much. */
  provenTrust: 0.7,
  /** Pipes also join the items of a list within a value, so they lose a tie with the other usual delimiters. */
  pipeTrust: 0.97,
  /** One line cannot show that pipes do more than join a list. */
  oneLinePipeTrust: 0.8,

  /** A weak mark must give this share of the records one width, as it splits most text somehow. */
  weakEvenShare: 0.9,
  /** Unsplit lines at the top are a title block if the delimiter splits this share of the records below. */
  splitBelowTitleShare: 0.9,
  /** With cells tidier than this, a header of several names is a table, however ragged the rows. */
  raggedTidiness: 0.7,
  /** Such a table beats one column by its score over this, which keeps ragged tables in their order. */
  raggedDivisor: 10,
} as const;

/** Other characters that separate fields, each with how far it is trusted. Text is full of the last few. */
export const RARE_DELIMITERS = new Map([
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

export const MAX_RECORDS = 120;
/** Judging a cell takes several patterns, so only the first rows, columns and bytes are judged. */
const [JUDGED_ROWS, JUDGED_COLUMNS, JUDGED_BYTES] = [60, 40, 300];
const QUOTED_NAMES_BYTES = 512;

/** A mark that text is full of. It is not weak between the quoted names of a first line, as R writes them. */
export function isWeak(head: Buffer, delimiter: string): boolean {
  if ((RARE_DELIMITERS.get(delimiter) ?? 1) > WEIGHTS.weakTrust) return false;
  return (
    /^"[^"\r\n]*"(.)"[^"\r\n]*"(?:\1|[\r\n])/.exec(head.toString('latin1', 0, QUOTED_NAMES_BYTES))?.[1] !== delimiter
  );
}

/** From 1 for a cell that looks like one value, down to 0 for one that looks like a piece of a badly split line. */
function tidiness(head: Buffer, { start, end, form }: Field, delimiter: string): number {
  const weights = WEIGHTS.tidiness;
  if (form === 'quoted') return 1;
  if (start === end) return weights.empty;
  const cell = head.toString('utf8', start, Math.min(end, start + JUDGED_BYTES)).trim();
  if (/^[-+(]?[$€£\ufffd]? ?\d*(?:[.,]\d+){0,3}(?:e[-+]?\d+)? ?[%€)]?$/i.test(cell)) return 1;
  if (/^"[^"]*"$/.test(cell)) return weights.paddedQuotes;
  if (form === 'literal' || /^"|"$/.test(cell)) return weights.debris;
  // eslint-disable-next-line no-control-regex -- two of the delimiters are control characters
  if (/[\t\x01\x1f]|^[|^~:;@*!>]|[|^~<]$/.test(cell)) return weights.debris;
  if (/;\S|;$|\|/.test(cell)) return head[start] === 0x20 ? weights.debris : weights.tightSemicolonOrPipe;
  if (/,\S/.test(cell)) return /^[\d,.-]+$/.test(cell) ? weights.digitsWithCommas : weights.tightComma;
  if (/[,;]/.test(cell) || form === 'stray') return weights.punctuated;
  return delimiter === ' ' && !/\d/.test(cell) ? weights.wordBetweenSpaces : weights.text;
}

/** The records that say something about the table: not comments, nor most of a title block. */
function tableRecords(head: Buffer, options: SyntaxOptions): StrictRecord[] {
  const all = readRecords(head, options, MAX_RECORDS);
  const uncommented = all.filter((record) => head[record.start] !== 0x23);
  const records = uncommented.length >= 2 ? uncommented : all;
  const firstWide = records.findIndex((record) => record.fields.length > 1);
  const wide = records.filter((record) => record.fields.length > 1).length;
  const isSplitBelow = wide >= 2 && wide >= WEIGHTS.splitBelowTitleShare * (records.length - firstWide);
  const hasTitleBlock = firstWide > 1 && isSplitBelow && !isWeak(head, options.delimiter);
  return hasTitleBlock ? records.slice(firstWide - 1) : records;
}

export function scoreOf(head: Buffer, options: SyntaxOptions): number {
  const { delimiter } = options;
  const records = tableRecords(head, options);
  const counts = new Map<number, number>();
  for (const { fields } of records) counts.set(fields.length, (counts.get(fields.length) ?? 0) + 1);
  const wide = [...counts].filter(([width]) => width > 1).sort((a, b) => b[1] - a[1]);
  if (wide.length === 0 || (delimiter === ',' && isOneColumnWithCommas(head, records))) return 0;
  const [width, count] = wide[0];
  if ((delimiter === '|' || delimiter === ';') && isOneColumnOfLists(head, records, count)) return 0;
  const weak = isWeak(head, delimiter);
  const isUneven = count < 2 || count < WEIGHTS.weakEvenShare * records.length;
  if (weak && (isUneven || isSingleValue(head, records[records.length - 1]))) return 0;

  const { regularityFloor, tidinessFloor } = WEIGHTS;
  const regularity = wide.reduce(
    (sum, [, some]) =>
      sum + (some / records.length) * (regularityFloor + ((1 - regularityFloor) * some) / records.length),
    0,
  );
  const cells = records
    .slice(0, JUDGED_ROWS)
    .flatMap(({ fields }) => (fields.length > 1 ? fields.slice(0, JUDGED_COLUMNS) : []));
  const tidy = cells.reduce((sum, field) => sum + tidiness(head, field, delimiter), 0) / (cells.length || 1);
  const firstWidth = records[0].fields.length;
  const pipeTrust = records.length > 1 ? WEIGHTS.pipeTrust : WEIGHTS.oneLinePipeTrust;
  const ownTrust = RARE_DELIMITERS.get(delimiter) ?? (delimiter === '|' ? pipeTrust : 1);
  const trust = weak ? ownTrust : Math.max(ownTrust, WEIGHTS.provenTrust);
  const ofCells = tidinessFloor + (1 - tidinessFloor) * tidy;
  const ofHeader = firstWidth === width ? WEIGHTS.headerFits : weak ? WEIGHTS.weakHeaderMisfits : 1;
  const ofWidth = 1 - WEIGHTS.narrowPenalty / (width - 1);
  const score = regularity * ofCells * ofHeader * trust * ofWidth;
  const isSurelyTable = firstWidth > 1 && USUAL_DELIMITERS.includes(delimiter) && tidy > WEIGHTS.raggedTidiness;
  return isSurelyTable ? Math.max(score, ONE_COLUMN_SCORE + score / WEIGHTS.raggedDivisor) : score;
}
