// Finds the rare values of a column that are other spellings of a common one.
import { compareText, plural, quoted } from '../../../src/core/common/wording';
import { everyRow, type FileFacts } from '../../../src/core/engine/rule/bytes';
import { wordsOf } from '../common/columns';
import { type Examiner, isSmall, type Suspect } from './rare-values';
import { isStatus, meansMissing, sampledValues, shareOf } from './sampled';
import { type Slip, slipBetween } from './slips';

const LIMITS = {
  /** A rare value occurs at most this often. */
  rare: 2,
  /** A common value occurs at least this many times as often as its variant. */
  ratio: 5,
  /** Replaces `ratio` for one word of a value. Two words are more often alike by chance than two whole values are. */
  wordRatio: 20,
  /** If more values than this differ from a common one in case, accents or spacing, the column has no one style. */
  restyled: 4,
  /** A column with more rare values than this, such as one of towns or people, needs more evidence of a slip. */
  manyRareValues: 50,
  /** In such a column, a slip counts in a value of this length, or beside a value that occurs this often. */
  sureLength: 15,
  sureCount: 150,
  /** It also counts if it swaps two letters in a value of this length. */
  sureSwapLength: 7,
  /** The most different values of a column that are held in memory. With more, the column gets no findings. */
  heldValues: 20_000,
  /** A rare value is compared for slips with this many of the most common values. */
  comparedValues: 500,
} as const;

/** Nobody groups rows by such a column, so its case and spacing do not matter. */
const FREE_TEXT_NAME = /\b(?:notes?|comments?|remarks?|description|text|summary|specify)\b|\?/i;
/** Many names of people have several spellings, such as Philip and Phillip. */
const PERSON_NAME =
  /\b(?:first|last|given|family|middle|nick|sur|fore|vor|nach) ?names?\b|\bname (?:first|last|given)\b|\b(?:pr[eé]nom|apellidos?)\b/i;
/** Addresses and generated ids differ on purpose, even in case. */
const ADDRESS_OR_ID = /:\/\/|^(?=.*\d)\w{6,}$/;

/** Letters with a stroke, which Unicode does not split into a letter and an accent. */
const STROKED: Record<string, string> = { ł: 'l', Ł: 'L', ø: 'o', Ø: 'O', đ: 'd', Đ: 'D' };

function withoutAccents(text: string): string {
  if (!/[^ -~]/.test(text)) return text;
  return text
    .normalize('NFD')
    .replace(/(?<=[a-z])\p{M}+/giu, '')
    .replace(/[łŁøØđĐ]/g, (letter) => STROKED[letter]);
}
const withoutFullStop = (text: string): string => text.replace(/(?<=\p{L}{3})\.$/u, '');
/** A space between digits changes the meaning, and so does a hyphen next to one. */
const withoutSpacing = (text: string): string =>
  text.replace(/(?<!\d)[^\S\r\n]+|[^\S\r\n]+(?!\d)|(?<=\p{L})[-_](?=\p{L})/gu, '');
const fold = (text: string): string => withoutSpacing(withoutAccents(withoutFullStop(text)).toLowerCase());

/** Says how two values with the same `fold` differ. */
function differenceOf(rare: string, common: string): string {
  if (rare.normalize() === common.normalize()) return 'in how its accents are encoded';
  if (rare.toLowerCase() === common.toLowerCase()) return 'in case';
  if (withoutAccents(rare) === withoutAccents(common)) return 'in accents';
  if (withoutFullStop(rare) === withoutFullStop(common)) return 'in the full stop at its end';
  if (rare.trim() === common.trim()) return 'in the spaces around it';
  if (withoutSpacing(rare) === withoutSpacing(common)) return 'in spaces or hyphens';
  return 'in case, accents or spaces';
}

type Counted = [text: string, count: number];

const evidenceOf = ([text, count]: Counted): string => `${quoted(text)}, which the column has ${plural(count, 'time')}`;

/** The texts that occur often in a column, the most common first. */
class CommonTexts {
  readonly all: Counted[];
  private readonly byInitialAndLength = new Map<string, [lowerCase: string, Counted][]>();

  constructor(
    counts: ReadonlyMap<string, number>,
    private readonly ratio: number,
  ) {
    this.all = [...counts].filter(([, count]) => count >= ratio).sort((a, b) => b[1] - a[1] || compareText(a[0], b[0]));
    for (const counted of this.all.slice(0, LIMITS.comparedValues)) {
      const lower = counted[0].toLowerCase();
      // A slip keeps the first letter, and changes the length by one at most.
      for (const key of [-1, 0, 1].map((more) => lower[0] + (lower.length + more)))
        if (!this.byInitialAndLength.get(key)?.push([lower, counted]))
          this.byInitialAndLength.set(key, [[lower, counted]]);
    }
  }

  /** Returns the common text that a rare one is a slip for, if there is only one. */
  meantBy([text, count]: Counted, only?: Slip): Counted | undefined {
    const lower = text.toLowerCase();
    const near = (this.byInitialAndLength.get(lower[0] + lower.length) ?? []).filter(([other]) => {
      const slip = other === lower ? undefined : slipBetween(lower, other);
      return slip !== undefined && slip === (only ?? slip);
    });
    const isClear = near.every(([other]) => other === near[0][0]) && near[0]?.[1][1] >= this.ratio * count;
    return isClear ? near[0][1] : undefined;
  }
}

/** True for symbols such as "mA" and "MA", or "mPa" and "MPa", in which case and accents carry the meaning. */
function isCaseSignificant(rare: string, common: string, hasOnlyCapitals: boolean): boolean {
  const isSymbol = (text: string): boolean => /^\p{Ll}\p{Lu}\p{L}?$|^\p{Lu}{2}\p{Ll}$/u.test(text);
  if (isSymbol(rare) || isSymbol(common)) return true;
  return !/\p{L}{3}/u.test(fold(rare)) && !(hasOnlyCapitals && /^[a-z]{2}$/.test(rare));
}

function restyledValues(rare: Counted[], common: CommonTexts): Suspect[] {
  const byFold = new Map(common.all.toReversed().map((counted) => [fold(counted[0]), counted]));
  const hasOnlyCapitals = common.all.length > 1 && common.all.every(([text]) => text === text.toUpperCase());
  const found = rare.flatMap(([value, count]) => {
    const same = byFold.get(fold(value));
    if (!same || same[1] < LIMITS.ratio * count || isCaseSignificant(value, same[0], hasOnlyCapitals)) return [];
    return { value, problem: `differs only ${differenceOf(value, same[0])} from ${evidenceOf(same)}`, likely: same[0] };
  });
  return found.length > LIMITS.restyled ? [] : found;
}

/** Among many names, some are one letter apart by chance, as Danville and Dansville are. */
function isClearSlip(value: string, [meant, count]: Counted): boolean {
  const isSwap = slipBetween(value.toLowerCase(), meant.toLowerCase()) === 'swap';
  const isLong = value.length >= LIMITS.sureLength && value.includes(' ');
  return isLong || count >= LIMITS.sureCount || (isSwap && value.length >= LIMITS.sureSwapLength);
}

function mistypedValues(rare: Counted[], common: CommonTexts, only: Slip | undefined): Suspect[] {
  return rare.flatMap((counted) => {
    const [value] = counted;
    const meant = common.meantBy(counted, only);
    if (!meant || (rare.length > LIMITS.manyRareValues && !isClearSlip(value, meant))) return [];
    return { value, problem: `differs by one typing slip from ${evidenceOf(meant)}`, likely: meant[0] };
  });
}

const LONG_WORD = /(?<![\p{L}\d])\p{L}{8,}(?![\p{L}\d])/gu;

/**
 * Finds two swapped letters in a word that many values share, as in "Univeristy of Leeds". Other slips are left out,
 * because they are too often the same word in another language.
 */
function mistypedWords(counts: ReadonlyMap<string, number>): Suspect[] {
  const words = new Map<string, number>();
  const valueWith = new Map<string, string>();
  for (const [value, count] of counts) {
    for (const word of value.includes(' ') ? (value.match(LONG_WORD) ?? []) : []) {
      words.set(word, (words.get(word) ?? 0) + count);
      valueWith.set(word, value);
    }
  }
  const common = new CommonTexts(words, LIMITS.wordRatio);
  return [...words].flatMap(([word, count]) => {
    const meant = count === 1 ? common.meantBy([word, count], 'swap') : undefined;
    const value = valueWith.get(word);
    if (!meant || value === undefined || meant[0][0] !== word[0]) return [];
    const problem = `has the word ${quoted(word)}, one typing slip from ${evidenceOf(meant)}`;
    return { value, problem, likely: value.replace(word, () => meant[0]) };
  });
}

export function variantExaminer(file: FileFacts, field: number): Examiner | undefined {
  if (!isSmall(file)) return undefined;
  const values = sampledValues(file, field);
  if (!(shareOf(values, (value) => /\p{L}{2}/u.test(value) && !ADDRESS_OR_ID.test(value)) > 0.5)) return undefined;
  const name = wordsOf(file.table.names?.[field] ?? '');
  const isFreeText = FREE_TEXT_NAME.test(name);
  return {
    maxValues: LIMITS.heldValues,
    isCounted: () => true,
    pick: everyRow,
    suspects(counts) {
      const common = new CommonTexts(counts, LIMITS.ratio);
      const rare =
        common.all.length === 0
          ? []
          : [...counts].filter(([value, count]) => count <= LIMITS.rare && !ADDRESS_OR_ID.test(value));
      // If a value is in several lists, the last one counts.
      const found = [
        ...mistypedWords(counts),
        ...mistypedValues(rare, common, PERSON_NAME.test(name) ? 'swap' : undefined),
        ...(isFreeText ? [] : restyledValues(rare, common)),
      ];
      return found.filter(({ value }) => isStatus(value) || !meansMissing(value, file));
    },
  };
}
