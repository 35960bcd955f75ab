import { quoted } from '../../src/core/common/wording';
import type { AnyRule, FileContext, Listeners } from '../../src/core/rule/bytes';
import type { Column } from '../../src/core/values/column';
import { columnLabel } from './phrases';

/** The working part of a rule that holds each present value of some columns to one constraint. */
export function checkValues(
  needs: (column: Column) => boolean,
  problemOf: (column: Column, value: string) => string | undefined,
  helpOf: (column: Column, value: string) => string,
): Pick<AnyRule, 'needs' | 'create'> {
  const create = (context: FileContext): Listeners => ({
    rows(batch) {
      for (const column of context.file.columns.filter(needs)) {
        const { field } = column;
        for (let row = 0; row < batch.count; row++) {
          const value = batch.value(row, field);
          const problem = value === undefined || column.nullValues.has(value) ? undefined : problemOf(column, value);
          if (value === undefined || problem === undefined) continue;
          context.report({ row, field }, () => ({
            message: `${quoted(value)} in ${columnLabel(context, field)} ${problem}`,
            help: helpOf(column, value),
          }));
        }
      }
    },
  });
  return { needs, create };
}
