// Learns the form of a column from its first values, and decides which of the values that break it are worth a warning.
import { plural, withCommas } from '../../../src/core/common/wording';
import { ColumnFacts } from '../../../src/core/contract/profile/column-facts';
import { everyRow, type FileFacts } from '../../../src/core/engine/rule/bytes';
import { addressForm } from './address-form';
import { amountForm } from './amount-form';
import { codeForm } from './code-form';
import { dateForm, yearForm } from './date-form';
import type { Form, Oddity } from './form';
import { paddingOf } from './marks';
import { numberForm } from './number-form';
import { type Examiner, isSmall, MIN_VALUES, type Suspect } from './rare-values';
import { meansMissing, sampledValues, shareOf } from './sampled';
import { textForm } from './text-form';

const LIMITS = {
  /** The fewest values from which a form is learnt. */
  sampled: 10,
  /** A value with no likely correction is reported only in a column with this many values. */
  unexplained: 20,
  /** At most this share of a column's values may break its form, in all ways together. */
  oddShare: 0.05,
  /** At most this share may break it in one way, and never more than `alike` values. One value always may. */
  alikeShare: 0.025,
  alike: 10,
  /** Replaces `alike` for a blemish, which does not stop a column from loading. */
  blemishes: 2,
  /** A value that has no likely correction and occurs more often than this is a convention, like "absent". */
  repeats: 2,
  /** A column with more different odd values gets no findings, and they are no longer held in memory. */
  heldValues: 500,
  /** A space at the end of a text longer than this does no harm, because nobody compares or groups such texts. */
  proseLength: 60,
} as const;

function formOf(file: FileFacts, field: number, values: string[]): Form | undefined {
  const name = file.table.names?.[field] ?? '';
  const facts = new ColumnFacts(false);
  for (const value of values) if (!facts.isUntypable) facts.add(value);
  const typed = facts.isUntypable
    ? undefined
    : (yearForm(values, name) ?? numberForm(values, facts, name) ?? dateForm(values, facts, file.settings.locale));
  const form = typed ?? amountForm(values, name) ?? addressForm(values) ?? codeForm(values);
  if (form) return form;
  const isProse = shareOf(values, (value) => value.length > LIMITS.proseLength && value.includes(' ')) > 0.1;
  // The answers to an open question of a survey are prose too, however short.
  return isProse || name.includes('?') ? undefined : textForm(values);
}

interface OddValue extends Oddity {
  value: string;
  count: number;
}

const total = (values: readonly { count: number }[]): number => values.reduce((sum, { count }) => sum + count, 0);

function suspectsAmong(odd: OddValue[], present: number, form: Form): Suspect[] {
  const breaking = total(odd.filter(({ isBlemish }) => !isBlemish));
  if (present < MIN_VALUES || breaking > Math.max(2, LIMITS.oddShare * present)) return [];
  return odd.flatMap(({ value, count, kind, problem, likely, isBlemish }) => {
    const alike = total(odd.filter((other) => other.kind === kind));
    const maxAlike = Math.min(isBlemish ? LIMITS.blemishes : LIMITS.alike, Math.max(1, LIMITS.alikeShare * present));
    const mayBeConvention = likely === undefined && (count > LIMITS.repeats || present < LIMITS.unexplained);
    if (problem === undefined || alike > maxAlike || mayBeConvention) return [];
    const [usual, evidence] = isBlemish ? [present - alike, 'do not'] : [present - breaking, form.evidence];
    return {
      value,
      problem: `${problem}; ${withCommas(usual)} of the ${plural(present, 'value')} ${evidence}`,
      likely,
    };
  });
}

export function oddValueExaminer(file: FileFacts, field: number): Examiner | undefined {
  const values = sampledValues(file, field);
  const form = values.length >= LIMITS.sampled ? formOf(file, field, values) : undefined;
  if (!form || !(form.pick ?? isSmall(file))) return undefined;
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
          return { value, count, ...(padding && form.fits(bare) ? padding : form.oddityOf(bare)) };
        });
      return suspectsAmong(odd, filled - total(all) + total(odd), form);
    },
  };
}
