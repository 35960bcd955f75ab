// Finds the fewest items to take out of a sequence so that the rest is in order. In 1, 2, 90, 3, 4 that is the 90.

/** An item is judged with at least this many later ones in view. That keeps memory flat. */
const LOOKAHEAD = 4096;

/** With more items than this on the other side of a break in the order, the blame is unlikely to move to them. */
const MAX_RIVALS = 20;

export interface Misplaced<Item> {
  item: Item;
  /** The nearest item in place that it is out of order with, and on which side that lies. */
  neighbour: Item;
  side: 'above' | 'below';
  /** The items in place that could be blamed instead, the neighbour first. */
  rivals: Item[];
}

export class OrderWatcher<Item> {
  private waiting: Item[] = [];
  private isInOrder = true;
  /** The last item that was found in place. */
  private floor: Item | undefined;

  constructor(
    private readonly compare: (a: Item, b: Item) => number,
    private readonly onMisplaced: (found: Misplaced<Item>) => void,
  ) {}

  add(item: Item): void {
    const last = this.waiting.at(-1) ?? this.floor;
    if (last !== undefined && this.compare(last, item) > 0) this.isInOrder = false;
    if (this.waiting.push(item) === 2 * LOOKAHEAD) this.settle(LOOKAHEAD);
  }

  end(): void {
    this.settle(this.waiting.length);
  }

  /** For each waiting item, how long a run in order can start with it. 0 where it would come before the floor. */
  private runLengths(): number[] {
    const { waiting, floor, compare } = this;
    const lengths = waiting.map(() => 0);
    // For each length, the greatest item that starts such a run. They fall as the length grows.
    const starts: Item[] = [];
    for (let index = waiting.length - 1; index >= 0; index--) {
      const item = waiting[index];
      if (floor !== undefined && compare(floor, item) > 0) continue;
      let [low, high] = [0, starts.length];
      while (low < high) {
        const middle = (low + high) >> 1;
        if (compare(item, starts[middle]) <= 0) low = middle + 1;
        else high = middle;
      }
      starts[low] = item;
      lengths[index] = low + 1;
    }
    return lengths;
  }

  /** The indexes of a longest run. Of two that are as long it takes the earlier items, as rows are mostly added at the end. */
  private longestRun(): number[] {
    const lengths = this.runLengths();
    const run: number[] = [];
    let wanted = Math.max(0, ...lengths);
    for (let index = 0; wanted > 0; index++) {
      const last = run.at(-1);
      if (
        lengths[index] !== wanted ||
        (last !== undefined && this.compare(this.waiting[last], this.waiting[index]) > 0)
      )
        continue;
      run.push(index);
      wanted--;
    }
    return run;
  }

  private settle(count: number): void {
    const { waiting } = this;
    if (this.isInOrder) this.floor = waiting[count - 1];
    else this.judge(count, this.longestRun());
    this.waiting = waiting.slice(count);
    this.isInOrder ||= this.waiting.every((item, index) => {
      const last = this.waiting[index - 1] ?? this.floor;
      return last === undefined || this.compare(last, item) <= 0;
    });
  }

  private judge(count: number, run: number[]): void {
    for (let [index, next] = [0, 0]; index < count; index++) {
      const { floor, waiting } = this;
      const item = waiting[index];
      if (run[next] === index) this.floor = waiting[run[next++]];
      else if (floor !== undefined && this.compare(floor, item) > 0)
        this.onMisplaced({ item, neighbour: floor, side: 'above', rivals: this.rivalsOf(index, run, next - 1, -1) });
      else {
        const rivals = this.rivalsOf(index, run, next, 1);
        this.onMisplaced({ item, neighbour: waiting[run[next]], side: 'below', rivals });
      }
    }
  }

  /** Goes along the run from `start`, up or down, for as long as its items are out of order with the one at `index`. */
  private rivalsOf(index: number, run: number[], start: number, step: 1 | -1): Item[] {
    const { waiting, compare } = this;
    const rivals: Item[] = [];
    for (let at = start; at in run && step * compare(waiting[index], waiting[run[at]]) > 0; at += step)
      if (rivals.push(waiting[run[at]]) > MAX_RIVALS) return [];
    return rivals;
  }
}
