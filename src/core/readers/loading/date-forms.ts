// Translates date patterns into regular expressions that JavaScript, Python and PostgreSQL all read in the same way.
// Loading code uses them for the patterns that its own date parser does not know. They must ignore letter case.
import { perOwner } from '../../common/per-owner';
import { escapeRegExp } from '../../common/regexp';
import type { ColumnSpec } from '../../contract/values/column';
import { DatePart } from '../../patterns/dates/parts';
import type { BothCases, NumberStep, OffsetStep, Step } from '../../patterns/dates/steps';

/** A group of a regular expression, and the part of a date that it holds. */
export interface Capture {
  part: number;
  /** The group's number. For an offset, it holds the sign, and the next `units` groups hold the numbers. */
  group: number;
  isOptional: boolean;
  units?: number;
  /** See `NumberStep`. */
  firstYear?: number | undefined;
  /** Set if the group holds a name, such as that of a month. */
  spellings?: (BothCases & { value: number })[];
}

/** One way to write the dates or times of a column. */
export interface DateForm {
  regex: string;
  captures: Capture[];
  /** Set if the whole value is a count since 1970. */
  epochUnit?: 'seconds' | 'milliseconds';
}

/** These ranges let a value that is not valid in one pattern go on to the next, as 12/25 does after dd/MM. */
const RANGES: Record<number, string | undefined> = {
  [DatePart.month]: '0*[1-9]|0*1[0-2]',
  [DatePart.day]: '0*[1-9]|0*[12][0-9]|0*3[01]',
};
const TWO_DIGIT_RANGES: Record<number, string | undefined> = {
  [DatePart.month]: '0[1-9]|1[0-2]',
  [DatePart.day]: '0[1-9]|[12][0-9]|3[01]',
};

const ELAPSED: DateForm = {
  regex: '([0-9]+):([0-9]{2})(?::([0-9]{2})(?:[.]([0-9]+))?)?',
  captures: [DatePart.hour, DatePart.minute, DatePart.second, DatePart.nano].map((part, index) => ({
    part,
    group: index + 1,
    isOptional: index > 1,
  })),
};

/** Letters outside ASCII get both cases, because PostgreSQL knows their case only in some locales. */
function textRegex({ lower, upper }: BothCases): string {
  const capitals = [...upper.toString()];
  return [...lower.toString()]
    .map((letter, at) =>
      letter > '\x7f' && capitals[at] !== letter ? `[${letter}${capitals[at]}]` : escapeRegExp(letter),
    )
    .join('');
}

function digitsRegex({ part, min, max, sign }: NumberStep, checksRange: boolean): string {
  const range = checksRange ? (min === max ? TWO_DIGIT_RANGES : RANGES)[part] : undefined;
  if (range !== undefined) return range;
  if (min === max || sign === 'padded') return `[0-9]{${min}}`;
  return min === 1 ? '[0-9]+' : `[0-9]{${min},}`;
}

class FormBuilder {
  readonly captures: Capture[] = [];
  private groups = 0;

  constructor(private readonly checksRanges: boolean) {}

  regexOf(steps: readonly Step[], isOptional: boolean): string {
    return steps.map((step) => this.stepRegex(step, isOptional)).join('');
  }

  private capture(regex: string, capture: Omit<Capture, 'group'>): string {
    this.captures.push({ ...capture, group: this.groups + 1 });
    this.groups += 1 + (capture.units ?? 0);
    return `(${regex})`;
  }

  private offsetRegex(step: Omit<OffsetStep, 'kind' | 'takesZ'>, hours = '[0-9]{2}'): string {
    const { colon, needsMinutes, takesSeconds } = step;
    const unit = `${colon === 'either' ? ':?' : colon ? ':' : ''}([0-9]{2})`;
    const sign = this.capture('[+-]', { part: DatePart.offset, isOptional: true, units: takesSeconds ? 3 : 2 });
    const rest = unit + (takesSeconds ? `(?:${unit})?` : '');
    return `${sign}(${hours})${needsMinutes ? rest : `(?:${rest})?`}`;
  }

  private stepRegex(step: Step, isOptional: boolean): string {
    switch (step.kind) {
      case 'literal':
        return textRegex(step);
      case 'optional':
        return `(?:${this.regexOf(step.steps, true)})?`;
      case 'number':
        return this.capture(digitsRegex(step, this.checksRanges), {
          part: step.part,
          isOptional,
          firstYear: step.firstYear,
        });
      case 'fraction':
        return this.capture(`[0-9]{1,${step.max}}`, { part: DatePart.nano, isOptional });
      case 'name': {
        const { part, spellings } = step;
        const names = [...new Set(spellings.map(textRegex))].join('|');
        const isNeeded = part === DatePart.month || part === DatePart.half;
        return isNeeded ? this.capture(names, { part, isOptional, spellings }) : `(?:${names})`;
      }
      case 'offset':
        return step.takesZ ? `(?:z|${this.offsetRegex(step)})` : this.offsetRegex(step);
      case 'gmt':
        return `gmt(?:${this.offsetRegex({ colon: true, needsMinutes: false, takesSeconds: true }, '[0-9]{1,2}')})?`;
      case 'zone': {
        const offset = this.offsetRegex({ colon: true, needsMinutes: true, takesSeconds: true });
        const region = this.capture('[a-z]+/[a-z0-9_/+-]+', { part: DatePart.zone, isOptional: true });
        return `(?:(?:utc?|gmt)?${offset}|utc?|gmt0?|z|${region})`;
      }
    }
  }
}

/** Returns the forms of a column, in the order in which csvlint tries them: patterns first, then named formats. */
export const dateFormsOf = perOwner(({ datePatterns, timeFormats, isIso }: ColumnSpec): DateForm[] => {
  const ofPatterns = datePatterns.map(({ steps }) => {
    const builder = new FormBuilder(!isIso && datePatterns.length + timeFormats.length > 1);
    return { regex: builder.regexOf(steps, false), captures: builder.captures };
  });
  const named = timeFormats.map(({ name }, index): DateForm => {
    if (name === 'elapsed') return ELAPSED;
    // A count of seconds with 12 digits or more is nearly always one of milliseconds.
    const digits = name === 'epoch' && index < timeFormats.length - 1 ? '{1,11}' : '+';
    const epochUnit = name === 'epoch' ? 'seconds' : 'milliseconds';
    return { regex: `-?[0-9]${digits}(?:[.][0-9]+)?`, captures: [], epochUnit };
  });
  return [...ofPatterns, ...named];
});

export const isElapsed = ({ timeFormats }: ColumnSpec): boolean => timeFormats.some(({ name }) => name === 'elapsed');
