// A record and its fields, as offsets into a text.

export type FieldForm =
  | 'plain'
  | 'quoted'
  /** Unquoted, with a quote in it. */
  | 'stray'
  /** Unquoted, with a backslash that escapes something. Only under `escapeUnquoted`. */
  | 'escaped'
  /** Unquoted, and cut by a line break. */
  | 'split'
  | 'unclosed'
  /** Quoted, with quotes inside that nothing escapes. */
  | 'bare-quotes'
  /** Quoted, with the quotes inside escaped in the other style. */
  | 'other-escape'
  /** Quoted, with some quotes inside escaped and some not. */
  | 'mixed-quotes'
  /** Quoted, with a last backslash that hides the closing quote. */
  | 'backslash-end'
  /** Starts with a quote that is part of the value. */
  | 'literal'
  | 'space-before'
  | 'space-after';

/** A field's bytes, quotes included. */
export interface Field {
  start: number;
  end: number;
  form: FieldForm;
}

/** A record's place and fields. `end` is before its line ending, and `next` after. */
export interface ParsedRecord {
  start: number;
  end: number;
  next: number;
  fields: Field[];
}

export interface StrictRecord extends ParsedRecord {
  /** False when a quote does not close as it should. That field is then taken as plain text. */
  isWellFormed: boolean;
  isMultiline: boolean;
  hasStrayQuote: boolean;
}
