// Spaces and marks at the ends of a value. They can be odd in a column of any form.
import type { Oddity } from './form';

const PADDING = /^[\s\u200b\u2060\ufeff]+|[\s\u200b\u2060\ufeff]+$/g;
/** Marks that are typed by accident, because they are next to Enter or Tab, or are left over from a list. */
const STRAY_MARK = /^[`\\,;\]}](?=[\p{L}\d])|(?<=[\p{L}\d])(?<!&#?\w+)[`\\,;|[\]{}]$/u;
const PARTNERS: Record<string, string> = { '[': ']', ']': '[', '{': '}', '}': '{', '`': '‘' };

const ODD_END = /[\s\u200b\u2060\ufeff`\\,;|[\]{}]/;

/** A quick test that is true for every value with padding or a stray mark, and for a few others. */
export const hasOddEnd = (value: string): boolean => ODD_END.test(value[0]) || ODD_END.test(value[value.length - 1]);

export function paddingOf(value: string): Oddity | undefined {
  const likely = value.replace(PADDING, '');
  if (likely === value) return undefined;
  const padding = value.replace(likely, '');
  const what = /^ +$/.test(padding) ? 'a space' : /^\s+$/.test(padding) ? 'white space' : 'an invisible character';
  const where = value.startsWith(likely) ? 'at its end' : value.endsWith(likely) ? 'at its start' : 'at both ends';
  return { kind: 'padding', problem: `has ${what} ${where}`, likely, isBlemish: true };
}

/** A mark is not stray if the value has it, or its partner, in another place too. */
export function strayMarkOf(value: string): Oddity | undefined {
  const mark = hasOddEnd(value) ? STRAY_MARK.exec(value)?.[0] : undefined;
  if (mark === undefined) return undefined;
  const likely = value.replace(STRAY_MARK, '');
  if (likely.includes(mark) || likely.includes(PARTNERS[mark] ?? mark)) return undefined;
  const where = value.startsWith(mark) ? 'starts' : 'ends';
  return { kind: `mark ${mark}`, problem: `${where} with a stray "${mark}"`, likely, isBlemish: true };
}
