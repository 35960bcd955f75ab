// Uses the SIMD kernel to skip the cells that are certainly valid, so that only the other cells need the exact check.
// For dates it uses a template: the layout of one valid date, with a range of allowed digits at each position.
import { DatePart } from '../../patterns/dates/parts';
import { type DatePattern, firstMatch } from '../../patterns/dates/pattern';
import type { Step } from '../../patterns/dates/steps';
import type { Batch } from '../../read/parse/scan/batch';
import { type DateTemplate, Scratch } from '../../read/parse/scan/kernel';
import { MAX_BATCH_ROWS } from '../../read/parse/scan/workspace';

/** Returns the rows that need the exact check. The result is valid until the next prefilter runs on the batch. */
export type Prefilter = (batch: Batch) => Int32Array;

const EVERY_ROW = Int32Array.from({ length: MAX_BATCH_ROWS }, (_, row) => row);
const NO_ROW = new Int32Array(0);
const TEMPLATE_BYTES = 32;
const ZERO = 0x30;
/** The parts of a date that can vary in a template, each with its number of digits and its highest first digit. */
const VARYING = [
  { part: DatePart.year, digits: 4, highest: 9 },
  { part: DatePart.month, digits: 2, highest: 1 },
  { part: DatePart.day, digits: 2, highest: 3 },
  { part: DatePart.hour, digits: 2, highest: 2 },
  { part: DatePart.minute, digits: 2, highest: 5 },
  { part: DatePart.second, digits: 2, highest: 5 },
  { part: DatePart.nano, digits: undefined, highest: 9 },
];

export function everyRow(batch: Batch): Int32Array {
  return EVERY_ROW.subarray(0, batch.count);
}

/**
 * Returns the first `count` rows in `workspace.picks`. The empty result is shared, because views are slow to create.
 */
export function picked({ workspace }: Batch, count: number): Int32Array {
  return count === 0 ? NO_ROW : workspace.picks.subarray(0, count);
}

/** Returns the rows whose cell could be a day and a month's name, such as "2-Sep". */
export function prefilterShortDates(batch: Batch, field: number): Int32Array {
  const { kernel } = batch.workspace;
  kernel?.setColumn(batch.width, batch.count, true);
  return kernel ? picked(batch, kernel.prefilterShortDates(field)) : everyRow(batch);
}

const byteOfMark = (mark = ''): number => (mark.length === 1 && mark < '\x80' ? mark.charCodeAt(0) : -1);

/** Returns the rows whose cell is not a simple number such as -12.5. Omit `decimalSeparator` for integers. */
export function prefilterNumbers(
  batch: Batch,
  field: number,
  emptyPasses: boolean,
  decimalSeparator?: string,
): Int32Array {
  const { kernel } = batch.workspace;
  kernel?.setColumn(batch.width, batch.count, emptyPasses);
  return kernel ? picked(batch, kernel.prefilterNumbers(field, byteOfMark(decimalSeparator))) : everyRow(batch);
}

/** Lists the date parts that a pattern reads, with repeats. -1 is a part that a template cannot describe. */
function partsRead(steps: readonly Step[]): number[] {
  return steps.flatMap((step) => {
    if (step.kind === 'optional') return partsRead(step.steps);
    if (step.kind === 'literal') return /\d/.test(step.text) ? [-1] : [];
    if (step.kind === 'offset') return [];
    if (step.kind === 'fraction') return [DatePart.nano];
    return step.kind === 'number' && VARYING.some(({ part }) => part === step.part) ? [step.part] : [-1];
  });
}

function suitsTemplate({ steps }: DatePattern): boolean {
  const parts = partsRead(steps);
  return !parts.includes(-1) && new Set(parts).size === parts.length;
}

/** Builds a template from the value that the pattern has just matched. */
function templateOf(
  { parts }: DatePattern,
  bytes: Buffer,
  start: number,
  end: number,
  hasAlternative: boolean,
): DateTemplate | undefined {
  const size = end - start;
  if (size > TEMPLATE_BYTES || (parts.get(DatePart.year) ?? 0) < 0) return undefined;
  const ranges = new Uint8Array(2 * TEMPLATE_BYTES).fill(0xff, TEMPLATE_BYTES + size);
  ranges.set(bytes.subarray(start, end));
  for (const { part, digits, highest } of VARYING) {
    if (!parts.has(part)) continue;
    const at = parts.starts[part] - start;
    const length = parts.ends[part] - parts.starts[part];
    if (digits !== undefined && length !== digits && !(part === DatePart.year && length === 2)) return undefined;
    for (let index = 0; index < length; index++) {
      ranges[at + index] = ZERO;
      ranges[TEMPLATE_BYTES + at + index] = index === 0 ? highest : 9;
    }
  }
  const placeOf = (part: number): number => (parts.has(part) ? parts.starts[part] - start : -1);
  const lengthOf = (part: number): number => (parts.has(part) ? parts.ends[part] - parts.starts[part] : 0);
  return {
    ranges,
    size,
    yearAt: placeOf(DatePart.year),
    hasCentury: lengthOf(DatePart.year) === 4,
    monthAt: placeOf(DatePart.month),
    dayAt: placeOf(DatePart.day),
    hourAt: placeOf(DatePart.hour),
    minuteAt: placeOf(DatePart.minute),
    secondAt: placeOf(DatePart.second),
    fractionAt: placeOf(DatePart.nano),
    fractionDigits: lengthOf(DatePart.nano),
    offset: parts.get(DatePart.offset) ?? 0,
    isPlain: !hasAlternative && lengthOf(DatePart.year) !== 2 && parts.get(DatePart.year) !== 0,
  };
}

function findTemplate(batch: Batch, field: number, patterns: readonly DatePattern[]): DateTemplate | undefined {
  const { bytes } = batch.text;
  for (let row = 0; row < Math.min(batch.count, 32); row++) {
    const [start, end] = [batch.cellStart(row, field), batch.cellEnd(row, field)];
    const pattern = start < end ? firstMatch(patterns, bytes, start, end) : undefined;
    if (!pattern || !suitsTemplate(pattern)) continue;
    // An earlier pattern with the same layout may match other cells, and read their day and month in another order.
    const hasAlternative = patterns
      .slice(0, patterns.indexOf(pattern))
      .some((other) => other.hasForm(bytes, start, end));
    const template = templateOf(pattern, bytes, start, end, hasAlternative);
    if (template) return template;
  }
  return undefined;
}

/** Finds a template, and returns it with the rows whose cell is not a valid date in that layout. With `picksFarYears`, it also returns those with a year outside 1500 to 2099. */
export function fitDates(
  batch: Batch,
  field: number,
  emptyPasses: boolean,
  patterns: readonly DatePattern[],
  picksFarYears = false,
): { others: Int32Array; template?: DateTemplate } {
  const { kernel, scratch, dateTemplates } = batch.workspace;
  // A template is valid for any file with these patterns, so it is reused while it accepts over 3/4 of the cells.
  const template = kernel && (dateTemplates.get(patterns) ?? findTemplate(batch, field, patterns));
  if (!template) return { others: everyRow(batch) };
  scratch.set(template.ranges, Scratch.dateRanges);
  kernel.setColumn(batch.width, batch.count, emptyPasses);
  const { size, yearAt, monthAt, dayAt, hourAt, hasCentury } = template;
  const count = kernel.prefilterDates(field, size, picksFarYears && hasCentury ? yearAt : -1, monthAt, dayAt, hourAt);
  if (4 * count < batch.count) dateTemplates.set(patterns, template);
  else dateTemplates.delete(patterns);
  return { others: picked(batch, count), template };
}

export const prefilterDates = (...args: Parameters<typeof fitDates>): Int32Array => fitDates(...args).others;

/** Reads a column of numbers into the workspace's `ratios`. Returns the rows that it could not read. */
export function readNumbers(batch: Batch, field: number, decimalSeparator?: string): Int32Array {
  const { kernel } = batch.workspace;
  kernel?.setColumn(batch.width, batch.count, false);
  return kernel ? picked(batch, kernel.readNumbers(field, byteOfMark(decimalSeparator))) : everyRow(batch);
}

/** Returns the rows whose cell does not have the length of `lowest`, with each byte between `lowest` and `highest`. */
export function prefilterLayout(batch: Batch, field: number, lowest: Buffer, highest: Buffer): Int32Array {
  const { kernel, scratch } = batch.workspace;
  if (!kernel || lowest.length > TEMPLATE_BYTES) return everyRow(batch);
  const ranges = scratch.subarray(Scratch.dateRanges, Scratch.dateRanges + 2 * TEMPLATE_BYTES).fill(0xff);
  ranges.set(lowest);
  for (let at = 0; at < lowest.length; at++) ranges[TEMPLATE_BYTES + at] = highest[at] - lowest[at];
  kernel.setColumn(batch.width, batch.count, false);
  return picked(batch, kernel.prefilterDates(field, lowest.length, -1, -1, -1, -1));
}
