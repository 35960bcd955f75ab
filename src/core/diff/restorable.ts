// Decides which changes the fix may undo.
import { CAUSES } from './cells/causes';
import { explain } from './cells/explain';
import type { ColumnChange } from './column-change';
import type { TableChange } from './table-change';

/** False if undoing the change would lose an edit, or would leave a column with values in two units. */
export function canRestore(change: TableChange, column: ColumnChange): boolean {
  const { confirmed, different, fields } = column;
  if (confirmed[0]?.cause === 'moved') return change.exactlyMoved.has(fields.after);
  if (!confirmed.some(({ cause }) => cause === 'scaled')) return true;
  if (confirmed.reduce((sum, { count }) => sum + count, 0) < different) return false;
  for (const row of change.addedRows) if (/[1-9]/.test(change.stores.after.get(row).text(fields.after))) return false;
  return true;
}

/** Returns the columns whose name a tool has rewritten as it rewrites values, such as "2021-03" to "Mar-21". */
export function withRewrittenName({ columns, before, after }: TableChange): ColumnChange[] {
  if (!before.table.file.table.names || !after.table.file.table.names) return [];
  return columns.filter(({ fields }) => {
    const [old, now] = [before.names[fields.before], after.names[fields.after]];
    const cause = old === now ? undefined : explain(old, now)?.cause;
    return cause !== undefined && CAUSES[cause].changes !== 'value' && !CAUSES[cause].needsMajority;
  });
}
