// Runs the constraints of a file's columns over a batch of rows.
import { quoted } from '../../common/wording';
import type { ConstraintGroup } from '../../model/settings';
import { withErrorLocation } from '../../patterns/regex/matcher';
import type { Batch } from '../../read/parse/scan/batch';
import type { ValueCheck } from '../constraints/constraint';
import { columnLabel, type FileFacts } from '../table/columns';
import { setting } from '../values/advice';
import { checksByGroup, firstBroken, valuesFor } from './column-checks';

type Violation = { row: number; field: number; describe: () => ReturnType<ValueCheck['describe']> };

/** Yields violations one by one. Once the caller reports an error in a list cell, its other items are skipped. */
export function* violationsIn(batch: Batch, file: FileFacts, group: ConstraintGroup): Generator<Violation> {
  for (const { column, check, rowsToCheck } of checksByGroup(file.columns)[group] ?? []) {
    const { field, form } = column;
    const rows = rowsToCheck(batch);
    // The rows are copied, because the caller may run a prefilter between two yields, which would overwrite them.
    for (const row of rows.length === 0 ? [] : rows.slice()) {
      const cell = batch.value(row, field);
      for (const value of cell === undefined ? [] : valuesFor(check, column, cell)) {
        const place = (): string => `line ${batch.line(row)}, ${columnLabel(file, field)}`;
        const broken = batch.hasValue(row, field) && withErrorLocation(place, () => firstBroken(check, value));
        if (!broken) continue;
        const describe: Violation['describe'] = () => {
          const label = columnLabel(file, field);
          const bad = { value, label, subject: `${quoted(value)} in ${label}`, isQuoted: batch.isQuoted(row, field) };
          const { message, help = `fix the value, or the "${broken.key}" of the column` } = broken.check.describe(bad);
          const isPadded = form.isList && group !== 'type' && !firstBroken(check, value.trim());
          return { message, help: isPadded ? `remove the spaces around it, or set ${setting('trim', true)}` : help };
        };
        yield { row, field, describe };
      }
    }
  }
}
