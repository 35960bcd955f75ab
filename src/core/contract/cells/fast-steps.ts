// A fast step looks at the bytes of a column and skips the cells that are certainly valid. Only the other cells become
// strings for the exact check. So a step may select a valid cell, but it must never skip an invalid one.
import { countCharacters } from '../../read/decode/utf8';
import type { Batch } from '../../read/parse/scan/batch';
import type { Automaton } from '../../patterns/regex/automaton';
import { matcherOf } from '../../patterns/regex/matcher';
import type { CellForm } from '../values/cell-form';
import { everyRow, picked, type Prefilter, prefilterNumbers } from './kernel-filters';
import { escapesOf, hasLiteralCells, isLiteral, kernelFor } from './literal';
import { ratioReaderOf, type Ratios } from './ratios';

/** Describes the cells that are certainly valid. A limit that is absent does not apply. */
export type FastStep =
  /** Cells that are too long to be one of the `nullValues`. */
  | { kind: 'present' }
  /** Numbers such as -12.5, and empty cells if `emptyPasses`. */
  | { kind: 'number'; emptyPasses: boolean }
  /** Numbers, or dates as days since 1970, strictly between two limits. `maxDenominator` 100 allows 2 decimals. */
  | { kind: 'range'; above?: number; below?: number; maxDenominator?: number }
  /** Text whose length in code points is from `min` to `max`, and that has at most `maxBytes` bytes. */
  | { kind: 'length'; min?: number; max?: number; maxBytes?: number }
  /** Text that matches a regular expression. */
  | { kind: 'regex'; source: string };

/** All that the fast paths need to check one column. It is plain data, so threads can send it. */
export interface ColumnPlan {
  field: number;
  form: CellForm;
  /** True if `unique` or a range constraint reads the cells as numbers or dates (see `Ratios`). */
  readsRatios: boolean;
  /** One for each `ColumnCheck` of the column. Where there is no step, every row gets the exact check. */
  steps: (FastStep | undefined)[];
}

/** Returns a step that skips only the cells that both steps skip, or undefined if there is no such step. */
export function combineSteps(a: FastStep | undefined, b: FastStep | undefined): FastStep | undefined {
  if (a?.kind === 'length' && b?.kind === 'length')
    return {
      kind: 'length',
      min: Math.max(a.min ?? 0, b.min ?? 0),
      max: least(a.max, b.max),
      maxBytes: least(a.maxBytes, b.maxBytes),
    };
  if (a?.kind !== 'range' || b?.kind !== 'range') return undefined;
  const above = Math.max(a.above ?? -Infinity, b.above ?? -Infinity);
  return {
    kind: 'range',
    above,
    below: least(a.below, b.below),
    maxDenominator: least(a.maxDenominator, b.maxDenominator),
  };
}

const least = (a = Infinity, b = Infinity): number => Math.min(a, b);

/** Returns undefined if the step cannot be used for cells of the column's form. */
export function prefilterOf(plan: ColumnPlan, step: FastStep): Prefilter | undefined {
  const { field, form } = plan;
  if (step.kind === 'number') return form.numbers && numberPrefilter(plan, step.emptyPasses);
  if (step.kind === 'range') {
    const read = ratioReaderOf(plan);
    return read && ((batch) => pickOutside(batch, read(batch), step.above, step.below, step.maxDenominator));
  }
  if (form.isList || form.isRewritten) return undefined;
  if (step.kind === 'length')
    return (batch) => (hasLiteralCells(batch) ? pickByLength(batch, field, step) : everyRow(batch));
  if (step.kind === 'regex') {
    const { automaton } = matcherOf(step.source);
    return automaton && ((batch) => pickMismatches(batch, field, automaton));
  }
  // Escapes can double the length of a value.
  const sizes = form.nullValues.map((value) => Buffer.byteLength(value) * (/["'\\]/.test(value) ? 2 : 1));
  return (batch) => pickShort(batch, field, Math.max(0, ...sizes));
}

function numberPrefilter(plan: ColumnPlan, emptyPasses: boolean): Prefilter {
  // If another check parses the numbers anyway, reuse its result, unless it could not parse many of the cells.
  const read = plan.readsRatios ? ratioReaderOf(plan) : undefined;
  return (batch) => {
    const others = read?.(batch).others;
    if (others && 16 * others.length < batch.count) return others;
    return prefilterNumbers(batch, plan.field, emptyPasses, plan.form.numbers?.decimalSeparator);
  };
}

function pickShort(batch: Batch, field: number, maxBytes: number): Int32Array {
  const { picks } = batch.workspace;
  let count = 0;
  for (let row = 0; row < batch.count; row++)
    if (batch.cellEnd(row, field) - batch.cellStart(row, field) <= maxBytes) picks[count++] = row;
  return picked(batch, count);
}

function pickOutside(
  batch: Batch,
  ratios: Ratios,
  above = -Infinity,
  below = Infinity,
  maxDenominator = Infinity,
): Int32Array {
  const { numerators, denominators } = ratios;
  const { picks } = batch.workspace;
  let count = 0;
  for (let row = 0; row < batch.count; row++) {
    const value = numerators[row] / denominators[row];
    if (!(value > above && value < below && denominators[row] <= maxDenominator) && denominators[row] !== 0)
      picks[count++] = row;
  }
  return picked(batch, count);
}

function pickByLength(
  batch: Batch,
  field: number,
  { min = 0, max = Infinity, maxBytes = Infinity }: Extract<FastStep, { kind: 'length' }>,
): Int32Array {
  const surelyFits = Math.min(max, maxBytes);
  const { picks } = batch.workspace;
  let count = 0;
  for (let row = 0; row < batch.count; row++) {
    const start = batch.cellStart(row, field);
    const end = batch.cellEnd(row, field);
    // A character takes one to four bytes, escaped or not.
    if (end - start <= surelyFits && end - start > 4 * (min - 1)) continue;
    const length = countCharacters(batch.text.bytes, start, end);
    if (length < min || length > max || end - start > maxBytes || !isLiteral(batch, start, end)) picks[count++] = row;
  }
  return picked(batch, count);
}

/** Returns the rows that may not match. The kernel lacks some automaton states; the loop adds them for next time. */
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
