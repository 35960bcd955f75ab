import { isRecord } from '../../../common/record';
import type { DescribedTable } from './described';
import type { JsonNode } from './node';

/** The names of a standard's schema files. `"schema": "auto"` tries `beside`, then `above`, then `endings`. */
export interface SchemaFileNames {
  /** Returns the names to look for in the folder of a data file. Such a schema file must list the data file. */
  beside?: (dataName: string) => string[];
  /** The names to look for in the data file's folder and all folders above it. The schema file must list the data. */
  above?: string[];
  /** Endings that replace a data file's extension. A schema file found in this way need not list the data file. */
  endings?: string[];
  /** A file is a schema file, whatever it contains, if its name matches this pattern or is listed in `above`. */
  certain?: RegExp;
  /** A file whose name matches is probably a schema file, but other programs use such names too. */
  likely?: RegExp;
}

/** Translates the schema files of one standard into csvlint's settings. */
export interface Importer {
  /** What messages call the files of this standard. */
  names: string[];
  fileNames: SchemaFileNames;
  /** True if a parsed JSON or YAML file follows this standard. It must be false for unrelated files. */
  detect(content: Record<string, unknown>): boolean;
  /** If no importer detects a file that is used as a schema, one of these top-level keys selects this importer. */
  keys: string[];
  /** Returns the tables of the file. It should load its code with `import()`, because most runs do not call it. */
  translate(root: JsonNode): Promise<DescribedTable[]>;
}

/** True if `list` is an array that contains an object with one of the keys. */
export const listsObjectsWith = (list: unknown, ...keys: string[]): boolean =>
  Array.isArray(list) && list.some((item) => isRecord(item) && keys.some((key) => key in item));
