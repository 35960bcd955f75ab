import { unwrap } from '../parse/recover/careful';
import { MAX_RECORD_BYTES, recordAt, type Sample } from '../parse/sample/sample';
import type { Layout } from '../parse/sample/table-info';
import { compileSyntax, type Syntax, USUAL_DELIMITERS } from '../parse/strict/syntax';

const THRESHOLDS = {
  /** The fields needed inside each quoted line if there is a header. A header that splits is a strong sign. */
  minWidthWithHeader: 2,
  /** The fields needed without a header. Two fields may be one value, such as a number with a decimal comma. */
  minWidthWithoutHeader: 3,
  /** The share of lines that must have as many inner fields as the first. The rest may have other faults. */
  fittingShare: 0.9,
} as const;

const MAX_ROWS = 30;

/** Detects a table in which each row was saved as one quoted field. Returns the dialect of the inner rows. */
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
      // A space after each delimiter suggests one value that needs its quotes, such as "Doe, Jane" or "Amount, EUR".
      const isSpaced = (cells: string[]): boolean => cells.slice(1).every((cell) => cell.startsWith(' '));
      const isProse = rows.slice(1).every(isSpaced) || (names !== undefined && isSpaced(rows[0]));
      const fitting = rows.filter((cells) => cells.length === rows[0].length).length;
      const isEven = fitting >= THRESHOLDS.fittingShare * rows.length;
      return rows.length >= 2 && rows[0].length >= minWidth && isEven && !isProse;
    });
}
