import { memoize } from '../../common/memo';
import { resolveParts } from './calendar';
import { matchSteps } from './match';
import { type Moment, DateParts } from './parts';
import { rejectTypos, rejectUnknownLetters } from './pattern-typos';
import { buildSteps, type PatternOptions, type Step } from './steps';
import { isStrftime, spell, type Token, tokenize, toSparkLetters } from './tokens';

export { PatternError } from './tokens';

export const ISO_PATTERNS = {
  date: ['yyyy-MM-dd'],
  time: ['HH:mm[:ss[.SSSSSSSSS]][XXX][X]'],
  timestamp: ["yyyy-MM-dd'T'HH:mm[:ss[.SSSSSSSSS]][XXX][X]", 'yyyy-MM-dd HH:mm[:ss[.SSSSSSSSS]][XXX][X]'],
};

/** Caches the bytes of the latest short value, because a value is usually tried against several patterns in a row. */
class ValueBuffer {
  readonly bytes = Buffer.alloc(256);
  private text = '';
  private length = 0;

  /** Encodes the value into `bytes` and returns its length, or returns undefined if it might not fit. */
  load(value: string): number | undefined {
    if (3 * value.length > this.bytes.length) return undefined;
    if (value !== this.text) this.length = this.bytes.write((this.text = value));
    return this.length;
  }
}

const SHORT_VALUE = new ValueBuffer();

/** A date pattern compiled to a matcher of UTF-8 bytes. */
export class DatePattern {
  /** The parts read by the most recent match. */
  readonly parts = new DateParts();
  readonly steps: Step[];
  /** A name shared by all patterns that differ only in zero padding and precision. */
  readonly family: string;
  private spelledOrder: string | undefined;
  private exchanged: [DatePattern | undefined] | undefined;

  constructor(
    readonly text: string,
    private readonly tokens: Token[],
    private readonly options: PatternOptions,
  ) {
    this.family = text
      .replace(/(?<![a-zA-Z])(dd|MM|HH|hh)(?![a-zA-Z])/g, (letters) => letters[0])
      .replace(/M{3,4}/, 'MMM')
      .replace(/[.,]S+/, '')
      .replace(/X+/, 'X');
    this.steps = buildSteps(tokens, { ...options, looseOffset: isStrftime(text) });
  }

  /** True if the value has the layout of the pattern, even if it is not a valid date. */
  hasForm(bytes: Buffer, start: number, end: number): boolean {
    this.parts.present = 0;
    return matchSteps(this.steps, bytes, start, end, this.parts) === end;
  }

  matches(bytes: Buffer, start: number, end: number): boolean {
    return this.hasForm(bytes, start, end) && resolveParts(this.parts);
  }

  parse(value: string): Moment | undefined {
    const length = SHORT_VALUE.load(value);
    const bytes = length === undefined ? Buffer.from(value) : SHORT_VALUE.bytes;
    return this.matches(bytes, 0, length ?? bytes.length) ? this.parts.moment() : undefined;
  }

  hasLetter(letters: string): boolean {
    return this.tokens.some((token) => token.kind === 'letters' && letters.includes(token.letter));
  }

  /** Returns a letter as it is first written in the pattern, such as "EEE" for "E". Undefined if it is not used. */
  runOf(letter: string): string | undefined {
    const run = this.tokens.find((token) => token.kind === 'letters' && token.letter === letter);
    return run && spell([run]);
  }

  get hasShortYear(): boolean {
    return this.runOf('y') === 'yy';
  }

  get hasTime(): boolean {
    return this.hasLetter('HhKk');
  }

  /** The date part of the pattern without zero padding, such as "d/M/y". */
  get order(): string {
    return (this.spelledOrder ??=
      /[dMy].*[dMy]|$/.exec(spell(this.tokens))?.[0].replace(/d+|y+|(?<!M)MM(?!M)/g, (run) => run[0]) ?? '');
  }

  /** Returns the pattern with day and month swapped, or undefined unless both are written as numbers. */
  swapped(): DatePattern | undefined {
    return (this.exchanged ??= [this.exchangeDayAndMonth()])[0];
  }

  private exchangeDayAndMonth(): DatePattern | undefined {
    const exchange = (token: Token): Token =>
      token.kind === 'letters' && token.count <= 2 && 'Md'.includes(token.letter)
        ? { ...token, letter: token.letter === 'M' ? 'd' : 'M' }
        : token;
    const tokens = this.tokens.map(exchange);
    const exchanged = tokens.filter((token, index) => token !== this.tokens[index]);
    return exchanged.length === 2 ? new DatePattern(spell(tokens), tokens, this.options) : undefined;
  }
}

/** Compiles a pattern written in Spark's pattern letters or strftime codes. Throws a PatternError if it is invalid. */
export const compilePattern = memoize(
  (text: string, { locale, looseMonths, twoDigitYearFrom }: PatternOptions) =>
    `${locale} ${looseMonths} ${twoDigitYearFrom} ${text}`,
  (text, { locale, looseMonths, twoDigitYearFrom }) => {
    const tokens = tokenize(toSparkLetters(text));
    rejectTypos(tokens, isStrftime(text));
    rejectUnknownLetters(tokens);
    return new DatePattern(text, tokens, { locale, looseMonths, twoDigitYearFrom });
  },
);

export function firstMatch(
  patterns: readonly DatePattern[],
  bytes: Buffer,
  start: number,
  end: number,
): DatePattern | undefined {
  for (const pattern of patterns) if (pattern.matches(bytes, start, end)) return pattern;
  return undefined;
}
