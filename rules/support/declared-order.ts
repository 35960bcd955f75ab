// Detects when the declared pattern itself may have day and month swapped. A fix would then write wrong dates.
import { sameMoment } from '../../src/core/patterns/dates/format';
import type { DatePattern } from '../../src/core/patterns/dates/pattern';
import { toSparkLetters } from '../../src/core/patterns/dates/tokens';
import type { Column, FileFacts } from '../../src/core/engine/rule/bytes';

/** True for a pattern with the day between year and month, or with the seconds before the minutes. */
const isLikelyTypo = (pattern: DatePattern): boolean =>
  /^y.*d.*M/.test(pattern.order) || /s.*m/.test(toSparkLetters(pattern.text).replace(/'[^']*'/g, ''));

/** True if no sampled date proves the pattern's order, and the sample has ambiguous dates or skips broken rows. */
function isUnconfirmed({ table: { sample } }: FileFacts, field: number, pattern: DatePattern): boolean {
  const fitting = sample.values(field).filter((value) => pattern.parse(value));
  return (
    (sample.hasGaps() || fitting.some((value) => hasOtherMeaning(pattern, value))) &&
    fitting.every((value) => pattern.swapped()?.parse(value))
  );
}

function hasOtherMeaning(pattern: DatePattern, value: string): boolean {
  const [own, other] = [pattern.parse(value), pattern.swapped()?.parse(value)];
  return own !== undefined && other !== undefined && !sameMoment(own, other);
}

/** True if `rewritten` relies on a declared order that looks like a typo, or that the first rows do not confirm. */
export function dependsOnUnconfirmedOrder(
  file: FileFacts,
  { field, datePatterns }: Column,
  from: DatePattern,
  rewritten: string,
): boolean {
  const pattern = datePatterns.find((one) => one.parse(rewritten));
  if (!pattern || isLikelyTypo(pattern)) return pattern !== undefined;
  const swapped = pattern.swapped();
  if (pattern.order.startsWith('y') || !swapped) return false;
  // Rewriting a date with a day above 12 into the declared order would falsely seem to confirm that order.
  const dependsOnOrder = swapped.parse(rewritten) ? hasOtherMeaning(pattern, rewritten) : from.order !== pattern.order;
  if (!dependsOnOrder) return false;
  return file.table.sample.memo.get(`order ${field} ${pattern.text}`, () => isUnconfirmed(file, field, pattern));
}
