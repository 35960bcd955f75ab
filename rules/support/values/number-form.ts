import { prefilterNumbers } from '../../../src/core/contract/cells/kernel-filters';
import { type ColumnFacts, NUMBER_FORMATS } from '../../../src/core/contract/profile/column-facts';
import { accountingSign } from '../../../src/core/contract/values/number-advice';
import { wordsOf } from '../common/columns';
import { type Form, INTENDED, isLabel, MIN_SHARE, type Oddity } from './form';
import { shareOf } from './sampled';

const NUMBER = String.raw`-?\d+(?:[.,]\d+)*`;
/** Limits such as "<5" and "10+", estimates such as "~40", ranges and lists. */
const QUALIFIED = new RegExp(
  String.raw`^(?:(?:[<>≤≥~≈±]=?|ca?\.|about|approx\.?|over|under|up to|(?:less|more) than) ?${NUMBER}.*|${NUMBER}\+|${NUMBER}(?: ?(?:[-–—/;|&:+±x]|, | to | or | and ) ?${NUMBER})+)$`,
  'i',
);
/** Numbers that are really codes have parts such as "14a", "B2", "X" and "2.1.3". */
const CODE_PART = /^(?:\d+[-_. ]?[a-zA-Z]\d*|[a-zA-Z][-_.]?\d*|[A-Z]{2,3}|\d{1,2}(?:\.\d{1,2}){2,})$/;
/** A star or a dagger points to a footnote. */
const FOOTNOTE = /^[*†]|[*†]$/;
const CODE_NAME = /(?:^|[^a-z])(?:ids?|code|key|ref|no|nr|number|zip|postcode|version)$/i;
const LOOKALIKES: Record<string, string> = { O: '0', o: '0', l: '1', I: '1', '−': '-', '–': '-' };
const STRAY_MARKS = /[`´'"\\,;:.|_=?![\]{}/]/;

function oddityAmongNumbers(value: string, isNumber: (text: string) => boolean, decimalSeparator: string): Oddity {
  const asDigits = value.replace(/[OolI]|^[−–]/g, (character) => LOOKALIKES[character]);
  if (/\d/.test(value) && isNumber(asDigits)) {
    const problem = /^[−–]/.test(value) ? 'has a dash in place of a minus sign' : 'has a letter in place of a digit';
    return { kind: 'lookalike', problem, likely: asDigits };
  }
  if (QUALIFIED.test(value) || CODE_PART.test(value) || FOOTNOTE.test(value) || isLabel(value)) return INTENDED;
  const signed = accountingSign(value);
  if (signed) return { kind: 'sign', problem: `is not a number: ${signed.cause}`, likely: signed.likely };
  const otherFormat = NUMBER_FORMATS.find(({ read }) => read(value) !== undefined);
  if (otherFormat) {
    // 1,250 could have a decimal separator or a thousands separator.
    const likely = /^-?\d{1,3}[.,]\d{3}$/.test(value)
      ? undefined
      : otherFormat.read(value)?.replace('.', decimalSeparator);
    return { kind: 'separator', problem: 'has a separator that the other numbers do not use', likely };
  }
  const withoutMark = [value.slice(0, -1), value.slice(1), value.replace(/([-.,])\1/, '$1')];
  const marks = [value.at(-1) ?? '', value[0], '.'];
  const likely = withoutMark.find((text, index) => STRAY_MARKS.test(marks[index]) && isNumber(text));
  if (likely !== undefined) return { kind: 'mark', problem: 'has a stray mark', likely };
  return { kind: /\d/.test(value) ? 'number and text' : 'word', problem: 'is not a number' };
}

export function numberForm(values: string[], { numbers, count }: ColumnFacts, name: string): Form | undefined {
  // A column of whole numbers may also have a fraction, so the formats for integers are left out.
  const formats = NUMBER_FORMATS.filter(({ type }) => type === 'number');
  const countOf = (format: (typeof formats)[number]): number => numbers[NUMBER_FORMATS.indexOf(format)];
  const best = formats.reduce((most, other) => (countOf(other) > countOf(most) + 1 ? other : most));
  if (countOf(best) < MIN_SHARE * count) return undefined;
  const { decimalSeparator } = best.style;
  const fits = (value: string): boolean => best.read(value) !== undefined;
  const hasCodes = CODE_NAME.test(wordsOf(name));
  const showsNoGroups = values.some((value) => /^-?\d{4}/.test(value));
  const arePlain = shareOf(values, (value) => /^-?\d+$/.test(value.replace(decimalSeparator, ''))) >= MIN_SHARE;
  return {
    evidence: 'are numbers',
    fits,
    oddityOf(value) {
      // If no other number is that large, then nothing says that 1,250 is written differently.
      if (!showsNoGroups && /^-?\d{1,3}(?:[, ]\d{3})+(?:\.\d+)?$/.test(value)) return INTENDED;
      const oddity = oddityAmongNumbers(value, fits, decimalSeparator);
      // Among 250 and 750, "1l" is a litre and not 11.
      const mayBeUnit =
        /\d[l'"]$/.test(value) &&
        2 * parseFloat(oddity.likely ?? '') < Math.min(...values.filter(fits).map(parseFloat));
      if (mayBeUnit) return { kind: 'number and text', problem: 'is not a number' };
      return hasCodes && (oddity.kind === 'separator' || oddity.kind === 'number and text') ? INTENDED : oddity;
    },
    pick: arePlain ? (batch, field) => prefilterNumbers(batch, field, false, decimalSeparator) : undefined,
  };
}
