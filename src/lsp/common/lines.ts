import type { Position } from 'vscode-languageserver';

/** The lines of a text. Offsets and characters count UTF-16 units, as in the protocol. */
export class Lines {
  private readonly starts = [0];

  constructor(
    readonly text: string,
    /** Whether a CR with no LF after it ends a line. */
    readonly breaksAtCr: boolean,
  ) {
    const ending = breaksAtCr ? /\r\n?|\n/g : /\n/g;
    while (ending.test(text)) this.starts.push(ending.lastIndex);
  }

  /** The end of the text for a line beyond it. */
  startOf(line: number): number {
    return this.starts[line] ?? this.text.length;
  }

  /** Where the line's ending starts. */
  endOf(line: number): number {
    const next = this.starts[line + 1];
    return next === undefined ? this.text.length : next - (this.text.startsWith('\r\n', next - 2) && next > 1 ? 2 : 1);
  }

  /** With its ending. Undefined after the last. */
  at(line: number): string | undefined {
    return this.text.slice(this.startOf(line), this.startOf(line + 1)) || undefined;
  }

  offsetAt({ line, character }: Position): number {
    // Where a CR is no line break, the one before an LF can be a character of the line too.
    const hasEnding = line + 1 < this.starts.length;
    const end = this.breaksAtCr || !hasEnding ? this.endOf(line) : this.startOf(line + 1) - 1;
    return Math.min(this.startOf(line) + character, end);
  }

  positionAt(offset: number): Position {
    let [line, last] = [0, this.starts.length - 1];
    while (line < last) {
      const middle = (line + last + 1) >> 1;
      if (this.starts[middle] <= offset) line = middle;
      else last = middle - 1;
    }
    return { line, character: Math.min(offset, this.endOf(line)) - this.starts[line] };
  }
}
