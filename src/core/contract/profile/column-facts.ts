import { type DatePattern, firstMatch } from '../../patterns/dates/pattern';
import { type PatternFamily, PatternCounts } from '../../patterns/dates/pattern-counts';
import type { Batch } from '../../read/parse/scan/batch';
import { prefilterDates, prefilterNumbers } from '../cells/kernel-filters';
import { numberReader } from '../values/numbers';

const NULL_WORDS = new Set('NA N/A n/a #N/A NaN nan -nan NULL null None \\N - 0000-00-00'.split(' '));
/** A column is no longer examined once this many of its values, and more than this share, have no type. */
const UNTYPABLE = { count: 8, share: 0.5 } as const;
/** After this many dates, later ones may be matched only against the patterns found so far. See `settle`. */
const ANALYSED_DATES = 4;
const ZERO = 0x30;

/** The number formats, in order of preference: 1.234 has a decimal point unless other values show otherwise. */
export const NUMBER_FORMATS = (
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

const isPlainDecimal = NUMBER_FORMATS.map(({ read }) => read('0.5') !== undefined);

/** Statistics about the values of one column, from which `init` and the rule `odd-value` infer its type. */
export class ColumnFacts {
  /** The number of values that are not missing. The other counts also leave out missing values. */
  count = 0;
  booleans = 0;
  readonly numbers = NUMBER_FORMATS.map(() => 0);
  readonly dates = new PatternCounts('en-US');
  readonly nullWords = new Set<string>();
  /** The two-digit years in the column's dates, expanded to the range 2000 to 2099. */
  readonly shortYears = new Set<number>();
  /** True if a value has a leading zero, as zip codes do. A number type would lose the zero. */
  hasLeadingZero = false;
  /** The lengths and signs of the values that have only digits and an optional sign. */
  readonly digits = { fewest: Infinity, most: 0, hasPlus: false, hasMinus: false };
  /** True if a day, month or hour has a leading zero, as in 05. */
  hasPaddedDate = false;
  /** True if the column must get no type. Its remaining values are not examined. */
  isUntypable = false;
  /** The first value that is not a number, date or boolean. */
  firstUntyped: string | undefined;
  private untyped = 0;
  private settled: { family: PatternFamily; patterns: DatePattern[] } | undefined;

  /** `mayHaveCompactDates` is true if the column's name suggests that a value such as 20240325 is a date. */
  constructor(private readonly mayHaveCompactDates: boolean) {}

  /** Adds one column of a batch. Once the type is clear, values that certainly fit it are only counted. */
  addBatch(batch: Batch, field: number): void {
    let row = 0;
    for (; row < batch.count && !this.isUntypable && !this.hasShownType; row++) this.add(batch.value(row, field));
    if (row === batch.count || this.isUntypable) return;
    const { settled, numbers, count, digits } = this;
    const isWhole = numbers[0] === count;
    const uncertainRows = settled
      ? prefilterDates(batch, field, true, settled.patterns)
      : prefilterNumbers(batch, field, true, isWhole ? undefined : '.');
    const { bytes } = batch.text;
    let passed = 0;
    for (let next = 0; row < batch.count; row++) {
      const [start, end] = [batch.cellStart(row, field), batch.cellEnd(row, field)];
      if (start === end) continue;
      while (next < uncertainRows.length && uncertainRows[next] < row) next++;
      const mayHaveLeadingZero = !settled && bytes[start] === ZERO && bytes[start + 1] >= ZERO && end - start > 1;
      const fits = uncertainRows[next] !== row || (settled && firstMatch(settled.patterns, bytes, start, end));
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
    this.isUntypable ||= other.isUntypable;
    this.firstUntyped ??= other.firstUntyped;
  }

  /** True if both columns have only dates, but no one date pattern fits them both. */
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

  add(value: string | undefined): void {
    if (!value) return;
    if (NULL_WORDS.has(value)) return void this.nullWords.add(value);
    this.count++;
    const isTyped = /\d/.test(value)
      ? this.addWithDigits(value)
      : /^(?:true|false)$/i.test(value) && ++this.booleans > 0;
    if (isTyped) return;
    this.firstUntyped ??= value;
    this.isUntypable ||= ++this.untyped >= UNTYPABLE.count && this.untyped > UNTYPABLE.share * this.count;
  }

  /** Counts a value that contains digits. Returns false if it is neither a number nor a date. */
  private addWithDigits(value: string): boolean {
    const isDigits = /^\d+$/.test(value);
    const mayBeNumber = isDigits || /^[\d\s.,e+-]+$/i.test(value);
    let isNumber = false;
    if (isDigits || /^[+-]\d+$/.test(value)) this.noteDigits(value);
    this.hasLeadingZero ||= isDigits && value.length > 1 && value[0] === '0';
    for (let index = 0; mayBeNumber && index < NUMBER_FORMATS.length; index++) {
      if (!isDigits && NUMBER_FORMATS[index].read(value) === undefined) continue;
      this.numbers[index]++;
      isNumber = true;
    }
    const mayBeDate = isDigits ? this.mayHaveCompactDates : !isNumber;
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
    const [pattern] = families[0].variants.keys();
    if (pattern.hasShortYear) this.shortYears.add(pattern.parse(value)?.year ?? NaN);
    else if (families.length === 1 && dates.dates >= ANALYSED_DATES && /\D/.test(value)) this.settle(families[0]);
    return true;
  }

  /** Sets the date patterns that `addBatch` matches, once it is clear whether days and months have leading zeros. */
  private settle(family: PatternFamily): void {
    const variants = [...family.variants.keys()];
    const showsPadding = this.hasPaddedDate || variants.length > 1 || variants[0].text.startsWith('y');
    if (showsPadding && variants.length !== this.settled?.patterns.length)
      this.settled = { family, patterns: variants };
  }
}
