// Recognizes the date patterns that pandas and PostgreSQL read with their own parsers, exactly as csvlint does.
import type { ColumnSpec } from '../../contract/values/column';
import { isEnglish } from '../../patterns/dates/names';
import { DatePart } from '../../patterns/dates/parts';
import type { DatePattern } from '../../patterns/dates/pattern';
import type { Step } from '../../patterns/dates/steps';
import { toSparkLetters } from '../../patterns/dates/tokens';

export type SimpleLetter = 'y' | 'M' | 'MMM' | 'MMMM' | 'd' | 'H' | 'h' | 'a' | 'm' | 's' | 'S' | 'T';

const NUMBERS: Record<number, SimpleLetter | undefined> = {
  [DatePart.month]: 'M',
  [DatePart.day]: 'd',
  [DatePart.hour]: 'H',
  [DatePart.halfDayClockHour]: 'h',
  [DatePart.minute]: 'm',
  [DatePart.second]: 's',
};

const ISO_TIME = String.raw`HH:mm(?::ss(?:\.S+)?)?(?:X{1,3}|x{1,3}|Z)?`;
const ISO_FORMS: Record<string, RegExp | undefined> = {
  date: /^yyyy-MM-dd$/,
  time: new RegExp(`^${ISO_TIME}$`),
  timestamp: new RegExp(`^yyyy-MM-dd(?:'T'| )${ISO_TIME}$`),
};

/** The sets of letters that are complete for each type, in the order of `toSorted`, with one letter for any month. */
const COMPLETE: Record<string, RegExp | undefined> = {
  date: /^Mdy$/,
  time: /^(?:H(?:Sms|ms?)?|(?:Sahms|ahms?|ah))$/,
  timestamp: /^(?:H?Mdy|HM(?:Sdms|dms?)y|M(?:Sadhms|adhms?|adh)y)$/,
};

/** True if every value of the column is in ISO 8601. */
export function isIsoOnly({ type, isIso, datePatterns, timeFormats }: ColumnSpec): boolean {
  return (
    isIso || (timeFormats.length === 0 && datePatterns.every(({ text }) => ISO_FORMS[type]?.test(toSparkLetters(text))))
  );
}

function letterOf(step: Step, locale: string): SimpleLetter | undefined {
  if (step.kind === 'literal') return step.text === 'T' ? 'T' : undefined;
  if (step.kind === 'fraction') return step.max <= 6 ? 'S' : undefined;
  if (step.kind === 'number') return step.part === DatePart.year && step.min === 4 ? 'y' : NUMBERS[step.part];
  if (step.kind !== 'name' || !isEnglish(locale)) return undefined;
  if (step.part === DatePart.month) return step.names[0][0].length > 3 ? 'MMMM' : 'MMM';
  return step.part === DatePart.half ? 'a' : undefined;
}

const isDigits = (step: Step | undefined): boolean => step?.kind === 'number' || step?.kind === 'fraction';
const isFixed = (step: Step): boolean => step.kind === 'number' && step.min > 1;

/** Writes a pattern with a program's own codes. Returns undefined if the pattern is not simple enough for that. */
export function spellSimply(
  { steps }: DatePattern,
  { type, locale }: Pick<ColumnSpec, 'type' | 'locale'>,
  codes: Record<SimpleLetter, string>,
): string | undefined {
  const letters = steps.map((step) => letterOf(step, locale));
  const texts = steps.map((step, at) => {
    const letter = letters[at];
    return letter ? codes[letter] : step.kind === 'literal' && /^[-/.:, ]$/.test(step.text) ? step.text : undefined;
  });
  const touches = steps.some(
    (step, at) => isDigits(step) && isDigits(steps[at + 1]) && !(isFixed(step) && isFixed(steps[at + 1])),
  );
  const parts = letters.flatMap((letter) => (letter && letter !== 'T' ? letter[0] : []));
  const isSimple = !texts.includes(undefined) && !touches && COMPLETE[type]?.test(parts.toSorted().join(''));
  return isSimple ? texts.join('') : undefined;
}

/** Like `spellSimply`, for a column. Returns undefined if it has more than one format. */
export function simpleFormatOf(column: ColumnSpec, codes: Record<SimpleLetter, string>): string | undefined {
  const { datePatterns, timeFormats } = column;
  return datePatterns.length === 1 && timeFormats.length === 0
    ? spellSimply(datePatterns[0], column, codes)
    : undefined;
}
