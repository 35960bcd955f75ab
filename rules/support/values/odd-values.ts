// Learns the form of a column from its first values, and decides which of the values that break it are worth a warning.
import { plural } from '../../../src/core/common/wording';
import { ColumnFacts } from '../../../src/core/contract/profile/column-facts';
import { everyRow, type FileFacts } from '../../../src/core/engine/rule/bytes';
import { addressForm } from './address-form';
import { codeForm } from './code-form';
import { dateForm, yearForm } from './date-form';
import { type Form, MIN_SHARE, type Oddity } from './form';
import { paddingOf, TEXT } from './marks';
import { numberForm } from './number-form';
import { type Examiner, isSmall, MIN_VALUES, type Suspect } from './rare-values';
import { meansMissing, sampledValues, shareOf } from './sampled';

const LIMITS = {
  /** The fewest values from which a form is learnt. */
  sampled: 10,
  /** At most this share of a column's values may break its form, in all ways together. */
  oddShare: 0.05,
  /** At most this share may break it in one way, and never more than `alike` values. One value always may. */
  alikeShare: 0.025,
  alike: 10,
  /** A value that has no likely correction and occurs more often than this is a convention, like "absent". */
  repeats: 2,
  /** A column with more different odd values gets no findings, and they are no longer held in memory. */
  heldValues: 500,
  /** A space at the end of a text longer than this does no harm, because nobody compares or groups such texts. */
  proseLength: 60,
} as const;

function formOf(file: FileFacts, field: number, values: string[]): Form | undefined {
  const facts = new ColumnFacts(false);
  for (const value of values) if (!facts.isUntypable) facts.add(value);
  const typed = facts.isUntypable
    ? undefined
    : (yearForm(values, file.table.names?.[field] ?? '') ?? numberForm(facts) ?? dateForm(values, facts, file.settings.locale));
  if (typed) return typed;
  const form = (isSmall(file) ? addressForm(values) : undefined) ?? codeForm(values);
  if (form) return form;
  const isProse = shareOf(values, (value) => value.length > LIMITS.proseLength && value.includes(' ')) > 0.25;
  return isProse || shareOf(values, (value) => TEXT.fits(value)) < MIN_SHARE ? undefined : TEXT;
}

interface OddValue extends Oddity {
  value: string;
  count: number;
}

const total = (values: readonly { count: number }[]): number => values.reduce((sum, { count }) => sum + count, 0);

function suspectsAmong(odd: OddValue[], present: number, form: Form): Suspect[] {
  if (present < MIN_VALUES || total(odd) > Math.max(1, LIMITS.oddShare * present)) return [];
  const maxAlike = Math.min(LIMITS.alike, Math.max(1, LIMITS.alikeShare * present));
  return odd.flatMap(({ value, count, kind, problem, likely }) => {
    const alike = total(odd.filter((other) => other.kind === kind));
    if (problem === undefined || alike > maxAlike || (likely === undefined && count > LIMITS.repeats)) return [];
    const [usual, evidence] = kind === 'padding' || form === TEXT ? [present - alike, TEXT.evidence] : [present - total(odd), form.evidence];
    const [part, whole] = [plural(usual, '').trim(), plural(present, 'value')];
    return { value, problem: `${problem}; ${part} of the ${whole} ${evidence}`, likely };
  });
}

export function oddValueExaminer(file: FileFacts, field: number): Examiner | undefined {
  const values = sampledValues(file, field);
  const form = values.length >= LIMITS.sampled ? formOf(file, field, values) : undefined;
  if (!form) return undefined;
  return {
    maxValues: LIMITS.heldValues,
    isCounted: (value) => !form.fits(value),
    pick: (batch) => form.pick?.(batch, field) ?? everyRow(batch),
    suspects(counts, filled) {
      const all = [...counts].map(([value, count]) => ({ value, count }));
      const odd = all
        .filter(({ value }) => !meansMissing(value, file))
        .map(({ value, count }): OddValue => {
          const padding = paddingOf(value);
          const bare = padding?.likely ?? value;
          return { value, count, ...(padding && (form === TEXT || form.fits(bare)) ? padding : form.oddityOf(bare)) };
        });
      return suspectsAmong(odd, filled - total(all) + total(odd), form);
    },
  };
}
