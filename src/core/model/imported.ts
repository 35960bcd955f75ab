// Settings that a schema file can express but a config cannot. Only importers set them, so they are not a public API.

/** The value types other than numbers, booleans and dates with a pattern. */
export type DatatypeName =
  | 'any-date'
  | 'any-time'
  | 'array'
  | 'base64'
  | 'day-time-duration'
  | 'duration'
  | 'geojson'
  | 'geopoint'
  | 'geopoint-array'
  | 'geopoint-object'
  | 'hex'
  | 'language'
  | 'month-day'
  | 'name'
  | 'name-token'
  | 'object'
  | 'topojson'
  | 'year-month-duration';

/** A number syntax that replaces the default one. */
export interface NumberForm {
  /** Matches a whole value. It has the group `digits`, and optionally `sign`, `exponent` and `scale` (% or ‰). */
  regex: string;
  /** Set if this syntax rejects some ordinary numbers. It completes the message "... is not <demands>". */
  demands?: string;
  /** With `nonFinite`, accepts only INF and NaN, in exactly that letter case. */
  hasExactWords?: boolean;
}

export const JSON_TYPES = ['string', 'integer', 'number', 'boolean', 'array', 'object', 'null'] as const;
export type JsonType = (typeof JSON_TYPES)[number];

/** The part of a JSON Schema that no other setting expresses, and how to turn a row into an object for it. */
export interface RowSchema {
  /** `properties` has the keywords that are about one column alone. */
  schema: { properties: object };
  /** The types that a cell can stand for, by the name of its column. */
  types: [name: string, JsonType[]][];
  /** The same for the other columns, by regular expression. The last is for names that no other matches. */
  otherTypes: [pattern: string, JsonType[]][];
  /** The columns in which a missing value is null. In the others, it is an absent property. */
  nullable: string[];
}

export interface ImportedColumn {
  datatype?: DatatypeName;
  numberForm?: NumberForm;
  /**
   * How whitespace is normalized. `trim` trims, even inside quotes. `replace` turns tabs and line breaks into spaces.
   * `join` also reduces each run of spaces to one. `collapse` does the same as `join`, and trims.
   */
  whitespace?: 'trim' | 'replace' | 'join' | 'collapse';
  /** The value to use for an empty cell. */
  default?: string;
  /** Compares `enum` by parsed value instead of by text, so "1" matches [true]. */
  enumByValue?: boolean;
  /** The pattern as the schema file has it, for messages. `pattern` is its translation to JavaScript. */
  patternAsWritten?: string;
  /** The JSON types that a cell can stand for. `pattern` skips a cell that is not a string. */
  patternSkips?: JsonType[];
  jsonSchema?: object;
  /** The limits on the number of items in a list column. */
  minItems?: number;
  maxItems?: number;
}

/** A column that is identified by its position instead of its name. */
export interface PlacedColumn {
  /** Its key in `columns`. */
  name: string;
  /** The names that the header may have for it. If absent, any name is accepted. */
  titles?: string[];
}

export interface ImportedTable {
  /** All the columns, in order. */
  positions?: PlacedColumn[];
  ignoresHeaderCase?: boolean;
  /** Each row stands for a JSON object. So the letter case of a name counts, and a blank line is not a row. */
  rowsAreObjects?: boolean;
  rowSchema?: RowSchema;
  /** Those of the `uniqueKeys` in which two missing values are equal. A row is skipped only if its whole key is missing. */
  keysComparingMissing?: string[][];
  /** The advice for the findings of some of the `uniqueKeys`. */
  keyMessages?: [key: string[], message: string][];
  /** With `at-most`, allows unlisted columns, as long as the file has at least one listed column. */
  allowsOtherColumns?: boolean;
  /** The files are parts of one table, so only the first file needs a header. */
  mayLackHeader?: boolean;
  /** A number in `preamble` counts records instead of lines. A record can have line breaks inside quotes. */
  preambleCountsRecords?: boolean;
  /** Ignores blank lines, and rows in which every cell is empty. */
  skipsBlankRows?: boolean;
  /** Errors in the schema file. The faulty parts, such as a key, are skipped: a run checks the rest, then fails. */
  flaws?: string[];
}

export interface ImportedForeignKey {
  /** Used instead of `dataset`, because two schema files can have tables with the same name. */
  datasetIndex?: number;
  /** Every row must match exactly one referenced row, even if its key has a missing value. */
  matchesExactlyOne?: boolean;
}
