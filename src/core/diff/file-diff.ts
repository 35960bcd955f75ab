import type { ColumnPattern, FileDiff, RowEdit } from '../model/diff';
import { CAUSES } from './cells/causes';
import { NO_ROW } from './rows/hash-index';
import { type CellChange, isRewritten, type TableChange } from './table-change';

export interface ListOptions {
  /** How many rows of each type to list: added, removed and changed. */
  maxRows: number;
  /** Leaves out the cells that a pattern of their column covers, and not only those that were rewritten. */
  foldsPatterns: boolean;
}

function patternsOf({ columns, after }: TableChange): ColumnPattern[] {
  return columns.flatMap(({ fields, confirmed, reformatted }) =>
    [...confirmed, ...reformatted].map(({ cause, detail, count, examples }) => ({
      column: after.names[fields.after],
      cause,
      description: CAUSES[cause].phrase(detail),
      rewritten: CAUSES[cause].changes !== 'value',
      count,
      examples,
    })),
  );
}

/** True if the rows that stayed are in another order. Equal rows cannot be told apart, so they do not count. */
function isReordered({ pairs, copies }: TableChange): boolean {
  let last = NO_ROW;
  for (const old of pairs.oldRows) {
    if (old === NO_ROW || copies.isRepeat[old]) continue;
    if (old < last) return true;
    last = old;
  }
  return false;
}

function editsOf(change: TableChange, { maxRows, foldsPatterns }: ListOptions): Pick<FileDiff, 'edits' | 'omitted'> {
  const { stores, pairs } = change;
  const isListed = (cell: CellChange): boolean => (foldsPatterns ? cell.cause === undefined : !isRewritten(cell));
  const edits: RowEdit[] = [];
  let changedLeft = change.changedRows;
  for (const row of change.editedRows()) {
    if (edits.length >= maxRows) break;
    changedLeft--;
    const changes = change
      .cellsOf(row)
      .filter(isListed)
      .map(({ column, before, after }) => ({ field: column.fields.after + 1, before, after }));
    const now = stores.after.get(row);
    const oldLine = stores.before.get(pairs.oldRows[row]).line;
    if (changes.length > 0) edits.push({ type: 'changed', line: now.line, oldLine, cells: now.texts(), changes });
  }
  const [removed, added] = [change.removedRows.subarray(0, maxRows), change.addedRows.subarray(0, maxRows)];
  for (const row of removed)
    edits.push({ type: 'removed', oldLine: stores.before.get(row).line, cells: stores.before.get(row).texts() });
  for (const row of added)
    edits.push({ type: 'added', line: stores.after.get(row).line, cells: stores.after.get(row).texts() });
  const lineOf = (edit: RowEdit): number => (edit.type === 'removed' ? edit.oldLine - 0.5 : edit.line);
  return {
    edits: edits.sort((a, b) => lineOf(a) - lineOf(b)),
    omitted: changedLeft + pairs.removed - removed.length + pairs.added - added.length,
  };
}

/** Returns a comparison as plain data. The counts are exact, however few rows are listed. */
export function fileDiffOf(
  change: TableChange,
  file: Pick<FileDiff, 'path' | 'oldPath' | 'status'>,
  options: ListOptions,
): FileDiff {
  const { before, after, pairs, columns } = change;
  const oldFields = after.names.map((): number | null => null);
  for (const { fields } of columns) oldFields[fields.after] = fields.before + 1;
  return {
    ...file,
    rows: {
      before: pairs.isKept.length,
      after: pairs.oldRows.length,
      added: pairs.added,
      removed: pairs.removed,
      changed: change.changedRows,
      reordered: isReordered(change),
    },
    matched: change.isMatched,
    key: change.key?.map((column) => after.names[column.after]) ?? null,
    dialect: change.dialect,
    columns: { before: before.names, after: after.names, oldFields },
    patterns: patternsOf(change),
    ...editsOf(change, options),
  };
}
