// Distinguishes one column, whose values hold a mark, from a table that the mark splits.
import { guessPatterns } from '../../patterns/dates/guess';
import type { StrictRecord } from '../parse/strict/record';

const THRESHOLDS = {
  /** Lists vary in length, while a table has one width in at least this share of its rows. */
  evenShare: 0.7,
} as const;

/** The start of a line, an item, a heading or a value is enough to show what it is. */
const PEEK_BYTES = { line: 300, item: 100, heading: 100, value: 80 } as const;

/** A heading over values such as "Doe, Jane" or "1,5": one column, though nearly every line has a comma. */
export function isOneColumnWithCommas(head: Buffer, records: StrictRecord[]): boolean {
  const lines = records.map(({ start, end }) => head.toString('utf8', start, Math.min(end, start + PEEK_BYTES.line)));
  return (
    records[0].fields.length === 1 &&
    lines.every((line) => /^-?[\d.]+,\d+$/.test(line) || !/,(?! )|, [\d"-]/.test(line))
  );
}

/** Lines that cannot be a header and its rows: the first has items that come again in other places, or addresses. */
function areLikeLists(head: Buffer, records: StrictRecord[]): boolean {
  const lists = records.map(({ fields }) =>
    fields.map(({ start, end }) => head.toString('utf8', start, Math.min(end, start + PEEK_BYTES.item)).trim()),
  );
  const [first, ...rest] = lists;
  if (lists.flat().every((item) => /^\S+@\S+\.\w+$|^\w+:\/\//.test(item))) return true;
  const areWords = lists.flat().every((item) => /^\p{L}/u.test(item));
  // A repeated header has each name in its own column again.
  return areWords && rest.some((list) => list.some((item, index) => first.includes(item) && first[index] !== item));
}

/** A heading over values such as "Drama|Crime" or "Doe; Jane". A title over a table has a fixed number of parts, and names. */
export function isOneColumnOfLists(head: Buffer, records: StrictRecord[], commonestCount: number): boolean {
  const [{ start, end }] = records;
  const heading = head.toString('utf8', 0, Math.min(end, PEEK_BYTES.heading));
  if (start > 0 || !/^"?[\p{L}_]+( [\p{L}_]+)?"?$/u.test(heading)) return false;
  const isRagged = commonestCount < THRESHOLDS.evenShare * (records.length - 1);
  return (!heading.includes(' ') && isRagged) || areLikeLists(head, records.slice(1));
}

export function isSingleValue(head: Buffer, { start, end }: StrictRecord): boolean {
  const line = head.toString('utf8', start, Math.min(end, start + PEEK_BYTES.value));
  return /^\w+:\/\/|^[A-Z]:\\|^(?:[\da-f]{2}:){5}[\da-f]{2}$/i.test(line) || guessPatterns(line, 'en-US').length > 0;
}
