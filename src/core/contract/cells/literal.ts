// When the bytes of a cell can stand for its value, so that no string has to be made.
import type { Batch } from '../../read/parse/scan/batch';
import type { Kernel } from '../../read/parse/scan/kernel';
import { BACKSLASH } from '../../read/parse/strict/syntax';
import { startsWith } from '../../read/parse/strict/text';
import type { CellForm } from '../values/cell-form';

const NO_ESCAPE = 0xff;

/** The bytes that keep a cell from being literal. */
export function escapesOf({ text: { syntax } }: Batch): number[] {
  return [syntax.escape, syntax.escapeUnquoted ? BACKSLASH : -1].filter((byte) => byte >= 0);
}

/** Without the kernel, or with bytes that are not UTF-8, every cell becomes a string and is checked as that. */
export function hasLiteralCells(batch: Batch): boolean {
  return batch.workspace.kernel !== undefined && !batch.hasBadBytes;
}

/** The kernel, set up for the cells of a batch that has literal ones. */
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
  /** One of them can be taken for a number or a date. */
  readonly hasDigits: boolean;
  readonly longest: number;
  private readonly values: Buffer[];

  constructor({ nullValues }: CellForm) {
    this.values = nullValues.map((value) => Buffer.from(value));
    this.longest = Math.max(-1, ...this.values.map(({ length }) => length));
    this.hasDigits = nullValues.some((value) => /\d/.test(value));
  }

  /** For a literal cell. */
  has(bytes: Buffer, start: number, end: number): boolean {
    if (end - start > this.longest) return false;
    for (const value of this.values) if (value.length === end - start && startsWith(bytes, start, value)) return true;
    return false;
  }
}
