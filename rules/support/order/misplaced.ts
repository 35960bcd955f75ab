// Finds the fewest items to remove from a sequence so that the rest is sorted. In 1, 2, 90, 3, 4 that is the 90.

/** An item is judged once at least this many later items have been seen. The limit keeps memory use constant. */
const LOOKAHEAD = 4096;

/** The most `alternatives` of one item. With more, none is listed: they are unlikely ever to be reported instead. */
const MAX_ALTERNATIVES = 20;

export interface Misplaced<Item> {
  item: Item;
  /** The nearest correctly placed item that is out of order with `item`. `side` says if it is above or below. */
  neighbour: Item;
  side: 'above' | 'below';
  /** The correctly placed items that are out of order with `item`, nearest first. They could be reported instead. */
  alternatives: Item[];
}

export class OrderWatcher<Item> {
  private waiting: Item[] = [];
  private isInOrder = true;
  /** The last item that was judged to be correctly placed. */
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

  /**
   * For each waiting item, returns the length of the longest sorted subsequence (a run) that starts with it. It is 0
   * for an item that sorts before `floor`.
   */
  private runLengths(): number[] {
    const { waiting, floor, compare } = this;
    const lengths = waiting.map(() => 0);
    // For each length, the greatest item that starts a run of that length. The list is in descending order.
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

  /** Returns the indexes of a longest sorted subsequence. A tie keeps the earlier items, because new rows come last. */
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
        this.onMisplaced({
          item,
          neighbour: floor,
          side: 'above',
          alternatives: this.alternativesOf(index, run, next - 1, -1),
        });
      else {
        const alternatives = this.alternativesOf(index, run, next, 1);
        this.onMisplaced({ item, neighbour: waiting[run[next]], side: 'below', alternatives });
      }
    }
  }

  /** Returns the items of `run` that are out of order with the item at `index`, going from `start` by `step`. */
  private alternativesOf(index: number, run: number[], start: number, step: 1 | -1): Item[] {
    const { waiting, compare } = this;
    const alternatives: Item[] = [];
    for (let at = start; at in run && step * compare(waiting[index], waiting[run[at]]) > 0; at += step)
      if (alternatives.push(waiting[run[at]]) > MAX_ALTERNATIVES) return [];
    return alternatives;
  }
}
