// Suggests a date format to declare. A format that fits one stray value must not make the valid values errors.
import { setting } from '../../src/core/contract/values/advice';
import { formatsOf } from '../../src/core/contract/values/column';
import type { Column, FileFacts } from '../../src/core/engine/rule/bytes';
import { fitsAny, SAMPLED_DATES } from './common/date-columns';

export interface OtherFormat {
  name: string;
  accepts(value: string): boolean;
  /** True if it reads some valid values as other dates, so that the two formats cannot share a column. */
  conflicts: boolean;
}

/**
 * Returns the setting under which the column's valid values and the values in `other` are all valid, if there is one.
 * `hasValidValues` is about the whole file.
 */
export function formatSetting(
  file: FileFacts,
  column: Column,
  other: OtherFormat,
  hasValidValues: boolean,
): string | undefined {
  const values = file.table.sample.values(column.field, 3 * SAMPLED_DATES);
  const valid = values.filter((value) => fitsAny(column.datePatterns, value));
  const canReplace = valid.length > 0 ? valid.every((value) => other.accepts(value)) : !hasValidValues;
  if (canReplace) return setting('format', other.name);
  const declared = column.isIso && column.type === 'date' ? ['yyyy-MM-dd'] : formatsOf(column.options, file.settings);
  return other.conflicts || declared.length === 0 ? undefined : setting('format', [...declared, other.name]);
}
