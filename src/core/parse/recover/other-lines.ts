// Lines among the rows that are not rows: comments, blank lines and merge conflicts.
import { CR, LF, SPACE, TAB } from '../strict/syntax';
import type { Text } from '../strict/text';
import { type Entry, otherEntry } from './entry';

const MAX_BLANK_BYTES = 4096;

/** The character that a git conflict marker at `at` is made of. */
export function conflictMarker(text: Text, at: number): string | undefined {
  const byte = text.bytes[at];
  if (byte !== text.bytes[at + 1] || (byte !== 0x7c && (byte < 0x3c || byte > 0x3e))) return undefined;
  return /^(?:([<>])\1{6}(?: |[\r\n]|$)|={7}(?:[\r\n]|$)|\|{7} \w)/.exec(
    text.bytes.toString('latin1', at, at + 9),
  )?.[0][0];
}

/** The whole conflict is one entry: its two sides would repeat each other's keys. It counts as our side's rows. */
function readConflict(text: Text, start: number): Entry {
  let ours = 0;
  let isOurs = true;
  for (let line = text.nextLine(start); !text.isEnd(line); line = text.nextLine(line)) {
    const marker = conflictMarker(text, line);
    if (marker === '<') break;
    if (marker === '>')
      return { ...otherEntry(start, text.lineEnd(line), text.nextLine(line), 'conflict'), rows: ours };
    isOurs &&= marker === undefined;
    ours += Number(isOurs);
  }
  return otherEntry(start, text.lineEnd(start), text.nextLine(start), 'conflict');
}

function readBlankLines(text: Text, start: number, dataEnd: number): Entry {
  let last = start;
  for (let line = text.nextLine(start); line < dataEnd && line - start < MAX_BLANK_BYTES; line = text.nextLine(line)) {
    if (text.isEnd(line) || !text.isBlankLine(line)) break;
    last = line;
  }
  return otherEntry(start, text.lineEnd(last), text.nextLine(last), 'blank');
}

/** Ctrl-Z or NUL padding, as old programs end a file with. */
export function holdsOnlyControls(text: Text, start: number): boolean {
  const isControl = (byte: number): boolean => byte < 0x20 && byte !== TAB && byte !== LF && byte !== CR;
  let at = start;
  while (isControl(text.bytes[at]) && !text.isDelimiter(at)) at++;
  return at > start && text.isLineEnd(at);
}

export function readOtherLines(text: Text, start: number, width: number, dataEnd: number): Entry | undefined {
  const first = text.bytes[start];
  // Of the conflict markers, only those of "<", "=" and ">" start an entry.
  const mayBeMarker = first >= 0x3c && first <= 0x3e;
  if (first > SPACE && !mayBeMarker && !text.isComment(start)) return undefined;
  if (text.isComment(start) || (width > 1 && holdsOnlyControls(text, start)))
    return otherEntry(start, text.lineEnd(start), text.nextLine(start));
  // With one column, a line of spaces is a value, and so is a line of equals signs.
  if (width > 1) {
    if (text.isBlankLine(start)) return readBlankLines(text, start, dataEnd);
  } else if (text.isLineEnd(start)) return otherEntry(start, start, text.nextLine(start), 'blank');
  const marker = conflictMarker(text, start);
  if (marker === '<') return readConflict(text, start);
  const isLeftOver = marker === '>' || (marker === '=' && width > 1);
  return isLeftOver ? otherEntry(start, text.lineEnd(start), text.nextLine(start), 'conflict') : undefined;
}
