// The types of a record and its fields. Both are stored as offsets into a text.

export type FieldForm =
  | 'plain'
  | 'quoted'
  /** Unquoted, with a quote in it. */
  | 'stray'
  /** Unquoted, with a backslash that escapes something. Occurs only if `escapeUnquoted` is on. */
  | 'escaped'
  /** Unquoted, and split by a line break. */
  | 'split'
  | 'unclosed'
  /** Quoted, with unescaped quotes inside. */
  | 'bare-quotes'
  /** Quoted, with inner quotes escaped in the wrong style: `\"` instead of `""`, or the reverse. */
  | 'other-escape'
  /** Quoted, with inner quotes written in more than one way: doubled, after a backslash, or not escaped. */
  | 'mixed-quotes'
  /** Quoted, and ending with a backslash that accidentally escapes the closing quote. */
  | 'backslash-end'
  /** Starts with a quote that is part of the value. */
  | 'literal'
  | 'space-before'
  | 'space-after';

/** The byte range of a field, including its quotes. */
export interface Field {
  start: number;
  end: number;
  form: FieldForm;
}

/** The byte range and fields of a record. `end` is the offset before its line ending, and `next` the one after. */
export interface ParsedRecord {
  start: number;
  end: number;
  next: number;
  fields: Field[];
}

export interface StrictRecord extends ParsedRecord {
  /** False if a field that starts with a quote is not closed correctly. That field is then read as unquoted text. */
  isWellFormed: boolean;
  isMultiline: boolean;
  hasStrayQuote: boolean;
}
