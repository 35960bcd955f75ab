// Suggests primary and foreign keys in notes. They are not declared, because the data may fit them only by chance.
import { listOf, quoted } from '../../../core/common/wording';
import type { Batch } from '../../../core/read/parse/scan/batch';
import { foldName } from '../../../core/common/column-names';

/** The most values kept for a column, to limit memory. A longer column is judged by its first values. */
const MAX_KEYS = 50_000;
const MAX_SAMPLED = 20;
/** The distinct values needed to suggest a primary key, and a foreign key. Fewer could fit by chance. */
const [MIN_KEYS, MIN_REFERRING] = [3, 2];
const MAX_MENTIONED = 12;
const KEY_NAME =
  /(?:^|[\s_.-])(?:id|key|code|no|nr|sku|uuid|slug|identifier)$|[a-z](?:Id|ID|Key|Code)$|^(?:ID|Id|SKU|UUID|Code|Key)$/;

export const isKeyName = (name: string): boolean => KEY_NAME.test(name.trim()) || KEY_NAME.test(foldName(name));

/** The values of a column that are kept to test whether it may be a primary key or a foreign key. */
export class KeyFacts {
  /** The column's values. Undefined once a value is missing or repeated, or if the name does not suggest a key. */
  keys: Set<string> | undefined;
  readonly sampled = new Set<string>();

  constructor(name: string) {
    this.keys = isKeyName(name) ? new Set() : undefined;
  }

  get isCollecting(): boolean {
    return this.keys !== undefined && this.keys.size < MAX_KEYS;
  }

  addBatch(batch: Batch, field: number): void {
    const sampledRows = batch.rowsBefore === 0 ? Math.min(batch.count, MAX_SAMPLED) : 0;
    for (let row = 0; row < batch.count && (this.isCollecting || row < sampledRows); row++) {
      const value = batch.value(row, field);
      if (value && row < sampledRows) this.sampled.add(value);
      if (value !== undefined) this.addKey(value);
    }
  }

  merge(other: KeyFacts): void {
    for (const value of other.sampled) if (this.sampled.size < MAX_SAMPLED) this.sampled.add(value);
    if (!other.keys) this.keys = undefined;
    for (const key of other.keys ?? []) this.addKey(key);
  }

  private addKey(value: string): void {
    if (value === '' || this.keys?.has(value)) this.keys = undefined;
    else if (this.isCollecting) this.keys?.add(value);
  }
}

export interface KeyedDataset {
  name: string;
  columns: { name: string; facts: KeyFacts }[];
}

const lettersOf = (name: string): string => foldName(name).replace(/[^\p{L}]/gu, '');

/** True if a column is named after a key, as customer_id after id in customers. Values alone can match by chance. */
function isNamedFor(column: string, dataset: string, key: string): boolean {
  const [own, thing] = [lettersOf(column), lettersOf(dataset).replace(/(?:ies|es|s|e|y)$/, '')];
  const rest = own.slice(own.lastIndexOf(thing) + thing.length).replace(/^(?:ies|es|s|e|y)(?=$|id|key|code)/, '');
  const namesDataset = thing.length > 2 && own.includes(thing) && (rest === '' || rest === lettersOf(key));
  return namesDataset || (own === lettersOf(key) && /[\s_.-]|[a-z][A-Z]|^sku$/.test(key.trim()));
}

export function keyNotes(datasets: KeyedDataset[]): string[] {
  const keys = datasets.flatMap((dataset) => {
    const key = dataset.columns.find(({ facts }) => (facts.keys?.size ?? 0) >= MIN_KEYS);
    return key ? [{ dataset, key }] : [];
  });
  // Prefer shorter key names: a foreign key more likely refers to items.id than to item_names.item_id.
  const parents = keys.toSorted((a, b) => a.key.name.length - b.key.name.length);
  const references = datasets.flatMap((child) =>
    child.columns.flatMap((column) => {
      const values = [...column.facts.sampled];
      const isOwnKey = keys.some(({ key }) => key === column);
      const parent = parents.find(
        ({ dataset, key }) =>
          key !== column &&
          values.length >= MIN_REFERRING &&
          values.every((value) => key.facts.keys?.has(value)) &&
          isNamedFor(column.name, dataset.name, key.name) &&
          !(isOwnKey && foldName(key.name) === foldName(column.name)),
      );
      return parent
        ? [`${quoted(column.name)} of ${child.name} to ${quoted(parent.key.name)} of ${parent.dataset.name}`]
        : [];
    }),
  );
  const seen = keys.map(({ dataset, key }) => `${quoted(key.name)} of ${dataset.name}`);
  const listed = (items: string[]): string => listOf(items, 'and', MAX_MENTIONED);
  const notes: string[] = [];
  if (seen.length > 0) notes.push(`the values are unique in ${listed(seen)}; to require that, declare a "primaryKey"`);
  if (references.length > 0)
    notes.push(`there seem to be references from ${listed(references)}; to check them, declare "foreignKeys"`);
  return notes;
}
