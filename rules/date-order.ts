import { quoted } from '../src/core/common/wording';
import { sameMoment } from '../src/core/patterns/dates/format';
import type { Batch, ByteContext, ByteRule, Column } from '../src/core/engine/rule/bytes';
import { dateColumns, fitsAny, mismatchedRows, SAMPLED_DATES } from './support/common/date-columns';
import { orderOfMismatch, swappedPatterns } from './support/date-interpretations';
import { ValueMemo } from './support/value-memo';
import { addCount, COUNTERS, countsOf } from './support/common/counters';

function reportAmbiguousRows(context: ByteContext, batch: Batch, column: Column): void {
  const { field, datePatterns } = column;
  const swapped = swappedPatterns(column);
  for (let row = 0; row < batch.count; row++) {
    const value = batch.value(row, field) ?? '';
    const [moment] = datePatterns.flatMap((pattern) => pattern.parse(value) ?? []);
    const other = moment && swapped.find((pattern) => !sameMoment(pattern.parse(value) ?? moment, moment));
    if (!other) continue;
    context.reportOnce(`column ${field + 1}`, { row, field }, () => ({
      message: `${context.columnLabel(field)} seems to use the pattern ${other.text}, so values such as ${quoted(value)} pass but are read with day and month swapped`,
      help: 'check the order of day and month at the source, then fix these rows or the declared pattern',
    }));
  }
}

/** True if the mismatches suggest that the column has day and month swapped, and are not just a few typos. */
function seemsSwapped(context: ByteContext, column: Column): boolean {
  const { field, datePatterns } = column;
  const count = (key: string): number => countsOf(context).get(key) ?? 0;
  const swappedCount = count(`swapped ${field}`);
  if (swappedCount === 0 || swappedCount < count(`other ${field}`)) return false;
  const values = context.file.table.sample.values(field, SAMPLED_DATES);
  const swapped = swappedPatterns(column);
  const provenShare =
    values.filter((value) => fitsAny(datePatterns, value) && !fitsAny(swapped, value)).length / (values.length || 1);
  // Nobody writes year-day-month. So if the year is first, one value that fits only the declared order confirms it.
  const isYearFirst = /^(y|%Y|%F)/.test(datePatterns[0].text);
  return isYearFirst ? provenShare === 0 : swappedCount / count('rows') >= provenShare / 10;
}

export default {
  id: 'date-order',
  level: 'warn',
  summary: 'Dates that match their pattern, in a column whose other values suggest that day and month are swapped.',
  finds: 'value',
  docs: {
    why: 'If 27/05/2022 does not match MM/dd/yyyy, then 04/05/2022 in the same column probably means 4 May. But it loads as 5 April, without any error. The rule reports one finding for each column, which lists the affected rows. A few typos in a column that clearly has the declared order are not reported.',
    howToFix: 'Ask the source of the data which order it uses. csvlint cannot fix this automatically.',
    example: {
      settings: { columns: { due: { type: 'date', format: 'MM/dd/yyyy' } } },
      bad: 'id,due\n1,04/05/2022\n2,27/05/2022\n',
      good: 'id,due\n1,05/04/2022\n2,05/27/2022\n',
    },
  },
  parallel: true,
  state: COUNTERS,
  create(context) {
    const columns = dateColumns(context.file);
    const counters = columns.map(
      (column) => new ValueMemo((text) => `${orderOfMismatch(column, text)} ${column.field}`),
    );
    return {
      bytes(batch) {
        addCount(context, 'rows', batch.count);
        for (const [index, column] of columns.entries()) {
          if (context.recall(String(column.field))) reportAmbiguousRows(context, batch, column);
          for (const row of mismatchedRows(batch, column))
            addCount(context, counters[index].of(batch.value(row, column.field) ?? ''));
        }
      },
      end() {
        for (const column of columns)
          if (seemsSwapped(context, column)) context.readAgain(String(column.field), 'swapped');
      },
    };
  },
} satisfies ByteRule;
