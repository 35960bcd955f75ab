/** Thrown at the end of the input, to end the current row. It is created once, because stack traces are slow. */
export const END_OF_INPUT = new Error('end of input');

/** The input of Spark's tokenizer. It is read one character at a time, and a line ending counts as one `newline`. */
export class SparkInput {
  /** The character that was read last. It does not change at the end of the input. */
  current = '';
  /** The offsets of `current` and of the character after it. */
  start = 0;
  next = 0;
  /** True if line endings become `newline`. False inside quotes when both lineSep and multiLine are set. */
  normalizes = true;
  readonly newline: string;

  constructor(
    readonly text: string,
    readonly ending: string,
    isDeclared: boolean,
  ) {
    this.newline = isDeclared && ending.length === 1 ? ending : '\n';
  }

  advance(): void {
    if (this.next >= this.text.length) throw END_OF_INPUT;
    const isEnding = this.normalizes && this.text.startsWith(this.ending, this.next);
    this.start = this.next;
    this.current = isEnding ? this.newline : this.text[this.next];
    this.next += isEnding ? this.ending.length : 1;
  }

  moveTo(offset: number): void {
    this.next = offset;
    this.advance();
  }

  isAt(text: string): boolean {
    return this.text.startsWith(text, this.start);
  }
}
