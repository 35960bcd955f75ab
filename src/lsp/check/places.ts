// Turns the places of findings, which count code points from 1, into those of an editor.
import type { Range, TextEdit } from 'vscode-languageserver';
import { nextChange } from '../../core/fix/diff';
import type { Dialect, Finding } from '../../core/model/report';
import { Lines } from '../common/lines';

type Span = Pick<Finding, 'line' | 'column' | 'endLine' | 'endColumn'>;

/** Text to put between two offsets. */
interface Change {
  start: number;
  end: number;
  text: string;
}

const LONE_CR = /\r(?!\n)/;

/**
 * An edit that leaves no half of a CRLF or of a surrogate pair on either side. Undefined where it has a lone CR that
 * the editor would turn into a line break.
 */
function editOf(lines: Lines, { start, end, text: replacement }: Change): TextEdit | undefined {
  const { text } = lines;
  const splits = (before = '', after = ''): boolean => /^(?:\r\n|[\ud800-\udbff][\udc00-\udfff])$/.test(before + after);
  const takesBefore = [text[start], replacement[0] ?? text[end]].some((next) => splits(text[start - 1], next));
  const takesAfter = [text[end - 1], replacement.at(-1) ?? text[start - 1]].some((last) => splits(last, text[end]));
  const [from, to] = [start - Number(takesBefore), end + Number(takesAfter)];
  const newText = text.slice(from, start) + replacement + text.slice(end, to);
  if (!lines.breaksAtCr && LONE_CR.test(newText)) return undefined;
  return { range: { start: lines.positionAt(from), end: lines.positionAt(to) }, newText };
}

/** All of them, or none. Changes that nearly touch are joined, as each edit may take in one more character. */
function toEdits(lines: Lines, changes: Change[]): TextEdit[] | undefined {
  const joined: Change[] = [];
  for (const change of changes) {
    const last = joined.at(-1);
    if (!last || change.start > last.end + 1) joined.push({ ...change });
    else [last.text, last.end] = [last.text + lines.text.slice(last.end, change.start) + change.text, change.end];
  }
  const edits = joined.map((change) => editOf(lines, change));
  return edits.every((edit) => edit !== undefined) ? edits : undefined;
}

/** An editor that keeps CRs among the text still turns those of an edit into its own line ending, and so would mix them up. */
export const canFixEndings = (lines: Lines): boolean => lines.breaksAtCr;

export class Places {
  /** As findings count them. */
  private readonly counted: Lines;
  private last = { line: 0, column: 0, offset: 0 };

  constructor(
    private readonly lines: Lines,
    { lineSeparator }: Pick<Dialect, 'lineSeparator'>,
  ) {
    const breaksAtCr = lineSeparator === 'cr';
    const areAlike = breaksAtCr === lines.breaksAtCr || !LONE_CR.test(lines.text);
    this.counted = areAlike ? lines : new Lines(lines.text, breaksAtCr);
  }

  rangeOf({ line, column, endLine, endColumn }: Span): Range {
    const [start, end] = [this.offsetOf(line, column), this.offsetOf(endLine, endColumn)];
    return { start: this.lines.positionAt(start), end: this.lines.positionAt(end) };
  }

  editsOf({ edits }: Finding): TextEdit[] | undefined {
    const changes = edits?.map(({ line, column, endLine, endColumn, text }) => ({
      start: this.offsetOf(line, column),
      end: this.offsetOf(endLine, endColumn),
      text,
    }));
    return changes && toEdits(this.lines, changes);
  }

  /** The lines that a finding is on. */
  textOf({ line, endLine }: Span): string {
    return this.lines.text.slice(this.counted.startOf(line - 1), this.counted.startOf(endLine));
  }

  /** It goes on from the last place, so that a long line with many findings is walked once. */
  private offsetOf(line: number, column: number): number {
    const { counted, last } = this;
    const { text } = counted;
    const start = counted.startOf(line - 1) + Number(line === 1 && text.startsWith('\ufeff'));
    const end = counted.startOf(line);
    let { column: reached, offset } = last.line === line && last.column <= column ? last : { column: 1, offset: start };
    for (; reached < column && offset < end; reached++) offset += (text.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1;
    this.last = { line, column: reached, offset };
    return offset;
  }
}

/** Small edits that turn a text into its fixed form, so that the editor keeps its cursor and marks. */
export function editsBetween(old: Lines, fixedText: string): TextEdit[] | undefined {
  const fixed = new Lines(fixedText, old.breaksAtCr);
  const changes: Change[] = [];
  for (let [from, to] = [0, 0]; old.at(from) !== undefined || fixed.at(to) !== undefined;) {
    const [dropped, added] =
      old.at(from) === fixed.at(to)
        ? [1, 1]
        : nextChange({ peek: (ahead = 0) => old.at(from + ahead) }, { peek: (ahead = 0) => fixed.at(to + ahead) });
    const start = old.startOf(from);
    const before = old.text.slice(start, old.startOf((from += dropped)));
    const after = fixedText.slice(fixed.startOf(to), fixed.startOf((to += added)));
    if (before === after) continue;
    const shorter = Math.min(before.length, after.length);
    let [head, tail] = [0, 0];
    while (head < shorter && before[head] === after[head]) head++;
    while (head + tail < shorter && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
    changes.push({
      start: start + head,
      end: start + before.length - tail,
      text: after.slice(head, after.length - tail),
    });
  }
  return toEdits(old, changes);
}
