/** A table with an id and one column. Rows 3, 4 and so on (lines 4, 5) get the values in `planted`. */
export function columnOf(valueAt: (row: number) => string | number, planted: string[] = [], rows = 60, name = 'value') {
  const cell = (row: number) => planted[row - 2] ?? String(valueAt(row));
  const written = (text: string) => (/[",\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  return `id,${name}\n${Array.from({ length: rows }, (_, row) => `${row + 1},${written(cell(row))}\n`).join('')}`;
}
