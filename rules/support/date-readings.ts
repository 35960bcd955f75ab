// What a value that misses its pattern could mean, judged with the rest of its column.
import { DateCensus } from '../../src/dates/census';
import { sameMoment } from '../../src/dates/format';
import { guessPatterns, patternsOfForm } from '../../src/dates/guess';
import type { Moment } from '../../src/dates/parts';
import type { DatePattern } from '../../src/dates/pattern';
import type { Column, FileContext } from '../../src/engine/built-in';
import { fitsAny, SAMPLED_DATES } from './date-columns';

export interface DateReading {
  pattern: DatePattern;
  moment: Moment;
}

export interface Judgement {
  /** One reading, or several that nothing decides between, or none. */
  readings: DateReading[];
  /** The value is the declared pattern with day and month exchanged. */
  isSwapped: boolean;
  /** Rewriting it involves no guess. */
  isCertain: boolean;
}

/** Stands among the witnessed families for the declared pattern. */
const DECLARED = 'declared';

/** Marks a family, or the declared pattern, that some value has with day and month exchanged. */
const EXCHANGED = 'exchanged ';

/** Counts the misses of all columns. Most files have none, and then nothing is left to weigh at their end. */
const JUDGED = 'judged';

const swaps = new WeakMap<DatePattern[], DatePattern[]>();

export function swappedPatterns({ datePatterns }: Column): DatePattern[] {
  let patterns = swaps.get(datePatterns);
  if (!patterns) swaps.set(datePatterns, (patterns = datePatterns.flatMap((pattern) => pattern.swapped() ?? [])));
  return patterns;
}

/**
 * The order that a miss has: the declared one with day and month exchanged, or `either` when it could be both.
 * Padding and the time of day do not count, as 10/11/2024 passes dd/MM/yyyy in a column where 1/15/2024 does not.
 */
export function orderOfMiss(column: Column, value: string): 'exchanged' | 'either' | 'other' {
  const swapped = swappedPatterns(column);
  if (fitsAny(swapped, value)) return 'exchanged';
  const hasOrderOf = (patterns: DatePattern[]): boolean =>
    patternsOfForm(value, column.locale).some(
      (form) => patterns.some(({ order }) => order === form.order) && form.parse(value),
    );
  return !hasOrderOf(swapped) ? 'other' : hasOrderOf(column.datePatterns) ? 'either' : 'exchanged';
}

/**
 * A witness is a value with only one meaning, such as 25/03/2024. The witnesses of a column decide what 04/03/2024 means.
 * They come from the first rows; if the whole file has others, it is read again with those.
 */
export class ColumnWitnesses {
  private assumed: Set<string> | undefined;
  private census: DateCensus | undefined;
  private holdsVersions: boolean | undefined;

  constructor(
    private readonly context: FileContext,
    private readonly column: Column,
  ) {}

  judge(value: string): Judgement {
    const { context, column } = this;
    context.count(JUDGED);
    const readings = this.readingsOf(value);
    const isSwapped = orderOfMiss(column, value) === 'exchanged';
    for (const doubt of this.doubtsOf(value, readings, isSwapped)) context.count(`${column.field} ${doubt}`);
    if (isOneMeaning(readings)) {
      context.count(`${column.field} ${readings[0].pattern.family}`);
      // A two-digit year leaves the century open.
      return {
        readings: readings.slice(0, 1),
        isSwapped,
        isCertain:
          !isSwapped && hasCentury(readings[0].pattern) && /\D/.test(value) && !this.isOrderInDoubt(readings[0]),
      };
    }
    if (readings.length === 0) return { readings, isSwapped, isCertain: false };
    context.count(`open ${column.field}`);
    const families = this.families();
    const backed = readings.filter(({ pattern }) => families.has(pattern.family));
    if (!isOneMeaning(backed)) return { readings, isSwapped, isCertain: false };
    return { readings: backed.slice(0, 1), isSwapped, isCertain: families.size === 1 && hasCentury(backed[0].pattern) };
  }

  /** Nobody declared the column a date, and 2023.1.15 can be a version. */
  mayHoldVersions(): boolean {
    return (this.holdsVersions ??=
      this.column.name === '' && this.sampled().some((value) => /^\d{4}\.(\d\.\d+|\d+\.\d)$/.test(value)));
  }

  countGoodValue(): void {
    this.context.count(`${this.column.field} ${DECLARED}`);
  }

  /** The pattern to name for a reading: one that covers the column's other values of its kind too, where there is one. */
  patternToName({ pattern }: DateReading, value: string): string {
    const census = (this.census ??= this.sampled()
      .filter((other) => !fitsAny(this.column.datePatterns, other))
      .reduce(counted, new DateCensus(this.column.locale)));
    const family = census.leaders().find(({ name }) => name === pattern.family);
    const general = family && census.patternOf(family);
    return general?.parse(value) ? general.text : pattern.text;
  }

  /** Asks for another reading of the file, if a judgement rested on too few witnesses. */
  end(): void {
    const { context, column } = this;
    if (!context.counts().has(JUDGED)) return;
    const prefix = `${column.field} `;
    const [isOpen, isExposed] = ['open', 'exposed'].map((key) => context.counts().has(`${key} ${column.field}`));
    if (!(isOpen || isExposed) || context.recall(prefix) !== undefined) return;
    const met = [...context.counts().keys()]
      .filter((key) => key.startsWith(prefix))
      .map((key) => key.slice(prefix.length));
    const isNews = (family: string): boolean =>
      !this.families().has(family) && (isOpen || family.startsWith(EXCHANGED));
    if (met.some(isNews)) context.readAgain(prefix, JSON.stringify([...new Set([...this.families(), ...met])]));
  }

  /** The orders that a miss casts doubt on. A declared year-first order is never one of them, as nobody would exchange it. */
  private doubtsOf(value: string, readings: DateReading[], isSwapped: boolean): string[] {
    if (isSwapped) return /^\d{4}/.test(value) ? [] : [EXCHANGED + DECLARED];
    if (readings.length > 0) return [];
    return patternsOfForm(value, this.column.locale)
      .filter((pattern) => pattern.swapped()?.parse(value))
      .map(({ family }) => EXCHANGED + family);
  }

  /** Whether the date may be read wrongly now, or would be once it is written among values of the other order. */
  private isOrderInDoubt({ pattern, moment: { day = 0, month } }: DateReading): boolean {
    if (day > 12 || day === month) return false;
    this.context.count(`exposed ${this.column.field}`);
    return [DECLARED, pattern.family].some((family) => this.families().has(EXCHANGED + family));
  }

  private sampled(): string[] {
    return this.context.file.table.sample
      .values(this.column.field, 3 * SAMPLED_DATES)
      .filter((value) => !this.column.nullValues.has(value));
  }

  private families(): Set<string> {
    if (this.assumed) return this.assumed;
    const recalled = this.context.recall(`${this.column.field} `);
    const witnessed = (value: string): string[] => {
      if (fitsAny(this.column.datePatterns, value)) return [DECLARED];
      const readings = this.readingsOf(value);
      const doubts = this.doubtsOf(value, readings, orderOfMiss(this.column, value) === 'exchanged');
      return isOneMeaning(readings) ? [readings[0].pattern.family, ...doubts] : doubts;
    };
    return (this.assumed = new Set(
      recalled === undefined ? this.sampled().flatMap(witnessed) : (JSON.parse(recalled) as string[]),
    ));
  }

  private readingsOf(value: string): DateReading[] {
    const guessed = guessPatterns(value, this.column.locale);
    const patterns = guessed.length > 0 ? guessed : [...swappedPatterns(this.column), ...guessPatterns(value, 'en-US')];
    return patterns.flatMap((pattern) => {
      const moment = pattern.parse(value);
      return moment ? [{ pattern, moment }] : [];
    });
  }
}

function counted(census: DateCensus, value: string): DateCensus {
  census.add(value);
  return census;
}

function isOneMeaning(readings: DateReading[]): boolean {
  return readings.length > 0 && readings.every(({ moment }) => sameMoment(moment, readings[0].moment));
}

function hasCentury(pattern: DatePattern): boolean {
  return !pattern.hasLetter('y') || pattern.text.includes('yyyy');
}
