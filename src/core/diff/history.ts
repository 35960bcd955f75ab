import type { Spool } from '../common/source';
import type { Table } from '../read/table/table';
import { alignedWith, withPageOf } from './align';
import type { GainedRows } from './gained-rows';
import { TableChange } from './table-change';

const MAX_EXAMPLES = 3;

/** The removed rows that had values, and did not move to another file of the dataset. */
export interface GoneRows {
  count: number;
  /** The same count, without the rows that only repeated another row. */
  distinct: number;
  /** The first few, by their index in the old version. */
  examples: number[];
}

/** What the rules about changes get. */
export interface Change {
  table: TableChange;
  gone: GoneRows;
  isDeleted: boolean;
}

export interface HistoryOptions {
  createSpool: () => Spool;
  isDeleted?: boolean | undefined;
  /** For a file on disk whose line endings git converts. */
  ignoresLineSeparator?: boolean | undefined;
  /** Returns the rows that other files of the dataset have gained. `names` are the columns of the rows to look for. */
  gainedRows?: (names: readonly string[]) => Promise<GainedRows>;
}

function goneRowsOf(table: TableChange, hasMoved?: (hash: number) => boolean): GoneRows {
  const gone: GoneRows = { count: 0, distinct: 0, examples: [] };
  const fields = [...table.before.names.keys()];
  for (const row of table.removedRows) {
    const cells = table.stores.before.get(row);
    if (cells.isBlank || hasMoved?.(cells.hash(fields))) continue;
    gone.count++;
    if (!table.copies.isRepeat[row]) gone.distinct++;
    if (gone.examples.length < MAX_EXAMPLES) gone.examples.push(row);
  }
  return gone;
}

function sizeOf({ pairs, columns, dialect }: TableChange): number {
  const cells = columns.reduce((sum, { different }) => sum + different, 0);
  return (pairs.removed + Object.keys(dialect).length) * Math.max(1, columns.length) + cells;
}

/** The earlier versions of one file. There are two during a merge. Call `close` when the file has been checked. */
export class History {
  private readonly opened: TableChange[] = [];
  private hasOtherLineSeparator = false;

  constructor(
    private readonly versions: readonly Table[],
    private readonly options: HistoryOptions,
  ) {}

  /** Compares a table with the nearest earlier version: in a merge, the other side has had its own review. */
  compareWith(table: Table, key: readonly string[] | undefined = table.file.settings.primaryKey): TableChange {
    const hasCompared = this.opened.length > 0;
    const changes = this.versions.map((old) => {
      const now = withPageOf(old, table);
      const change = new TableChange(alignedWith(old, now), now, { key, createSpool: this.options.createSpool });
      this.opened.push(change);
      // The first comparison is of what git commits. A fix then compares the file on disk, whose line endings may differ.
      if (this.options.ignoresLineSeparator || (hasCompared && !this.hasOtherLineSeparator))
        delete change.dialect.lineSeparator;
      this.hasOtherLineSeparator ||= change.dialect.lineSeparator !== undefined;
      return change;
    });
    return changes.reduce((nearest, other) => (sizeOf(other) < sizeOf(nearest) ? other : nearest));
  }

  /** `matters` says whether a change is worth a finding. Only then are other files searched for its removed rows. */
  async changeOf(table: Table, matters: (change: Change) => boolean): Promise<Change | undefined> {
    const { isDeleted = false, gainedRows } = this.options;
    const compared = this.compareWith(table);
    const change = { table: compared, gone: goneRowsOf(compared), isDeleted };
    if (!matters(change)) return undefined;
    if (change.gone.count > 0 && gainedRows)
      change.gone = goneRowsOf(compared, (await gainedRows(compared.before.names)).taker());
    return change;
  }

  close(): void {
    for (const change of this.opened.splice(0)) change.close();
  }
}
