import { quoted } from '../src/core/common/wording';
import type { SortKey } from '../src/core/model/settings';
import { type Batch, type ByteContext, type ByteRule, type Column, columnNamed } from '../src/core/rule/bytes';
import { booleanIn, cellTypeOf, compareOrdinals, type Ordinal, ordinalIn, presentIn } from '../src/core/values/column';
import { compareValues } from '../src/core/values/comparable';
import { type Misplaced, OrderWatcher } from './support/misplaced';

/** A file is unsorted as a whole when more rows than this are out of place, or more than a few and this share. */
const UNSORTED = { rows: 1000, few: 3, share: 1 / 3 } as const;

type Key = SortKey & { found: Column };

/** Text, a number in plain notation, an instant or a boolean. Null comes first. */
type SortValue = Ordinal | null;

interface Row {
  line: number;
  texts: string[];
  values: SortValue[];
}

function sortValueOf({ found, ignoreCase }: Key, cell: string | undefined): SortValue {
  const text = presentIn(found, cell);
  if (text === undefined) return null;
  const type = cellTypeOf(found.options);
  if (type === 'string') return ignoreCase ? text.toLowerCase() : text;
  const value = type === 'boolean' ? booleanIn(found, text) : ordinalIn(found, text);
  return value === undefined || value === 'NaN' ? null : typeof value === 'boolean' ? BigInt(value) : value;
}

function compareAt({ found, descending }: Key, a: SortValue, b: SortValue): number {
  if (a === null || b === null) return Number(b === null) - Number(a === null);
  const order = cellTypeOf(found.options) === 'string' ? compareValues(a, b) : compareOrdinals(a, b);
  return descending ? -order : order;
}

const firstDifference = (keys: Key[], a: Row, b: Row): number =>
  keys.findIndex((key, index) => compareAt(key, a.values[index], b.values[index]) !== 0);

/**
 * Undefined for a row whose first value is missing or has an error. A later such value may stand anywhere among the rows
 * that are equal up to there, so it takes that of the row above.
 */
function rowAt(batch: Batch, row: number, keys: Key[], above: Row | undefined): Row | undefined {
  const texts = keys.map(({ found }) => batch.value(row, found.field));
  const values = keys.map((key, index) => sortValueOf(key, texts[index]));
  const gap = values.indexOf(null);
  if (gap === 0) return undefined;
  const item = { line: batch.line(row), texts: texts.map((text = '') => text), values };
  if (gap > 0) {
    const source = above && firstDifference(keys.slice(0, gap), above, item) < 0 ? above : undefined;
    item.values = values.map((value, index) => (index < gap ? value : (source?.values[index] ?? null)));
  }
  return item;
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
  { item, neighbour, side }: Misplaced<Row>,
  isUnsorted: boolean,
): void {
  const index = firstDifference(keys, item, neighbour);
  const { field } = keys[index].found;
  const [own, other] = [item.texts[index], neighbour.texts[index]];
  const detail = `${quoted(own)} in ${context.columnLabel(field)} sorts ${side === 'above' ? 'before' : 'after'} ${quoted(other)} on line ${neighbour.line}`;
  const more = side === 'above' ? otherOrderHelp(keys[index], other, own) : otherOrderHelp(keys[index], own, other);
  const order = orderLabel(context, keys);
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
      { line: item.line, field },
      { message: `the row is out of order: ${detail}`, help: `move it to its place by ${order}${more}` },
    );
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
  comparesCells: true,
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
    const compare = (a: Row, b: Row): number => {
      const index = firstDifference(keys, a, b);
      return index < 0 ? 0 : compareAt(keys[index], a.values[index], b.values[index]);
    };
    let above: Row | undefined;
    const misplaced: Misplaced<Row>[] = [];
    const watcher = new OrderWatcher(compare, (found) => void misplaced.push(found));
    let rows = 0;
    return {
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
        for (const found of isUnsorted ? [misplaced[0]] : misplaced) reportMisplaced(context, keys, found, isUnsorted);
      },
    };
  },
} satisfies ByteRule;
