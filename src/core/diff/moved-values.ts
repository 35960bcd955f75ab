// Recognises a column that was sorted or shifted apart from its rows: it has the same values, but in other rows.
import type { BeforeAndAfter } from '../model/diff';
import type { CauseCount } from './cells/tallies';
import type { ColumnChange } from './column-change';
import { isCounter } from './match/find-key';
import type { RowBytes } from './rows/row-bytes';
import { valuesOf, type Version } from './rows/version';

const MIN_MOVED = 5;
/** With few different values, such as yes and no, ordinary edits can keep the same values by chance. */
const MIN_DISTINCT = 5;
const MIN_SHARES = { ofRows: 0.3, foundElsewhere: 0.9 };
const MAX_FOLLOWED = 5000;

export interface MovedValues extends CauseCount {
  /** True if no value of the column is new, so that putting all of them back undoes no edit. */
  isExact: boolean;
}

export function mayHaveMoved(
  { different, confirmed, reformatted, fields }: ColumnChange,
  keptRows: number,
  before: Version,
): boolean {
  const explained = [...confirmed, ...reformatted].reduce((sum, { count }) => sum + count, 0);
  return (
    different - explained >= Math.max(MIN_MOVED, MIN_SHARES.ofRows * keptRows) &&
    !isCounter(valuesOf(before, fields.before))
  );
}

/** `changedRows` yields the old and the new version of each row that differs. */
export function movedValuesOf(
  column: ColumnChange,
  changedRows: Iterable<[RowBytes, RowBytes]>,
): MovedValues | undefined {
  const { before, after } = column.fields;
  // Of a large column, only the values whose hash is a multiple of `step` are followed.
  const step = Math.ceil(column.different / MAX_FOLLOWED);
  const balances = new Map<number, number>();
  const examples: BeforeAndAfter[] = [];
  let [followed, checksum, falls, rises] = [0, 0, 0, 0];
  const shifts = { up: 0, down: 0 };
  let last: BeforeAndAfter | undefined;
  for (const [old, now] of changedRows) {
    if (old.hasSameCell(before, now, after)) continue;
    for (const [hash, sign] of [
      [old.hash([before]), 1],
      [now.hash([after]), -1],
    ]) {
      checksum = (checksum + sign * (hash % 2 ** 40)) % 2 ** 40;
      if (hash % step !== 0) continue;
      balances.set(hash, (balances.get(hash) ?? 0) + sign);
      followed++;
    }
    const cell = { before: old.text(before), after: now.text(after) };
    if (last) {
      shifts.down += Number(cell.after === last.before);
      shifts.up += Number(cell.before === last.after);
      const order =
        falls > 0 && rises > 0
          ? 0
          : Number(cell.after) - Number(last.after) || cell.after.localeCompare(last.after, 'en');
      [falls, rises] = [falls + Number(order < 0), rises + Number(order > 0)];
    }
    if (examples.length < 3) examples.push(cell);
    last = cell;
  }
  const unbalanced = [...balances.values()].reduce((sum, balance) => sum + Math.abs(balance), 0);
  const isExact = checksum === 0;
  const isVaried = balances.size >= Math.max(MIN_DISTINCT, followed / 6);
  const isSorted = falls === 0 || rises === 0;
  const isShifted =
    balances.size >= MIN_DISTINCT &&
    Math.max(shifts.up, shifts.down) >= MIN_SHARES.foundElsewhere * (column.different - 1);
  const hasMoved = isExact
    ? balances.size >= MIN_DISTINCT || isSorted
    : isShifted || ((isVaried || isSorted) && unbalanced < (1 - MIN_SHARES.foundElsewhere) * followed);
  return hasMoved ? { cause: 'moved', detail: 0, count: column.different, examples, isExact } : undefined;
}
