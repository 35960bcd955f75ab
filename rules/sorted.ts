import { quoted } from '../src/core/common/wording';
import type { SortKey } from '../src/core/model/settings';
import { type Batch, type ByteContext, type ByteRule, type Column, columnNamed } from '../src/core/rule/bytes';
import { type Comparable, comparableIn, compareValues } from '../src/core/values/comparable';
import { type Misplaced, OrderWatcher } from './support/misplaced';

/** A file is unsorted as a whole when more rows than this are out of place, or more than a few and this share. */
const UNSORTED = { rows: 1000, few: 3, share: 1 / 3 } as const;

type Key = SortKey & { found: Column };

interface Row {
  line: number;
  texts: string[];
  values: Comparable[];
}

/** Undefined for a row that has no place in the order, as one of its values is missing or has an error. */
function rowAt(batch: Batch, row: number, keys: Key[]): Row | undefined {
  const [texts, values]: [string[], Comparable[]] = [[], []];
  for (const { found, ignoreCase } of keys) {
    const text = batch.value(row, found.field);
    const value = text === undefined ? undefined : comparableIn(found, text);
    if (text === undefined || value === undefined || value === null) return undefined;
    texts.push(text);
    values.push(ignoreCase && typeof value === 'string' ? value.toLowerCase() : value);
  }
  return { line: batch.line(row), texts, values };
}

function firstDifference(a: Row, b: Row): number {
  return a.values.findIndex((value, index) => compareValues(value, b.values[index]) !== 0);
}

function orderLabel(context: ByteContext, keys: Key[]): string {
  return keys
    .map(({ found, descending }) => context.columnLabel(found.field) + (descending ? ' descending' : ''))
    .join(', then ');
}

/** Text is ordered by code point, which is not always what its author had in mind. */
function otherOrderHelp({ found, ignoreCase, descending }: Key, above: string, below: string): string {
  if (found.type !== 'string') return '';
  const isInOrder = <Value>(a: Value, b: Value): boolean => (descending ? a >= b : a <= b);
  if ([above, below].every((text) => /^-?\d+(?:\.\d+)?$/.test(text)) && isInOrder(Number(above), Number(below)))
    return '; to sort by number, give the column a type';
  return !ignoreCase && isInOrder(above.toLowerCase(), below.toLowerCase())
    ? '; if letter case does not count, set "ignoreCase": true'
    : '';
}

function reportMisplaced(
  context: ByteContext,
  keys: Key[],
  { item, neighbour, side }: Misplaced<Row>,
  isUnsorted: boolean,
): void {
  const index = firstDifference(item, neighbour);
  const { field } = keys[index].found;
  const [own, other] = [item.texts[index], neighbour.texts[index]];
  const detail = `${quoted(own)} in ${context.columnLabel(field)} belongs ${side} ${quoted(other)} on line ${neighbour.line}`;
  const more = side === 'above' ? otherOrderHelp(keys[index], other, own) : otherOrderHelp(keys[index], own, other);
  context.report(
    { line: item.line, field },
    isUnsorted
      ? {
          message: `the file is not sorted by ${orderLabel(context, keys)}: ${detail}, and many more are out of order`,
          help: `sort the file${more}`,
        }
      : {
          message: `the row is out of order: ${detail}`,
          help: `move it to its place by ${orderLabel(context, keys)}${more}`,
        },
  );
}

export default {
  id: 'sorted',
  level: 'error',
  summary: 'A row that is out of the order that `sortedBy` declares.',
  docs: {
    why: 'Sorted files give small diffs and few merge conflicts, and some readers search them by halves. The rule blames the fewest rows that have to move. A file with many of those gets one finding. Columns are ordered by their types, and text by code point. A row with a missing value in one of them can stand anywhere.',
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
    const keys = sortedBy.flatMap((key) => {
      const found = columnNamed(context.file, key.column);
      return found ? [{ ...key, found }] : [];
    });
    if (keys.length < sortedBy.length) return {};
    const compare = (a: Row, b: Row): number => {
      const index = firstDifference(a, b);
      return index < 0 ? 0 : compareValues(a.values[index], b.values[index]) * (keys[index].descending ? -1 : 1);
    };
    const misplaced: Misplaced<Row>[] = [];
    const watcher = new OrderWatcher(compare, (found) => void misplaced.push(found));
    let rows = 0;
    return {
      bytes(batch) {
        for (let row = 0; row < batch.count && misplaced.length <= UNSORTED.rows; row++) {
          const item = rowAt(batch, row, keys);
          if (!item) continue;
          rows++;
          watcher.add(item);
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
