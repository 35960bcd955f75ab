// The first values of a column, from which its form is learnt.
import type { FileFacts } from '../../../src/core/engine/rule/bytes';

/** More rows are read only if the first have fewer than `ENOUGH_VALUES` values. */
const FIRST_ROWS = 60;
const ENOUGH_VALUES = 30;

/** What people and programs write instead of a value. It is tested on the value without marks and spaces. */
const MISSING_WORD =
  /^(?:|x+|n|n[acdkrs]|nan|nat|nil|nill|null|none|nothing|empty|blank|missing|void|undefined|unk|unknown|un(?:available|specified|reported|listed|clear|dated)|tb[acd]|no(?:data|value|date|answer|response|info\w*)?|not\w+|sd|sn|ka|withheld|redacted|suppressed|inf|infinity|unbekannt|inconnue?|desconocid[oa])$/;

/** Among numbers or dates, such a word stands for a missing value. Among other words, it is a value like them. */
export const isStatus = (value: string): boolean => /^\W*(?:pending|to.?do)\W*$/i.test(value);

export function meansMissing(value: string, { settings }: FileFacts): boolean {
  if (settings.nullValues.includes(value) || isStatus(value)) return true;
  return !/\d/.test(value) && MISSING_WORD.test(value.toLowerCase().replace(/[^\p{L}\p{N}]/gu, ''));
}

export function sampledValues(file: FileFacts, field: number): string[] {
  const { sample } = file.table;
  const present = (rows?: number): string[] => sample.values(field, rows).filter((value) => !meansMissing(value, file));
  return sample.memo.get(`values ${field}`, () => {
    const first = present(FIRST_ROWS);
    return first.length >= ENOUGH_VALUES ? first : present();
  });
}

export const shareOf = (values: readonly string[], test: (value: string) => boolean): number =>
  values.filter(test).length / values.length;
