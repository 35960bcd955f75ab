import { listOf, plural, quoted } from '../../../core/common/wording';
import type { DatePattern } from '../../../core/dates/pattern';
import { PatternCounts } from '../../../core/dates/pattern-counts';
import type { ColumnOptions } from '../../../core/model/settings';
import { numberReader, type NumberStyle } from '../../../core/values/numbers';

const NULL_WORDS = new Set(['NA', 'N/A', 'n/a', 'NaN', 'NULL', 'null', 'None', '\\N', '-', '0000-00-00']);
/** A column that is mostly of a type by this share is worth a note, but is not declared. */
const NEARLY = 0.9;
/** A column that has shown this many values of no type is not looked at further. */
const HOPELESS = 200;

/** In order of preference: 1.234 is a number with a decimal point unless other values say otherwise. */
const NUMBER_KINDS = (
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

export interface Inferred {
  options?: ColumnOptions;
  /** What the user should know about it. */
  note?: string;
}

function styleOptions({ decimalSeparator, groupSeparator }: NumberStyle): ColumnOptions {
  return { ...(decimalSeparator !== '.' && { decimalSeparator }), ...(groupSeparator !== null && { groupSeparator }) };
}

/** What all the values of one column have in common. */
export class ColumnFacts {
  private count = 0;
  private booleans = 0;
  private untyped = 0;
  private hasLeadingZero = false;
  private readonly numbers = NUMBER_KINDS.map(() => 0);
  private readonly nullWords = new Set<string>();
  private readonly dates = new PatternCounts('en-US');

  constructor(private readonly name: string) {}

  add(value: string): void {
    if (value === '' || this.untyped > HOPELESS + this.count * (1 - NEARLY)) return;
    if (NULL_WORDS.has(value)) return void this.nullWords.add(value);
    this.count++;
    const datesBefore = this.dates.dates;
    const isDigits = /^\d+$/.test(value);
    let isTyped = /^(?:true|false)$/i.test(value);
    this.booleans += Number(isTyped);
    // Zip codes and the like lose their zeros as numbers.
    this.hasLeadingZero ||= isDigits && value.length > 1 && value[0] === '0';
    for (const [index, { read }] of NUMBER_KINDS.entries()) {
      if (!isDigits && read(value) === undefined) continue;
      this.numbers[index]++;
      isTyped = true;
    }
    if (!isTyped || (isDigits && value.length >= 8)) this.dates.add(value);
    if (!isTyped && this.dates.dates === datesBefore) this.untyped++;
  }

  /** A type is declared only where every value has it. Otherwise linting would either fail good data or bless a fault. */
  infer(): Inferred {
    const { count } = this;
    if (count === 0) return {};
    const nulls = this.nullWords.size > 0 ? { nullValues: ['', ...[...this.nullWords].sort()] } : {};
    const leaders = this.dates.leaders();
    const patterns = leaders.flatMap((family) => this.dates.patternsOf(family));
    const isNumeric = this.numbers[0] === count;
    const dated = isNumeric && !/date|day|time|_on$|_at$|^dt/i.test(this.name) ? 0 : (leaders[0]?.count ?? 0);
    if (dated === count) return this.asDates(patterns, nulls);
    if (this.booleans === count) return { options: { type: 'boolean', ...nulls } };
    const kind = NUMBER_KINDS.find((_, index) => this.numbers[index] === count);
    if (kind && !this.hasLeadingZero) {
      const isAmbiguous = kind.style.decimalSeparator === ',' && this.numbers[3] === count;
      if (isAmbiguous) return { note: 'is left as text: its commas could be decimal marks or thousands separators' };
      return { options: { type: kind.type, ...styleOptions(kind.style), ...nulls } };
    }
    const numeric = kind ? 0 : Math.max(...this.numbers);
    const [fitting, what] = dated >= count / 2 ? [dated, `fit ${patterns[0].text}`] : [numeric, 'are numbers'];
    if (fitting < (dated >= count / 2 ? 0.5 : NEARLY) * count) return {};
    return { note: `is left without a type: all but ${plural(count - fitting, 'value')} ${what}` };
  }

  private asDates(patterns: DatePattern[], nulls: ColumnOptions): Inferred {
    const [first] = patterns;
    const type = !first.hasLetter('d') ? 'time' : first.hasTime ? 'timestamp' : 'date';
    // Nobody puts a two-digit year first where the day could be.
    const likely = patterns.filter(({ text }) => !/^yy[^y]/.test(text));
    const chosen = likely.length > 0 ? likely : patterns;
    const texts = chosen.map(({ text }) => text);
    if (chosen.every(({ family }) => family === chosen[0].family))
      return { options: { type, format: texts.length === 1 ? texts[0] : texts, ...nulls } };
    return {
      options: { type, format: texts, ...nulls },
      note: `fits both ${listOf(texts.map(quoted))}: day and month cannot be told apart, so remove the wrong one`,
    };
  }
}
