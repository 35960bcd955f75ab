// What a value that misses its pattern could mean, judged with the rest of its column.
import { sameMoment } from '../../src/core/patterns/dates/format';
import { guessPatterns, patternsOfForm } from '../../src/core/patterns/dates/guess';
import type { Moment } from '../../src/core/patterns/dates/parts';
import type { DatePattern } from '../../src/core/patterns/dates/pattern';
import { PatternCounts } from '../../src/core/patterns/dates/pattern-counts';
import type { ByteContext, Column } from '../../src/core/engine/rule/bytes';
import { fitsAny, SAMPLED_DATES } from './date-columns';
import {
  conclude,
  type Conclusions,
  DECLARED,
  EXCHANGED,
  isOrderDoubted,
  JOINED,
  looseSigns,
  spellingSigns,
  WITNESS,
} from './date-evidence';
import { addCount, countsOf } from './common/counters';

export interface Interpretation {
  pattern: DatePattern;
  moment: Moment;
}

export interface Judgement {
  /** One interpretation, or several that nothing decides between, or none. */
  interpretations: Interpretation[];
  /** The value is the declared pattern with day and month exchanged. */
  isSwapped: boolean;
  /** Rewriting it involves no guess. */
  isCertain: boolean;
  /** Its hour could be before or after noon. */
  isHalfDayOpen: boolean;
}

/** Counts the misses of all columns. Most files have none, and then nothing is left to weigh at their end. */
const JUDGED = 'judged';

/** A system writes its dates for "never" and "none" in its own order, whatever order people type theirs in. */
const STAND_IN_YEAR = /(?<!\d)(?:[2-9]999|2099|1899|0001)(?!\d)/;

export function swappedPatterns({ datePatterns }: Column): DatePattern[] {
  return datePatterns.flatMap((pattern) => pattern.swapped() ?? []);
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

/** The conclusions that a judgement can rest on. */
const RELIANCES = {
  order: ({ families, doubted }: Conclusions) => [families, families.length === 1 && doubted],
  exchange: ({ families }: Conclusions) => families.filter((family) => family.startsWith(EXCHANGED)),
  marks: ({ hasEitherHalf }: Conclusions) => hasEitherHalf,
  clock: ({ families, hasHalfDay, hasFullDay }: Conclusions) => [families.includes(DECLARED), hasHalfDay, hasFullDay],
};

/**
 * A witness is a value that fits only one order, such as 25/03/2024. The witnesses of a column decide what 04/03/2024
 * means. They come from the first rows; if the whole file leads to other conclusions, it is read again with those.
 */
export class ColumnWitnesses {
  private assumed: { signs: Set<string>; conclusions: Conclusions } | undefined;
  private patternCounts: PatternCounts | undefined;
  private readonly prefix: string;

  constructor(
    private readonly context: ByteContext,
    private readonly column: Column,
  ) {
    this.prefix = `${column.field} `;
  }

  judge(value: string): Judgement {
    addCount(this.context, JUDGED);
    const interpretations = this.interpretationsOf(value);
    const isSwapped = orderOfMiss(this.column, value) === 'exchanged';
    this.note(this.signsOf(value, interpretations, isSwapped));
    if (isOneMeaning(interpretations)) {
      const isCertain = !isSwapped && /\D/.test(value) && !this.isExposed(interpretations[0]);
      return this.settle(interpretations[0], isSwapped, isCertain);
    }
    const open = { interpretations, isSwapped, isCertain: false, isHalfDayOpen: false };
    if (interpretations.length === 0) return open;
    const conclusions = this.relyOn('order');
    const backed = interpretations.filter(({ pattern }) => conclusions.families.includes(pattern.family));
    if (!isOneMeaning(backed)) return open;
    if (conclusions.families.length > 1) return this.settle(backed[0], isSwapped, false);
    return isOrderDoubted(conclusions, backed[0].pattern) ? open : this.settle(backed[0], isSwapped, true);
  }

  countGoodValue(): void {
    addCount(this.context, this.prefix + DECLARED);
  }

  noteJoin(): void {
    this.note([JOINED]);
  }

  /** Takes the signs of a cell or row that has another fault, and so is never judged. */
  noteUnjudged(text: string): void {
    this.note(looseSigns(text));
  }

  /** The pattern to name for an interpretation: one that covers the column's other values of its kind too, where there is one. */
  patternToName({ pattern }: Interpretation, value: string): string {
    const patternCounts = (this.patternCounts ??= this.sampled()
      .filter((other) => !fitsAny(this.column.datePatterns, other))
      .reduce(counted, new PatternCounts(this.column.locale)));
    const family = patternCounts.leaders().find(({ name }) => name === pattern.family);
    const general = family && patternCounts.patternOf(family);
    return general?.parse(value) ? general.text : pattern.text;
  }

  /** Asks for another pass over the file, if a judgement rested on too few rows. */
  end(): void {
    const { context, prefix } = this;
    const counts = countsOf(context);
    if (!counts.has(JUDGED) || context.recall(prefix) !== undefined) return;
    const relied = Object.entries(RELIANCES).filter(([name]) => counts.has(`${name} ${prefix}`));
    if (relied.length === 0) return;
    const { signs, conclusions } = this.assumptions();
    const met = [...counts.keys()].filter((key) => key.startsWith(prefix)).map((key) => key.slice(prefix.length));
    const all = new Set([...signs, ...met]);
    const concluded = conclude(all);
    const hasChanged = relied.some(([, part]) => JSON.stringify(part(concluded)) !== JSON.stringify(part(conclusions)));
    if (hasChanged) context.readAgain(prefix, JSON.stringify([...all]));
  }

  private settle(interpretation: Interpretation, isSwapped: boolean, isOrderCertain: boolean): Judgement {
    const isHalfDayOpen = this.isHalfDayOpen(interpretation);
    // A two-digit year leaves the century open.
    const isCertain =
      isOrderCertain && hasCentury(interpretation.pattern) && !isHalfDayOpen && !this.isLastSign(interpretation);
    return { interpretations: [interpretation], isSwapped, isCertain, isHalfDayOpen };
  }

  private note(signs: string[]): void {
    for (const sign of signs) addCount(this.context, this.prefix + sign);
  }

  private signsOf(value: string, interpretations: Interpretation[], isSwapped: boolean): string[] {
    const families = new Set(interpretations.map(({ pattern }) => pattern.family));
    // 01/01/2024 has one meaning too, but fits both orders, and so proves neither.
    const witnessed =
      families.size === 1 && !STAND_IN_YEAR.test(value) ? [WITNESS + interpretations[0].pattern.family] : [];
    return [...witnessed, ...this.doubtsOf(value, interpretations, isSwapped), ...spellingSigns(value)];
  }

  /** The orders that a miss casts doubt on. A declared year-first order is never one of them, as nobody would exchange it. */
  private doubtsOf(value: string, interpretations: Interpretation[], isSwapped: boolean): string[] {
    if (isSwapped) return /^\d{4}/.test(value) ? [] : [EXCHANGED + DECLARED];
    if (interpretations.length > 0) return [];
    return patternsOfForm(value, this.column.locale)
      .filter((pattern) => pattern.swapped()?.parse(value))
      .map(({ family }) => EXCHANGED + family);
  }

  /** Whether the date may be read wrongly now, or would be once it is written among values of the other order. */
  private isExposed({ pattern, moment: { day = 0, month } }: Interpretation): boolean {
    if (day > 12 || day === month) return false;
    const { families } = this.relyOn('exchange');
    return [DECLARED, pattern.family].some((family) => families.includes(EXCHANGED + family));
  }

  /** Where the column has or wants AM and PM, 05:45 may have lost its PM. */
  private isHalfDayOpen({ pattern, moment: { hour = 0 } }: Interpretation): boolean {
    if (hour === 0 || hour > 12 || pattern.hasLetter('a')) return false;
    const { families, hasHalfDay, hasFullDay } = this.relyOn('clock');
    return hasHalfDay || (this.wantsHalfDay && (families.includes(DECLARED) || !hasFullDay));
  }

  /** Once AM and PM are rewritten away, nothing would show that the times beside them lack theirs. */
  private isLastSign({ pattern }: Interpretation): boolean {
    return pattern.hasLetter('a') && !this.wantsHalfDay && this.relyOn('marks').hasEitherHalf;
  }

  private get wantsHalfDay(): boolean {
    return this.column.datePatterns.some((declared) => declared.hasLetter('a'));
  }

  private relyOn(part: keyof typeof RELIANCES): Conclusions {
    addCount(this.context, `${part} ${this.prefix}`);
    return this.assumptions().conclusions;
  }

  private sampled(): string[] {
    return this.context.file.table.sample
      .values(this.column.field, 3 * SAMPLED_DATES)
      .filter((value) => !this.column.nullValues.has(value));
  }

  private assumptions(): NonNullable<typeof this.assumed> {
    if (this.assumed) return this.assumed;
    const { column, context, prefix } = this;
    const recalled = context.recall(prefix);
    const signsOf = (value: string): string[] =>
      fitsAny(column.datePatterns, value)
        ? [DECLARED]
        : this.signsOf(value, this.interpretationsOf(value), orderOfMiss(column, value) === 'exchanged');
    const signs = new Set(
      recalled === undefined ? this.sampled().flatMap(signsOf) : (JSON.parse(recalled) as string[]),
    );
    return (this.assumed = { signs, conclusions: conclude(signs) });
  }

  private interpretationsOf(value: string): Interpretation[] {
    const guessed = guessPatterns(value, this.column.locale);
    const patterns = guessed.length > 0 ? guessed : [...swappedPatterns(this.column), ...guessPatterns(value, 'en-US')];
    return patterns.flatMap((pattern) => {
      const moment = pattern.parse(value);
      return moment ? [{ pattern, moment }] : [];
    });
  }
}

function counted(patternCounts: PatternCounts, value: string): PatternCounts {
  patternCounts.add(value);
  return patternCounts;
}

function isOneMeaning(interpretations: Interpretation[]): boolean {
  return (
    interpretations.length > 0 && interpretations.every(({ moment }) => sameMoment(moment, interpretations[0].moment))
  );
}

function hasCentury(pattern: DatePattern): boolean {
  return !pattern.hasLetter('y') || pattern.text.includes('yyyy');
}
