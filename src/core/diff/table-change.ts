// The comparison of two versions of a table, by rows and cells. The rules about changes and `csvlint diff` both use it.
//
// 1. Match the columns.
// 2. Hash each row, and match the rows that did not change. Only the hashes are in memory.
// 3. Copy the other rows to a store, and match those by a key or by likeness.
// 4. Look at the changed cells of each column together, to tell a tool's work from a person's edits.
import { positionsOf } from '../common/column-names';
import { keepOnly } from '../common/arrays';
import { once } from '../common/memo';
import type { Spool } from '../common/source';
import type { DialectChange } from '../model/diff';
import { namesAsDeclared } from '../read/table/header-names';
import type { Table } from '../read/table/table';
import { CAUSES } from './cells/causes';
import { type Cause, explain } from './cells/explain';
import type { Unchanged } from './cells/evidence';
import { ColumnChange } from './column-change';
import { dialectChangeOf } from './dialect-change';
import { type ColumnPair, matchColumns } from './match/columns';
import { isCounter, type Key } from './match/find-key';
import { Joiner } from './match/joiner';
import { Likeness } from './match/likeness';
import { type Copies, matchIdentical, RowPairs } from './match/pairs';
import { matchChangedRows } from './match/rows';
import { mayHaveMoved, movedValuesOf } from './moved-values';
import { NO_ROW } from './rows/hash-index';
import type { RowBytes } from './rows/row-bytes';
import { hashRows } from './rows/row-hashes';
import { RowStore } from './rows/row-store';
import { valuesOf, type Version, versionOf } from './rows/version';

/** With fewer unmatched rows than this on either side, it is clear enough that rows were removed and added. */
const MIN_UNMATCHED = 5;
/** If more columns than this seem to have moved, the rows are probably matched wrongly. */
const MAX_MOVED_COLUMNS = 4;

export const NOT_MATCHED = 'most rows cannot be matched with a row of the earlier version';

export interface CompareOptions {
  /** The names of the columns that identify a row. It is not used if one of the versions lacks such a column. */
  key?: readonly string[] | undefined;
  createSpool(): Spool;
}

export interface CellChange {
  column: ColumnChange;
  before: string;
  after: string;
  /** Undefined for an ordinary edit. */
  cause: Cause | undefined;
}

/** True if the cell has the same value, written in another way. That does not make its row a changed one. */
export const isRewritten = ({ cause }: CellChange): boolean => cause !== undefined && CAUSES[cause].changes !== 'value';

export function fieldNamed({ names, table }: Version, name: string): number | undefined {
  return positionsOf(namesAsDeclared(names, table.file.settings), name).at(0);
}

/** Call `close` when it is no longer needed. */
export class TableChange {
  readonly before: Version;
  readonly after: Version;
  readonly dialect: DialectChange;
  /** The columns that both versions have, in their new order. */
  readonly columns: ColumnChange[];
  readonly pairs: RowPairs;
  readonly copies: Copies;
  /** The columns by which rows were matched. Undefined if they were matched by likeness. */
  readonly key: Key | undefined;
  readonly hasDeclaredKey: boolean;
  /** False if most rows have no counterpart, so that it is not known which were changed, and which were replaced. */
  readonly isMatched: boolean;
  readonly changedRows: number;
  /** The new rows that have an old row, and may differ from it. */
  readonly differentRows: Int32Array;
  readonly removedRows: Int32Array;
  readonly addedRows: Int32Array;
  /** The fields whose moved values can all be put back. */
  readonly exactlyMoved = new Set<number>();
  /** The rows that are not the same in both versions. */
  readonly stores: Record<keyof ColumnPair, RowStore>;
  /** For each new row, 1 if it changed in more than the way that its values are written. */
  private readonly isEdited: Uint8Array;

  constructor(oldTable: Table, newTable: Table, options: CompareOptions) {
    const [before, after] = ([this.before, this.after] = [versionOf(oldTable), versionOf(newTable)]);
    const columns = matchColumns(before, after);
    this.dialect = dialectChangeOf(before, after);
    this.columns = columns.map((fields) => new ColumnChange(fields, this.dialect.lineSeparator !== undefined));

    const fieldsIn = (side: keyof ColumnPair): number[] => columns.map((column) => column[side]);
    const [olds, news] = [hashRows(oldTable, fieldsIn('before'), true), hashRows(newTable, fieldsIn('after'), true)];
    const { pairs, copies } =
      columns.length > 0
        ? matchIdentical(olds, news)
        : {
            pairs: new RowPairs(olds.length, news.length),
            copies: { added: 0, isRepeat: new Uint8Array(olds.length) },
          };
    [this.pairs, this.copies] = [pairs, copies];

    const [oldRows, newRows] = pairs.unmatched();
    const removed = new RowStore(oldTable, oldRows, olds, options.createSpool());
    try {
      const added = new RowStore(newTable, newRows, news, options.createSpool());
      this.stores = { before: removed, after: added };
    } catch (error) {
      removed.close();
      throw error;
    }
    const declared = options.key?.flatMap((name) =>
      columns.filter((column) => column.after === fieldNamed(after, name)),
    );
    this.hasDeclaredKey = declared !== undefined && declared.length > 0 && declared.length === options.key?.length;
    const joiner = new Joiner(pairs, this.stores, new Likeness(before, columns));
    this.key =
      columns.length > 0
        ? matchChangedRows(before, after, joiner, this.hasDeclaredKey ? declared : undefined)
        : undefined;

    const unmatched = Math.min(pairs.added, pairs.removed);
    this.isMatched =
      this.hasDeclaredKey || unmatched < (columns.length > 0 ? Math.max(MIN_UNMATCHED, 2 * pairs.count) : 1);
    this.differentRows = keepOnly(newRows, (row) => pairs.oldRows[row] !== NO_ROW);
    [this.removedRows, this.addedRows] = pairs.unmatched();
    this.isEdited = new Uint8Array(news.length);
    this.judgeColumns();
    this.changedRows = this.differentRows.reduce((sum, row) => sum + this.isEdited[row], 0);
  }

  /** Returns the cells whose text differs in a row of the new version. There are none in an added row. */
  cellsOf(row: number): CellChange[] {
    const cells: CellChange[] = [];
    this.forEachDifference(row, (column, before, after) =>
      cells.push({ column, before, after, cause: column.causeOf(explain(before, after)) }),
    );
    return cells;
  }

  /** Yields those of `differentRows` that count as changed. */
  *editedRows(): Generator<number> {
    for (let row = this.isEdited.indexOf(1); row >= 0; row = this.isEdited.indexOf(1, row + 1)) yield row;
  }

  close(): void {
    this.stores.before.close();
    this.stores.after.close();
  }

  private forEachDifference(row: number, visit: (column: ColumnChange, before: string, after: string) => void): void {
    const oldRow = this.pairs.oldRows[row];
    if (oldRow === NO_ROW || !this.stores.after.has(row)) return;
    const old = this.stores.before.get(oldRow);
    const now = this.stores.after.get(row);
    for (const column of this.columns) {
      const { fields } = column;
      if (old.hasSameCell(fields.before, now, fields.after)) continue;
      const before = old.text(fields.before);
      const after = now.text(fields.after);
      if (before !== after) visit(column, before, after);
    }
  }

  /** Finds the causes in each column, and then the edited rows. */
  private judgeColumns(): void {
    const dependsOnColumn = new Uint8Array(this.isEdited.length);
    for (const row of this.differentRows) {
      let [isEdited, mayBeEdited] = [false, false];
      this.forEachDifference(row, (column, before, after) => {
        const explanation = explain(before, after);
        column.add(before, after, explanation);
        const changes = explanation && CAUSES[explanation.cause].changes;
        isEdited ||= changes === undefined || changes === 'value';
        mayBeEdited ||= changes === 'detail' || explanation?.detail !== 0;
      });
      if (isEdited) this.isEdited[row] = 1;
      else if (mayBeEdited) dependsOnColumn[row] = 1;
    }
    const unchanged = this.columns.map((column) => (this.isMatched ? once(() => this.unchangedIn(column)) : undefined));
    this.columns.forEach((column, index) => column.judge(unchanged[index]));
    const inFile = new Set(this.columns.flatMap(({ confirmed }) => confirmed.map(({ cause }) => cause)));
    if (inFile.size > 0) this.columns.forEach((column, index) => column.judge(unchanged[index], inFile));
    if (this.isMatched) this.findMovedValues();
    // If the columns have confirmed every explanation, no row needs a second look.
    if (this.columns.every((column) => column.confirmsAllRewrites)) return;
    for (const row of this.differentRows)
      if (dependsOnColumn[row] && !this.cellsOf(row).every(isRewritten)) this.isEdited[row] = 1;
  }

  private unchangedIn({ fields }: ColumnChange): Unchanged {
    const { pairs, stores } = this;
    const { sample } = this.after;
    const isUnchanged = (row: number): boolean =>
      pairs.oldRows[row] !== NO_ROW &&
      (!stores.after.has(row) ||
        stores.before.get(pairs.oldRows[row]).hasSameCell(fields.before, stores.after.get(row), fields.after));
    const values = sample.filter((_, row) => isUnchanged(row)).map((cells) => cells[fields.after]);
    return { values, scale: pairs.oldRows.length / sample.length };
  }

  private *differentPairs(): Generator<[RowBytes, RowBytes]> {
    for (const row of this.differentRows)
      yield [this.stores.before.get(this.pairs.oldRows[row]), this.stores.after.get(row)];
  }

  private findMovedValues(): void {
    const suspects = this.columns.filter((column) => mayHaveMoved(column, this.pairs.count, this.before));
    const found = suspects
      .slice(0, MAX_MOVED_COLUMNS + 1)
      .map((column) => movedValuesOf(column, this.differentPairs()));
    // If other columns have new values too, the table was computed anew, and a rank or an order may rightly differ.
    if (suspects.length > MAX_MOVED_COLUMNS || found.includes(undefined)) return;
    // If everything but the row numbers has moved, rows were more likely added above and numbered anew.
    const hasCounterKey =
      !this.hasDeclaredKey && this.key?.length === 1 && isCounter(valuesOf(this.before, this.key[0].before));
    if (hasCounterKey && suspects.length === this.columns.length - 1 && (found.length > 1 || !found[0]?.isExact))
      return;
    for (const [index, moved] of found.entries()) {
      if (moved?.isExact) this.exactlyMoved.add(suspects[index].fields.after);
      if (moved) Object.assign(suspects[index], { confirmed: [moved], reformatted: [] });
    }
  }
}
