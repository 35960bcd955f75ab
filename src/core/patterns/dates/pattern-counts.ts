import { guessPatterns } from './guess';
import { compilePattern, type DatePattern } from './pattern';

/** A group of date patterns found in a column that differ only in zero padding and precision. */
export interface PatternFamily {
  name: string;
  /** The number of values that match a pattern of the family. */
  count: number;
  /** The exact patterns found, each with an example value. */
  variants: Map<DatePattern, string>;
}

/** Counts how many values of one column match each `PatternFamily`. */
export class PatternCounts {
  values = 0;
  dates = 0;
  private readonly families = new Map<string, PatternFamily>();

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

  /** Adds `count` values that are already known to match the family, without parsing them. */
  addFitting(family: PatternFamily, count: number): void {
    this.values += count;
    this.dates += count;
    family.count += count;
  }

  merge(other: PatternCounts): void {
    this.values += other.values;
    this.dates += other.dates;
    for (const { name, count, variants } of other.families.values()) {
      const own = this.families.get(name);
      const allVariants = new Map([...(own?.variants ?? []), ...variants]);
      this.families.set(name, { name, count: count + (own?.count ?? 0), variants: allVariants });
    }
  }

  /** Returns the families that match the most values. If there are several, the column's format is ambiguous. */
  leaders(): PatternFamily[] {
    const all = [...this.families.values()];
    const max = all.reduce((count, family) => Math.max(count, family.count), 0);
    return all.filter((family) => family.count === max);
  }

  /** Returns one pattern that parses all the family's examples, or else every variant (as for +00 and +05:30). */
  patternsOf(family: PatternFamily): DatePattern[] {
    const general = this.patternOf(family);
    const coversAll = [...family.variants.values()].every((value) => general.parse(value));
    return coversAll ? [general] : [...family.variants.keys()];
  }

  /** Returns the strictest pattern that accepts all the number widths and fraction lengths found in a family. */
  patternOf(family: PatternFamily): DatePattern {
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
