// Caches the result of an exact check by the bytes of a cell, because most columns have few distinct values. The cache
// is a hash table of the kernel (assembly/texts.ts), and is copied into the kernel's memory for each batch.
import type { Batch } from '../../read/parse/scan/batch';
import type { Kernel } from '../../read/parse/scan/kernel';
import { picked } from './kernel-filters';
import { kernelFor } from './literal';

const SLOT_WORDS = 8;
/** The table has 2^bits slots. The largest size is used only for a long list of allowed values. */
const SLOT_BITS = { first: 6, usual: 12, most: 16 };
const MAX_LOAD = 0.75;

/** The result for a cell that is too long, has an escape, or was first seen when the table was full. */
const UNKNOWN = 0;

export class CellMemo {
  private slotBits = SLOT_BITS.first;
  private table = new Int32Array(SLOT_WORDS << SLOT_BITS.first);
  private size = 0;
  private readonly maxBits: number;

  /** `judge` computes the result to cache. It must return 1 to 255, and depend only on the text. */
  constructor(
    private readonly field: number,
    private readonly judge: (text: string) => number,
    expectedValues = 0,
  ) {
    const wanted = Math.ceil(Math.log2(expectedValues / MAX_LOAD + 1));
    this.maxBits = Math.min(SLOT_BITS.most, Math.max(SLOT_BITS.usual, wanted));
  }

  /** Writes each row's result to the workspace's `flags`. Returns the rows whose result is not `passing`. */
  lookUp(batch: Batch, rows: Int32Array, passing: number): Int32Array {
    const { picks, spare, flags } = batch.workspace;
    const kernel = kernelFor(batch);
    if (!kernel) {
      flags.fill(UNKNOWN, 0, batch.count);
      return rows;
    }
    picks.set(rows);
    spare.set(this.table);
    const others = picked(batch, kernel.lookUpCells(this.field, rows.length, this.slotBits, passing));
    if (!this.learn(batch, others, kernel)) return others;
    const left = picked(batch, kernel.lookUpCells(this.field, others.length, this.slotBits, passing));
    this.keep(spare);
    return left;
  }

  private get isFull(): boolean {
    return this.size >= MAX_LOAD * (1 << this.slotBits);
  }

  /** Adds the unknown cells of these rows to the table. Returns whether it added any. */
  private learn(batch: Batch, rows: Int32Array, kernel: Kernel): boolean {
    const { field, size } = this;
    const { spare, flags } = batch.workspace;
    const bytes = new Uint8Array(spare.buffer, spare.byteOffset);
    for (let index = 0; index < rows.length && !this.isFull; index++) {
      const row = rows[index];
      const at = flags[row] === UNKNOWN ? kernel.rememberCell(field, row, this.slotBits) : -1;
      if (at < 0 || bytes[at] !== UNKNOWN) continue;
      const start = batch.cellStart(row, field);
      bytes[at] = this.judge(start < 0 ? '' : batch.text.slice(start, batch.cellEnd(row, field)));
      this.size++;
    }
    return this.size > size;
  }

  /** Copies the table back from the kernel. A full table is replaced by a larger, empty one, up to `maxBits`. */
  private keep(spare: Int32Array): void {
    if (!this.isFull || this.slotBits === this.maxBits) return this.table.set(spare.subarray(0, this.table.length));
    this.slotBits = Math.min(this.maxBits, this.slotBits + 3);
    this.table = new Int32Array(SLOT_WORDS << this.slotBits);
    this.size = 0;
  }
}
