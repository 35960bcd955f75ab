// What the key rules can ask about other files. A key is given as a list from a `KeyReader` and an `index` into it.

/** The plain data of a `KeyList`. */
export interface Keys {
  count: number;
  keys: Int32Array;
  words: Int32Array;
}

export interface KeyPlace {
  path: string;
  line: number;
  /** For a dependency: the bytes of the value that the key has there, as latin1 text. */
  value?: string;
}

/** The keys that a foreign key refers to (the parent side). */
export interface ParentKeys {
  /** True if the referenced dataset has at least one file. */
  hasFiles: boolean;
  /** Returns the indexes of the keys that no parent row has, in ascending order. */
  findMissing(keys: Keys): number[];
  /** True if several parent rows have the key. Only tracked when the `KeySide` sets `refusesRepeats`. */
  isRepeated?(keys: Keys, index: number): boolean;
  /** Returns the first parent key for which `foldKey` returns `folded`. */
  findFolded(folded: string): string | undefined;
}

/** One file's access to the keys of other files. `set` is the name of a key set, as in `KeySide`. */
export interface Links {
  /** Returns the parent keys of a foreign key, or undefined if some of them could not be read. */
  parentsIn(set: string): ParentKeys | undefined;
  /** Returns where an earlier file of the dataset has the same key, or undefined if none has it. */
  earlierIn(set: string, keys: Keys, index: number): KeyPlace | undefined;
  /** Messages that say which keys could not be checked, and why. */
  notes: string[];
  /** Returns these links as data that can be sent to another thread. Only present if the keys are in memory. */
  portable?(): unknown;
}
