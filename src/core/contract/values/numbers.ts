import { memoize } from '../../common/memo';
import { escapeRegExp } from '../../common/regexp';
import type { NumberForm } from '../../model/imported';
import { canonicalNumber } from './fraction';

export interface NumberStyle {
  decimalSeparator: string;
  groupSeparator: string | null;
  affixes?: string[] | undefined;
  negatives?: string[] | undefined;
  nonFinite?: boolean | undefined;
  numberForm?: NumberForm | undefined;
}

/** Longer text is not accepted as a number, because it could overflow the stack of the regular expression engine. */
const MAX_LENGTH = 4096;

/**
 * Returns the number as JavaScript writes one, or undefined if the text is not a number in that style. The digits are
 * kept as written: "1.234,50" gives "1234.50". The result can be "+007", "1e9", "NaN" or "Infinity".
 */
export type NumberReader = (text: string) => string | undefined;

export const numberReader = memoize(
  (
    type: 'integer' | 'number',
    { decimalSeparator, groupSeparator, affixes, negatives, nonFinite, numberForm }: NumberStyle,
  ) =>
    `${type}${decimalSeparator}${groupSeparator} ${nonFinite} ${(affixes ?? negatives ?? numberForm) && JSON.stringify([affixes, negatives, numberForm])}`,
  (type, style): NumberReader => {
    const bare = style.numberForm ? formReader(type, style.numberForm, style) : compileReader(type, style);
    const read = withSignSteps(bare, style);
    if (!style.nonFinite || type !== 'number') return read;
    const isSpeltRight = (text: string): boolean => !style.numberForm?.hasExactWords || /^(?:[+-]?INF|NaN)$/.test(text);
    return (text) => read(text) ?? (isSpeltRight(text) ? readNonFinite(text) : undefined);
  },
);

function readNonFinite(text: string): string | undefined {
  if (/^[+-]?nan$/i.test(text)) return 'NaN';
  return /^[+-]?inf(?:inity)?$/i.test(text) ? `${text.startsWith('-') ? '-' : ''}Infinity` : undefined;
}

/** Replaces the first match of a regular expression. In `to`, \1 stands for the first group. */
export interface SignStep {
  regex: string;
  to: string;
}

/**
 * Returns the steps that turn a form in `negatives` into a minus sign, and then remove the `affixes`. So ($5), $(5) and
 * -$5 all become -5. The loading code runs the same steps in Python and SQL.
 */
export function signSteps({ affixes = [], negatives = [] }: Pick<NumberStyle, 'affixes' | 'negatives'>): SignStep[] {
  const longestFirst = affixes.toSorted((a, b) => b.length - a.length);
  const [affix, space] = [`(?:${longestFirst.map(escapeRegExp).join('|')})`, '[ \\u00a0\\u202f]?'];
  const [before, after] = affixes.length > 0 ? [`(?:${affix}${space})?`, `(?:${space}${affix})?`] : ['', ''];
  // The longest form comes first, so that "#CR" does not take the place of "# CR".
  const steps = negatives
    .toSorted((a, b) => b.length - a.length)
    .map((form) => ({
      regex: `^${before}${form.split('#').map(escapeRegExp).join('(.+)')}${after}$`,
      to: '-\\1',
    }));
  if (affixes.length === 0) return steps;
  return [...steps, { regex: `^([+-]?)${affix}${space}`, to: '\\1' }, { regex: `${space}${affix}$`, to: '' }];
}

function withSignSteps(read: NumberReader, style: NumberStyle): NumberReader {
  const steps = signSteps(style).map(({ regex, to }) => ({ regex: new RegExp(regex), to: to.replace('\\', '$') }));
  if (steps.length === 0) return read;
  return (text) => read(steps.reduce((result, { regex, to }) => result.replace(regex, to), text));
}

const SCALE_POWERS: Record<string, number> = { '%': 2, '‰': 3 };

function formReader(type: 'integer' | 'number', { regex }: NumberForm, style: NumberStyle): NumberReader {
  const form = new RegExp(regex, 'u');
  const { decimalSeparator, groupSeparator } = style;
  return (text) => {
    const parts = text.length > MAX_LENGTH ? undefined : form.exec(text)?.groups;
    if (!parts) return undefined;
    const { sign = '', digits, exponent = '0', scale = '' } = parts;
    const ungrouped = groupSeparator === null ? digits : digits.replaceAll(groupSeparator, '');
    const written = sign + ungrouped.replace(decimalSeparator, '.');
    const power = Number(exponent) - (SCALE_POWERS[scale] ?? 0);
    if (type === 'integer' && written.includes('.')) return undefined;
    return power === 0 ? written : canonicalNumber(`${written}e${power}`);
  };
}

function compileReader(type: 'integer' | 'number', { decimalSeparator, groupSeparator }: NumberStyle): NumberReader {
  // A declared space also matches the no-break spaces that formatted numbers use.
  const group = groupSeparator === ' ' ? '[ \\u00a0\\u202f]' : escapeRegExp(groupSeparator ?? '');
  // Groups of two digits are used in India: 12,34,567.
  const grouped =
    groupSeparator === null ? '' : `|\\d{1,3}(?:${group}\\d{3})+|\\d{1,2}(?:${group}\\d{2})+${group}\\d{3}`;
  const whole = `(?:\\d+${grouped})`;
  const mark = escapeRegExp(decimalSeparator);
  const form = new RegExp(
    type === 'integer' ? `^[+-]?${whole}$` : `^[+-]?(?:${whole}(?:${mark}\\d*)?|${mark}\\d+)(?:[eE][+-]?\\d+)?$`,
  );
  const groups = groupSeparator === null ? undefined : new RegExp(group, 'g');
  return (text) => {
    if (text.length > MAX_LENGTH || !form.test(text)) return undefined;
    const ungrouped = groups ? text.replace(groups, '') : text;
    return decimalSeparator === '.' ? ungrouped : ungrouped.replace(decimalSeparator, '.');
  };
}

/** Converts a number for comparing. An integer that may be beyond 2^53 becomes a bigint, so that it stays exact. */
export function magnitudeOf(plain: string): number | bigint {
  return plain.length > 15 && /^[+-]?\d+$/.test(plain) ? BigInt(plain) : Number(plain);
}
