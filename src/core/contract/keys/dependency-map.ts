// Maps each key of a dependency to the value that it first had, and to that line.
//
// It needs hardly more memory than a set of the keys. Each distinct value is stored once, and a key has the value's
// number in the place where a `KeySet` has a line. The lines only increase, so they fit in `RisingNumbers`.
import type { Keys } from '../../model/links';
import { KeyList } from './key-list';
import { KeySet } from './key-set';
import { RisingNumbers } from './rising-numbers';

/** The `from` and `to` keys of some rows. Equal indexes belong to the same row. */
export interface Pairs {
  from: Keys;
  to: Keys;
}

const SCRATCH = new KeyList();

export class DependencyMap {
  keys: KeySet;
  private values: KeySet;
  private lines = new RisingNumbers();

  /** With `isShared`, other threads can read the keys and values without a copy. */
  constructor(isShared = false) {
    this.keys = new KeySet(isShared);
    this.values = new KeySet(isShared);
  }

  /** Rebuilds a map that another thread sent. */
  static received({ keys, values, lines }: DependencyMap): DependencyMap {
    const map = new DependencyMap();
    map.keys = KeySet.received(keys);
    map.values = KeySet.received(values);
    map.lines = Object.assign(new RisingNumbers(), lines);
    return map;
  }

  /**
   * Adds a pair. Returns the number of its key if that already has another value, and otherwise -1. For a new key,
   * `earlierValue` can give the value that it has elsewhere, as latin1 text. That value then counts as its first.
   */
  add({ from, to }: Pairs, index: number, line: number, earlierValue?: (index: number) => string | undefined): number {
    const value = this.numberOfValue(to, index);
    let key = this.keys.add(from, index, value);
    if (key < 0) {
      this.lines.push(line);
      const earlier = earlierValue?.(index);
      if (earlier === undefined) return -1;
      key = this.keys.size - 1;
      this.keys.setLine(key, this.numberOfValue(SCRATCH.only(Buffer.from(earlier, 'latin1')), 0));
    }
    return this.keys.lineOf(key) === value ? -1 : key;
  }

  lineOf(key: number): number {
    return this.lines.at(key);
  }

  /** Returns the bytes of a key's first value, as latin1 text. */
  firstValueOf(key: number): string {
    return this.values.keyOf(this.keys.lineOf(key)).toString('latin1');
  }

  private numberOfValue(list: Keys, index: number): number {
    const number = this.values.add(list, index, 0);
    return number < 0 ? this.values.size - 1 : number;
  }
}
