// The keys of one or more files, with the file and line of each, in memory that threads can share.
import { DependencyMap } from './dependency-map';
import { foldKey, keyText } from './near-key';
import type { KeyPlace, Keys } from '../../model/links';
import type { KeySide } from '../../model/settings';
import { KeyList } from './key-list';
import { KeySet } from './key-set';

export class KeyIndex {
  /** Line numbers continue from one file to the next, so one number identifies both the file and the line. */
  private keys: KeySet;
  /** Only for a dependency. It owns `keys`, and has their lines. */
  private dependents: DependencyMap | undefined;
  private repeated: KeySet | undefined;
  private readonly files: { path: string; linesBefore: number }[] = [];
  private lines = 0;
  /** Maps each `foldKey` result to the number of the first key that has it. Built when a key is first missing. */
  private folded: KeySet | undefined;

  constructor({ refusesRepeats, dependent }: Pick<KeySide, 'refusesRepeats' | 'dependent'> = {}) {
    this.dependents = dependent === undefined ? undefined : new DependencyMap(true);
    this.keys = this.dependents?.keys ?? new KeySet(true);
    this.repeated = refusesRepeats ? new KeySet(true) : undefined;
  }

  /** Rebuilds an index that another thread sent. The sender must call `completed` first. */
  static received(sent: KeyIndex): KeyIndex {
    const index = Object.assign(new KeyIndex(), sent);
    index.dependents = sent.dependents && DependencyMap.received(sent.dependents);
    index.keys = KeySet.received(sent.keys);
    index.repeated = sent.repeated && KeySet.received(sent.repeated);
    index.folded = sent.folded && KeySet.received(sent.folded);
    return index;
  }

  completed(): this {
    for (const keys of [this.keys, this.repeated, this.folded]) keys?.completed();
    return this;
  }

  get hasFiles(): boolean {
    return this.files.length > 0;
  }

  startFile(path: string): void {
    this.files.push({ path, linesBefore: this.lines });
  }

  /** Adds keys of the current file. `expected` estimates how many keys the whole file has. */
  addAll(keys: Keys, lineAt: (index: number) => number, expected: number, values?: Keys): void {
    const pairs = values && { from: keys, to: values };
    const { linesBefore } = this.files[this.files.length - 1];
    if (this.files.length === 1) this.keys.expected = expected;
    this.keys.warm(keys);
    for (let index = 0; index < keys.count; index++) {
      const counted = linesBefore + lineAt(index);
      this.lines = Math.max(this.lines, counted);
      if (pairs) this.dependents?.add(pairs, index, counted);
      const first = pairs ? -1 : this.keys.add(keys, index, counted);
      // A faulty row adds a key for each way to read it, so a repeat on the same line is not a duplicate.
      if (first >= 0 && this.keys.lineOf(first) !== counted) this.repeated?.add(keys, index, counted);
    }
  }

  isRepeated(keys: Keys, index: number): boolean {
    return this.repeated !== undefined && this.repeated.find(keys, index) >= 0;
  }

  findMissing(keys: Keys): number[] {
    return this.keys.findMissing(keys);
  }

  /** Returns where the key first occurs, if that is in one of the first `fileCount` files. */
  placeIn(fileCount: number, keys: Keys, index: number): KeyPlace | undefined {
    const number = fileCount > 0 ? this.keys.find(keys, index) : -1;
    if (number < 0) return undefined;
    const counted = (this.dependents ?? this.keys).lineOf(number);
    if (counted > (this.files[fileCount]?.linesBefore ?? Infinity)) return undefined;
    const file = this.files.findLast(({ linesBefore }) => linesBefore < counted);
    return file && { path: file.path, line: counted - file.linesBefore, value: this.dependents?.firstValueOf(number) };
  }

  findFolded(text: string): string | undefined {
    const folded = (this.folded ??= this.foldAll());
    const number = folded.find(new KeyList().only(Buffer.from(text)), 0);
    return number < 0 ? undefined : keyText(this.keys.keyOf(folded.lineOf(number)));
  }

  private foldAll(): KeySet {
    const [folded, list] = [new KeySet(true), new KeyList()];
    folded.expected = this.keys.size;
    for (let number = 0; number < this.keys.size; number++)
      folded.add(list.only(Buffer.from(foldKey(keyText(this.keys.keyOf(number))))), 0, number);
    return folded;
  }
}
