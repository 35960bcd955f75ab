import type { Batch } from '../../../src/core/engine/rule/bytes';

/** One way in which a value differs from the form of its column. */
export interface Oddity {
  /** Values that are odd in the same way have the same kind. A kind that many values have is not reported. */
  kind: string;
  /** Such as "is not a number". Absent if people write such values on purpose, as they do "<5" among numbers. */
  problem?: string;
  likely?: string | undefined;
  /** True for a small flaw in a value that is otherwise like the others, such as a space at its end. */
  isBlemish?: boolean;
}

/** What nearly all the values of a column look like. */
export interface Form {
  /** Completes the evidence "498 of the 500 values". */
  evidence: string;
  fits(value: string): boolean;
  /** Is called only for a value that does not fit, and has no spaces around it. */
  oddityOf(value: string): Oddity;
  /** Returns at least the rows whose cell is empty or does not fit. Absent if there is no quick way to find them. */
  pick?: ((batch: Batch, field: number) => Int32Array) | undefined;
}

/** This share of the first values must have a form. It is low because one odd value in twenty is a twentieth. */
export const MIN_SHARE = 0.9;

export const INTENDED: Oddity = { kind: 'intended' };

/** A label such as "Total" marks a row that is not data, and is no mistake. */
export const isLabel = (value: string): boolean =>
  /\b(?:(?:sub|grand ?)?totals?|sum|average|avg|mean|median|all|overall|others?|various|varies|multiple|present|current|ongoing|never|unlimited)\b/i.test(
    value,
  );
