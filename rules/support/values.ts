import { quoted } from '../../src/core/common/wording';
import type { ByteContext, ByteListeners, ByteRule, Column } from '../../src/core/rule/bytes';

/** The working part of a rule that holds each present value of some columns to one constraint. */
export function checkValues(
  needs: (column: Column) => boolean,
  problemOf: (column: Column, value: string) => string | undefined,
  helpOf: (column: Column, value: string) => string,
): Pick<ByteRule, 'needs' | 'create'> {
  const create = (context: ByteContext): ByteListeners => ({
    rows(rows) {
      for (const column of context.file.columns.filter(needs)) {
        const { field } = column;
        for (let row = 0; row < rows.count; row++) {
          const value = rows.value(row, field);
          const problem = value === undefined || column.nullValues.has(value) ? undefined : problemOf(column, value);
          if (value === undefined || problem === undefined) continue;
          context.report({ row, field }, () => ({
            message: `${quoted(value)} in ${context.columnLabel(field)} ${problem}`,
            help: helpOf(column, value),
          }));
        }
      }
    },
  });
  return { needs, create };
}
