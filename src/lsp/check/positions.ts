// Converts the positions of findings (code points, from 1) to editor positions (UTF-16 units, from 0).
import type { Range, TextEdit } from 'vscode-languageserver';
import { nextChange } from '../../core/fix/diff';
import type { Dialect, Finding } from '../../core/model/report';
import { Lines } from '../common/lines';

type FindingRange = Pick<Finding, 'line' | 'column' | 'endLine' | 'endColumn'>;

/** Replaces the text between two offsets. */
interface Replacement {
  start: number;
  end: number;
  text: string;
}

const LONE_CR = /\r(?!\n)/;

/**
 * Converts a replacement to an editor's edit, widened so that it does not split a CRLF or a surrogate pair. Returns
 * undefined if the new text has a lone CR that the editor would turn into a line break.
 */
function editOf(lines: Lines, { start, end, text: replacement }: Replacement): TextEdit | undefined {
  const { text } = lines;
  const splits = (before = '', after = ''): boolean => /^(?:\r\n|[\ud800-\udbff][\udc00-\udfff])$/.test(before + after);
  const takesBefore = [text[start], replacement[0] ?? text[end]].some((next) => splits(text[start - 1], next));
  const takesAfter = [text[end - 1], replacement.at(-1) ?? text[start - 1]].some((last) => splits(last, text[end]));
  const [from, to] = [start - Number(takesBefore), end + Number(takesAfter)];
  const newText = text.slice(from, start) + replacement + text.slice(end, to);
  if (!lines.breaksAtCr && LONE_CR.test(newText)) return undefined;
  return { range: { start: lines.positionAt(from), end: lines.positionAt(to) }, newText };
}

/** Returns undefined if any `editOf` does. First joins replacements that nearly touch, which could grow to overlap. */
function toEdits(lines: Lines, changes: Replacement[]): TextEdit[] | undefined {
  const joined: Replacement[] = [];
  for (const change of changes) {
    const last = joined.at(-1);
    if (!last || change.start > last.end + 1) joined.push({ ...change });
    else [last.text, last.end] = [last.text + lines.text.slice(last.end, change.start) + change.text, change.end];
  }
  const edits = joined.map((change) => editOf(lines, change));
  return edits.every((edit) => edit !== undefined) ? edits : undefined;
}

/** False for an editor that keeps lone CRs as text (Neovim): it rewrites the line endings inside an edit. */
export const canFixEndings = (lines: Lines): boolean => lines.breaksAtCr;

export class PositionMapper {
  /** The lines as the linter counts them, which can differ from the editor's if the text has a lone CR. */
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

  rangeOf({ line, column, endLine, endColumn }: FindingRange): Range {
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

  /** Returns the full text of the lines that a finding is on. */
  textOf({ line, endLine }: FindingRange): string {
    return this.lines.text.slice(this.counted.startOf(line - 1), this.counted.startOf(endLine));
  }

  /** Returns a position's offset. It resumes from the last call, so a line with many findings is scanned once. */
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

/** Returns small edits that turn a text into the fixed text, so that the editor keeps its cursor and marks. */
export function editsBetween(old: Lines, fixedText: string): TextEdit[] | undefined {
  const fixed = new Lines(fixedText, old.breaksAtCr);
  const changes: Replacement[] = [];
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
    const text = after.slice(head, after.length - tail);
    changes.push({ start: start + head, end: start + before.length - tail, text });
  }
  return toEdits(old, changes);
}
