import { looseHalfNames, type NameKind, namesOf, otherMonthAbbreviations } from './names';
import { DatePart } from './parts';
import type { Token } from './tokens';

export interface NumberStep {
  kind: 'number';
  part: number;
  min: number;
  max: number;
  /** The number of digits to leave for the fixed-width numbers that directly follow this one, as in yyyyMMdd. */
  reserved: number;
  /** Which signs are allowed. `padded` allows a minus, and requires a plus if there are more than `min` digits. */
  sign: 'never' | 'minus' | 'padded';
  /** For a two-digit year, the first year of the 100-year range that it refers to. */
  firstYear: number | undefined;
}

export interface OffsetStep {
  kind: 'offset';
  colon: boolean | 'either';
  needsMinutes: boolean;
  takesSeconds: boolean;
  takesZ: boolean;
}

export type BothCases = { lower: Buffer; upper: Buffer };

export type Step =
  | NumberStep
  | OffsetStep
  | ({ kind: 'literal'; text: string } & BothCases)
  | { kind: 'name'; part: number; first: number; names: string[][]; spellings: (BothCases & { value: number })[] }
  | { kind: 'fraction'; max: number }
  | { kind: 'gmt'; full: boolean }
  | { kind: 'zone'; names: 'none' | 'short' | 'full' }
  | { kind: 'optional'; steps: Step[] };

export interface PatternOptions {
  locale: string;
  /** Also accept the month abbreviations that other systems write, such as Sept. */
  looseMonths?: boolean;
  twoDigitYearFrom?: number;
}

interface StepOptions extends PatternOptions {
  /** Accept an offset with or without a colon, as strftime's %z does. */
  looseOffset: boolean;
}

export const DEFAULT_FIRST_YEAR = 2000;

/** Returns the first year at or after `firstYear` that ends in the same two digits as `year`. */
export function yearFrom(firstYear: number, year: number): number {
  return firstYear + ((((year - firstYear) % 100) + 100) % 100);
}

const NUMERIC_PARTS: Record<string, number> = {
  y: DatePart.year,
  M: DatePart.month,
  L: DatePart.month,
  d: DatePart.day,
  D: DatePart.dayOfYear,
  H: DatePart.hour,
  k: DatePart.clockHour,
  K: DatePart.halfDayHour,
  h: DatePart.halfDayClockHour,
  m: DatePart.minute,
  s: DatePart.second,
};

/** Returns the text in lower and upper case. Letters whose byte length would change are left as they are. */
function bothCases(text: string): BothCases {
  const ifSameLength = (old: string, changed: string): string =>
    Buffer.byteLength(changed) === Buffer.byteLength(old) ? changed : old;
  const recase = (change: (letter: string) => string): Buffer =>
    Buffer.from([...text].map((letter) => ifSameLength(letter, change(letter))).join(''));
  return { lower: recase((letter) => letter.toLowerCase()), upper: recase((letter) => letter.toUpperCase()) };
}

function nameStep(kind: NameKind, count: number, locale: string, names = namesOf(kind, count === 4, locale)): Step {
  const first = kind === 'month' || kind === 'weekday' ? 1 : 0;
  const spellings = names.flatMap((texts, index) =>
    texts.map((text) => ({ value: first + index, ...bothCases(text) })),
  );
  spellings.sort((a, b) => b.lower.length - a.lower.length);
  return { kind: 'name', part: DatePart[kind], first, names, spellings };
}

/** Also accepts other systems' month abbreviations. Omits "Okt." if "." comes next: the matcher cannot backtrack. */
function looseMonthStep(locale: string, following: Token[]): Step {
  const next = following.find(({ kind }) => kind !== 'open' && kind !== 'close');
  const others = otherMonthAbbreviations(locale);
  const follower = next?.kind === 'literal' ? next.text[0].toLowerCase() : undefined;
  const names = namesOf('month', false, locale).map((own, month) => {
    const all = [...own, ...others[month]];
    const overruns = (name: string): boolean =>
      all.some((short) => name.toLowerCase().startsWith(`${short.toLowerCase()}${follower}`));
    return [...own, ...others[month].filter((name) => !overruns(name))];
  });
  return nameStep('month', 3, locale, names);
}

function numberStep(letter: string, count: number, firstYear = DEFAULT_FIRST_YEAR): NumberStep {
  const step: NumberStep = {
    kind: 'number',
    part: NUMERIC_PARTS[letter],
    min: count,
    max: count,
    reserved: 0,
    sign: 'never',
    firstYear: undefined,
  };
  if (letter === 'y')
    return count === 2 ? { ...step, firstYear } : { ...step, max: 19, sign: count < 4 ? 'minus' : 'padded' };
  if (count === 1) return { ...step, max: 19 };
  return letter === 'D' ? { ...step, max: 3 } : step;
}

function letterStep(letter: string, count: number, options: StepOptions): Step {
  const { locale, looseOffset, looseMonths, twoDigitYearFrom } = options;
  if ((letter === 'M' || letter === 'L') && count > 2) return nameStep('month', count, locale);
  if (letter in NUMERIC_PARTS) return numberStep(letter, count, twoDigitYearFrom);
  if (letter === 'E') return nameStep('weekday', count, locale);
  if (letter === 'a') return nameStep('half', count, locale, looseMonths ? looseHalfNames(locale) : undefined);
  if (letter === 'G') return nameStep('era', count, locale);
  if (letter === 'S') return { kind: 'fraction', max: count };
  if (letter === 'V') return { kind: 'zone', names: 'none' };
  if (letter === 'z') return { kind: 'zone', names: count === 4 ? 'full' : 'short' };
  if (letter === 'O' || (letter === 'Z' && count === 4)) return { kind: 'gmt', full: count === 4 };
  const width = letter === 'Z' && count < 4 ? 2 : count;
  const colon = looseOffset && width === 2 ? 'either' : width === 3 || width === 5;
  const takesZ = letter === 'X' || (letter === 'Z' && count === 5);
  return { kind: 'offset', colon, needsMinutes: width > 1, takesSeconds: width > 3, takesZ };
}

function reserveAdjacentDigits(steps: Step[]): Step[] {
  let open: NumberStep | undefined;
  for (const step of steps) {
    if (step.kind !== 'number') open = undefined;
    else if (open && step.min === step.max) open.reserved += step.max;
    else open = step;
  }
  return steps;
}

function stepsFrom(tokens: Token[], options: StepOptions): Step[] {
  const steps: Step[] = [];
  for (let token = tokens.shift(); token && token.kind !== 'close'; token = tokens.shift()) {
    if (token.kind === 'open') steps.push({ kind: 'optional', steps: stepsFrom(tokens, options) });
    else if (token.kind === 'literal') steps.push({ kind: 'literal', text: token.text, ...bothCases(token.text) });
    else if (options.looseMonths && 'ML'.includes(token.letter) && token.count === 3)
      steps.push(looseMonthStep(options.locale, tokens));
    else steps.push(letterStep(token.letter, token.count, options));
  }
  return reserveAdjacentDigits(steps);
}

/** Converts tokens to the steps that the matcher runs, in the same way as java.time's DateTimeFormatterBuilder. */
export function buildSteps(tokens: readonly Token[], options: StepOptions): Step[] {
  return stepsFrom([...tokens], options);
}
