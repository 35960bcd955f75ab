import type { Position, Range } from 'vscode-languageserver';

/** The lines of a text. Offsets and characters count UTF-16 units, as in the protocol. */
export class Lines {
  private starts = [0];

  constructor(
    public text: string,
    /** Whether a CR with no LF after it ends a line. */
    readonly breaksAtCr: boolean,
  ) {
    const ending = breaksAtCr ? /\r\n?|\n/g : /\n/g;
    while (ending.test(text)) this.starts.push(ending.lastIndex);
  }

  /** Applies an edit. Only the edited range is scanned for line breaks, so typing in a large file stays fast. */
  replace({ start, end }: Range, inserted: string): void {
    const [from, to] = [this.offsetAt(start), this.offsetAt(end)].sort((a, b) => a - b);
    const text = (this.text = this.text.slice(0, from) + inserted + this.text.slice(to));
    // Line starts at both ends of the edit are recomputed too, because an edit can join or split a CR and an LF.
    const edited: number[] = [];
    for (let at = Math.max(1, from); at <= from + inserted.length; at++)
      if (text[at - 1] === '\n' || (this.breaksAtCr && text[at - 1] === '\r' && text[at] !== '\n')) edited.push(at);
    const above = this.starts.slice(0, this.lineAt(Math.max(0, from - 1)) + 1);
    const below = this.starts.slice(this.lineAt(to) + 1).map((offset) => offset + inserted.length - (to - from));
    this.starts = above.concat(edited, below);
  }

  /** Returns the offset at which a line starts, or the length of the text if there is no such line. */
  startOf(line: number): number {
    return this.starts[line] ?? this.text.length;
  }

  /** Returns the offset at which a line ends, before its line ending. */
  endOf(line: number): number {
    const next = this.starts[line + 1];
    return next === undefined ? this.text.length : next - (this.text.startsWith('\r\n', next - 2) && next > 1 ? 2 : 1);
  }

  /** Returns a line with its ending, or undefined if there is no such line. */
  at(line: number): string | undefined {
    return this.text.slice(this.startOf(line), this.startOf(line + 1)) || undefined;
  }

  offsetAt({ line, character }: Position): number {
    // If a lone CR is not a line break, the editor may also count the CR of a CRLF as a character of the line.
    const hasEnding = line + 1 < this.starts.length;
    const end = this.breaksAtCr || !hasEnding ? this.endOf(line) : this.startOf(line + 1) - 1;
    return Math.min(this.startOf(line) + character, end);
  }

  positionAt(offset: number): Position {
    const line = this.lineAt(offset);
    return { line, character: Math.min(offset, this.endOf(line)) - this.starts[line] };
  }

  private lineAt(offset: number): number {
    let [line, last] = [0, this.starts.length - 1];
    while (line < last) {
      const middle = (line + last + 1) >> 1;
      if (this.starts[middle] <= offset) line = middle;
      else last = middle - 1;
    }
    return line;
  }
}
