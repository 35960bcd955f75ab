// Decides what a value that does not match its pattern could mean, using the rest of its column as evidence.
import { sameMoment } from '../../src/core/patterns/dates/format';
import { guessPatterns, patternsOfForm } from '../../src/core/patterns/dates/guess';
import type { Moment } from '../../src/core/patterns/dates/parts';
import type { DatePattern } from '../../src/core/patterns/dates/pattern';
import { PatternCounts } from '../../src/core/patterns/dates/pattern-counts';
import type { ByteContext, Column } from '../../src/core/engine/rule/bytes';
import { fitsAny, SAMPLED_DATES } from './common/date-columns';
import {
  conclude,
  type Conclusions,
  DECLARED,
  isOrderUncertain,
  JOINED,
  looseSigns,
  PROVEN,
  spellingSigns,
  SWAPPED,
} from './date-evidence';
import { addCount, countsOf } from './common/counters';

export interface Interpretation {
  pattern: DatePattern;
  moment: Moment;
}

export interface Judgement {
  /** The possible meanings: one, none, or several if the evidence does not decide between them. */
  interpretations: Interpretation[];
  /** True if the value matches the declared pattern with day and month swapped. */
  isSwapped: boolean;
  /** True if the value can be rewritten without guessing. */
  isCertain: boolean;
  /** True if the hour could be AM or PM. */
  isAmPmUnknown: boolean;
}

/** The name of the counter of `judge` calls in all columns. If there were none, `end` has nothing to do. */
const JUDGED = 'judged';

/** Years that stand for "never" or "none". A program wrote such a date, so its order may differ from the rest. */
const PLACEHOLDER_YEAR = /(?<!\d)(?:[2-9]999|2099|1899|0001)(?!\d)/;

export function swappedPatterns({ datePatterns }: Column): DatePattern[] {
  return datePatterns.flatMap((pattern) => pattern.swapped() ?? []);
}

/**
 * Returns `swapped` if a mismatched value fits only with day and month swapped, `either` if it fits both orders, and
 * `other` otherwise. Leading zeros and the time of day are ignored, so 1/15/2024 is `swapped` for dd/MM/yyyy.
 */
export function orderOfMismatch(column: Column, value: string): 'swapped' | 'either' | 'other' {
  const swapped = swappedPatterns(column);
  if (fitsAny(swapped, value)) return 'swapped';
  const hasOrderOf = (patterns: DatePattern[]): boolean =>
    patternsOfForm(value, column.locale).some(
      (form) => patterns.some(({ order }) => order === form.order) && form.parse(value),
    );
  return !hasOrderOf(swapped) ? 'other' : hasOrderOf(column.datePatterns) ? 'either' : 'swapped';
}

/** The parts of the conclusions that a judgement can depend on. `end` compares only the parts that were used. */
const CONCLUSION_PARTS = {
  order: ({ families, hasEvidenceAgainst }: Conclusions) => [families, families.length === 1 && hasEvidenceAgainst],
  swaps: ({ families }: Conclusions) => families.filter((family) => family.startsWith(SWAPPED)),
  valid: ({ families }: Conclusions) => families.includes(DECLARED),
  marks: ({ hasAmbiguousHour }: Conclusions) => hasAmbiguousHour,
  clock: ({ families, hasAmPm, has24HourTime }: Conclusions) => [families.includes(DECLARED), hasAmPm, has24HourTime],
};

/**
 * Decides what an ambiguous date such as 04/03/2024 means, from values such as 25/03/2024 that fit only one order. It
 * first uses the first rows. If the whole file leads to different conclusions, the file is read again using those.
 */
export class ColumnEvidence {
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
    const isSwapped = orderOfMismatch(this.column, value) === 'swapped';
    this.note(this.signsOf(value, interpretations, isSwapped));
    if (haveSameMeaning(interpretations)) {
      const isCertain = !isSwapped && /\D/.test(value) && !this.mayBeSwapped(interpretations[0]);
      return this.settle(interpretations[0], isSwapped, isCertain);
    }
    const undecided = { interpretations, isSwapped, isCertain: false, isAmPmUnknown: false };
    if (interpretations.length === 0) return undecided;
    const conclusions = this.relyOn('order');
    const supported = interpretations.filter(({ pattern }) => conclusions.families.includes(pattern.family));
    if (!haveSameMeaning(supported)) return undecided;
    if (conclusions.families.length > 1) return this.settle(supported[0], isSwapped, false);
    return isOrderUncertain(conclusions, supported[0].pattern) ? undecided : this.settle(supported[0], isSwapped, true);
  }

  countValidValue(): void {
    addCount(this.context, this.prefix + DECLARED);
  }

  hasValidValues(): boolean {
    return this.relyOn('valid').families.includes(DECLARED);
  }

  noteJoin(): void {
    this.note([JOINED]);
  }

  /** Records the signs in a cell or row that is not checked because it has another fault. */
  noteUnchecked(text: string): void {
    this.note(looseSigns(text));
  }

  /** Returns the pattern to suggest. Prefers one that also matches the column's other values of the same family. */
  patternToName({ pattern }: Interpretation, value: string): string {
    const patternCounts = (this.patternCounts ??= this.countOtherPatterns());
    const family = patternCounts.leaders().find(({ name }) => name === pattern.family);
    const general = family && patternCounts.patternOf(family);
    return general?.parse(value) ? general.text : pattern.text;
  }

  /** Asks for another pass if the whole file contradicts a conclusion that was drawn from the first rows. */
  end(): void {
    const { context, prefix } = this;
    const counts = countsOf(context);
    if (!counts.has(JUDGED) || context.recall(prefix) !== undefined) return;
    const relied = Object.entries(CONCLUSION_PARTS).filter(([name]) => counts.has(`${name} ${prefix}`));
    if (relied.length === 0) return;
    const { signs, conclusions } = this.assumptions();
    const met = [...counts.keys()].filter((key) => key.startsWith(prefix)).map((key) => key.slice(prefix.length));
    const all = new Set([...signs, ...met]);
    const concluded = conclude(all);
    const hasChanged = relied.some(([, part]) => JSON.stringify(part(concluded)) !== JSON.stringify(part(conclusions)));
    if (hasChanged) context.readAgain(prefix, JSON.stringify([...all]));
  }

  private settle(interpretation: Interpretation, isSwapped: boolean, isOrderCertain: boolean): Judgement {
    const isAmPmUnknown = this.isAmPmUnknown(interpretation);
    // With a two-digit year, the century is uncertain.
    const isCertain =
      isOrderCertain && hasCentury(interpretation.pattern) && !isAmPmUnknown && !this.removesAmPmHint(interpretation);
    return { interpretations: [interpretation], isSwapped, isCertain, isAmPmUnknown };
  }

  private note(signs: string[]): void {
    for (const sign of signs) addCount(this.context, this.prefix + sign);
  }

  private signsOf(value: string, interpretations: Interpretation[], isSwapped: boolean): string[] {
    const families = new Set(interpretations.map(({ pattern }) => pattern.family));
    // 01/01/2024 has only one meaning, but it fits both orders, so it proves neither.
    const proven =
      families.size === 1 && !PLACEHOLDER_YEAR.test(value) ? [PROVEN + interpretations[0].pattern.family] : [];
    return [...proven, ...this.swapSignsOf(value, interpretations, isSwapped), ...spellingSigns(value)];
  }

  /** Returns the SWAPPED signs of a mismatched value. 2024-25-03 counts as a typo: nobody writes year-day-month. */
  private swapSignsOf(value: string, interpretations: Interpretation[], isSwapped: boolean): string[] {
    if (isSwapped) return /^\d{4}/.test(value) ? [] : [SWAPPED + DECLARED];
    if (interpretations.length > 0) return [];
    return patternsOfForm(value, this.column.locale)
      .filter((pattern) => pattern.swapped()?.parse(value))
      .map(({ family }) => SWAPPED + family);
  }

  /** True if the day could be a month, and the column has swapped dates in the value's or the declared pattern. */
  private mayBeSwapped({ pattern, moment: { day = 0, month } }: Interpretation): boolean {
    if (day > 12 || day === month) return false;
    const { families } = this.relyOn('swaps');
    return [DECLARED, pattern.family].some((family) => families.includes(SWAPPED + family));
  }

  /** True if a time such as 05:45 may have lost its PM, because other values or the pattern have AM and PM. */
  private isAmPmUnknown({ pattern, moment: { hour = 0 } }: Interpretation): boolean {
    if (hour === 0 || hour > 12 || pattern.hasLetter('a')) return false;
    const { families, hasAmPm, has24HourTime } = this.relyOn('clock');
    return hasAmPm || (this.expectsAmPm && (families.includes(DECLARED) || !has24HourTime));
  }

  /** True if rewriting would remove an AM or PM, which is the only hint that other times in the column lack one. */
  private removesAmPmHint({ pattern }: Interpretation): boolean {
    return pattern.hasLetter('a') && !this.expectsAmPm && this.relyOn('marks').hasAmbiguousHour;
  }

  private get expectsAmPm(): boolean {
    return this.column.datePatterns.some((declared) => declared.hasLetter('a'));
  }

  private relyOn(part: keyof typeof CONCLUSION_PARTS): Conclusions {
    addCount(this.context, `${part} ${this.prefix}`);
    return this.assumptions().conclusions;
  }

  private countOtherPatterns(): PatternCounts {
    const counts = new PatternCounts(this.column.locale);
    for (const value of this.sampled()) if (!fitsAny(this.column.datePatterns, value)) counts.add(value);
    return counts;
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
        : this.signsOf(value, this.interpretationsOf(value), orderOfMismatch(column, value) === 'swapped');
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

function haveSameMeaning(interpretations: Interpretation[]): boolean {
  return (
    interpretations.length > 0 && interpretations.every(({ moment }) => sameMoment(moment, interpretations[0].moment))
  );
}

function hasCentury(pattern: DatePattern): boolean {
  return !pattern.hasLetter('y') || pattern.text.includes('yyyy');
}
