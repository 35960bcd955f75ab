export const NO_ROW = -1;

/** Groups rows by a hash, in about 12 bytes a row. A `Map` would take five times that. */
export class HashIndex {
  /** For each hash, one more than a row of its group. 0 marks a free slot. */
  private readonly slots: Int32Array;
  /** For each row, one more than the next row of its group. */
  private readonly links: Int32Array;

  /** `hashes` has an item for each row, and must not change. */
  constructor(private readonly hashes: Float64Array) {
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(1.3 * hashes.length + 2)));
    this.links = new Int32Array(hashes.length);
    for (let row = hashes.length - 1; row >= 0; row--) {
      const slot = this.slotOf(hashes[row]);
      // Memory that is never written takes no space, and most tables have no repeated rows.
      if (this.slots[slot] !== 0) this.links[row] = this.slots[slot];
      this.slots[slot] = row + 1;
    }
  }

  has(hash: number): boolean {
    return this.slots[this.slotOf(hash)] !== 0;
  }

  /** Returns the first row with this hash that is not taken, or NO_ROW. A row that was taken must stay taken. */
  firstFree(hash: number, isTaken: Uint8Array): number {
    const slot = this.slotOf(hash);
    let row = this.slots[slot] - 1;
    if (row === NO_ROW) return NO_ROW;
    while (isTaken[row] && this.next(row) !== NO_ROW) this.slots[slot] = (row = this.next(row)) + 1;
    return isTaken[row] ? NO_ROW : row;
  }

  /** Returns the next row with the same hash, or NO_ROW. */
  next(row: number): number {
    return this.links[row] - 1;
  }

  private slotOf(hash: number): number {
    const { slots, hashes } = this;
    const mask = slots.length - 1;
    let slot = hash & mask;
    while (slots[slot] !== 0 && hashes[slots[slot] - 1] !== hash) slot = (slot + 1) & mask;
    return slot;
  }
}
