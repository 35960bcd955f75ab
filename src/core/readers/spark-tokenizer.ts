// A model of the tokenizer inside Spark (univocity-parsers 2.9.1), quirks and all. test/conformance holds it to real Spark.
import type { ReaderOptions } from './options';
import { END_OF_INPUT, type SparkInput } from './spark-input';

export class TokenizerFailure extends Error {
  constructor(
    readonly line: number,
    cause: string,
  ) {
    super(`Spark fails the read because ${cause}`);
  }
}

export class SparkTokenizer {
  /** The offset of the row that was read last. */
  private rowStart = 0;
  private readonly cells: string[] = [];
  private value = '';
  /** Rows that BACK_TO_DELIMITER has cut out of a value. */
  private readonly waiting: string[][] = [];
  private isInRow = false;
  private isExhausted = false;
  private isSkipped = false;
  /** The character before the current one, while it still has a meaning inside quotes. */
  private held = '';
  private hasMetBadQuote = false;
  /** With a delimiter of several characters, the tokenizer loses sight of it after some faults. */
  private isBlind = false;
  private readonly isLongDelimiter: boolean;

  constructor(
    private readonly input: SparkInput,
    private readonly options: ReaderOptions,
    private readonly lineAt: (offset: number) => number,
  ) {
    this.isLongDelimiter = options.delimiter.length > 1;
  }

  /** The next row that starts before `limit`. */
  nextRow(limit = Infinity): string[] | undefined {
    const { input } = this;
    while (!this.isExhausted && (input.next < limit || this.waiting.length + this.cells.length > 0)) {
      if (this.cells.length === 0) this.rowStart = input.next;
      try {
        if (this.waiting.length === 0) this.readLine();
        else input.advance();
      } catch (error) {
        if (error !== END_OF_INPUT) throw error;
        if (this.isInRow) this.takeLastValue();
        this.isExhausted = this.waiting.length <= 1;
      }
      this.isInRow = false;
      const row = this.takeRow();
      if (row) return row;
    }
    return undefined;
  }

  get rowLine(): number {
    return this.lineAt(this.rowStart);
  }

  private get isAtNewline(): boolean {
    return this.input.current === this.input.newline;
  }

  private get isAtDelimiter(): boolean {
    return !this.isBlind && this.input.isAt(this.options.delimiter);
  }

  private get isAtFieldEnd(): boolean {
    return this.isAtNewline || this.isAtDelimiter;
  }

  private get isAtSpace(): boolean {
    return this.input.current <= ' ' && !this.isAtFieldEnd;
  }

  private get isAtSpecial(): boolean {
    return this.input.current === this.options.quote || this.input.current === this.options.escape;
  }

  /** While a row is waiting, the cells read since stay where they are, and the next line is added to them. */
  private takeRow(): string[] | undefined {
    return this.waiting.shift() ?? (this.cells.length > 0 ? this.cells.splice(0) : undefined);
  }

  private endCell(): void {
    this.cells.push(this.isSkipped ? '' : this.value);
    [this.value, this.isSkipped] = ['', false];
  }

  /** A quote at the very end is read twice, where it opens a value or the delimiter is a long one. */
  private takeLastValue(): void {
    const { quote } = this.options;
    const isReadTwice = (this.isLongDelimiter || this.value === '') && this.held !== quote && !this.hasMetBadQuote;
    if (this.input.current === quote && isReadTwice) this.value += quote;
    this.endCell();
  }

  private readLine(): void {
    const { input, options } = this;
    input.advance();
    if (input.current === options.comment) while (!input.isAt(input.ending)) input.advance();
    this.isInRow = true;
    if (options.trim) while (this.isAtSpace) input.advance();
    while (!this.isAtNewline) {
      this.readField();
      if (this.isAtNewline) break;
      input.moveTo(this.isAtDelimiter ? input.start + options.delimiter.length : input.next);
      if (this.isAtNewline) this.endCell();
    }
  }

  private readField(): void {
    const { input } = this;
    const { trim, quote, mode, multiline, lineEnding } = this.options;
    if (trim) while (this.isAtSpace) input.advance();
    if (this.isAtFieldEnd) return this.endCell();
    [this.held, this.hasMetBadQuote] = ['', false];
    if (input.current !== quote) this.readPlain();
    else {
      input.normalizes = !(multiline && lineEnding !== undefined);
      if (!this.readSimplyQuoted()) this.readQuoted();
      input.normalizes = true;
      this.isBlind = false;
    }
    if (!(this.hasMetBadQuote && mode === 'BACK_TO_DELIMITER' && this.value === '')) this.endCell();
  }

  /** Its short cut stops only at the file's own line ending, so a lone LF in a CRLF file joins two rows. */
  private readPlain(): void {
    const { input, options } = this;
    let end = input.start;
    while (
      end < input.text.length - 1 &&
      input.text[end] !== options.delimiter &&
      !input.text.startsWith(input.ending, end)
    )
      end++;
    if (this.isLongDelimiter || end >= input.text.length - 1) return this.takeToFieldEnd();
    this.value = input.text.slice(input.start, end);
    this.trimValue();
    input.moveTo(end);
  }

  private trimValue(): void {
    if (this.options.trim) this.value = this.value.replace(/[\0- ]+$/, '');
  }

  private takeToFieldEnd(): void {
    try {
      for (; !this.isAtFieldEnd; this.input.advance()) this.value += this.input.current;
    } catch (error) {
      if (!this.isLongDelimiter) this.trimValue();
      throw error;
    }
    this.trimValue();
  }

  /** A short cut that changes the result only with no escape, where the long way takes "" for a quote. */
  private readSimplyQuoted(): boolean {
    const { input } = this;
    const { quote, escape, delimiter } = this.options;
    const close = escape === null && !this.isLongDelimiter ? input.text.indexOf(quote ?? '', input.next) : -1;
    if (close !== input.next || ![delimiter, input.newline].includes(input.text[close + 1])) return false;
    input.normalizes = true;
    input.moveTo(close + 1);
    return true;
  }

  private readQuoted(): void {
    const { input } = this;
    const { quote, escape } = this.options;
    input.advance();
    for (let isDone = false; !isDone;) {
      if (this.held === quote && this.isAtFieldEnd) return;
      if (this.held === quote && this.isAtSpace) isDone = this.readAfterSpaces();
      else if (this.isAtSpecial) {
        this.readSpecial();
        input.advance();
        isDone = this.hasMetBadQuote && this.isAtFieldEnd;
      } else if (this.held === quote) isDone = this.handleBadQuote();
      else {
        if (this.held === escape) this.value += escape;
        this.takeToSpecial();
        this.held = input.current;
        input.advance();
      }
    }
  }

  private takeToSpecial(): void {
    for (; !this.isAtSpecial; this.input.advance()) this.value += this.input.current;
  }

  /** Takes a quote or an escape, in the light of the character before it. */
  private readSpecial(): void {
    const { input } = this;
    const { quote, escape } = this.options;
    // With no escape, the tokenizer takes "nothing held" for one.
    const isEscaped = this.held === (escape ?? '');
    if (isEscaped || (this.held === quote && input.current === quote)) this.value += input.current;
    else if (this.held === quote) this.readRestAsUnquoted();
    this.held = isEscaped ? '' : input.current;
  }

  /** After a quote and then a backslash, the rest of the field is read as if it were unquoted, with escapes still at work. */
  private readRestAsUnquoted(): void {
    const { input } = this;
    if (this.givesUp()) return;
    this.value += this.options.quote;
    for (this.held = input.current; !this.isAtFieldEnd; input.advance()) {
      if (this.isAtSpecial) this.readSpecial();
      else if (this.held === this.options.quote) return this.readRestAsUnquoted();
      else {
        this.value += input.current;
        this.held = input.current;
      }
    }
  }

  /** The two modes that do not try to read a value with a bad quote. */
  private givesUp(): boolean {
    const { mode } = this.options;
    if (mode === 'RAISE_ERROR') throw new TokenizerFailure(this.rowLine, 'RAISE_ERROR allows no unescaped quote');
    if (mode !== 'SKIP_VALUE') return false;
    this.isSkipped = true;
    while (!this.isAtFieldEnd) this.input.advance();
    // Skipping to a delimiter of several characters leaves the tokenizer's count of them out of range.
    if (this.isLongDelimiter && !this.isAtNewline) {
      this.input.moveTo(this.input.start + this.options.delimiter.length);
      if (!this.isAtNewline) throw new TokenizerFailure(this.rowLine, 'SKIP_VALUE needs a one-character delimiter');
    }
    return true;
  }

  /** True when the field has ended. */
  private handleBadQuote(): boolean {
    const { mode, quote } = this.options;
    [this.hasMetBadQuote, this.isBlind] = [true, false];
    if (this.givesUp()) return true;
    if (mode === 'BACK_TO_DELIMITER') this.splitValue();
    else this.value += quote;
    this.value += this.input.current;
    this.held = mode === 'BACK_TO_DELIMITER' ? '' : this.input.current;
    if (mode === 'STOP_AT_DELIMITER') return this.takeAsUnquoted();
    this.input.advance();
    return false;
  }

  private takeAsUnquoted(): true {
    this.value = this.options.quote + this.value;
    this.input.advance();
    this.takeToFieldEnd();
    return true;
  }

  /** Makes fields and rows of what was read so far, at the delimiters and line endings in it. */
  private splitValue(): void {
    const lines = this.value.split(this.input.newline);
    for (const [index, line] of lines.entries()) {
      this.cells.push(...line.split(this.options.delimiter));
      if (index < lines.length - 1) this.waiting.push(this.takeRow() ?? []);
    }
    this.value = this.cells.pop() ?? '';
  }

  /** Spaces after a closing quote are dropped, unless text follows them. True when the field has ended. */
  private readAfterSpaces(): boolean {
    const { input } = this;
    const { mode, quote } = this.options;
    let spaces = '';
    for (; this.isAtSpace; input.advance()) spaces += input.current;
    if (this.isAtFieldEnd) return true;
    if (this.isLongDelimiter && mode === 'RAISE_ERROR') return true;
    this.isBlind = this.isLongDelimiter && mode !== 'SKIP_VALUE';
    if (this.givesUp()) return true;
    this.value += quote + spaces + (mode === 'STOP_AT_CLOSING_QUOTE' && this.isAtSpecial ? '' : input.current);
    this.held = input.current;
    if (mode !== 'STOP_AT_CLOSING_QUOTE') return this.takeAsUnquoted();
    input.advance();
    return false;
  }
}
