import { guessPatterns } from './guess';
import { compilePattern, type DatePattern } from './pattern';

/** One way of writing dates, as met in a column. */
export interface Family {
  name: string;
  /** How many values fit it. */
  count: number;
  /** The exact patterns met, each with a value that has it. */
  variants: Map<DatePattern, string>;
}

/** Counts which patterns the values of one column fit. */
export class PatternCounts {
  values = 0;
  dates = 0;
  private readonly families = new Map<string, Family>();

  constructor(private readonly locale: string) {}

  add(value: string): void {
    const patterns = guessPatterns(value, this.locale);
    this.values++;
    if (patterns.length > 0) this.dates++;
    const counted: string[] = [];
    for (const pattern of patterns) {
      const name = pattern.family;
      let family = this.families.get(name);
      if (!family) this.families.set(name, (family = { name, count: 0, variants: new Map() }));
      if (counted.includes(name)) continue;
      counted.push(name);
      family.count++;
      family.variants.set(pattern, value);
    }
  }

  /** Counts values that are known to fit a pattern of the family, without looking at them. */
  addFitting(family: Family, count: number): void {
    this.values += count;
    this.dates += count;
    family.count += count;
  }

  merge(other: PatternCounts): void {
    this.values += other.values;
    this.dates += other.dates;
    for (const { name, count, variants } of other.families.values()) {
      const own = this.families.get(name);
      this.families.set(name, {
        name,
        count: count + (own?.count ?? 0),
        variants: new Map([...(own?.variants ?? []), ...variants]),
      });
    }
  }

  /** The families that fit the most values. More than one: the column cannot tell them apart. */
  leaders(): Family[] {
    const all = [...this.families.values()];
    const max = all.reduce((count, family) => Math.max(count, family.count), 0);
    return all.filter((family) => family.count === max);
  }

  /** One pattern for the family, or where none covers it, as with offsets +00 and +05:30, all that were met. */
  patternsOf(family: Family): DatePattern[] {
    const general = this.patternOf(family);
    return [...family.variants.values()].every((value) => general.parse(value))
      ? [general]
      : [...family.variants.keys()];
  }

  /** The narrowest pattern that covers the widths and fractions met in a family. */
  patternOf(family: Family): DatePattern {
    const texts = [...family.variants.keys()].map((variant) => variant.text);
    let text = texts.reduce((longest, other) => (other.length > longest.length ? other : longest));
    for (const letter of 'dMHh') {
      const isUnpadded = texts.some((other) => new RegExp(`(?<!${letter})${letter}(?!${letter})`).test(other));
      if (isUnpadded) text = text.replace(new RegExp(`(?<!${letter})${letter}{2}(?!${letter})`), letter);
    }
    if (texts.some((other) => other.includes('MMMM'))) text = text.replace(/M{3,4}/, 'MMMM');
    const fraction = Math.max(...texts.map((other) => /S+/.exec(other)?.[0].length ?? 0));
    text = text.replace(/S+/, 'S'.repeat(fraction));
    if (texts.some((other) => !other.includes('S'))) text = text.replace(/[.,]S+/, '[$&]');
    return compilePattern(text, { locale: this.locale, looseMonths: true });
  }
}
