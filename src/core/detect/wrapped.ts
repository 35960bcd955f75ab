import { unwrap } from '../parse/recover/careful';
import { MAX_RECORD_BYTES, recordAt, type Sample } from '../parse/sample/sample';
import type { Layout } from '../parse/sample/table-info';
import { compileSyntax, type Syntax, USUAL_DELIMITERS } from '../parse/strict/syntax';

/** The dialect inside the lines, when every line of a table was saved as one quoted field. */
export function detectWrapped(
  sample: Sample,
  { tableStart, width, names }: Layout,
  declaredWidth: number | undefined,
): Syntax | undefined {
  const { text } = sample;
  if (width !== 1 || declaredWidth === 1 || text.bytes[tableStart] !== text.syntax.quote) return undefined;
  const first = recordAt(text, tableStart);
  if (first.end - first.start > MAX_RECORD_BYTES) return undefined;
  const records = [...(names ? [first] : []), ...sample.rows(30)];
  const { options } = text.syntax;
  return [options.delimiter, ...USUAL_DELIMITERS]
    .map((delimiter) => compileSyntax({ ...options, delimiter }))
    .find((inner) => {
      const rows = records.map((record) => unwrap(text, record, inner) ?? []);
      // "Doe, Jane" is one value that needs its quotes, and "Amount, EUR" one name.
      const isSpaced = (cells: string[]): boolean => cells.slice(1).every((cell) => cell.startsWith(' '));
      const isProse = rows.slice(1).every(isSpaced) || (names !== undefined && isSpaced(rows[0]));
      const fitting = rows.filter((cells) => cells.length === rows[0].length).length;
      return rows.length >= 2 && rows[0].length >= (names ? 2 : 3) && fitting >= 0.9 * rows.length && !isProse;
    });
}
