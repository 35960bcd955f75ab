// The keys of some files, in memory that threads can share.
import { foldKey, keyText } from './near-key';
import type { KeyPlace, Keys } from '../../model/links';
import { KeyList } from './key-list';
import { KeySet } from './key-set';

export class KeyIndex {
  /** A key's line is counted through all the files, so that one number also says which file it is in. */
  private keys = new KeySet(true);
  private repeated: KeySet | undefined;
  private readonly files: { path: string; linesBefore: number }[] = [];
  private lines = 0;
  /** From each folded key to the number of the first key that gives it. Made for the first orphan. */
  private folded: KeySet | undefined;

  constructor(keepsRepeats = false) {
    this.repeated = keepsRepeats ? new KeySet(true) : undefined;
  }

  /** The index that another thread has sent, after its `completed`. */
  static received(sent: KeyIndex): KeyIndex {
    const index = Object.assign(new KeyIndex(), sent);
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

  /** `expected` is about how many keys their file has in all. */
  addAll(keys: Keys, lineAt: (index: number) => number, expected: number): void {
    const { linesBefore } = this.files[this.files.length - 1];
    if (this.files.length === 1) this.keys.expected = expected;
    this.keys.warm(keys);
    for (let index = 0; index < keys.count; index++) {
      const counted = linesBefore + lineAt(index);
      this.lines = Math.max(this.lines, counted);
      const first = this.keys.add(keys, index, counted);
      // A faulty row gives its key once for each way to read it.
      if (first >= 0 && this.keys.lineOf(first) !== counted) this.repeated?.add(keys, index, counted);
    }
  }

  isRepeated(keys: Keys, index: number): boolean {
    return this.repeated !== undefined && this.repeated.find(keys, index) >= 0;
  }

  findMissing(keys: Keys): number[] {
    return this.keys.findMissing(keys);
  }

  /** Where the key first stands, if that is in one of the first `fileCount` files. */
  placeIn(fileCount: number, keys: Keys, index: number): KeyPlace | undefined {
    const number = fileCount > 0 ? this.keys.find(keys, index) : -1;
    if (number < 0) return undefined;
    const counted = this.keys.lineOf(number);
    if (counted > (this.files[fileCount]?.linesBefore ?? Infinity)) return undefined;
    const file = this.files.findLast(({ linesBefore }) => linesBefore < counted);
    return file && { path: file.path, line: counted - file.linesBefore };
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
