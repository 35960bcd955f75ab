import { type DatePattern, firstMatch } from '../../../core/patterns/dates/pattern';
import { type Family, PatternCounts } from '../../../core/patterns/dates/pattern-counts';
import type { Batch } from '../../../core/read/parse/scan/batch';
import { prefilterDates, prefilterNumbers } from '../../../core/contract/cells/kernel-filters';
import { numberReader } from '../../../core/contract/values/numbers';

const NULL_WORDS = new Set([
  'NA',
  'N/A',
  'n/a',
  '#N/A',
  'NaN',
  'nan',
  '-nan',
  'NULL',
  'null',
  'None',
  '\\N',
  '-',
  '0000-00-00',
]);
/** A column is given up once this many of its values, and over this share, have no type. */
const HOPELESS = { count: 8, share: 0.5 } as const;
/** This many dates are looked at one by one, before the others are only matched against their pattern. */
const STUDIED_DATES = 4;
const ZERO = 0x30;

/** In order of preference: 1.234 is a number with a decimal point unless other values say otherwise. */
export const NUMBER_KINDS = (
  [
    ['integer', '.', null],
    ['number', '.', null],
    ['number', ',', null],
    ['integer', '.', ','],
    ['number', '.', ','],
    ['number', ',', '.'],
    ['number', ',', ' '],
  ] as const
).map(([type, decimalSeparator, groupSeparator]) => ({
  type,
  style: { decimalSeparator, groupSeparator },
  read: numberReader(type, { decimalSeparator, groupSeparator }),
}));

const isPlainDecimal = NUMBER_KINDS.map(({ read }) => read('0.5') !== undefined);

/** What the values of one column have in common. */
export class ColumnFacts {
  /** The values that are not missing. The counts below are of those. */
  count = 0;
  booleans = 0;
  readonly numbers = NUMBER_KINDS.map(() => 0);
  readonly dates = new PatternCounts('en-US');
  readonly nullWords = new Set<string>();
  /** The years of its dates that are written with two digits, as 2000 to 2099. */
  readonly shortYears = new Set<number>();
  /** Zip codes and the like lose their zeros as numbers. */
  hasLeadingZero = false;
  /** Of the values that are digits alone, with or without a sign. */
  readonly digits = { fewest: Infinity, most: 0, hasPlus: false, hasMinus: false };
  /** A day, month or hour is written as 05. */
  hasPaddedDate = false;
  /** Not all its values were looked at. */
  isHopeless = false;
  /** The first value that is no number, date or boolean. */
  firstUntyped: string | undefined;
  private untyped = 0;
  private settled: { family: Family; patterns: DatePattern[] } | undefined;

  /** `mayHoldCompactDates`: its name suggests that 20240325 is a date. */
  constructor(private readonly mayHoldCompactDates: boolean) {}

  /** Once the first values have shown a type, a prefilter passes over the many that have it too. */
  addBatch(batch: Batch, field: number): void {
    let row = 0;
    for (; row < batch.count && !this.isHopeless && !this.hasShownType; row++) this.add(batch.value(row, field));
    if (row === batch.count || this.isHopeless) return;
    const { settled, numbers, count, digits } = this;
    const isWhole = numbers[0] === count;
    const doubtful = settled
      ? prefilterDates(batch, field, true, settled.patterns)
      : prefilterNumbers(batch, field, true, isWhole ? undefined : '.');
    const { bytes } = batch.text;
    let passed = 0;
    for (let next = 0; row < batch.count; row++) {
      const [start, end] = [batch.cellStart(row, field), batch.cellEnd(row, field)];
      if (start === end) continue;
      while (next < doubtful.length && doubtful[next] < row) next++;
      const mayHaveLeadingZero = !settled && bytes[start] === ZERO && bytes[start + 1] >= ZERO && end - start > 1;
      const fits = doubtful[next] !== row || (settled && firstMatch(settled.patterns, bytes, start, end));
      const hasNewDigits =
        isWhole && !settled && (bytes[start] < ZERO || end - start < digits.fewest || end - start > digits.most);
      if (fits && !mayHaveLeadingZero && !hasNewDigits) passed++;
      else this.add(batch.value(row, field));
    }
    this.count += passed;
    if (settled) this.dates.addFitting(settled.family, passed);
    else for (const index of numbers.keys()) if (isWhole || isPlainDecimal[index]) numbers[index] += passed;
  }

  merge(other: ColumnFacts): void {
    this.count += other.count;
    this.booleans += other.booleans;
    other.numbers.forEach((count, index) => (this.numbers[index] += count));
    this.dates.merge(other.dates);
    for (const word of other.nullWords) this.nullWords.add(word);
    for (const year of other.shortYears) this.shortYears.add(year);
    this.hasLeadingZero ||= other.hasLeadingZero;
    this.digits.fewest = Math.min(this.digits.fewest, other.digits.fewest);
    this.digits.most = Math.max(this.digits.most, other.digits.most);
    this.digits.hasPlus ||= other.digits.hasPlus;
    this.digits.hasMinus ||= other.digits.hasMinus;
    this.hasPaddedDate ||= other.hasPaddedDate;
    this.isHopeless ||= other.isHopeless;
    this.firstUntyped ??= other.firstUntyped;
  }

  /** Both hold only dates, and no pattern fits them all. */
  hasOtherDatesThan(other: ColumnFacts): boolean {
    const [own, others] = [this, other].map(({ dates, count }) =>
      dates.leaders().flatMap((family) => (family.count === count ? [family.name] : [])),
    );
    return own.length > 0 && others.length > 0 && !own.some((name) => others.includes(name));
  }

  private get hasShownType(): boolean {
    const { count, numbers, dates } = this;
    // 1.234 could still turn out to have a thousands separator.
    const arePlainNumbers = numbers[0] === count || (numbers[1] === count && numbers[5] < count);
    return this.settled !== undefined || (count > 0 && dates.dates < count && arePlainNumbers);
  }

  private add(value: string | undefined): void {
    if (!value) return;
    if (NULL_WORDS.has(value)) return void this.nullWords.add(value);
    this.count++;
    const isTyped = /\d/.test(value)
      ? this.addWithDigits(value)
      : /^(?:true|false)$/i.test(value) && ++this.booleans > 0;
    if (isTyped) return;
    this.firstUntyped ??= value;
    this.isHopeless ||= ++this.untyped >= HOPELESS.count && this.untyped > HOPELESS.share * this.count;
  }

  /** False when it is neither a number nor a date. */
  private addWithDigits(value: string): boolean {
    const isDigits = /^\d+$/.test(value);
    const mayBeNumber = isDigits || /^[\d\s.,e+-]+$/i.test(value);
    let isNumber = false;
    if (isDigits || /^[+-]\d+$/.test(value)) this.noteDigits(value);
    this.hasLeadingZero ||= isDigits && value.length > 1 && value[0] === '0';
    for (let index = 0; mayBeNumber && index < NUMBER_KINDS.length; index++) {
      if (!isDigits && NUMBER_KINDS[index].read(value) === undefined) continue;
      this.numbers[index]++;
      isNumber = true;
    }
    const mayBeDate = isDigits ? this.mayHoldCompactDates : !isNumber;
    return (mayBeDate && this.addDate(value)) || isNumber;
  }

  private noteDigits(value: string): void {
    const { digits } = this;
    const length = value.length - Number(value < '0');
    digits.fewest = Math.min(digits.fewest, length);
    digits.most = Math.max(digits.most, length);
    digits.hasPlus ||= value[0] === '+';
    digits.hasMinus ||= value[0] === '-';
  }

  private addDate(value: string): boolean {
    const { dates } = this;
    const before = dates.dates;
    dates.add(value);
    if (dates.dates === before) return false;
    this.hasPaddedDate ||= /^\D*(?:\d+[^\d:]+)?0\d/.test(value);
    const families = dates.leaders();
    const [met] = families[0].variants.keys();
    if (met.hasShortYear) this.shortYears.add(met.parse(value)?.year ?? NaN);
    else if (families.length === 1 && dates.dates >= STUDIED_DATES && /\D/.test(value)) this.settle(families[0]);
    return true;
  }

  /** From here on, a date that fits the patterns so far has nothing more to show. */
  private settle(family: Family): void {
    const variants = [...family.variants.keys()];
    const showsPadding = this.hasPaddedDate || variants.length > 1 || variants[0].text.startsWith('y');
    if (showsPadding && variants.length !== this.settled?.patterns.length)
      this.settled = { family, patterns: variants };
  }
}
