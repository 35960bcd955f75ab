// A model of the tokenizer inside Spark (univocity-parsers 2.9.1), quirks and all. test/conformance holds it to real Spark.
import type { Cell } from '../report/types';
import type { ReaderOptions } from './options';

export class TokenizerFailure extends Error {}

/** Ends a row from wherever the input runs out. */
class EndOfInput extends Error {}
const END_OF_INPUT = new EndOfInput();

/** What the character before the current one still means, inside quotes. */
type Held = 'nothing' | 'quote' | 'escape';

export class SparkTokenizer {
  /** Where the row given last starts. */
  rowStart = 0;
  private readonly input: string;
  private at = 0;
  private cells: Cell[] = [];
  private value = '';
  /** Rows that BACK_TO_DELIMITER cut out of one value. */
  private readonly finished: Cell[][] = [];
  private held: Held = 'nothing';
  private isInValue = false;
  private hasMetBadQuote = false;

  constructor(
    input: string,
    private readonly options: ReaderOptions,
    private readonly newline: string,
    isOneLine: boolean,
  ) {
    this.input = isOneLine || !input.endsWith(newline) ? input + newline : input;
  }

  /** The next row that starts before `limit`. */
  nextRow(limit = Infinity): Cell[] | undefined {
    const { input, options } = this;
    while (this.finished.length === 0 && this.at < Math.min(input.length, limit)) {
      if (options.comment !== undefined && input.startsWith(options.comment, this.at))
        this.at = input.indexOf(this.newline, this.at) + 1;
      else this.readRow();
    }
    return this.finished.shift();
  }

  private get current(): string {
    if (this.at >= this.input.length) throw END_OF_INPUT;
    return this.input[this.at];
  }

  private get isAtDelimiter(): boolean {
    return this.input.startsWith(this.options.delimiter, this.at);
  }

  private get isAtFieldEnd(): boolean {
    return this.current === this.newline || this.isAtDelimiter;
  }

  private get isAtSpace(): boolean {
    return this.current <= ' ' && !this.isAtFieldEnd;
  }

  private endRow(): void {
    if (this.cells.length > 0) this.finished.push(this.cells);
    this.cells = [];
  }

  private readRow(): void {
    this.rowStart = this.at;
    try {
      if (this.options.trim) while (this.isAtSpace) this.at++;
      for (let isLast = this.current === this.newline; !isLast;) {
        this.readField();
        isLast = this.current === this.newline;
        if (!isLast) this.at += this.options.delimiter.length;
      }
      this.at++;
    } catch (error) {
      if (error !== END_OF_INPUT) throw error;
      // The line ending that the input was given is no part of a value that it left open.
      if (this.isInValue) this.cells.push(this.value.endsWith(this.newline) ? this.value.slice(0, -1) : this.value);
    }
    this.endRow();
  }

  private readField(): void {
    const { trim, quote, mode } = this.options;
    [this.value, this.held, this.hasMetBadQuote, this.isInValue] = ['', 'nothing', false, true];
    if (trim) while (this.isAtSpace) this.at++;
    if (this.current === quote) this.readQuoted();
    else this.takeToFieldEnd();
    const isDropped = this.hasMetBadQuote && mode === 'BACK_TO_DELIMITER' && this.value === '';
    if (!isDropped) this.cells.push(this.value);
    this.isInValue = false;
  }

  private takeToFieldEnd(): void {
    for (; !this.isAtFieldEnd; this.at++) this.value += this.current;
    if (this.options.trim) this.value = this.value.replace(/[\0- ]+$/, '');
  }

  private readQuoted(): void {
    const { quote, escape } = this.options;
    let isDone = false;
    for (this.at++; !isDone;) {
      const character = this.current;
      if (this.held === 'quote' && this.isAtFieldEnd) return;
      if (this.held === 'quote' && this.isAtSpace) isDone = this.readAfterSpaces();
      else if (character === quote || character === escape) {
        this.readQuoteOrEscape(character);
        this.at++;
        isDone = this.hasMetBadQuote && this.isAtFieldEnd;
      } else if (this.held === 'quote') isDone = this.handleBadQuote();
      else {
        if (this.held === 'escape') this.value += escape;
        for (; this.current !== quote && this.current !== escape; this.at++) this.value += this.current;
        this.hold(this.current);
        this.at++;
      }
    }
  }

  private hold(character: string): void {
    this.held = character === this.options.quote ? 'quote' : character === this.options.escape ? 'escape' : 'nothing';
  }

  private readQuoteOrEscape(character: string): void {
    const { quote, escape } = this.options;
    const isEscaped = this.held === 'escape' || (this.held === 'quote' && escape === quote);
    if (isEscaped) {
      this.value += character;
      this.held = 'nothing';
      return;
    }
    if (this.held === 'quote' && character === quote) this.value += quote;
    else if (this.held === 'quote') this.readEscapeAfterQuote();
    this.hold(this.current);
  }

  /** A quote and then a backslash: the rest of the field is read as if it were unquoted, with escapes still at work. */
  private readEscapeAfterQuote(): void {
    const { quote, escape } = this.options;
    if (this.givesUp()) return;
    this.value += quote;
    for (this.held = 'escape'; !this.isAtFieldEnd; this.at++) {
      const character = this.current;
      const held: Held = this.held;
      if (held === 'quote' && character !== quote) {
        this.value += quote;
        this.hold(character);
        this.at--;
      } else if (character !== quote && character !== escape) {
        this.value += character;
        this.held = 'nothing';
      } else if (held === 'nothing') this.hold(character);
      else {
        this.value += character;
        this.held = held === 'escape' ? 'nothing' : 'quote';
      }
    }
  }

  /** The two modes that do not try to read a value with a bad quote. */
  private givesUp(): boolean {
    const { mode } = this.options;
    if (mode === 'RAISE_ERROR') throw new TokenizerFailure();
    if (mode !== 'SKIP_VALUE') return false;
    this.takeToFieldEnd();
    this.value = '';
    return true;
  }

  /** True when the field has ended. */
  private handleBadQuote(): boolean {
    const { mode, quote } = this.options;
    this.hasMetBadQuote = true;
    if (this.givesUp()) return true;
    if (mode === 'BACK_TO_DELIMITER') this.splitValue();
    else this.value += quote;
    this.value += this.current;
    this.held = 'nothing';
    this.at++;
    return mode === 'STOP_AT_DELIMITER' && this.takeAsUnquoted();
  }

  private takeAsUnquoted(): true {
    this.value = this.options.quote + this.value;
    this.takeToFieldEnd();
    return true;
  }

  /** Makes fields and rows of what was read so far, at the delimiters and line endings in it. */
  private splitValue(): void {
    const lines = this.value.split(this.newline);
    for (const [index, line] of lines.entries()) {
      this.cells.push(...line.split(this.options.delimiter));
      if (index < lines.length - 1) this.endRow();
    }
    this.value = this.cells.pop() ?? '';
  }

  /** Spaces after a closing quote are dropped, unless text follows them. True when the field has ended. */
  private readAfterSpaces(): boolean {
    const { mode, quote, escape } = this.options;
    let spaces = '';
    for (; this.isAtSpace; this.at++) spaces += this.current;
    if (this.isAtFieldEnd) return true;
    if (this.givesUp()) return true;
    const character = this.current;
    const isSpecial = character === quote || character === escape;
    this.value += quote + spaces + (mode === 'STOP_AT_CLOSING_QUOTE' && isSpecial ? '' : character);
    this.hold(character);
    this.at++;
    return mode !== 'STOP_AT_CLOSING_QUOTE' && this.takeAsUnquoted();
  }
}
