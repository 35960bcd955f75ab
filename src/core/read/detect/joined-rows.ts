// Detects a table that has lost its line breaks. It would be read as one long header, and no row would be checked. The
// last field of each row is joined to the first of the next, so the cells repeat a pattern with a fixed period.
import type { Settings } from '../../model/settings';
import { CR, LF } from '../parse/strict/syntax';
import type { OtherFormat } from './other-format';

/** The rows needed to show a pattern. Two more are needed if no quotes or separators show where rows were joined. */
const MIN_ROWS = 3;
const MAX_WIDTH = 500;
const MAX_CELLS = 2500;
const DELIMITERS = [',', ';', '\t', '|'];

/** Matches a cell that consists of two quoted values. */
const TWO_QUOTED_VALUES = /^"(?:[^"]|"")*?"\s?"(?:[^"]|"")*"$/;
const INCH_MARK = /\d""(?:"$|\s)|""\)/;
/** Matches a possible inch mark, as in 12"W. Two joined values can look the same, but rarely in every row. */
const MAYBE_INCH_MARK = /\d""/;
/** Text that programs write by mistake instead of a line break. */
// eslint-disable-next-line no-control-regex -- control characters are among those
const SEPARATORS = [/\\[rn]|`n|\/n|\^M/, /<br/i, /[\0\v\f\x1c-\x1e\x85\u2028\u2029]/, /;/, /\|/, /\t/];
/** The longest text given to the regular expressions, to keep them fast. Names and short values are shorter. */
const MAX_CELL_LENGTH = 1000;

/** True for a number, date, time, email address or URL. Years do not count, because they can be column names. */
function isData(cell: string): boolean {
  if (/\w@\w+\.\w|:\/\//.test(cell.slice(0, MAX_CELL_LENGTH))) return true;
  return /\d/.test(cell) && !/\p{L}/u.test(cell.replace(/(?<=\d)[TZ]/g, '')) && !/^"?(?:1[89]|20)\d\d"?$/.test(cell);
}

/** Returns the first cells of the line, with their quotes. */
function cellsOf(line: string, delimiter: string): string[] {
  const cells: string[] = [];
  let [start, isInQuotes] = [0, false];
  for (let at = 0; at < line.length && cells.length < MAX_CELLS; at++) {
    if (line[at] === '"') isInQuotes = !isInQuotes;
    else if (!isInQuotes && line.startsWith(delimiter, at)) {
      cells.push(line.slice(start, at));
      start = at + delimiter.length;
    }
  }
  return cells.length < MAX_CELLS ? [...cells, line.slice(start)] : cells;
}

/** True if every cell where two rows would join has two quoted values, or a separator that no other cell has. */
function hasJoinMarks(cells: string[], period: number, delimiter: string): boolean {
  const inner = cells.slice(0, -1);
  const isJoin = (index: number): boolean => index > 0 && index % period === 0;
  const joins = inner.filter((_, index) => isJoin(index));
  // Two quoted values have a multiple of four quotes, because quotes inside a value come in pairs and are doubled.
  const hasTwoValues = (cell: string): boolean =>
    cell.split('"').length % 4 === 1 &&
    !INCH_MARK.test(cell) &&
    (cell.length > MAX_CELL_LENGTH || TWO_QUOTED_VALUES.test(cell));
  return (
    (joins.every(hasTwoValues) && !joins.every((cell) => MAYBE_INCH_MARK.test(cell))) ||
    SEPARATORS.some((mark) => !mark.test(delimiter) && inner.every((cell, index) => mark.test(cell) === isJoin(index)))
  );
}

/** True if rows of `period` cells would form a table: text names, and a column of only numbers or dates. */
function hasColumns(cells: string[], areData: boolean[], period: number): boolean {
  if (areData.slice(0, period).includes(true)) return false;
  const columns = Array.from({ length: period }, (): boolean[] => []);
  // The last cell is skipped: unlike the others in its column, it is not joined to the first value of a next row.
  for (let index = period + 1; index < cells.length - 1; index++)
    if (cells[index] !== '' && cells[index] !== '""') columns[index % period].push(areData[index]);
  const filled = columns.filter(({ length }) => length >= MIN_ROWS);
  // If no column has text, the last column name must be joined to the first number of the next row, as in "total1".
  const hasSpaces = cells.slice(1, -1).every((cell, index) => (index + 1) % period > 0 || /\s\d/.test(cell));
  const hasPlainNames = period > 1 && !/\d/.test(cells.slice(0, period).join(''));
  const isNameJoined = (hasSpaces || hasPlainNames) && !areData[period] && /\d"?$/.test(cells[period]);
  const hasText = filled.some((column) => !column.includes(true));
  return filled.some((column) => !column.includes(false)) && (isNameJoined || hasText);
}

/** True for a header such as "1,Comment 1,2,Comment 2", where each name repeats the number or date before it. */
function isNumberedHeader(cells: string[], areData: boolean[]): boolean {
  const stems: string[] = [];
  let label: string | undefined;
  for (const [index, cell] of cells.entries()) {
    if (areData[index]) label = cell.replaceAll('"', '');
    else if (label !== undefined && !cell.includes(label)) return false;
    else if (label !== undefined) stems.push(cell.replace(label, ''));
  }
  return stems.length > 0 && MIN_ROWS * new Set(stems).size <= stems.length;
}

function repeats(cells: string[], delimiter: string, hasHeader: boolean): boolean {
  const areData = cells.map(isData);
  const mayHaveRows = hasHeader && !isNumberedHeader(cells, areData);
  for (let period = 1; period <= MAX_WIDTH && MIN_ROWS * period < cells.length; period++) {
    const mayShowColumns = mayHaveRows && (MIN_ROWS + 2) * period < cells.length;
    if (hasJoinMarks(cells, period, delimiter) || (mayShowColumns && hasColumns(cells, areData, period))) return true;
  }
  return false;
}

/** Detects joined rows. `text` is the entire file, and `declaredWidth` is the number of columns in the config. */
export function joinedRows(text: Buffer, settings: Settings, declaredWidth?: number): OtherFormat | undefined {
  const body = text.subarray(0, text.findLastIndex((byte) => byte !== LF && byte !== CR) + 1);
  if (body.includes(LF) || body.includes(CR)) return undefined;
  const line = body.toString();
  const { cells, delimiter } = (settings.delimiter === undefined ? DELIMITERS : [settings.delimiter])
    .map((one) => ({ cells: cellsOf(line, one), delimiter: one }))
    .reduce((most, other) => (other.cells.length > most.cells.length ? other : most));
  if (cells.length === declaredWidth || !repeats(cells, delimiter, settings.header !== false)) return undefined;
  return {
    id: 'joined',
    name: 'a table with no line breaks between its rows',
    help: 'programs will read the whole file as one line; export it again with a line break after each row',
  };
}
