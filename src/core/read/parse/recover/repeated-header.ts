import { CellKind, kindOfField } from '../sample/profile';
import type { Sample } from '../sample/sample';
import type { Expectation, TableInfo } from '../sample/table-info';
import { valueOf } from '../strict/field';
import type { ParsedRecord } from '../strict/record';
import type { Text } from '../strict/text';

/**
 * Returns a cheap hash of a cell. The sum over a row ignores column order and letter case, so the fast scans use it to
 * spot a possible repeated header. `rowSignature` in assembly/scan.ts must compute the same sum.
 */
export function cellSignature(bytes: Uint8Array, start: number, end: number): number {
  if (end === start) return 0;
  return (Math.imul(end - start, 0x10001) + Math.imul(bytes[start] | 0x20, (bytes[end - 1] | 0x20) + 257)) | 0;
}

/** Lowercases ASCII letters only, to match `cellSignature`. */
export function withoutCase(name: string): string {
  return name.replace(/[A-Z]+/g, (capitals) => capitals.toLowerCase());
}

/** Returns the names to look for in a repeated header. Undefined if there are under two, or one failed to decode. */
export function repeatableNames({ names }: Pick<TableInfo, 'names'>): string[] | undefined {
  return names && names.length > 1 && !names.some((name) => name.includes('\ufffd')) ? names : undefined;
}

const patternOf = (value: string): string => value.replace(/\p{Lu}+/gu, 'A').replace(/\p{Ll}+/gu, 'a');

/** True if the first line is certainly a header. If not, a row with the same values in another order may be data. */
function areSurelyNames(names: string[], sample: Sample): boolean {
  const known = new Set(names.map(withoutCase));
  const rows = sample.rows();
  const valuesOf = ({ fields }: ParsedRecord): string[] => fields.map((field) => valueOf(sample.text, field));
  const shared = rows.map((row) => valuesOf(row).filter((value) => known.has(withoutCase(value))).length);
  const firstRepeat = shared.indexOf(names.length);
  // Rows below a reordered header have their columns in another order, so only the rows above it are used.
  const above = firstRepeat < 0 ? rows : rows.slice(0, firstRepeat);
  const isNumber = (row: ParsedRecord, column: number): boolean => {
    const kind = kindOfField(sample.text.bytes, row.fields[column]);
    return kind === CellKind.number || kind === CellKind.digitsAndMarks;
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
  const areDistinctWords = known.size === names.length && names.every((name) => /\p{L}/u.test(name));
  return areDistinctWords && (names.length > 2 || !lookLikeValues);
}

/** Returns the lowercased names, both as a set and as a sorted string, for comparing in any column order. */
function foldedHeader(table: TableInfo): { folded: Set<string>; sorted: string } {
  const folded = (repeatableNames(table) ?? []).map(withoutCase);
  return { folded: new Set(folded), sorted: JSON.stringify(folded.sort()) };
}

/** True if the record has exactly the table's column names, in order. */
export function hasNames(text: Text, { fields }: ParsedRecord, { names }: Expectation): boolean {
  return fields.length === names?.length && fields.every((field, column) => valueOf(text, field) === names[column]);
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
  // The "header" may be a data row that repeats. Real names are distinct words, or one is an outlier in its column.
  const areWords =
    fields.every((field) => kindOfField(text.bytes, field) === CellKind.text) && new Set(names).size === names.length;
  return areWords || fields.some((field, index) => index < width && sample.profile(index).isOutlier(text.bytes, field));
}
