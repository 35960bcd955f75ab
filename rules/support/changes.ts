// What the rules about changes share.
import { listOf, quoted, shorten, visible } from '../../src/core/common/wording';
import type { Batch, ByteListeners, CellChange, ColumnChange, TableChange } from '../../src/core/engine/rule/bytes';
import type { BeforeAndAfter } from '../../src/core/model/diff';

/** A baseline knows such a finding only while the file is the same, so that it cannot hide a later change. */
export const OF_THIS_CONTENT = { hidesRows: true };

export const UNDO = 'to undo it, add --fix --unsafe-fixes';

export const ifDeliberate = (rule: string): string =>
  `if it is deliberate, just commit it, or hide this with --rule ${rule}=off`;

export function beforeAndAfter(examples: readonly BeforeAndAfter[]): string {
  return examples.map(({ before, after }) => `${quoted(before)} → ${quoted(after)}`).join(', ');
}

/** Names some rows of the old version, by their key or else by their first cells. */
export function oldRowsText({ stores, key }: TableChange, rows: readonly number[]): string {
  const texts = rows.map((row) => {
    const cells = stores.before.get(row);
    const values = key?.map(({ before }) => cells.text(before)) ?? cells.texts();
    return `"${visible(shorten(values.join(','), 40))}" (line ${cells.line})`;
  });
  return listOf(texts);
}

/** Returns a listener that calls `visit` for each row in which a cell differs from the earlier version. */
export function forDifferentRows(
  table: TableChange,
  visit: (row: number, cells: CellChange[]) => void,
): ByteListeners['bytes'] {
  let index = 0;
  return (batch: Batch) => {
    for (let row = 0; row < batch.count; row++) {
      const cells = batch.roleOf(row) === 'row' ? table.cellsOf(index++) : [];
      if (cells.length > 0) visit(row, cells);
    }
  };
}

const FORMAT_CAUSES = [
  'date-format',
  'day-month-swap',
  'number-format',
  'thousands-separator',
  'decimal-mark',
  'boolean-format',
];

/** Returns what the config of a version says about how the values of a column are written. */
function declaredFormat({ table, names }: TableChange['before'], field: number): string {
  const { columns, dateFormat, timestampFormat, decimalSeparator, groupSeparator } = table.file.settings;
  const name = names[field].trim();
  const column = Object.hasOwn(columns, name) ? columns[name] : {};
  return JSON.stringify([
    dateFormat,
    timestampFormat,
    decimalSeparator,
    groupSeparator,
    column.format,
    column.decimalSeparator,
    column.groupSeparator,
    column.trueValues,
  ]);
}

/** True if a column was only rewritten in another format, and the same change declares a new format in the config. */
export function hasNewDeclaredFormat({ before, after }: TableChange, { confirmed, fields }: ColumnChange): boolean {
  return (
    FORMAT_CAUSES.includes(confirmed[0]?.cause) &&
    declaredFormat(before, fields.before) !== declaredFormat(after, fields.after)
  );
}
