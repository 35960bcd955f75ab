// A cell is "literal" if its bytes are exactly its text, with no escapes. Fast paths read such cells without a string.
import type { Batch } from '../../read/parse/scan/batch';
import type { Kernel } from '../../read/parse/scan/kernel';
import { BACKSLASH } from '../../read/parse/strict/syntax';
import { startsWith } from '../../read/parse/strict/text';
import type { CellForm } from '../values/cell-form';

const NO_ESCAPE = 0xff;

/** Returns the escape characters. A cell that contains one is not literal. */
export function escapesOf({ text: { syntax } }: Batch): number[] {
  return [syntax.escape, syntax.escapeUnquoted ? BACKSLASH : -1].filter((byte) => byte >= 0);
}

/** False without the kernel, or if the batch is not valid UTF-8. Then every cell is checked as a string. */
export function hasLiteralCells(batch: Batch): boolean {
  return batch.workspace.kernel !== undefined && !batch.hasBadBytes;
}

/** Returns the kernel, prepared for the cells of this batch. Undefined if `hasLiteralCells` is false. */
export function kernelFor(batch: Batch): Kernel | undefined {
  const kernel = hasLiteralCells(batch) ? batch.workspace.kernel : undefined;
  const [first = NO_ESCAPE, second = NO_ESCAPE] = escapesOf(batch);
  kernel?.setColumn(batch.width, batch.count, false);
  kernel?.setEscapes(first, second);
  return kernel;
}

/** Whether the cell between these offsets has nothing to unescape. */
export function isLiteral({ text }: Batch, start: number, end: number): boolean {
  const { bytes, syntax } = text;
  if (!syntax.escapeUnquoted && (start <= 0 || bytes[start - 1] !== syntax.quote)) return true;
  const { escape } = syntax;
  const otherEscape = syntax.escapeUnquoted ? BACKSLASH : escape;
  for (let at = start; at < end; at++) if (bytes[at] === escape || bytes[at] === otherEscape) return false;
  return true;
}

/** The `nullValues` of a column, as bytes. */
export class NullValues {
  /** True if a null value contains a digit, so it could be mistaken for a number or a date. */
  readonly hasDigits: boolean;
  readonly longest: number;
  private readonly values: Buffer[];

  constructor({ nullValues }: CellForm) {
    this.values = nullValues.map((value) => Buffer.from(value));
    this.longest = Math.max(-1, ...this.values.map(({ length }) => length));
    this.hasDigits = nullValues.some((value) => /\d/.test(value));
  }

  /** Whether the literal cell between these offsets is a null value. */
  has(bytes: Buffer, start: number, end: number): boolean {
    if (end - start > this.longest) return false;
    for (const value of this.values) if (value.length === end - start && startsWith(bytes, start, value)) return true;
    return false;
  }
}
