// Prefilters pass over the cells that are surely good, at SIMD speed, so that a rule checks only the rest exactly.
import { Part } from '../../dates/parts';
import { type DatePattern, firstMatch } from '../../dates/pattern';
import type { Step } from '../../dates/steps';
import type { Batch } from './batch';
import { type DateTemplate, Scratch } from './kernel';
import { MAX_BATCH_ROWS } from './workspace';

const EVERY_ROW = Int32Array.from({ length: MAX_BATCH_ROWS }, (_, row) => row);
const NO_ROW = new Int32Array(0);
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

/** Most prefilters pick nothing, and a new view for that costs more than filtering a small file. */
function picked({ workspace }: Batch, count: number): Int32Array {
  return count === 0 ? NO_ROW : workspace.picks.subarray(0, count);
}

/** The rows whose cell could be a day and a month's name, such as "2-Sep". */
export function prefilterShortDates(batch: Batch, field: number): Int32Array {
  const { kernel } = batch.workspace;
  kernel?.setColumn(batch.width, batch.count, true);
  return kernel ? picked(batch, kernel.prefilterShortDates(field)) : everyRow(batch);
}

/** The rows whose cell is not plainly a number. `decimalSeparator` is absent for integers. */
export function prefilterNumbers(
  batch: Batch,
  field: number,
  emptyPasses: boolean,
  decimalSeparator?: string,
): Int32Array {
  const { kernel } = batch.workspace;
  const mark = decimalSeparator?.charCodeAt(0) ?? -1;
  kernel?.setColumn(batch.width, batch.count, emptyPasses);
  return kernel ? picked(batch, kernel.prefilterNumbers(field, mark < 0x80 ? mark : -1)) : everyRow(batch);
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

function suitsTemplate({ steps }: DatePattern): boolean {
  const parts = partsRead(steps);
  return !parts.includes(-1) && new Set(parts).size === parts.length;
}

/** The template of the value that `pattern` has just matched. */
function templateOf({ parts }: DatePattern, bytes: Buffer, start: number, end: number): DateTemplate | undefined {
  const size = end - start;
  if (size > TEMPLATE_BYTES || (parts.get(Part.year) ?? 0) < 0) return undefined;
  const ranges = new Uint8Array(2 * TEMPLATE_BYTES).fill(0xff, TEMPLATE_BYTES + size);
  ranges.set(bytes.subarray(start, end));
  for (const { part, digits, highest } of VARYING) {
    if (!parts.has(part)) continue;
    const at = parts.starts[part] - start;
    const length = parts.ends[part] - parts.starts[part];
    if (digits !== undefined && length !== digits && !(part === Part.year && length === 2)) return undefined;
    for (let index = 0; index < length; index++) {
      ranges[at + index] = ZERO;
      ranges[TEMPLATE_BYTES + at + index] = index === 0 ? highest : 9;
    }
  }
  const placeOf = (part: number): number => (parts.has(part) ? parts.starts[part] - start : -1);
  return { ranges, size, monthAt: placeOf(Part.month), dayAt: placeOf(Part.day), hourAt: placeOf(Part.hour) };
}

function findTemplate(batch: Batch, field: number, patterns: readonly DatePattern[]): DateTemplate | undefined {
  const { bytes } = batch.text;
  for (let row = 0; row < Math.min(batch.count, 32); row++) {
    const [start, end] = [batch.cellStart(row, field), batch.cellEnd(row, field)];
    const pattern = start < end ? firstMatch(patterns, bytes, start, end) : undefined;
    const template = pattern && suitsTemplate(pattern) ? templateOf(pattern, bytes, start, end) : undefined;
    if (template) return template;
  }
  return undefined;
}

/** The rows whose cell is not a real date laid out like a good one. */
export function prefilterDates(
  batch: Batch,
  field: number,
  emptyPasses: boolean,
  patterns: readonly DatePattern[],
): Int32Array {
  const { kernel, scratch, dateTemplates } = batch.workspace;
  // A template passes only real dates, wherever it came from. So it is kept for as long as it passes most cells.
  const template = kernel && (dateTemplates.get(patterns) ?? findTemplate(batch, field, patterns));
  if (!template) return everyRow(batch);
  scratch.set(template.ranges, Scratch.dateRanges);
  kernel.setColumn(batch.width, batch.count, emptyPasses);
  const count = kernel.prefilterDates(field, template.size, template.monthAt, template.dayAt, template.hourAt);
  if (4 * count < batch.count) dateTemplates.set(patterns, template);
  else dateTemplates.delete(patterns);
  return picked(batch, count);
}
