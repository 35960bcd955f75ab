/** A type that only schema files can declare. Its values stay text, but it defines their length, order and equality. */
export interface Datatype {
  /** Completes the message "... is not <label>". */
  label: string;
  /** A valid value, for a finding's help. */
  example: string;
  fits(text: string): boolean;
  /** Measures a value for the length limits. This member and those below expect a value that `fits` accepts. */
  size?: { unit: string; of(text: string): number };
  /** Returns the value in nanoseconds, for ordering. */
  ordinalOf?(text: string): bigint | undefined;
  /** Returns the same text for all spellings of one value. */
  canonical?(text: string): string;
}
