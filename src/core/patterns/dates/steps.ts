import { type NameKind, namesOf, otherMonthAbbreviations } from './names';
import { Part } from './parts';
import type { Token } from './tokens';

export interface NumberStep {
  kind: 'number';
  part: number;
  min: number;
  max: number;
  /** Digits to leave for the fixed-width numbers that follow with nothing between, as in yyyyMMdd. */
  reserved: number;
  /** `padded`: more digits than `fewest` need a plus sign. */
  sign: 'never' | 'minus' | 'padded';
  /** For a year of two digits: the first of the hundred years that it can stand for. */
  firstYear: number | undefined;
}

export interface OffsetStep {
  kind: 'offset';
  colon: boolean | 'either';
  needsMinutes: boolean;
  takesSeconds: boolean;
  takesZ: boolean;
}

export type Step =
  | NumberStep
  | OffsetStep
  | { kind: 'literal'; text: string; lower: Buffer; upper: Buffer }
  | {
      kind: 'name';
      part: number;
      first: number;
      names: string[][];
      spellings: { value: number; lower: Buffer; upper: Buffer }[];
    }
  | { kind: 'fraction'; max: number }
  | { kind: 'gmt'; full: boolean }
  | { kind: 'zone'; names: 'none' | 'short' | 'full' }
  | { kind: 'optional'; steps: Step[] };

export interface StepOptions {
  locale: string;
  looseMonths?: boolean;
  twoDigitYearFrom?: number;
  /** strftime's %z reads an offset with or without a colon. */
  looseOffset: boolean;
}

export const DEFAULT_FIRST_YEAR = 2000;

/** The year from `firstYear` on that ends in the same two digits as `year`. */
export function yearFrom(firstYear: number, year: number): number {
  return firstYear + ((((year - firstYear) % 100) + 100) % 100);
}

const NUMERIC_PARTS: Record<string, number> = {
  y: Part.year,
  M: Part.month,
  L: Part.month,
  d: Part.day,
  D: Part.dayOfYear,
  H: Part.hour,
  k: Part.clockHour,
  K: Part.halfDayHour,
  h: Part.halfDayClockHour,
  m: Part.minute,
  s: Part.second,
};

/** Both cases of a text, byte for byte. A letter whose case changes its length keeps its own. */
function bothCases(text: string): { lower: Buffer; upper: Buffer } {
  const recase = (change: (letter: string) => string): Buffer =>
    Buffer.from(
      [...text]
        .map((letter) => (Buffer.byteLength(change(letter)) === Buffer.byteLength(letter) ? change(letter) : letter))
        .join(''),
    );
  return { lower: recase((letter) => letter.toLowerCase()), upper: recase((letter) => letter.toUpperCase()) };
}

function nameStep(kind: NameKind, count: number, locale: string, names = namesOf(kind, count === 4, locale)): Step {
  const first = kind === 'month' || kind === 'weekday' ? 1 : 0;
  const spellings = names.flatMap((texts, index) =>
    texts.map((text) => ({ value: first + index, ...bothCases(text) })),
  );
  spellings.sort((a, b) => b.lower.length - a.lower.length);
  return { kind: 'name', part: Part[kind], first, names, spellings };
}

/** The matcher never goes back, so a longer spelling must not take the text that the pattern has next, as "Okt." would. */
function looseMonthStep(locale: string, next: Token | undefined): Step {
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

function letterStep(letter: string, count: number, { locale, looseOffset, twoDigitYearFrom }: StepOptions): Step {
  if ((letter === 'M' || letter === 'L') && count > 2) return nameStep('month', count, locale);
  if (letter in NUMERIC_PARTS) return numberStep(letter, count, twoDigitYearFrom);
  if (letter === 'E') return nameStep('weekday', count, locale);
  if (letter === 'a') return nameStep('half', count, locale);
  if (letter === 'G') return nameStep('era', count, locale);
  if (letter === 'S') return { kind: 'fraction', max: count };
  if (letter === 'V') return { kind: 'zone', names: 'none' };
  if (letter === 'z') return { kind: 'zone', names: count === 4 ? 'full' : 'short' };
  if (letter === 'O' || (letter === 'Z' && count === 4)) return { kind: 'gmt', full: count === 4 };
  const width = letter === 'Z' && count < 4 ? 2 : count;
  const colon = looseOffset && width === 2 ? 'either' : width === 3 || width === 5;
  return {
    kind: 'offset',
    colon,
    needsMinutes: width > 1,
    takesSeconds: width > 3,
    takesZ: letter === 'X' || (letter === 'Z' && count === 5),
  };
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
      steps.push(
        looseMonthStep(
          options.locale,
          tokens.find(({ kind }) => kind !== 'open' && kind !== 'close'),
        ),
      );
    else steps.push(letterStep(token.letter, token.count, options));
  }
  return reserveAdjacentDigits(steps);
}

/** Turns tokens into the steps that the matcher takes, as java.time's formatter builder does. */
export function buildSteps(tokens: readonly Token[], options: StepOptions): Step[] {
  return stepsFrom([...tokens], options);
}
