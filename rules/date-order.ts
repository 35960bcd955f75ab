import { quoted } from '../src/core/common/wording';
import { sameMoment } from '../src/core/patterns/dates/format';
import type { Batch, ByteContext, ByteRule, Column } from '../src/core/engine/rule/bytes';
import { dateColumns, fitsAny, missesOf, SAMPLED_DATES } from './support/date-columns';
import { orderOfMiss, swappedPatterns } from './support/date-interpretations';
import { ValueMemo } from './support/value-memo';
import { addCount, COUNTERS, countsOf } from './support/common/counters';

function reportDoubtfulRows(context: ByteContext, batch: Batch, column: Column): void {
  const { field, datePatterns } = column;
  const swapped = swappedPatterns(column);
  for (let row = 0; row < batch.count; row++) {
    const value = batch.value(row, field) ?? '';
    const [moment] = datePatterns.flatMap((pattern) => pattern.parse(value) ?? []);
    const other = moment && swapped.find((pattern) => !sameMoment(pattern.parse(value) ?? moment, moment));
    if (!other) continue;
    context.reportOnce(`column ${field + 1}`, { row, field }, () => ({
      message: `${context.columnLabel(field)} seems to be ${other.text}, so values such as ${quoted(value)} pass but are read with day and month exchanged`,
      help: 'check the order at the source; then fix these rows, or the pattern',
    }));
  }
}

/** Whether the misses show an exchanged order, and not a few typos in a column that plainly has the declared one. */
function isInDoubt(context: ByteContext, column: Column): boolean {
  const { field, datePatterns } = column;
  const count = (key: string): number => countsOf(context).get(key) ?? 0;
  const exchanged = count(`exchanged ${field}`);
  if (exchanged === 0 || exchanged < count(`other ${field}`)) return false;
  const values = context.file.table.sample.values(field, SAMPLED_DATES);
  const swapped = swappedPatterns(column);
  const provenShare =
    values.filter((value) => fitsAny(datePatterns, value) && !fitsAny(swapped, value)).length / (values.length || 1);
  // Nobody writes year, day, month, so there one value in the declared order settles it.
  const isYearFirst = /^(y|%Y|%F)/.test(datePatterns[0].text);
  return isYearFirst ? provenShare === 0 : exchanged / count('rows') >= provenShare / 10;
}

export default {
  id: 'date-order',
  level: 'warn',
  summary: 'Dates that pass but would change meaning, in a column whose failures fit with day and month exchanged.',
  finds: 'value',
  docs: {
    why: 'When 27/05/2022 fails MM/dd/yyyy, 04/05/2022 beside it most likely means 4 May, yet it loads as 5 April and nothing fails. This is one finding for each column, listing those rows. A few typos in a column that plainly has the declared order do not raise it.',
    howToFix: 'Find out the order at the source. No fix can know it.',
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
    const counters = columns.map((column) => new ValueMemo((miss) => `${orderOfMiss(column, miss)} ${column.field}`));
    return {
      bytes(batch) {
        addCount(context, 'rows', batch.count);
        for (const [index, column] of columns.entries()) {
          if (context.recall(String(column.field))) reportDoubtfulRows(context, batch, column);
          for (const row of missesOf(batch, column))
            addCount(context, counters[index].of(batch.value(row, column.field) ?? ''));
        }
      },
      end() {
        for (const column of columns)
          if (isInDoubt(context, column)) context.readAgain(String(column.field), 'in doubt');
      },
    };
  },
} satisfies ByteRule;
