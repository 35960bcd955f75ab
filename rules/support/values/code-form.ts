// Columns of codes that all have one layout, such as "QX-5417".
import { quoted } from '../../../src/core/common/wording';
import { type Form, INTENDED, MIN_SHARE, type Oddity } from './form';
import { commonest, layoutOf, skipLayout } from './layout';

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

function oddityAmongCodes(value: string, layout: string, hasFixedDigits: boolean): Oddity {
  const likely = refit(value, layout);
  const own = layoutOf(value);
  if (likely !== undefined) return { kind: own, problem: 'has another form', likely };
  if (!hasFixedDigits || !differsByOneDigit(own, layout)) return INTENDED;
  return { kind: 'digits', problem: `has one digit ${own.length < layout.length ? 'less' : 'more'}` };
}

export function codeForm(values: readonly string[]): Form | undefined {
  const [layout, alike] = commonest(values, layoutOf);
  const isCode = layout.length >= MIN_LENGTH && layout.includes('9') && !/aaa|[^ -~]/.test(layout);
  if (!isCode || alike.length < MIN_SHARE * values.length || new Set(alike).size < MIN_DIFFERENT) return undefined;
  // A counter grows from 999 to 1000, unless it is padded with zeros. Codes of four digits or more seldom grow.
  const hasFixedDigits = !/(?<!9)9{1,3}(?!9)/.test(layout) || alike.some((value) => /(?<!\d)0\d/.test(value));
  return {
    evidence: `have the form of ${quoted(alike[0])}`,
    fits: (value) => layoutOf(value) === layout,
    oddityOf: (value) => oddityAmongCodes(value, layout, hasFixedDigits),
    pick: skipLayout(layout),
  };
}
