// What Table Schema and CSVW can say, and a config cannot. Only their importers set these, so none is a promise.

/** The types whose values are neither numbers, booleans nor dates in a pattern. */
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

/** How numbers are spelt, in place of the usual way. */
export interface NumberForm {
  /** A regular expression for a whole value, with the groups `digits`, and optionally `sign`, `exponent` and `scale` (% or ‰). */
  regex: string;
  /** Set when it refuses some plain numbers too: what it asks for, to follow "is not". */
  demands?: string;
  /** With `nonFinite`: only INF and NaN, in just that case. */
  hasExactWords?: boolean;
}

export interface ImportedColumn {
  datatype?: DatatypeName;
  numberForm?: NumberForm;
  /**
   * `trim` also works inside quotes. `replace` makes spaces of tabs and line breaks, `join` also makes one space of each
   * run, and `collapse` also trims.
   */
  whitespace?: 'trim' | 'replace' | 'join' | 'collapse';
  /** What an empty value stands for. */
  default?: string;
  /** The `enum` holds values and not spellings, so "1" is among [true]. */
  enumByValue?: boolean;
  /** For messages, where `pattern` is a translation. */
  patternAsWritten?: string;
  jsonSchema?: object;
  /** Of a list. */
  minItems?: number;
  maxItems?: number;
}

/** A column that is known by its position. */
export interface PlacedColumn {
  /** Its key in `columns`. */
  name: string;
  /** What the header may call it. Absent: anything. */
  titles?: string[];
}

export interface ImportedTable {
  /** All the columns, in order. */
  positions?: PlacedColumn[];
  ignoresHeaderCase?: boolean;
  /** With `at-most`: the file may also have other columns, as long as it has one of those listed. */
  allowsOtherColumns?: boolean;
  /** The files are parts of one table, and only the first needs the header. */
  mayLackHeader?: boolean;
  /** A count under `preamble` is of records, which can have line breaks in quotes. */
  preambleCountsRecords?: boolean;
  /** Blank lines, and rows of empty cells, are no rows. */
  skipsBlankRows?: boolean;
  /** What is wrong with the parts of its descriptor that were left out, such as a key. A run checks the rest, and fails. */
  flaws?: string[];
}

export interface ImportedForeignKey {
  /** In place of `dataset`, as two descriptors can have tables of one name. */
  datasetIndex?: number;
  /** Every row must match exactly one other, even where its key is missing. */
  matchesExactlyOne?: boolean;
}
