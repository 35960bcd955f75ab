// The declared pattern may itself have day and month the wrong way round. A date that is written in it would then be wrong.
import { sameMoment } from '../../src/core/patterns/dates/format';
import type { DatePattern } from '../../src/core/patterns/dates/pattern';
import { toSparkLetters } from '../../src/core/patterns/dates/tokens';
import type { Column, FileFacts } from '../../src/core/engine/rule/bytes';

/** Nobody writes the day between the year and the month, or the seconds before the minutes. */
const isLikelySlip = (pattern: DatePattern): boolean =>
  /^y.*d.*M/.test(pattern.order) || /s.*m/.test(toSparkLetters(pattern.text).replace(/'[^']*'/g, ''));

/** Whether the column has dates in the pattern, or may have them in broken rows, and each of them could also be in the other order. */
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

/** Whether writing `rewritten` is right only if the config is, with nothing in the file to confirm that. */
export function restsOnDeclaredOrder(
  file: FileFacts,
  { field, datePatterns }: Column,
  from: DatePattern,
  rewritten: string,
): boolean {
  const pattern = datePatterns.find((one) => one.parse(rewritten));
  if (!pattern || isLikelySlip(pattern)) return pattern !== undefined;
  const swapped = pattern.swapped();
  if (pattern.order.startsWith('y') || !swapped) return false;
  // A day above 12 that is moved into the declared order would seem to confirm it.
  const isTelling = swapped.parse(rewritten) ? hasOtherMeaning(pattern, rewritten) : from.order !== pattern.order;
  if (!isTelling) return false;
  return file.table.sample.memo.get(`order ${field} ${pattern.text}`, () => isUnconfirmed(file, field, pattern));
}
