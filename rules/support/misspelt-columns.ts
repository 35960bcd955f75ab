// If the name of an optional column is misspelt, the header is valid, but none of the column's values is checked.
import type { FileFacts } from '../../src/core/engine/rule/bytes';

/** Shorter names often differ by one letter on purpose, as "bam" and "bai" do. */
const MIN_LETTERS = 5;
const MAX_COMPARED = 500;

const lettersOf = (name: string): string => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
const digitsOf = (name: string): string => name.replace(/\D/g, '');

/** True if one letter is added, left out or changed, or two neighbours are swapped. */
function differByOneEdit(a: string, b: string): boolean {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  const isSameAfter = (inA: number, inB: number): boolean => a.slice(at + inA) === b.slice(at + inB);
  return (
    isSameAfter(1, 0) ||
    isSameAfter(0, 1) ||
    isSameAfter(1, 1) ||
    (a[at] === b[at + 1] && a[at + 1] === b[at] && isSameAfter(2, 2))
  );
}

function isMisspelling(found: string, declared: string): boolean {
  const [a, b] = [lettersOf(found), lettersOf(declared)];
  // A different last letter is usually a numbering, as in "sample_a" and "sample_b".
  const isNumbering = digitsOf(a) !== digitsOf(b) || (a.length === b.length && a.slice(0, -1) === b.slice(0, -1));
  // A different first letter usually makes another word, as in "weight" and "height".
  return a === b ? a !== '' : b.length >= MIN_LETTERS && a[0] === b[0] && !isNumbering && differByOneEdit(a, b);
}

/** Returns each undeclared field whose name is nearly that of an optional column that the file lacks. */
export function misspeltColumns(
  { settings, columns }: FileFacts,
  names: readonly string[],
): { field: number; declared: string }[] {
  const optional = Object.keys(settings.columns).filter((name) => settings.columns[name].optional);
  if (optional.length === 0) return [];
  const [bound, fields] = [new Set(columns.map(({ name }) => name)), new Set(columns.map(({ field }) => field))];
  const absent = optional.filter((name) => !bound.has(name)).slice(0, MAX_COMPARED);
  const listed = new Set(Array.isArray(settings.header) ? settings.header : []);
  const undeclared = [...names.keys()]
    .filter((field) => !fields.has(field) && !listed.has(names[field]))
    .slice(0, MAX_COMPARED);
  return undeclared.flatMap((field) => {
    const declared = absent.find((name) => isMisspelling(names[field], name));
    return declared === undefined ? [] : [{ field, declared }];
  });
}
