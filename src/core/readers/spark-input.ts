/** Thrown when the input runs out, which ends a row from wherever it is. One instance, as a stack trace is slow. */
export const END_OF_INPUT = new Error('end of input');

/** The characters that Spark's tokenizer sees: one at a time, with each line ending turned into one `newline`. */
export class SparkInput {
  /** The character read last. It stays when the input runs out. */
  current = '';
  /** Where `current` is, and where the character after it is. */
  start = 0;
  next = 0;
  /** Off inside quotes when both lineSep and multiLine are set. */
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
