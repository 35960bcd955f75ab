// Columns of codes that all have one layout, such as "QX-5417".
import { quoted } from '../../../src/core/common/wording';
import { prefilterLayout } from '../../../src/core/contract/cells/kernel-filters';
import { damageOf } from '../../../src/core/patterns/dates/damage';
import { type Form, INTENDED, MIN_SHARE, type Oddity } from './form';
import { commonest, layoutOf } from './layout';
import { strayMarkOf } from './marks';
import { shareOf } from './sampled';

const MIN_LENGTH = 5;
/** With fewer different values, the column is a list of choices, and each may have its own layout. */
const MIN_DIFFERENT = 10;
const LOOKALIKES: Record<string, string> = { O: '0', o: '0', l: '1', I: '1' };

const withoutMarks = (text: string): string => text.replace(/[^\p{L}\d]/gu, '');

/** Returns the value in the layout, if it differs only in its marks, its case, or a letter that looks like a digit. */
function refit(value: string, layout: string): string | undefined {
  const characters = [...withoutMarks(value)];
  if (characters.length !== withoutMarks(layout).length) return undefined;
  const fitted = layout.replace(/[Aa9]/g, (kind) => {
    const character = characters.shift() ?? '';
    if (kind === '9') return LOOKALIKES[character] ?? character;
    return kind === 'A' ? character.toUpperCase() : character.toLowerCase();
  });
  return layoutOf(fitted) === layout ? fitted : undefined;
}

/** True if one of the two layouts has one digit more than the other, and they are otherwise the same. */
function differsByOneDigit(one: string, other: string): boolean {
  const [short, long] = one.length < other.length ? [one, other] : [other, one];
  return [...long].some((kind, at) => kind === '9' && long.slice(0, at) + long.slice(at + 1) === short);
}

/** True if the codes may be a counter that has just gained a digit, so that both 9998 and 10003 are right. */
function mayBeCounter(value: string, codes: readonly string[]): boolean {
  const numberIn = (code: string): string => /\d+(?=\D*$)/.exec(code)?.[0] ?? '';
  const [own, numbers] = [numberIn(value), codes.map(numberIn)];
  if (own.length === numbers[0].length || numbers.some((number) => number.startsWith('0'))) return false;
  if (numbers[0].length < 4) return true;
  return own.length > numbers[0].length ? own.startsWith('1') : shareOf(numbers, (number) => number < '3') > 0.5;
}

function oddityAmongCodes(value: string, layout: string, codes: readonly string[]): Oddity {
  const damage = /^99:99(?::99)?$/.test(layout) ? damageOf(value, 'time') : undefined;
  if (damage) return { kind: 'time', problem: damage.problem };
  const likely = refit(value, layout);
  const own = layoutOf(value);
  if (likely !== undefined) return { kind: own, problem: 'has another form', likely };
  // Versions, decimals and the codes of a hierarchy can have any number of digits after a dot.
  if (layout.includes('.') || !differsByOneDigit(own, layout) || mayBeCounter(value, codes))
    return strayMarkOf(value) ?? INTENDED;
  return { kind: 'digits', problem: `has one digit ${own.length < layout.length ? 'less' : 'more'}` };
}

export function codeForm(values: readonly string[]): Form | undefined {
  if (shareOf(values, (value) => /\d/.test(value)) < MIN_SHARE) return undefined;
  const [layout, alike] = commonest(values, layoutOf);
  const isCode = layout.length >= MIN_LENGTH && layout.includes('9') && !/aaa|[^ -~]/.test(layout);
  if (!isCode || alike.length < MIN_SHARE * values.length || new Set(alike).size < MIN_DIFFERENT) return undefined;
  const lowest = Buffer.from(layout.replaceAll('9', '0'));
  const highest = Buffer.from(layout.replaceAll('a', 'z').replaceAll('A', 'Z'));
  return {
    evidence: `have the form of ${quoted(alike[0])}`,
    fits: (value) => layoutOf(value) === layout,
    oddityOf: (value) => oddityAmongCodes(value, layout, alike),
    pick: (batch, field) => prefilterLayout(batch, field, lowest, highest),
  };
}
