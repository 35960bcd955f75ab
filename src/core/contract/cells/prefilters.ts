// A prefilter gives the rows whose cell it cannot vouch for, and only those become strings for the exact check.
// It may pick a good value. It must never pass a bad one.
import { countCharacters } from '../../read/decode/utf8';
import type { Batch } from '../../read/parse/scan/batch';
import { everyRow, picked, prefilterNumbers } from './kernel-filters';
import type { Automaton } from '../../patterns/regex/automaton';
import { matcherOf, PatternLimitError } from '../../patterns/regex/matcher';
import { type Column, itemsOf, type Ordinal } from '../values/column';
import { hasRange } from '../values/constraints';
import { CellMemo } from './cell-memo';
import { escapesOf, hasLiteralCells, isLiteral, kernelFor } from './literal';
import { DAY_SECONDS, ratioReaderOf, type Ratios } from './ratios';

/** The result holds until the next prefilter runs on the batch. */
export type Prefilter = (batch: Batch) => Int32Array;

/** Doubles are off by far less than this share of a bound. A value that is nearer to one is compared exactly. */
const MARGIN = 1e-12;
const [UNSOUND, SOUND] = [1, 2];

const isWholeText = ({ options, normalize }: Column): boolean => options.separator === undefined && !normalize;

/** For the type of a column of numbers. */
export function numberPrefilter(column: Column): Prefilter {
  const { field, type, decimalSeparator, options } = column;
  // A list such as 1.2 can look like one good number.
  if (!column.readNumber || column.numberForm?.demands || options.separator !== undefined) return everyRow;
  const mark = type === 'number' ? decimalSeparator : undefined;
  const emptyPasses = itemsOf(column, '').length === 0;
  // Where a later rule reads the numbers anyway, that shows their form too, unless many are long or missing.
  const read = hasRange(column) || options.unique ? ratioReaderOf(column) : undefined;
  return (batch) => {
    const others = read?.(batch).others;
    return others && 16 * others.length < batch.count ? others : prefilterNumbers(batch, field, emptyPasses, mark);
  };
}

export function rangePrefilter(column: Column): Prefilter {
  const read = ratioReaderOf(column);
  if (!read) return everyRow;
  const inward = (at: Ordinal, sign: number): number => {
    const value = typeof at === 'string' ? Number(at) : Number(at) / (DAY_SECONDS * 1e9);
    return value + sign * MARGIN * Math.abs(value);
  };
  let [lowest, highest] = [-Infinity, Infinity];
  for (const { key, at } of column.bounds) {
    if (key === 'min' || key === 'exclusiveMin') lowest = Math.max(lowest, inward(at, 1));
    else highest = Math.min(highest, inward(at, -1));
  }
  const { maxDecimals } = column.options;
  const maxBottom = maxDecimals === undefined || !column.readNumber ? Infinity : Number(`1e${maxDecimals}`);
  return (batch) => pickOutside(batch, read(batch), lowest, highest, maxBottom);
}

function pickOutside(
  batch: Batch,
  { tops, bottoms }: Ratios,
  lowest: number,
  highest: number,
  maxBottom: number,
): Int32Array {
  const { picks } = batch.workspace;
  let count = 0;
  for (let row = 0; row < batch.count; row++) {
    const value = tops[row] / bottoms[row];
    if (!(value > lowest && value < highest && bottoms[row] <= maxBottom) && bottoms[row] !== 0) picks[count++] = row;
  }
  return picked(batch, count);
}

export function lengthPrefilter(column: Column): Prefilter {
  const { minLength = 0, maxLength = Infinity } = column.options;
  if (!isWholeText(column) || column.datatype?.size) return everyRow;
  return (batch) =>
    hasLiteralCells(batch) ? pickByLength(batch, column.field, minLength, maxLength) : everyRow(batch);
}

function pickByLength(batch: Batch, field: number, least: number, most: number): Int32Array {
  const { picks } = batch.workspace;
  let count = 0;
  for (let row = 0; row < batch.count; row++) {
    const start = batch.cellStart(row, field);
    const end = batch.cellEnd(row, field);
    // A character takes one to four bytes, escaped or not.
    if (end - start <= most && end - start > 4 * (least - 1)) continue;
    const length = countCharacters(batch.text.bytes, start, end);
    if (length < least || length > most || !isLiteral(batch, start, end)) picks[count++] = row;
  }
  return picked(batch, count);
}

export function patternPrefilter(column: Column): Prefilter {
  const { field, pattern, jsonSchema, textFormats } = column;
  const usualForm = textFormats.find((format) => format.usualForm !== undefined)?.usualForm;
  const isAlone = !jsonSchema && !(pattern && textFormats.length > 0);
  const automaton = (usualForm === undefined ? pattern : matcherOf(usualForm))?.automaton;
  if (!isWholeText(column) || !isAlone || !automaton) return everyRow;
  return (batch) => pickMismatches(batch, field, automaton);
}

/** The kernel follows the steps that the automaton has taken before. It takes the others itself, for the next batch. */
function pickMismatches(batch: Batch, field: number, automaton: Automaton): Int32Array {
  const kernel = kernelFor(batch);
  if (!kernel) return everyRow(batch);
  const { picks, spare, flags } = batch.workspace;
  const unsure = kernel.walkAutomaton(field, automaton.copyTo(spare, flags, escapesOf(batch)));
  let count = 0;
  for (let index = 0; index < unsure; index++) {
    const row = picks[index];
    const start = batch.cellStart(row, field);
    const end = batch.cellEnd(row, field);
    const isMatch =
      end > start && isLiteral(batch, start, end) && automaton.surelyMatches(batch.text.bytes, start, end);
    if (!isMatch) picks[count++] = row;
  }
  return picked(batch, count);
}

/** Of the rows that `first` picks, it passes those whose cell was found sound before. */
export function remembering(column: Column, isSound: (cell: string) => boolean, first: Prefilter): Prefilter {
  const judge = (cell: string): number => {
    try {
      return isSound(cell) ? SOUND : UNSOUND;
    } catch (error) {
      // The exact check meets this again, and knows the line.
      if (error instanceof PatternLimitError) return UNSOUND;
      throw error;
    }
  };
  const memo = new CellMemo(column.field, judge, column.allowed?.size);
  return (batch) => {
    const rows = first(batch);
    return rows.length === 0 ? rows : memo.lookUp(batch, rows, SOUND);
  };
}
