import { quoted } from '../src/core/common/wording';
import {
  type ByteContext,
  type ByteListeners,
  type ByteRule,
  type ByteStateSpec,
  columnNamed,
} from '../src/core/engine/rule/bytes';
import { type Misplaced, OrderWatcher } from './support/order/misplaced';
import { QuickOrder, type Stretch } from './support/order/quick';
import { compareRows, firstDifference, type Key, type Row, rowAt } from './support/order/rows';

/** A file is unsorted as a whole when more rows than this are out of place, or more than a few and this share. */
const UNSORTED = { rows: 1000, few: 3, share: 1 / 3 } as const;

/** A file with more misplaced rows than this needs many new ones before it counts as sorted but for them. */
const MAX_REMEMBERED = 100;

const textOf = (row: Row): string => JSON.stringify(row.texts);

/** Names the fault that `item` is blamed for: it is on the wrong side of `neighbour`. */
const aliasOf = (item: Row, neighbour: Row): string => JSON.stringify([item.texts, neighbour.texts]);

/**
 * Sound rows that are added later can change which rows are blamed. In 10, 40, 30 it is the 30, and once a 35 follows,
 * the 40. They can also turn the one finding of an unsorted file into one for each row. Neither is a new fault.
 */
function noteAliases(context: ByteContext, { found }: Key, misplaced: Misplaced<Row>[], isUnsorted: boolean): void {
  if (isUnsorted && misplaced.length > MAX_REMEMBERED) return;
  for (const { item, neighbour, rivals } of misplaced) {
    for (const rival of rivals) context.noteAlias(aliasOf(rival, item), found.field);
    if (isUnsorted) context.noteAlias(aliasOf(item, neighbour), found.field);
  }
}

function orderLabel(context: ByteContext, keys: Key[]): string {
  return keys
    .map(({ found, descending }) => context.columnLabel(found.field) + (descending ? ' descending' : ''))
    .join(', then ');
}

/** Text is ordered by code point, which is not always what its author had in mind. */
function otherOrderHelp({ found, ignoreCase, descending }: Key, above: string, below: string): string {
  if (found.type !== 'string') return '';
  if (found.options.type === undefined && [above, below].every((text) => /^-?\d[\d\s.,/:-]*$/.test(text)))
    return '; to sort by number or date, give the column a type';
  const [a, b] = [above.toLowerCase(), below.toLowerCase()];
  return !ignoreCase && (descending ? a >= b : a <= b) ? '; if letter case does not count, set "ignoreCase": true' : '';
}

function reportMisplaced(
  context: ByteContext,
  keys: Key[],
  { item, neighbour, side, rivals }: Misplaced<Row>,
  isUnsorted: boolean,
  blamed: ReadonlySet<string>,
): void {
  const index = firstDifference(keys, item, neighbour);
  const { field } = keys[index].found;
  const [own, other] = [item.texts[index], neighbour.texts[index]];
  const detail = `${quoted(own)} in ${context.columnLabel(field)} sorts ${side === 'above' ? 'before' : 'after'} ${quoted(other)} on line ${neighbour.line}`;
  const more = side === 'above' ? otherOrderHelp(keys[index], other, own) : otherOrderHelp(keys[index], own, other);
  const order = orderLabel(context, keys);
  // The blame has not moved from a row while a row like it is blamed too.
  const aliases = [...new Set([neighbour, ...rivals])]
    .filter((other) => !blamed.has(textOf(other)))
    .map((other) => aliasOf(item, other));
  // Baselines know a finding about the whole file by its message, so that names no row.
  if (isUnsorted)
    context.report(
      {},
      {
        message: `the file is not sorted by ${order}`,
        help: `sort it: on line ${item.line}, ${detail}, and many more rows are out of order${more}`,
      },
    );
  else
    context.report(
      { line: item.line, field, aliases },
      { message: `the row is out of order: ${detail}`, help: `move it to its place by ${order}${more}` },
    );
}

function findMisplaced(context: ByteContext, keys: Key[]): ByteListeners {
  let above: Row | undefined;
  const misplaced: Misplaced<Row>[] = [];
  const watcher = new OrderWatcher<Row>(
    (a, b) => compareRows(keys, a, b),
    (found) => void misplaced.push(found),
  );
  let rows = 0;
  return {
    needsWholeFile: true,
    bytes(batch) {
      for (let row = 0; row < batch.count && misplaced.length <= UNSORTED.rows; row++) {
        const item = rowAt(batch, row, keys, above);
        if (!item) continue;
        rows++;
        watcher.add((above = item));
      }
    },
    end() {
      watcher.end();
      const isUnsorted = misplaced.length > Math.min(UNSORTED.rows, Math.max(UNSORTED.few, UNSORTED.share * rows));
      noteAliases(context, keys[0], misplaced, isUnsorted);
      const reported = isUnsorted ? [misplaced[0]] : misplaced;
      const blamed = new Set(reported.map(({ item }) => textOf(item)));
      for (const found of reported) reportMisplaced(context, keys, found, isUnsorted, blamed);
    },
  };
}

interface OrderState {
  order?: QuickOrder;
}

const STATE: ByteStateSpec<OrderState, Stretch | undefined> = {
  create: () => ({}),
  toPlain: ({ order }) => order?.stretch,
  canMerge: ({ order }, next) => !order || !next || order.canJoin(next),
  merge: ({ order }, next) => next && order?.join(next),
};

/** Most files are in order, which is quick to see. Any other is read again, to find the rows to blame. */
function confirmOrder(context: ByteContext, keys: Key[]): ByteListeners {
  const order = ((context.state as OrderState).order = new QuickOrder(keys));
  return {
    bytes: (batch) => order.add(batch),
    end: () => order.stretch.isInOrder || context.readAgain('order', 'broken'),
  };
}

export default {
  id: 'sorted',
  level: 'error',
  summary: 'A row that is out of the order that `sortedBy` declares.',
  docs: {
    why: 'Sorted files give small diffs and few merge conflicts, and some readers search them by halves. The rule blames the fewest rows that have to move. A file with many of those gets one finding. Columns are ordered by their types, and text by code point. A missing value can stand anywhere.',
    howToFix: 'Move the row, or fix its value.',
    example: {
      settings: { sortedBy: 'name' },
      bad: 'name,n\nash,1\nyew,2\nelm,3\nfir,4\n',
      good: 'name,n\nash,1\nelm,3\nfir,4\nyew,2\n',
    },
  },
  parallel: true,
  state: STATE,
  needsSettings: ({ sortedBy }) => sortedBy !== undefined,
  create(context) {
    const { sortedBy = [] } = context.file.settings;
    const columns = sortedBy.map(({ column }) => columnNamed(context.file, column));
    // The order holds as far as the file has its columns.
    const keys = sortedBy.flatMap((key, index) => {
      const found = columns[index];
      return found && !columns.slice(0, index).includes(undefined) ? [{ ...key, found }] : [];
    });
    if (keys.length === 0) return {};
    const isQuick = !context.isReadAgain && !context.file.isAllInHead;
    return isQuick ? confirmOrder(context, keys) : findMisplaced(context, keys);
  },
} satisfies ByteRule;
