// Chooses the columns that identify a row, when the config declares no key.
import { looseForm } from '../cells/explain';
import { NO_ROW } from '../rows/hash-index';
import { valuesOf, type Version } from '../rows/version';
import type { ColumnPair } from './columns';
import type { Joiner } from './joiner';

const MAX_SINGLE_COLUMNS = 4;
const MAX_LEADING_COLUMNS = 6;
const MAX_PROBED_ROWS = 200;
/** These decide between keys that match the rows about equally well. */
const SCORES = { keepsOrder: 0.05, mayBeRenumbered: -0.03, isRank: -0.15, eachColumn: -0.002 };
const SAME_SCORE = 0.01;
const RANK_NAME = /(?:^|[^a-z])(?:rank|ranking|pos|position|place)(?:$|[^a-z])/i;

export type Key = readonly ColumnPair[];

function isUniqueInSample({ sample }: Version, fields: number[]): boolean {
  const seen = new Set<string>();
  return sample.every((cells) => {
    const key = fields.length === 1 ? cells[fields[0]] : fields.map((field) => cells[field]).join('\0');
    return key !== '' && seen.size < seen.add(key).size;
  });
}

/** True if the values only number or rank the rows, so that they can change when other rows come and go. */
export function isCounter(values: readonly string[]): boolean {
  if (!values.every((value) => /^\d{1,9}$/.test(value))) return false;
  const numbers = values.map(Number);
  // Ranks can have ties.
  return (
    new Set(numbers).size > 0.7 * values.length && Math.max(...numbers) - Math.min(...numbers) < 1.1 * values.length
  );
}

function candidateKeys(before: Version, after: Version, columns: readonly ColumnPair[]): Key[] {
  const isUnique = (key: Key): boolean =>
    key.length > 0 &&
    isUniqueInSample(
      before,
      key.map((column) => column.before),
    ) &&
    isUniqueInSample(
      after,
      key.map((column) => column.after),
    );
  const isMeasured = (column: ColumnPair): boolean =>
    valuesOf(before, column.before).some((value) => /^-?\d*[.,]\d+$/.test(value));
  const isText = (column: ColumnPair): boolean =>
    valuesOf(before, column.before)
      .slice(0, 50)
      .some((value) => !/^[-+\d.,e]*$/i.test(value) || /\d-\d/.test(value));
  const singles: Key[] = [];
  for (const column of columns)
    if (singles.length < MAX_SINGLE_COLUMNS && (column === columns[0] || !isMeasured(column)) && isUnique([column]))
      singles.push([column]);
  // A table with no id, or with one that is given anew in each version, is often identified by its first columns.
  const others = columns.filter((column) => !singles.some(([single]) => single === column));
  const leading = others.slice(0, MAX_LEADING_COLUMNS).map((_, index) => others.slice(0, index + 1));
  const wider = [leading.find((key) => key.length < columns.length && isUnique(key)), others.filter(isText), others];
  const isNew = (key: Key | undefined, index: number): boolean =>
    key !== undefined &&
    key.length < columns.length &&
    !wider.slice(0, index).some((other) => other?.length === key.length) &&
    isUnique(key);
  return [...singles, ...(wider.filter(isNew) as Key[])];
}

/** True if some of the first values of a column are there in another format now. */
function isRewritten(before: Version, after: Version, column: ColumnPair): boolean {
  const olds = new Set(valuesOf(before, column.before).slice(0, MAX_PROBED_ROWS));
  const forms = new Set([...olds].map(looseForm));
  return valuesOf(after, column.after)
    .slice(0, MAX_PROBED_ROWS)
    .some((value) => !olds.has(value) && forms.has(looseForm(value)));
}

/** Tries each key on some unmatched rows, and returns the one that finds the most similar old rows for them. */
export function findKey(before: Version, after: Version, joiner: Joiner): Key | undefined {
  const keys = candidateKeys(before, after, joiner.likeness.columns);
  if (keys.length < 2 || joiner.pairs.isComplete) return keys.at(0);
  const probed = joiner.someNewRows(MAX_PROBED_ROWS);
  const partners = keys.map((key) =>
    joiner.oldRowsFor(
      probed,
      key,
      key.some((column) => isRewritten(before, after, column)),
    ),
  );
  const scoreOf = (key: Key, which: number): number => {
    const olds = partners[which];
    let [likeness, inOrder] = [0, 0];
    for (const [index, old] of olds.entries()) {
      if (old === NO_ROW) continue;
      likeness += joiner.likenessOf(old, probed[index]);
      inOrder += Number(old > (olds[index - 1] ?? NO_ROW));
    }
    const disagrees = (others: number[]): boolean =>
      2 * others.filter((old, index) => old !== NO_ROW && old !== olds[index]).length > olds.length;
    const [{ before: field }] = key;
    const mayBeRenumbered = key.length === 1 && partners.some(disagrees) && isCounter(valuesOf(before, field));
    return (
      (likeness + SCORES.keepsOrder * inOrder) / probed.length +
      SCORES.mayBeRenumbered * Number(mayBeRenumbered) +
      SCORES.isRank * Number(key.length === 1 && RANK_NAME.test(before.names[field])) +
      SCORES.eachColumn * key.length
    );
  };
  const scores = keys.map(scoreOf);
  // Of keys with nearly the same score, the leftmost wins.
  return keys[scores.findIndex((score) => score > Math.max(...scores) - SAME_SCORE)];
}
