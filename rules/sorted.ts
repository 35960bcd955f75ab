import { quoted } from '../src/core/common/wording';
import type { ByteContext, ByteListeners, ByteRule, ByteStateSpec } from '../src/core/engine/rule/bytes';
import { columnNamed } from '../src/core/engine/rule/bytes';
import { type Misplaced, OrderWatcher } from './support/order/misplaced';
import { QuickOrder, type Stretch } from './support/order/quick';
import { compareRows, firstDifference, type SortColumn, type SortRow, rowAt } from './support/order/rows';

/** A file gets a single finding if its misplaced rows exceed `rows`, or exceed both `few` and `share` of all rows. */
const UNSORTED = { rows: 1000, few: 3, share: 1 / 3 } as const;

/** An unsorted file gets no aliases if more rows than this are misplaced: it is unlikely to count as sorted later. */
const MAX_REMEMBERED = 100;

const textOf = (row: SortRow): string => JSON.stringify(row.texts);

/** The identity of the fault that `item` is on the wrong side of `neighbour`. Baselines store it. */
const aliasOf = (item: SortRow, neighbour: SortRow): string => JSON.stringify([item.texts, neighbour.texts]);

/**
 * Records aliases: other identities under which the same fault may be reported after valid rows are added. In 10, 40,
 * 30 the 30 is reported, but in 10, 40, 30, 35 the 40 is. Added rows can also turn the single finding of an unsorted
 * file into one finding for each misplaced row. Neither change is a new fault.
 */
function noteAliases(
  context: ByteContext,
  { found }: SortColumn,
  misplaced: Misplaced<SortRow>[],
  isUnsorted: boolean,
): void {
  if (isUnsorted && misplaced.length > MAX_REMEMBERED) return;
  for (const { item, neighbour, alternatives } of misplaced) {
    for (const alternative of alternatives) context.noteAlias(aliasOf(alternative, item), found.field);
    if (isUnsorted) context.noteAlias(aliasOf(item, neighbour), found.field);
  }
}

/** Describes the declared order. The text is part of a finding's identity, so never change it. */
function orderLabel(context: ByteContext, keys: SortColumn[]): string {
  return keys
    .map(({ found, descending }) => context.columnLabel(found.field) + (descending ? ' descending' : ''))
    .join(', then ');
}

/** Returns extra help if the rows would be in order as numbers, or with letter case ignored. */
function otherOrderHelp({ found, ignoreCase, descending }: SortColumn, above: string, below: string): string {
  if (found.type !== 'string') return '';
  if (found.options.type === undefined && [above, below].every((text) => /^-?\d[\d\s.,/:-]*$/.test(text)))
    return '; to sort by number or date, give the column a type';
  const [a, b] = [above.toLowerCase(), below.toLowerCase()];
  return !ignoreCase && (descending ? a >= b : a <= b) ? '; to ignore letter case, set "ignoreCase": true' : '';
}

function reportMisplaced(
  context: ByteContext,
  keys: SortColumn[],
  { item, neighbour, side, alternatives }: Misplaced<SortRow>,
  isUnsorted: boolean,
  reportedTexts: ReadonlySet<string>,
): void {
  const index = firstDifference(keys, item, neighbour);
  const { field } = keys[index].found;
  const [own, other] = [item.texts[index], neighbour.texts[index]];
  const detail = `${quoted(own)} in ${context.columnLabel(field)} sorts ${side === 'above' ? 'before' : 'after'} ${quoted(other)} on line ${neighbour.line}`;
  const more = side === 'above' ? otherOrderHelp(keys[index], other, own) : otherOrderHelp(keys[index], own, other);
  const order = orderLabel(context, keys);
  // This finding may replace an earlier one about a row that it conflicts with, unless that row is still reported.
  const aliases = [...new Set([neighbour, ...alternatives])]
    .filter((other) => !reportedTexts.has(textOf(other)))
    .map((other) => aliasOf(item, other));
  // The identity names no row, so that the fault stays known when rows are added. Never change this text.
  if (isUnsorted)
    context.report(
      { identity: `the file is not sorted by ${order}` },
      {
        message: `the file is not sorted by ${order}`,
        help: `sort it: on line ${item.line}, ${detail}, and many more rows are out of order${more}`,
      },
    );
  else
    context.report(
      { line: item.line, field, aliases },
      { message: `the row is out of order: ${detail}`, help: `move it so that the rows are sorted by ${order}${more}` },
    );
}

function findMisplaced(context: ByteContext, keys: SortColumn[]): ByteListeners {
  let above: SortRow | undefined;
  const misplaced: Misplaced<SortRow>[] = [];
  const watcher = new OrderWatcher<SortRow>(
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
      const reportedTexts = new Set(reported.map(({ item }) => textOf(item)));
      for (const found of reported) reportMisplaced(context, keys, found, isUnsorted, reportedTexts);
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

/** Tests quickly whether the file is sorted. If it is not, the file is read again to find the misplaced rows. */
function confirmOrder(context: ByteContext, keys: SortColumn[]): ByteListeners {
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
    why: 'Sorted files give small diffs and few merge conflicts, and some programs use binary search on them. The rule reports the smallest set of rows that have to move. The file gets a single finding instead if more than 1,000 rows have to move, or if over a third of the rows, and at least four, have to move. Columns are ordered by their types, and text by code point. A row whose first sort value is missing can be anywhere. If a later sort value is missing, only the values before it are compared.',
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
    // If a sort column is missing from the file, only the columns before it are checked.
    const keys = sortedBy.flatMap((key, index) => {
      const found = columns[index];
      return found && !columns.slice(0, index).includes(undefined) ? [{ ...key, found }] : [];
    });
    if (keys.length === 0) return {};
    const isQuick = !context.isReadAgain && !context.file.isAllInHead;
    return isQuick ? confirmOrder(context, keys) : findMisplaced(context, keys);
  },
} satisfies ByteRule;
