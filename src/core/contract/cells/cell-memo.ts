// Most columns have few distinct values. What the exact check has said of one is looked up by its bytes from then on.
// The memo is a hash table of the kernel's (assembly/texts.ts), which is copied into its memory for each batch.
import type { Batch } from '../../read/parse/scan/batch';
import type { Kernel } from '../../read/parse/scan/kernel';
import { picked } from './kernel-filters';
import { kernelFor } from './literal';

const SLOT_WORDS = 8;
/** A table has two to the power of this many slots. Only a long list of allowed values earns the largest. */
const SLOT_BITS = { first: 6, usual: 12, most: 16 };
const MAX_LOAD = 0.75;

/** The verdict on a cell that is too long, has an escape, or came when the memo was full. */
const UNKNOWN = 0;

export class CellMemo {
  private slotBits = SLOT_BITS.first;
  private table = new Int32Array(SLOT_WORDS << SLOT_BITS.first);
  private size = 0;
  private readonly maxBits: number;

  /** `judge` gives a byte other than 0 that depends on the text alone. */
  constructor(
    private readonly field: number,
    private readonly judge: (text: string) => number,
    expectedValues = 0,
  ) {
    const wanted = Math.ceil(Math.log2(expectedValues / MAX_LOAD + 1));
    this.maxBits = Math.min(SLOT_BITS.most, Math.max(SLOT_BITS.usual, wanted));
  }

  /** Leaves the verdict on each of the rows in the workspace's `flags`, and gives those whose verdict is not `passing`. */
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

  /** Whether it has learnt anything. */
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

  /** A table that is full gives way to a larger one, which learns its values anew. */
  private keep(spare: Int32Array): void {
    if (!this.isFull || this.slotBits === this.maxBits) return this.table.set(spare.subarray(0, this.table.length));
    this.slotBits = Math.min(this.maxBits, this.slotBits + 3);
    this.table = new Int32Array(SLOT_WORDS << this.slotBits);
    this.size = 0;
  }
}
