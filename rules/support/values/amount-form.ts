// Columns of numbers that all have one currency sign, or a percent sign.
import { quoted } from '../../../src/core/common/wording';
import { ColumnFacts } from '../../../src/core/contract/profile/column-facts';
import { accountingSign } from '../../../src/core/contract/values/number-advice';
import { type Form, INTENDED, MIN_SHARE } from './form';
import { commonest } from './layout';
import { numberForm } from './number-form';

const AFFIX = /(?<=^-?)\p{Sc}\s?|\s?[\p{Sc}%]$/u;

const affixOf = (value: string): string => AFFIX.exec(value)?.[0] ?? '';

export function amountForm(values: string[], name: string): Form | undefined {
  if (!values.slice(0, 3).some((value) => AFFIX.test(value))) return undefined;
  const [affix, alike] = commonest(values, affixOf);
  if (affix === '' || alike.length < MIN_SHARE * values.length) return undefined;
  const bare = (value: string): string => value.replace(AFFIX, '');
  const facts = new ColumnFacts(false);
  for (const value of alike) facts.add(bare(value));
  const numbers = numberForm(alike.map(bare), facts, name);
  if (!numbers) return undefined;
  const withAffix = (number: string): string =>
    alike[0].endsWith(affix) ? number + affix : number.replace(/^-?/, (sign) => sign + affix);
  return {
    evidence: `are numbers with ${quoted(affix.trim())}`,
    fits: (value) => affixOf(value) === affix && numbers.fits(bare(value)),
    oddityOf(value) {
      const signed = accountingSign(value);
      if (signed) return { kind: 'sign', problem: `is not a plain amount: ${signed.cause}`, likely: signed.likely };
      if (numbers.fits(bare(value))) {
        const isOther = /[1-9]/.test(value) && affixOf(value).trim() !== affix.trim();
        return isOther ? { kind: 'other sign', problem: `has no ${quoted(affix.trim())}` } : INTENDED;
      }
      const { likely, ...oddity } = numbers.oddityOf(value.replace(affix, ''));
      return { ...oddity, likely: likely !== undefined && affixOf(value) === affix ? withAffix(likely) : undefined };
    },
  };
}
