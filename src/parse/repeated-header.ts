import { valueOf } from './field';
import { Kind, kindOfField } from './profile';
import type { Reading } from './strict';
import type { Table } from './table';
import type { Text } from './text';

/** The same for cells in any order, so that the fast scans can tell a possible header at a glance. assembly/scan.ts has its twin. */
export function cellSignature(bytes: Uint8Array, start: number, end: number): number {
  return end > start ? (Math.imul(end - start, 0x10001) + Math.imul(bytes[start], bytes[end - 1] + 257)) | 0 : 0;
}

/** The names that a repeated header would have. Those with bytes that could not be decoded cannot be known again. */
export function repeatableNames({ names }: Pick<Table, 'names'>): string[] | undefined {
  return names && names.length > 1 && !names.some((name) => name.includes('\ufffd')) ? names : undefined;
}

/** With no header, the rows of a ranking or a list of pairs are the first row's values in other orders. */
function recurAsValues(names: string[], { sample }: Table): boolean {
  const known = new Set(names);
  const rows = sample.rows();
  const shared = rows.map(({ fields }) => fields.filter((field) => known.has(valueOf(sample.text, field))).length);
  const whole = shared.filter((count) => count === names.length).length;
  return 3 * whole > rows.length || shared.some((count) => count > 0 && count < names.length);
}

const verdicts = new WeakMap<Table['sample'], boolean>();

export function repeatsHeader(text: Text, { fields }: Reading, table: Table): boolean {
  const { sample, width } = table;
  if (table.names?.length !== fields.length) return false;
  const first = valueOf(text, fields[0]);
  const names = table.names.includes(first) ? repeatableNames(table) : undefined;
  if (!names) return false;
  const values = fields.map((field) => valueOf(text, field));
  // A file with no header can repeat its first row. Real names are distinct words, or stand out from their columns.
  const isWord = fields.map((field) => kindOfField(text.bytes, field) === Kind.text);
  const areWords = isWord.every(Boolean) && new Set(names).size === names.length;
  if (values.every((value, index) => value === names[index]))
    return areWords || fields.some((field, index) => index < width && sample.profile(index).isAlien(text.bytes, field));

  if (JSON.stringify(values.toSorted()) !== JSON.stringify(names.toSorted())) return false;
  if (!verdicts.has(sample)) verdicts.set(sample, recurAsValues(names, table));
  const holdsNumbers = (index: number): boolean =>
    index < width && sample.profile(index).share(Kind.number) + sample.profile(index).share(Kind.digitsAndMarks) > 0.5;
  const standsOut = isWord.some((word, index) => word && holdsNumbers(index));
  return verdicts.get(sample) ? standsOut && areWords : standsOut || areWords;
}
