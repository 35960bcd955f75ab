// Scores how well one delimiter splits the start of a file into a table. A clean table scores about 1.
import { countEach } from '../../common/arrays';
import type { Field, StrictRecord } from '../parse/strict/record';
import { type SyntaxOptions, USUAL_DELIMITERS } from '../parse/strict/syntax';
import { isOneColumnOfLists, isOneColumnWithCommas, isSingleValue } from './one-column';
import { readRecords } from './quoting';

/** The score for reading the file as one column. A delimiter must reach it to be chosen. */
export const ONE_COLUMN_SCORE = 0.3;

const WEIGHTS = {
  /** How much each kind of cell looks like one complete value. A quoted cell or a number scores 1. */
  tidiness: {
    /** Ordinary text. It scores less than a number, because splitting at a wrong delimiter also produces text. */
    text: 0.95,
    /** A cell in matching quotes that the parser did not treat as quoting, usually because of spaces around them. */
    paddedQuotes: 0.9,
    /** An empty cell. Tables have them, but splitting a run of punctuation also produces them. */
    empty: 0.75,
    /** Text with commas, semicolons or quotes. It may be prose, or a line that the real delimiter would split. */
    punctuated: 0.7,
    /** Digits with commas, which may be one value or several. */
    digitsWithCommas: 0.6,
    /** A word, when the delimiter is a space. Spaces split any sentence into words, so this proves little. */
    wordBetweenSpaces: 0.45,
    /** A cell that has a comma with no space after it. That comma is probably the real delimiter. */
    tightComma: 0.3,
    /** A cell that has a pipe, or a semicolon with no space after it. In a value, these are rarer than `tightComma`. */
    tightSemicolonOrPipe: 0.25,
    /**
     * A cell that looks wrongly split: it has an unmatched quote, contains a delimiter such as a tab, or starts or ends
     * with a piece of a longer delimiter such as `|^`.
     */
    fragment: 0.1,
  },
  /** The score is multiplied by at least this for `tidiness`, because equal row widths suggest a table in any case. */
  tidinessFloor: 0.25,
  /** A width that a share s of the records have adds s * (this + (1 - this) * s), which favours one common width. */
  regularityFloor: 0.5,
  /** The penalty for few columns, which easily occur by chance. It is divided by the number of delimiters in a row. */
  narrowPenalty: 0.12,
  /** The factor applied if the first line is as wide as the rows, and so looks like their header. */
  headerFits: 1.15,
  /** The factor if a weak delimiter (see `weakTrust`) gives the first line a different width than the rows. */
  weakHeaderMisfits: 0.6,

  /** "Trust" is a factor for a delimiter's score. With at most this trust, it is "weak": common in ordinary text. */
  weakTrust: 0.5,
  /** The minimum trust for a delimiter that appears between quoted column names. */
  provenTrust: 0.7,
  /** The trust in a pipe. Pipes also separate list items inside values, so they lose a tie with other delimiters. */
  pipeTrust: 0.97,
  /** The trust in a pipe if there is only one line, which could just as well be a list. */
  oneLinePipeTrust: 0.8,

  /** With a weak delimiter, this share of the records must have the same width, because it splits almost any text. */
  weakEvenShare: 0.9,
  /** Lines at the top with no delimiter are titles if the delimiter splits this share of the records below them. */
  splitBelowTitleShare: 0.9,
  /** A run of records is a table between notes if it has this share of the records that the delimiter splits. */
  tableShare: 0.8,
  /** With a mean `tidiness` above this, a usual delimiter in the first line makes a table, even if widths vary. */
  raggedTidiness: 0.7,
  /** A table that passes `raggedTidiness` scores at least `ONE_COLUMN_SCORE` + score / this, to keep the order. */
  raggedDivisor: 10,
} as const;

/** Unusual delimiters, each with its trust: a factor for its score. The last few are common in ordinary text. */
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
/** Scoring a cell takes several regular expressions, so only the first rows, columns and bytes are scored. */
const [JUDGED_ROWS, JUDGED_COLUMNS, JUDGED_BYTES] = [60, 40, 300];
const MIN_TABLE_RECORDS = 5;
const QUOTED_NAMES_BYTES = 512;

/** True if the delimiter is common in ordinary text, unless it separates quoted names in the first line, as in R. */
export function isWeak(head: Buffer, delimiter: string): boolean {
  if ((RARE_DELIMITERS.get(delimiter) ?? 1) > WEIGHTS.weakTrust) return false;
  return (
    /^"[^"\r\n]*"(.)"[^"\r\n]*"(?:\1|[\r\n])/.exec(head.toString('latin1', 0, QUOTED_NAMES_BYTES))?.[1] !== delimiter
  );
}

/** Returns a score from 1 (the cell looks like one value) down to 0 (it looks like part of a wrongly split line). */
function tidiness(head: Buffer, { start, end, form }: Field, delimiter: string): number {
  const weights = WEIGHTS.tidiness;
  if (form === 'quoted') return 1;
  if (start === end) return weights.empty;
  const cell = head.toString('utf8', start, Math.min(end, start + JUDGED_BYTES)).trim();
  if (/^[-+(]?[$€£\ufffd]? ?\d*(?:[.,]\d+){0,3}(?:e[-+]?\d+)? ?[%€)]?$/i.test(cell)) return 1;
  if (/^"[^"]*"$/.test(cell)) return weights.paddedQuotes;
  if (form === 'literal' || /^"|"$/.test(cell)) return weights.fragment;
  // eslint-disable-next-line no-control-regex -- two of the delimiters are control characters
  if (/[\t\x01\x1f]|^[|^~:;@*!>]|[|^~<]$/.test(cell)) return weights.fragment;
  if (/;\S|;$|\|/.test(cell)) return head[start] === 0x20 ? weights.fragment : weights.tightSemicolonOrPipe;
  if (/,\S/.test(cell)) return /^[\d,.-]+$/.test(cell) ? weights.digitsWithCommas : weights.tightComma;
  if (/[,;]/.test(cell) || form === 'stray') return weights.punctuated;
  return delimiter === ' ' && !/\d/.test(cell) ? weights.wordBetweenSpaces : weights.text;
}

/** Returns a run of equally wide records, if it has nearly all that the delimiter splits, and notes come after it. */
function tableBetweenNotes(records: StrictRecord[]): StrictRecord[] | undefined {
  const wide = records.filter(({ fields }) => fields.length > 1);
  const width = wide[wide.length >> 1]?.fields.length;
  const start = records.findIndex(({ fields }) => fields.length === width);
  const end = records.findIndex(({ fields }, index) => index > start && fields.length !== width);
  const isTable = width > 2 && end - start >= Math.max(MIN_TABLE_RECORDS, WEIGHTS.tableShare * wide.length);
  return isTable ? records.slice(start, end) : undefined;
}

/** Returns the records to score: without "#" comments and notes, and without all but the last line of a title block. */
function tableRecords(head: Buffer, options: SyntaxOptions): StrictRecord[] {
  const all = readRecords(head, options, MAX_RECORDS);
  const uncommented = all.filter((record) => head[record.start] !== 0x23);
  const records = uncommented.length >= 2 ? uncommented : all;
  const table = isWeak(head, options.delimiter) ? undefined : tableBetweenNotes(records);
  // Values that are padded with tabs split evenly too, but their lines have the real delimiter as well.
  const hasOnlyOwn = ({ start, end }: StrictRecord): boolean =>
    USUAL_DELIMITERS.every((mark) => mark === options.delimiter || !head.subarray(start, end).includes(mark));
  if (table && hasOnlyOwn(table[0])) return table;
  const firstWide = records.findIndex((record) => record.fields.length > 1);
  const wide = records.filter((record) => record.fields.length > 1).length;
  const isSplitBelow = wide >= 2 && wide >= WEIGHTS.splitBelowTitleShare * (records.length - firstWide);
  const hasTitleBlock = firstWide > 1 && isSplitBelow && !isWeak(head, options.delimiter);
  return hasTitleBlock ? records.slice(firstWide - 1) : records;
}

export function scoreOf(head: Buffer, options: SyntaxOptions): number {
  const { delimiter } = options;
  const records = tableRecords(head, options);
  const counts = countEach(records.map(({ fields }) => fields.length));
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
