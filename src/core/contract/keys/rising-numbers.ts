// A list of whole numbers that never decrease, such as lines, in about two bits each.
//
// The number at index i sets the bit at position number + i. So the numbers 2, 3, 3, 7 set the bits 2, 4, 5 and 10. To
// read a number, find its bit by counting, and subtract the index.

/** The count of set bits is stored once for this many positions. */
const BLOCK_BITS = 512;

export class RisingNumbers {
  private length = 0;
  private bytes = new Uint8Array(BLOCK_BITS / 8);
  /** For each block, how many bits are set before it. */
  private readonly countsBefore: number[] = [];

  push(number: number): void {
    const position = number + this.length;
    const at = Math.floor(position / 8);
    while (this.countsBefore.length * BLOCK_BITS <= position) this.countsBefore.push(this.length);
    if (at >= this.bytes.length) {
      const larger = new Uint8Array(2 * at);
      larger.set(this.bytes);
      this.bytes = larger;
    }
    this.bytes[at] |= 1 << (position % 8);
    this.length++;
  }

  at(index: number): number {
    return this.positionOf(index) - index;
  }

  private positionOf(index: number): number {
    const { countsBefore, bytes } = this;
    let [low, high] = [0, countsBefore.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (countsBefore[middle] <= index) low = middle;
      else high = middle - 1;
    }
    let position = low * BLOCK_BITS - 1;
    for (
      let left = index - countsBefore[low];
      left >= 0;
      left -= (bytes[Math.floor(position / 8)] >> (position % 8)) & 1
    )
      position++;
    return position;
  }
}
