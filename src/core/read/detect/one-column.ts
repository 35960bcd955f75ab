// Tells a one-column file whose values contain a possible delimiter from a table that uses that delimiter.
import { guessPatterns } from '../../patterns/dates/guess';
import type { StrictRecord } from '../parse/strict/record';

const THRESHOLDS = {
  /** In a table, at least this share of the rows have the same width. Lists inside values vary more in length. */
  evenShare: 0.7,
} as const;

/** How many bytes of a line, list item, heading or value are examined. */
const PEEK_BYTES = { line: 300, item: 100, heading: 100, value: 80 } as const;

/** True for one column of values such as "Doe, Jane" or "1,5", under a heading with no comma. */
export function isOneColumnWithCommas(head: Buffer, records: StrictRecord[]): boolean {
  const lines = records.map(({ start, end }) => head.toString('utf8', start, Math.min(end, start + PEEK_BYTES.line)));
  return (
    records[0].fields.length === 1 &&
    lines.every((line) => /^-?[\d.]+,\d+$/.test(line) || !/,(?! )|, [\d"-]/.test(line))
  );
}

/** True if the lines look like lists: all items are emails or URLs, or first-line words recur at other positions. */
function areLikeLists(head: Buffer, records: StrictRecord[]): boolean {
  const lists = records.map(({ fields }) =>
    fields.map(({ start, end }) => head.toString('utf8', start, Math.min(end, start + PEEK_BYTES.item)).trim()),
  );
  const [first, ...rest] = lists;
  if (lists.flat().every((item) => /^\S+@\S+\.\w+$|^\w+:\/\//.test(item))) return true;
  const areWords = lists.flat().every((item) => /^\p{L}/u.test(item));
  // Words at the same position do not count, because that could be a repeated header.
  return areWords && rest.some((list) => list.some((item, index) => first.includes(item) && first[index] !== item));
}

/** True for a heading above lists such as "Drama|Crime" or "Doe; Jane", as opposed to a title above a table. */
export function isOneColumnOfLists(head: Buffer, records: StrictRecord[], commonestCount: number): boolean {
  const [{ start, end }] = records;
  const heading = head.toString('utf8', 0, Math.min(end, PEEK_BYTES.heading));
  if (start > 0 || !/^"?[\p{L}_]+( [\p{L}_]+)?"?$/u.test(heading)) return false;
  const isRagged = commonestCount < THRESHOLDS.evenShare * (records.length - 1);
  return (!heading.includes(' ') && isRagged) || areLikeLists(head, records.slice(1));
}

/** True if the line is one value that contains colons or spaces: a URL, Windows path, MAC address, date or time. */
export function isSingleValue(head: Buffer, { start, end }: StrictRecord): boolean {
  const line = head.toString('utf8', start, Math.min(end, start + PEEK_BYTES.value));
  return /^\w+:\/\/|^[A-Z]:\\|^(?:[\da-f]{2}:){5}[\da-f]{2}$/i.test(line) || guessPatterns(line, 'en-US').length > 0;
}
