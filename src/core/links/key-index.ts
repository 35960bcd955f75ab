// The keys of some files, in memory.
import { foldKey, keyText } from '../keys/near-key';
import type { KeyPlace, ParentKeys } from '../model/links';
import { ByteKeySet } from '../values/key-set';

export class KeyIndex implements ParentKeys {
  /** A key's line is counted through all the files, so that one number also says which file it is in. */
  private readonly keys = new ByteKeySet();
  private readonly files: { path: string; linesBefore: number }[] = [];
  private lines = 0;
  /** From each folded key to the address of the first key that gives it. Made for the first orphan. */
  private folded: ByteKeySet | undefined;

  private readonly repeated: ByteKeySet | undefined;

  constructor(keepsRepeats = false) {
    this.repeated = keepsRepeats ? new ByteKeySet() : undefined;
  }

  get hasFiles(): boolean {
    return this.files.length > 0;
  }

  startFile(path: string): void {
    this.files.push({ path, linesBefore: this.lines });
  }

  add(bytes: Buffer, length: number, line: number): void {
    const counted = this.files[this.files.length - 1].linesBefore + line;
    this.lines = Math.max(this.lines, counted);
    const first = this.keys.add(bytes, 0, length, counted);
    // A faulty row gives its key once for each way to read it.
    if (first !== undefined && first !== counted) this.repeated?.add(bytes, 0, length, counted);
  }

  isRepeated(bytes: Buffer, length: number): boolean {
    return this.repeated?.has(bytes, 0, length) ?? false;
  }

  has(bytes: Buffer, length: number): boolean {
    return this.keys.has(bytes, 0, length);
  }

  /** Where the key first stands, if that is in one of the first `fileCount` files. */
  placeIn(fileCount: number, bytes: Buffer, length: number): KeyPlace | undefined {
    const counted = fileCount > 0 ? this.keys.lineOf(bytes, 0, length) : undefined;
    if (counted === undefined || counted > (this.files[fileCount]?.linesBefore ?? Infinity)) return undefined;
    const file = this.files.findLast(({ linesBefore }) => linesBefore < counted);
    return file && { path: file.path, line: counted - file.linesBefore };
  }

  findFolded(text: string): string | undefined {
    const bytes = Buffer.from(text);
    const address = (this.folded ??= this.foldAll()).lineOf(bytes, 0, bytes.length);
    return address === undefined ? undefined : keyText(this.keys.keyAt(address));
  }

  private foldAll(): ByteKeySet {
    const folded = new ByteKeySet();
    for (const address of this.keys.addresses()) {
      const bytes = Buffer.from(foldKey(keyText(this.keys.keyAt(address))));
      folded.add(bytes, 0, bytes.length, address);
    }
    return folded;
  }
}
