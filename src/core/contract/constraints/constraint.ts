// A constraint is one config key that limits the values of a column. CONTRIBUTING.md explains how to add one.
import type { Schema } from '../../model/option-schema';
import type { ColumnType, ConstraintGroup } from '../../model/settings';
import type { FastStep } from '../cells/fast-steps';
import type { ColumnSpec } from '../values/column';

export interface BadValue {
  value: string;
  /** The column, as messages name it. */
  label: string;
  /** The start of most messages, such as: "7" in "qty". */
  subject: string;
  isQuoted: boolean;
  /** Returns values of different forms from the start of the column, so that advice can be tried on them. */
  firstValues: () => string[];
}

/** A constraint, compiled for one column. */
export interface ValueCheck {
  /** The exact check. Its result is cached, so it must depend only on the value. */
  accepts(value: string): boolean;
  /** Describes a value that `accepts` rejects. The default help says to fix the value or the constraint. */
  describe(bad: BadValue): { message: string; help?: string };
  /** Skips cells that are certainly valid. Without it, every cell gets the exact check or its cached result. */
  fastStep?: FastStep;
}

/** `Option` is the type of the key's value in a config. */
export interface Constraint<Option = unknown> {
  key: string;
  /** The rule that reports it. */
  group: ConstraintGroup;
  /** Absent if a config cannot set the key, or if config/settings/schema.ts defines it. */
  schema?: Schema;
  /** The column types that it is allowed for. Default: all. */
  types?: ColumnType[];
  /**
   * What `accepts` is called with. `value` (the default): each value or list item that is not missing. `list`: each
   * cell that is not missing, without splitting a list. `cell`: the text of every cell.
   */
  scope?: 'value' | 'list' | 'cell';
  /** Sample values of the config key. A property test tries each on every allowed type, with and without fast paths. */
  examples: Option[];
  /** Returns the config error for an option that fits the schema but makes no sense. */
  optionProblem?(option: Option, column: ColumnSpec): string | undefined;
  /** Returns undefined if there is nothing to check in this column. */
  compile(option: Option, column: ColumnSpec): ValueCheck | undefined;
}
