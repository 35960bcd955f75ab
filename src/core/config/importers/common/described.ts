import type { TableOptions } from '../../../model/settings';

/** One table of a descriptor, in csvlint's own settings. */
export interface DescribedTable {
  name: string;
  /** Relative to the descriptor's folder. None for a bare schema, and for data that cannot be read. */
  files: string[];
  /** Why it has no files, though the descriptor says where its data is. A path that is refused is fatal. */
  unread?: { message: string; isFatal: boolean };
  /** Why its files cannot be checked. The other tables still can. */
  failure?: string;
  /** The failure is a mistake in the descriptor, and not something that csvlint cannot do. */
  isInvalid?: boolean;
  /** The `datasetIndex` of a foreign key counts the tables of the descriptor. */
  options: TableOptions;
  /** Where in the descriptor each setting comes from, by the JSON of its keys. That of `[]` is the table's own place. */
  places: Map<string, string>;
}

export interface Described {
  tables: DescribedTable[];
  /** Flaws that do not keep the data from being checked, and constraints that are not enforced. */
  notices: string[];
}

/** A descriptor and the documents that it refers to. Paths are relative to its folder, and stay inside it. */
export interface Documents {
  /** The parsed JSON or YAML. What it throws is the cause alone. */
  read(path: string): unknown;
  /** How messages name the file. */
  labelOf(path: string): string;
  /** Whether the path leads out of the folder through a symbolic link. */
  linksOut(path: string): boolean;
  /** Whether it is a pipe, a socket or a device, which could keep a run waiting for ever. */
  isSpecial(path: string): boolean;
}
