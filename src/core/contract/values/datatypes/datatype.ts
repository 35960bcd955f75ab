/** A type whose values are kept as text, and that has its own idea of length, order and equality. */
export interface Datatype {
  /** To follow "is not". */
  label: string;
  /** How a good value looks. */
  example: string;
  fits(text: string): boolean;
  /** The others are asked only about values that fit. */
  size?: { unit: string; of(text: string): number };
  /** Nanoseconds. */
  ordinalOf?(text: string): bigint | undefined;
  /** One spelling for all that are the same value. */
  canonical?(text: string): string;
}
