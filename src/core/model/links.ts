// What the rules for keys ask of other files. A key is the first `length` of `bytes`, as a `KeyReader` writes it.

export interface KeyPlace {
  path: string;
  line: number;
}

/** The keys that a foreign key refers to. */
export interface ParentKeys {
  /** Whether their dataset has any file. */
  hasFiles: boolean;
  has(bytes: Buffer, length: number): boolean;
  /** Whether several rows have the key. Known only for a side that `refusesRepeats`. */
  isRepeated?(bytes: Buffer, length: number): boolean;
  /** The first key that `foldKey` makes this of. */
  findFolded(folded: string): string | undefined;
}

/** The links of one file. A set is named as in a `KeySide`. */
export interface Links {
  /** Undefined when some of the keys could not be read. */
  parentsIn(set: string): ParentKeys | undefined;
  /** Where a file that comes before this one has the key. */
  earlierIn(set: string, bytes: Buffer, length: number): KeyPlace | undefined;
  /** What could not be checked, and why. */
  notes: string[];
}
