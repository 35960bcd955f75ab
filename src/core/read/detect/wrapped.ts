import { unwrap } from '../parse/recover/careful';
import { MAX_RECORD_BYTES, recordAt, type Sample } from '../parse/sample/sample';
import type { Layout } from '../parse/sample/table-info';
import { compileSyntax, type Syntax, USUAL_DELIMITERS } from '../parse/strict/syntax';

const THRESHOLDS = {
  /** A header that splits is good evidence, so two fields are enough. */
  minWidthWithHeader: 2,
  /** With no header, two parts may be one value, such as a number with a decimal comma. */
  minWidthWithoutHeader: 3,
  /** This share of the lines must split as the first does. The others may have faults of their own. */
  fittingShare: 0.9,
} as const;

const MAX_ROWS = 30;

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
  const records = [...(names ? [first] : []), ...sample.rows(MAX_ROWS)];
  const { options } = text.syntax;
  const minWidth = names ? THRESHOLDS.minWidthWithHeader : THRESHOLDS.minWidthWithoutHeader;
  return [options.delimiter, ...USUAL_DELIMITERS]
    .map((delimiter) => compileSyntax({ ...options, delimiter }))
    .find((inner) => {
      const rows = records.map((record) => unwrap(text, record, inner) ?? []);
      // "Doe, Jane" is one value that needs its quotes, and "Amount, EUR" one name.
      const isSpaced = (cells: string[]): boolean => cells.slice(1).every((cell) => cell.startsWith(' '));
      const isProse = rows.slice(1).every(isSpaced) || (names !== undefined && isSpaced(rows[0]));
      const fitting = rows.filter((cells) => cells.length === rows[0].length).length;
      const isEven = fitting >= THRESHOLDS.fittingShare * rows.length;
      return rows.length >= 2 && rows[0].length >= minWidth && isEven && !isProse;
    });
}
