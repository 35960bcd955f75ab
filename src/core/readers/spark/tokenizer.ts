// A model of Spark's tokenizer (univocity-parsers 2.9.1), including its bugs. test/conformance compares it with Spark.
import type { ReaderOptions } from '../common/options';
import { END_OF_INPUT, type SparkInput } from './input';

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
  /** Rows that BACK_TO_DELIMITER has split off from a value, and that have not been returned yet. */
  private readonly waiting: string[][] = [];
  private isInRow = false;
  private isExhausted = false;
  private isSkipped = false;
  /** Inside quotes: the previous character, or '' if it no longer affects how the current character is read. */
  private previous = '';
  private hasMetBadQuote = false;
  /** True while Spark ignores a multi-character delimiter: after a closing quote is followed by spaces and text. */
  private ignoresDelimiter = false;
  private readonly isLongDelimiter: boolean;

  constructor(
    private readonly input: SparkInput,
    private readonly options: ReaderOptions,
    private readonly lineAt: (offset: number) => number,
  ) {
    this.isLongDelimiter = options.delimiter.length > 1;
  }

  /** Returns the next row, if it starts before the offset `limit`. */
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
    return !this.ignoresDelimiter && this.input.isAt(this.options.delimiter);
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

  /** Returns the next row in `waiting`, or else takes `cells`. In the first case, the next line is added to `cells`. */
  private takeRow(): string[] | undefined {
    return this.waiting.shift() ?? (this.cells.length > 0 ? this.cells.splice(0) : undefined);
  }

  private endCell(): void {
    this.cells.push(this.isSkipped ? '' : this.value);
    [this.value, this.isSkipped] = ['', false];
  }

  /** Ends the input's last value. Spark adds a final quote to it if it is empty or the delimiter is multi-character. */
  private takeLastValue(): void {
    const { quote } = this.options;
    const isReadTwice = (this.isLongDelimiter || this.value === '') && this.previous !== quote && !this.hasMetBadQuote;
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
    [this.previous, this.hasMetBadQuote] = ['', false];
    if (input.current !== quote) this.readUnquoted();
    else {
      input.normalizes = !(multiline && lineEnding !== undefined);
      if (!this.readEmptyQuoted()) this.readQuoted();
      input.normalizes = true;
      this.ignoresDelimiter = false;
    }
    if (!(this.hasMetBadQuote && mode === 'BACK_TO_DELIMITER' && this.value === '')) this.endCell();
  }

  /** Spark's shortcut for unquoted values stops only at the file's line ending, so an LF in a CRLF file is text. */
  private readUnquoted(): void {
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

  /** Reads an empty value "" if there is no escape character, where `readQuoted` would wrongly return one quote. */
  private readEmptyQuoted(): boolean {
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
      if (this.previous === quote && this.isAtFieldEnd) return;
      if (this.previous === quote && this.isAtSpace) isDone = this.readAfterSpaces();
      else if (this.isAtSpecial) {
        this.readSpecial();
        input.advance();
        isDone = this.hasMetBadQuote && this.isAtFieldEnd;
      } else if (this.previous === quote) isDone = this.handleBadQuote();
      else {
        if (this.previous === escape) this.value += escape;
        this.takeToSpecial();
        this.previous = input.current;
        input.advance();
      }
    }
  }

  private takeToSpecial(): void {
    for (; !this.isAtSpecial; this.input.advance()) this.value += this.input.current;
  }

  /** Reads a quote or an escape character. Its meaning depends on the previous character. */
  private readSpecial(): void {
    const { input } = this;
    const { quote, escape } = this.options;
    // With no escape character, Spark treats an empty `previous` as an escape.
    const isEscaped = this.previous === (escape ?? '');
    if (isEscaped || (this.previous === quote && input.current === quote)) this.value += input.current;
    else if (this.previous === quote) this.readRestAsUnquoted();
    this.previous = isEscaped ? '' : input.current;
  }

  /** After a quote and then an escape, Spark reads the rest of the field as unquoted, but still applies escapes. */
  private readRestAsUnquoted(): void {
    const { input } = this;
    if (this.skipOrFail()) return;
    this.value += this.options.quote;
    for (this.previous = input.current; !this.isAtFieldEnd; input.advance()) {
      if (this.isAtSpecial) this.readSpecial();
      else if (this.previous === this.options.quote) return this.readRestAsUnquoted();
      else {
        this.value += input.current;
        this.previous = input.current;
      }
    }
  }

  /** Handles an unescaped quote in RAISE_ERROR (throws) and SKIP_VALUE (returns true). Returns false in other modes. */
  private skipOrFail(): boolean {
    const { mode } = this.options;
    if (mode === 'RAISE_ERROR') throw new TokenizerFailure(this.rowLine, 'RAISE_ERROR allows no unescaped quote');
    if (mode !== 'SKIP_VALUE') return false;
    this.isSkipped = true;
    while (!this.isAtFieldEnd) this.input.advance();
    // A Spark bug: after it skips to a multi-character delimiter, it fails with an index error unless the line ends.
    if (this.isLongDelimiter && !this.isAtNewline) {
      this.input.moveTo(this.input.start + this.options.delimiter.length);
      if (!this.isAtNewline) throw new TokenizerFailure(this.rowLine, 'SKIP_VALUE needs a one-character delimiter');
    }
    return true;
  }

  /** Handles an unescaped quote inside a quoted value. Returns true if the field has ended. */
  private handleBadQuote(): boolean {
    const { mode, quote } = this.options;
    [this.hasMetBadQuote, this.ignoresDelimiter] = [true, false];
    if (this.skipOrFail()) return true;
    if (mode === 'BACK_TO_DELIMITER') this.splitValue();
    else this.value += quote;
    this.value += this.input.current;
    this.previous = mode === 'BACK_TO_DELIMITER' ? '' : this.input.current;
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

  /** Splits the current value into fields and rows, at its delimiters and line endings. */
  private splitValue(): void {
    const lines = this.value.split(this.input.newline);
    for (const [index, line] of lines.entries()) {
      this.cells.push(...line.split(this.options.delimiter));
      if (index < lines.length - 1) this.waiting.push(this.takeRow() ?? []);
    }
    this.value = this.cells.pop() ?? '';
  }

  /** Drops the spaces after a closing quote, unless text follows them. Returns true if the field has ended. */
  private readAfterSpaces(): boolean {
    const { input } = this;
    const { mode, quote } = this.options;
    let spaces = '';
    for (; this.isAtSpace; input.advance()) spaces += input.current;
    if (this.isAtFieldEnd) return true;
    if (this.isLongDelimiter && mode === 'RAISE_ERROR') return true;
    this.ignoresDelimiter = this.isLongDelimiter && mode !== 'SKIP_VALUE';
    if (this.skipOrFail()) return true;
    this.value += quote + spaces + (mode === 'STOP_AT_CLOSING_QUOTE' && this.isAtSpecial ? '' : input.current);
    this.previous = input.current;
    if (mode !== 'STOP_AT_CLOSING_QUOTE') return this.takeAsUnquoted();
    input.advance();
    return false;
  }
}
