// Reads the lines between rows that are not data: comments, blank lines, merge conflicts and HTML pages.
import { readStrict } from '../strict/read-strict';
import { CR, LF, SPACE, TAB } from '../strict/syntax';
import type { Text } from '../strict/text';
import { type Entry, otherEntry } from './entry';
import { isHtmlWarning } from './foreign-lines';

const MAX_BLANK_BYTES = 4096;
const MAX_PAGE_BYTES = 4 * 1024 * 1024;

/** Returns the character of the git conflict marker at `at` ("<", "=", ">" or "|"), or undefined if there is none. */
export function conflictMarker(text: Text, at: number): string | undefined {
  const byte = text.bytes[at];
  if (byte !== text.bytes[at + 1] || (byte !== 0x7c && (byte < 0x3c || byte > 0x3e))) return undefined;
  const start = text.bytes.toString('latin1', at, at + 9);
  return /^(?:([<>])\1{6}(?: |[\r\n]|$)|={7}(?:[\r\n]|$)|\|{7} \w)/.exec(start)?.[0][0];
}

/** Reads a merge conflict as one entry, so its two sides cause no duplicate keys. Only the first side's rows count. */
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

/** True if an HTML page, or a server's warning in HTML, starts at `at`. False if the line has the table's width. */
export function opensHtmlPage(text: Text, at: number, width: number): boolean {
  if (text.bytes[at] !== 0x3c || width === 1) return false;
  const start = text.bytes.toString('latin1', at, Math.min(text.lineEnd(at), at + 16));
  if (isHtmlWarning(text, at)) return true;
  if (!/^<(?:!doctype html|html|head|body)(?:[\s>]|$)/i.test(start)) return false;
  return readStrict(text, at, width).fields.length !== width;
}

/** Reads a page up to </html>. Without that tag, it stops before the first possible row, so that no row is lost. */
function readHtmlPage(text: Text, start: number, width: number): Entry {
  let last = start;
  let lastAboveRow: number | undefined;
  for (let line = start; !text.isEnd(line) && line - start < MAX_PAGE_BYTES; line = text.nextLine(line)) {
    const content = text.slice(line, text.lineEnd(line));
    if (line > start && /^<!doctype/i.test(content)) break;
    if (/<\/html>/i.test(content)) return otherEntry(start, text.lineEnd(line), text.nextLine(line), 'html');
    if (text.countDelimiters(line, text.lineEnd(line)) >= width - 1 && !/^\s|[<>{}]/.test(content))
      lastAboveRow ??= last;
    if (lastAboveRow !== undefined && /^<html/i.test(content)) break;
    last = line;
  }
  last = lastAboveRow ?? last;
  return otherEntry(start, text.lineEnd(last), text.nextLine(last), 'html');
}

/** Reads a server's warnings, and any page that follows them. */
function readHtml(text: Text, start: number, width: number): Entry {
  let [last, line] = [start, start];
  while (line - start < MAX_BLANK_BYTES && isHtmlWarning(text, line)) [last, line] = [line, text.nextLine(line)];
  return opensHtmlPage(text, line, width) && !isHtmlWarning(text, line)
    ? { ...readHtmlPage(text, line, width), start }
    : otherEntry(start, text.lineEnd(last), line, 'html');
}

function readBlankLines(text: Text, start: number, dataEnd: number): Entry {
  let last = start;
  for (let line = text.nextLine(start); line < dataEnd && line - start < MAX_BLANK_BYTES; line = text.nextLine(line)) {
    if (text.isEnd(line) || !text.isBlankLine(line)) break;
    last = line;
  }
  return otherEntry(start, text.lineEnd(last), text.nextLine(last), 'blank');
}

/** True if the line has only control characters, such as the Ctrl-Z or NUL padding that old programs end files with. */
export function containsOnlyControls(text: Text, start: number): boolean {
  const isControl = (byte: number): boolean => byte < 0x20 && byte !== TAB && byte !== LF && byte !== CR;
  let at = start;
  while (isControl(text.bytes[at]) && !text.isDelimiter(at)) at++;
  return at > start && text.isLineEnd(at);
}

export function readOtherLines(text: Text, start: number, width: number, dataEnd: number): Entry | undefined {
  const first = text.bytes[start];
  // The "|||||||" conflict marker is left out, because it only counts inside a conflict.
  const mayBeMarker = first >= 0x3c && first <= 0x3e;
  if (first > SPACE && !mayBeMarker && !text.isComment(start)) return undefined;
  if (text.isComment(start) || (width > 1 && containsOnlyControls(text, start)))
    return otherEntry(start, text.lineEnd(start), text.nextLine(start));
  // In a table with one column, a line of spaces or of equals signs is a value.
  if (width > 1) {
    if (text.isBlankLine(start)) return readBlankLines(text, start, dataEnd);
  } else if (text.isLineEnd(start)) return otherEntry(start, start, text.nextLine(start), 'blank');
  if (opensHtmlPage(text, start, width)) return readHtml(text, start, width);
  const marker = conflictMarker(text, start);
  if (marker === '<') return readConflict(text, start);
  const isLeftOver = marker === '>' || (marker === '=' && width > 1);
  return isLeftOver ? otherEntry(start, text.lineEnd(start), text.nextLine(start), 'conflict') : undefined;
}
