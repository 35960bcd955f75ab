import type { TableOptions } from '../../../model/settings';

/** One table of a schema file, translated into csvlint's settings. */
export interface DescribedTable {
  name: string;
  /** Its data files, relative to the schema file's folder. Empty if it names none, or if they cannot be read. */
  files: string[];
  /** Why the data that the schema file names is not read. `isFatal` fails the run, as for a forbidden path. */
  unread?: { message: string; isFatal: boolean };
  /** Why this table cannot be checked. The other tables can still be checked. */
  failure?: string;
  /** True if `failure` is an error in the schema file, rather than a feature that csvlint lacks. */
  isInvalid?: boolean;
  /** The settings. Here, the `datasetIndex` of a foreign key is an index into the tables of the schema file. */
  options: TableOptions;
  /** The position of each setting in the schema file, by its key path as JSON. The key `[]` is the table itself. */
  places: Map<string, string>;
}

export interface ImportResult {
  tables: DescribedTable[];
  /** Messages about constraints that are not enforced, and about small errors that do not stop the check. */
  notices: string[];
}

/** Reads a schema file and the files that it refers to. Paths are relative to its folder and stay inside it. */
export interface DocumentReader {
  /** Returns the parsed JSON or YAML. The message of an error does not include the file name. */
  read(path: string): unknown;
  labelOf(path: string): string;
  /** True if the path leaves the folder through a symbolic link. */
  linksOut(path: string): boolean;
  /** True for a pipe, a socket or a device. Reading one could block forever. */
  isSpecial(path: string): boolean;
}
