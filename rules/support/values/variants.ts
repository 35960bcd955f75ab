// Finds the rare values of a column that are other spellings of a common one.
import { compareText, plural, quoted } from '../../../src/core/common/wording';
import { everyRow, type FileFacts } from '../../../src/core/engine/rule/bytes';
import { type Examiner, isSmall, type Suspect } from './rare-values';
import { meansMissing, sampledValues, shareOf } from './sampled';
import { slipBetween } from './slips';

const LIMITS = {
  /** A rare value occurs at most this often. */
  rare: 2,
  /** A common value occurs at least this many times as often as its variant. */
  ratio: 5,
  /** The most different values of a column that are held in memory. With more, the column gets no findings. */
  heldValues: { smallFile: 20_000, largeFile: 250 },
  /** In a large file, a column is examined only if its first values repeat, and have at most this many bytes. */
  largeFileBytes: 30,
  /** A rare value is compared for slips with this many of the most common values. */
  comparedValues: 500,
} as const;

const withoutAccents = (text: string): string => text.normalize('NFD').replace(/(?<=[a-z])\p{M}+/giu, '');
/** A space between digits changes the meaning, and so does a hyphen before one. */
const withoutSpacing = (text: string): string => text.replace(/(?<!\d)\s+|\s+(?!\d)|(?<=\p{L})[-_](?=\p{L})/gu, '');
const fold = (text: string): string => withoutSpacing(withoutAccents(text).toLowerCase());

/** Says how two values with the same `fold` differ. */
function differenceOf(rare: string, common: string): string {
  if (rare.normalize() === common.normalize()) return 'only in how its accents are encoded';
  if (rare.toLowerCase() === common.toLowerCase()) return 'only in case';
  if (withoutAccents(rare) === withoutAccents(common)) return 'only in accents';
  if (withoutSpacing(rare) === withoutSpacing(common)) return 'only in spaces or hyphens';
  return 'only in case, accents or spaces';
}

interface Counted {
  value: string;
  count: number;
}

function suspectOf(rare: Counted, common: Counted, difference: string): Suspect {
  const evidence = `which the column has ${plural(common.count, 'time')}`;
  return { value: rare.value, problem: `differs ${difference} from ${quoted(common.value)}, ${evidence}`, likely: common.value };
}

function variantsAmong(values: Counted[]): Suspect[] {
  const common = values.filter(({ count }) => count >= LIMITS.ratio).sort((a, b) => b.count - a.count || compareText(a.value, b.value));
  if (common.length === 0) return [];
  const byFold = new Map<string, Counted>();
  for (const counted of common.toReversed()) byFold.set(fold(counted.value), counted);
  const compared = common.slice(0, LIMITS.comparedValues).map((counted) => ({ ...counted, lower: counted.value.toLowerCase() }));
  return values.flatMap((rare) => {
    if (rare.count > LIMITS.rare) return [];
    const isCommonEnough = ({ count }: Counted): boolean => count >= LIMITS.ratio * rare.count;
    const folded = fold(rare.value);
    const same = byFold.get(folded);
    // In symbols such as "mA" and "MA", case and accents carry the meaning.
    if (same) return isCommonEnough(same) && /\p{L}{3}/u.test(folded) ? suspectOf(rare, same, differenceOf(rare.value, same.value)) : [];
    const lower = rare.value.toLowerCase();
    const near = compared.filter((other) => other.lower[0] === lower[0] && slipBetween(lower, other.lower));
    return near.length === 1 && isCommonEnough(near[0]) ? suspectOf(rare, near[0], 'by one typing slip') : [];
  });
}

export function variantExaminer(file: FileFacts, field: number): Examiner | undefined {
  const values = sampledValues(file, field);
  if (!(shareOf(values, (value) => /\p{L}{2}/u.test(value)) > 0.5)) return undefined;
  const isCheap = (): boolean =>
    new Set(values).size < 0.9 * values.length && values.every((value) => Buffer.byteLength(value) <= LIMITS.largeFileBytes);
  if (!isSmall(file) && !isCheap()) return undefined;
  return {
    maxValues: LIMITS.heldValues[isSmall(file) ? 'smallFile' : 'largeFile'],
    isCounted: () => true,
    pick: everyRow,
    suspects: (counts) =>
      variantsAmong([...counts].map(([value, count]) => ({ value, count }))).filter(({ value }) => !meansMissing(value, file)),
  };
}
