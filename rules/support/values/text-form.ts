// Columns of short texts, such as names and ids. They have no one form, so only their blemishes are found.
import { type Form, INTENDED, MIN_SHARE, type Oddity } from './form';
import { hasOddEnd, paddingOf, strayMarkOf } from './marks';
import { shareOf } from './sampled';

/** A habit of the column shows only in this many values. */
const MIN_VALUES_FOR_HABIT = 50;

interface Blemish extends Omit<Oddity, 'likely'> {
  /** A character that every value with the blemish has. Looking for it first saves time. */
  sign?: string;
  pattern: RegExp;
  /** Returns the likely value. */
  repair?(value: string): string | undefined;
  /** If this is given, the blemish counts only in a column where nearly every value matches it. */
  habit?: RegExp;
}

const INNER_BLEMISHES: Blemish[] = [
  { kind: 'bracket', problem: 'has a bracket that is not closed', sign: '(', pattern: /^[^()]*\([^()]+$/ },
  { kind: 'bracket', problem: 'has a bracket that is not opened', sign: ')', pattern: /^[^()]{4,}[^():;-]\)$/ },
  {
    kind: 'lost letter',
    problem: 'has a "?" in place of a letter',
    sign: '?',
    pattern: /^[^/=]*\p{L}\?\p{Ll}[^/=]*$/u,
  },
  {
    kind: 'capital',
    problem: 'starts with a capital',
    pattern: /^[A-Z][a-z][a-z\d_-]*$/,
    repair: (value) => value.toLowerCase(),
    habit: /^[a-z]+[\d_-][a-z\d_-]*$/,
  },
  {
    kind: 'space',
    problem: 'has a space in it',
    sign: ' ',
    pattern: /^\S*[\d_/:.]\S* \S+$|^\S+ \S*[\d_/:.]\S*$/,
    habit: /^\S*\w[_/:]\S+$/,
  },
  {
    kind: 'lower case',
    problem: 'has small letters',
    pattern: /^(?!.*\b(?:Ma?c|De|Di|La|Le)[A-Z])(?:[a-z ]{4,}$|.*(?:[A-Z]{2}'?[a-z][A-Z ]|\b[a-z][A-Z]{3}))/,
    repair: (value) => value.toUpperCase(),
    habit: /^[^a-z]*[A-Z]{2}[^a-z]*$/,
  },
];

export function textForm(values: readonly string[]): Form | undefined {
  const hasCleanEnds = (value: string): boolean => !hasOddEnd(value) || !(paddingOf(value) ?? strayMarkOf(value));
  if (shareOf(values, hasCleanEnds) < MIN_SHARE) return undefined;
  const hasHabit = (habit: RegExp): boolean =>
    values.length >= MIN_VALUES_FOR_HABIT && shareOf(values, (value) => habit.test(value)) >= MIN_SHARE;
  const blemishes = INNER_BLEMISHES.filter(({ habit }) => !habit || hasHabit(habit));
  const blemishIn = (value: string): Blemish | undefined =>
    blemishes.find(({ sign = '', pattern }) => value.includes(sign) && pattern.test(value));
  return {
    evidence: 'do not',
    fits: (value) => hasCleanEnds(value) && !blemishIn(value),
    oddityOf(value) {
      const blemish = blemishIn(value);
      const inner = blemish && { kind: blemish.kind, problem: blemish.problem, likely: blemish.repair?.(value) };
      return strayMarkOf(value) ?? { ...(inner ?? INTENDED), isBlemish: true };
    },
  };
}
