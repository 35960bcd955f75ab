// Sieves pass over the cells that are surely good, at SIMD speed, so that a rule checks only the rest exactly.
import { Part } from '../dates/parts';
import { type DatePattern, firstMatch } from '../dates/pattern';
import type { Step } from '../dates/steps';
import type { Batch } from './batch';
import { Scratch } from './kernel';
import { MOST_ROWS } from './workspace';

const EVERY_ROW = Int32Array.from({ length: MOST_ROWS }, (_, row) => row);
const TEMPLATE_BYTES = 32;
const ZERO = 0x30;
/** The parts that a template lets vary, each with its number of digits and its highest first digit. */
const VARYING = [
  { part: Part.year, digits: 4, highest: 9 },
  { part: Part.month, digits: 2, highest: 1 },
  { part: Part.day, digits: 2, highest: 3 },
  { part: Part.hour, digits: 2, highest: 2 },
  { part: Part.minute, digits: 2, highest: 5 },
  { part: Part.second, digits: 2, highest: 5 },
  { part: Part.nano, digits: undefined, highest: 9 },
];

export function everyRow(batch: Batch): Int32Array {
  return EVERY_ROW.subarray(0, batch.count);
}

/** The rows whose cell is not plainly a number. `decimalSeparator` is absent for integers. */
export function sieveNumbers(batch: Batch, field: number, emptyPasses: boolean, decimalSeparator?: string): Int32Array {
  const { kernel, picks } = batch.workspace;
  const mark = decimalSeparator?.charCodeAt(0) ?? -1;
  kernel?.setColumn(batch.width, batch.count, emptyPasses);
  return kernel ? picks.subarray(0, kernel.sieveNumbers(field, mark < 0x80 ? mark : -1)) : everyRow(batch);
}

/** The parts that a pattern reads, one item for each time it does. -1 stands for a part that no template can hold. */
function partsRead(steps: readonly Step[]): number[] {
  return steps.flatMap((step) => {
    if (step.kind === 'optional') return partsRead(step.steps);
    if (step.kind === 'literal') return /\d/.test(step.text) ? [-1] : [];
    if (step.kind === 'offset') return [];
    if (step.kind === 'fraction') return [Part.nano];
    return step.kind === 'number' && VARYING.some(({ part }) => part === step.part) ? [step.part] : [-1];
  });
}

const templateFit = new WeakMap<DatePattern, boolean>();

function suitsTemplate(pattern: DatePattern): boolean {
  let suits = templateFit.get(pattern);
  if (suits === undefined) {
    const parts = partsRead(pattern.steps);
    templateFit.set(pattern, (suits = !parts.includes(-1) && new Set(parts).size === parts.length));
  }
  return suits;
}

/** Writes the value that `pattern` has just matched as a template: its digits may vary, and all else must stay. */
function writeTemplate(batch: Batch, { parts }: DatePattern, start: number, end: number): boolean {
  const { scratch } = batch.workspace;
  if (end - start > TEMPLATE_BYTES || (parts.get(Part.year) ?? 0) < 0) return false;
  const { bytes } = batch.text;
  for (let index = 0; index < TEMPLATE_BYTES; index++) {
    scratch[Scratch.lowest + index] = start + index < end ? bytes[start + index] : 0;
    scratch[Scratch.spans + index] = start + index < end ? 0 : 0xff;
  }
  for (const { part, digits, highest } of VARYING) {
    if (!parts.has(part)) continue;
    const at = parts.starts[part] - start;
    const length = parts.ends[part] - parts.starts[part];
    if (digits !== undefined && length !== digits && !(part === Part.year && length === 2)) return false;
    for (let index = 0; index < length; index++) {
      scratch[Scratch.lowest + at + index] = ZERO;
      scratch[Scratch.spans + at + index] = index === 0 ? highest : 9;
    }
  }
  return true;
}

/** The rows whose cell is not a real date laid out like one of the first good ones. */
export function sieveDates(
  batch: Batch,
  field: number,
  emptyPasses: boolean,
  patterns: readonly DatePattern[],
): Int32Array {
  const { kernel, picks } = batch.workspace;
  for (let row = 0; kernel && row < Math.min(batch.count, 32); row++) {
    const [start, end] = [batch.cellStart(row, field), batch.cellEnd(row, field)];
    const pattern = start < end ? firstMatch(patterns, batch.text.bytes, start, end) : undefined;
    if (!pattern || !suitsTemplate(pattern) || !writeTemplate(batch, pattern, start, end)) continue;
    const placeOf = (part: number): number => (pattern.parts.has(part) ? pattern.parts.starts[part] - start : -1);
    kernel.setColumn(batch.width, batch.count, emptyPasses);
    const count = kernel.sieveDates(field, end - start, placeOf(Part.month), placeOf(Part.day), placeOf(Part.hour));
    return picks.subarray(0, count);
  }
  return everyRow(batch);
}
