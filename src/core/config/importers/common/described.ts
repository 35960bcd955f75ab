import type { TableOptions } from '../../../model/settings';

/** One table of a schema file, translated into csvlint's settings. */
export interface DescribedTable {
  name: string;
  /** Its data files, relative to the schema file's folder. Empty if it names none, or if they cannot be read. */
  files: string[];
  /** Why the table's data files are not read. If `isFatal` is true (a forbidden path, for example), the run fails. */
  unread?: { message: string; isFatal: boolean };
  /** Why this table cannot be checked. The other tables can still be checked. */
  failure?: string;
  /** True if `failure` is an error in the schema file, rather than a feature that csvlint lacks. */
  isInvalid?: boolean;
  /** The table's settings. A foreign key's `datasetIndex` is an index into `ImportResult.tables`. */
  options: TableOptions;
  /** Where each setting is in the schema file. A map key is a key path as JSON; `[]` means the table itself. */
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
