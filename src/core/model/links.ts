// What the rules for keys ask of other files. A key is the one at `index` in a list, as a `KeyReader` writes it.

/** The plain data of a `KeyList`. */
export interface Keys {
  count: number;
  keys: Int32Array;
  words: Int32Array;
}

export interface KeyPlace {
  path: string;
  line: number;
}

/** The keys that a foreign key refers to. */
export interface ParentKeys {
  /** Whether their dataset has any file. */
  hasFiles: boolean;
  /** The indexes of the keys that no row has, in order. */
  findMissing(keys: Keys): number[];
  /** Whether several rows have the key. Known only for a side that `refusesRepeats`. */
  isRepeated?(keys: Keys, index: number): boolean;
  /** The first key that `foldKey` makes this of. */
  findFolded(folded: string): string | undefined;
}

/** The links of one file. A set is named as in a `KeySide`. */
export interface Links {
  /** Undefined when some of the keys could not be read. */
  parentsIn(set: string): ParentKeys | undefined;
  /** Where a file that comes before this one has the key. */
  earlierIn(set: string, keys: Keys, index: number): KeyPlace | undefined;
  /** What could not be checked, and why. */
  notes: string[];
  /** The same links as data that another thread can be sent, where the keys are in memory. */
  portable?(): unknown;
}
