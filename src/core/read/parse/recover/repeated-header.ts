import { Kind, kindOfField } from '../sample/profile';
import type { Sample } from '../sample/sample';
import type { TableInfo } from '../sample/table-info';
import { valueOf } from '../strict/field';
import type { ParsedRecord } from '../strict/record';
import type { Text } from '../strict/text';

/**
 * Its sum is the same for cells in any order and letter case, so that the fast scans can tell a possible header at a
 * glance. assembly/scan.ts has its twin.
 */
export function cellSignature(bytes: Uint8Array, start: number, end: number): number {
  if (end === start) return 0;
  return (Math.imul(end - start, 0x10001) + Math.imul(bytes[start] | 0x20, (bytes[end - 1] | 0x20) + 257)) | 0;
}

/** Only ASCII letters, whose case is one bit. */
export function withoutCase(name: string): string {
  return name.replace(/[A-Z]+/g, (capitals) => capitals.toLowerCase());
}

/** The names that a repeated header would have. Those with bytes that could not be decoded cannot be known again. */
export function repeatableNames({ names }: Pick<TableInfo, 'names'>): string[] | undefined {
  return names && names.length > 1 && !names.some((name) => name.includes('\ufffd')) ? names : undefined;
}

const patternOf = (value: string): string => value.replace(/\p{Lu}+/gu, 'A').replace(/\p{Ll}+/gu, 'a');

/** With no header, the rows of a ranking or a list of pairs are the first row's values in other orders. */
function areSurelyNames(names: string[], sample: Sample): boolean {
  const known = new Set(names.map(withoutCase));
  const rows = sample.rows();
  const valuesOf = ({ fields }: ParsedRecord): string[] => fields.map((field) => valueOf(sample.text, field));
  const shared = rows.map((row) => valuesOf(row).filter((value) => known.has(withoutCase(value))).length);
  const firstRepeat = shared.indexOf(names.length);
  // Below a header in another order, the columns say nothing about the first one.
  const above = firstRepeat < 0 ? rows : rows.slice(0, firstRepeat);
  const isNumber = (row: ParsedRecord, column: number): boolean => {
    const kind = kindOfField(sample.text.bytes, row.fields[column]);
    return kind === Kind.number || kind === Kind.digitsAndMarks;
  };
  const isWordAboveNumbers = (name: string, column: number): boolean =>
    /\p{L}/u.test(name) &&
    2 * above.filter((row) => column < row.fields.length && isNumber(row, column)).length > above.length;
  if (names.some(isWordAboveNumbers)) return true;

  const repeats = shared.filter((count) => count === names.length).length;
  if (3 * repeats > rows.length || shared.some((count) => count > 0 && count < names.length)) return false;
  const other = rows.find((_, index) => shared[index] === 0);
  const lookLikeValues =
    other && valuesOf(other).every((value, column) => patternOf(value) === patternOf(names[column] ?? ''));
  return (
    known.size === names.length && names.every((name) => /\p{L}/u.test(name)) && (names.length > 2 || !lookLikeValues)
  );
}

/** The names without their case: as a set, and in an order that does not depend on the header's. */
function foldedHeader(table: TableInfo): { folded: Set<string>; sorted: string } {
  const folded = (repeatableNames(table) ?? []).map(withoutCase);
  return { folded: new Set(folded), sorted: JSON.stringify(folded.sort()) };
}

export function repeatsHeader(text: Text, { fields }: ParsedRecord, table: TableInfo): boolean {
  const { sample, width, names } = table;
  if (names?.length !== fields.length) return false;
  const header = sample.memo.get(foldedHeader, () => foldedHeader(table));
  if (!header.folded.has(withoutCase(valueOf(text, fields[0])))) return false;
  const values = fields.map((field) => valueOf(text, field));
  if (!values.every((value, index) => value === names[index]))
    return (
      JSON.stringify(values.map(withoutCase).sort()) === header.sorted &&
      sample.memo.get(areSurelyNames, () => areSurelyNames(names, sample))
    );
  // A file with no header can repeat its first row. Real names are distinct words, or stand out from their columns.
  const areWords =
    fields.every((field) => kindOfField(text.bytes, field) === Kind.text) && new Set(names).size === names.length;
  return areWords || fields.some((field, index) => index < width && sample.profile(index).isOutlier(text.bytes, field));
}
