// A path with some of its parts left open, and the glob for it.
import { escapeRegExp } from '../../../core/common/regexp';
import { literalGlob } from '../../../project/globs';

/**
 * Folders and a name, each a list of words, numbers and marks. `ANY` in a list is a `*`, and in place of a list a `**`.
 * `NUMBER` is anything that starts with a digit.
 */
export type PathPattern = (Token[] | typeof ANY)[];
type Token = string | typeof ANY | typeof NUMBER;
const ANY = Symbol('any');
const NUMBER = Symbol('number');

/** What is left open in a path: nothing, its dates, or its other numbers too. */
export type Opening = 'none' | 'dates' | 'numbers';

const MONTH =
  'jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?';
const PERIOD_PART = String.raw`(?:(?:${MONTH})(?![a-z])|[qwt]?\d+z?)`;
const PERIOD = new RegExp(String.raw`(?:(?<![a-z])(?=[a-z])|(?=\d))${PERIOD_PART}(?:[-_. ]?${PERIOD_PART}){0,7}`, 'gi');
const HAS_DATE = new RegExp(
  String.raw`(?<!\d)(?:(?:19|20)\d\d|\d{4}(?:19|20)\d\d(?!\d))|(?<![a-z])(?:${MONTH})(?![a-z])`,
  'i',
);
/** Spark and Hive name their files and folders so. */
const [PART_FILE, PARTITION] = [/^part-(?:[rm]-)?\d{4}/, /^\w+=(?=.)/];
const EXTENSION = /(?:\.[^./]+)?(?:\.gz)?$/;

export const extensionOf = (path: string): string => EXTENSION.exec(path)?.[0] ?? '';

const tokensOf = (text: string): Token[] => text.match(/\p{L}+|\d+|./gsu) ?? [];

const isOpen = (token: Token | undefined): boolean => token === ANY || token === NUMBER;
const hasWord = (tokens: Token[]): boolean => tokens.some((token) => typeof token === 'string' && /\p{L}/u.test(token));

function opened(text: string, isBelowDate: boolean, opening: Opening): Token[] {
  const fixed = PART_FILE.test(text) ? 'part-' : PARTITION.exec(text)?.[0];
  if (fixed) return [...tokensOf(fixed), ANY];
  if (isBelowDate && /^\d\d?$/.test(text)) return [NUMBER];
  const tokens: Token[] = [];
  let from = 0;
  for (const { 0: period, index } of text.matchAll(PERIOD)) {
    const startsWithDigit = /^\d/.test(period);
    if (!HAS_DATE.test(period) && !(opening === 'numbers' && startsWithDigit)) continue;
    tokens.push(...tokensOf(text.slice(from, index)), startsWithDigit ? NUMBER : ANY);
    from = index + period.length;
  }
  return [...tokens, ...tokensOf(text.slice(from))];
}

/** With its dates left open, a path also stands for next month's file. */
export function patternOf(path: string, opening: Opening): PathPattern {
  const extension = extensionOf(path);
  let isBelowDate = false;
  const segments = path
    .slice(0, path.length - extension.length)
    .split('/')
    .map((text) => {
      const tokens = opening === 'none' ? tokensOf(text) : opened(text, isBelowDate, opening);
      isBelowDate = isOpen(tokens.at(-1));
      return tokens;
    });
  segments[segments.length - 1].push(extension);
  return segments;
}

const withoutExtension = (pattern: PathPattern, index: number): Token[] => {
  const segment = pattern[index];
  return segment === ANY ? [] : index === pattern.length - 1 ? segment.slice(0, -1) : segment;
};

/** With a plain `*` for each name that is only a date. `sales_*` would also take `sales_targets`, so that keeps its digit. */
export function loosened(pattern: PathPattern): PathPattern {
  return pattern.map((segment, index) =>
    segment === ANY || hasWord(withoutExtension(pattern, index))
      ? segment
      : segment.map((token) => (token === NUMBER ? ANY : token)),
  );
}

/** Whether it takes any file of any folder. */
export function isVague(pattern: PathPattern): boolean {
  return (
    pattern.length > 1 && pattern.every((_, index) => withoutExtension(pattern, index).every((token) => token === ANY))
  );
}

/** What two lists start and end with, around one open part. */
function mergeLists<Item>(a: Item[], b: Item[], isSame: (one: Item, other: Item) => boolean): (Item | typeof ANY)[] {
  const shortest = Math.min(a.length, b.length);
  let [lead, trail] = [0, 0];
  while (lead < shortest && isSame(a[lead], b[lead])) lead++;
  if (lead === a.length && lead === b.length) return a;
  while (lead + trail < shortest && isSame(a[a.length - 1 - trail], b[b.length - 1 - trail])) trail++;
  const merged: (Item | typeof ANY)[] = [...a.slice(0, lead), ANY, ...a.slice(a.length - trail)];
  return merged.filter((item, index) => item !== ANY || merged[index - 1] !== ANY);
}

function mergeSegments(a: PathPattern[number], b: PathPattern[number]): PathPattern[number] {
  if (a === ANY || b === ANY) return ANY;
  // A mark between two open parts says nothing about the files, and would keep others out.
  const merged = mergeLists(a, b, (one, other) => one === other);
  const [first, last] = [merged.findIndex(isOpen), merged.findLastIndex(isOpen)];
  const isMarksOnly = merged
    .slice(first, last)
    .every((token) => typeof token !== 'string' || !/[\p{L}\d]/u.test(token));
  return first >= 0 && isMarksOnly ? merged.toSpliced(first + 1, last - first) : merged;
}

/** The narrowest pattern of this kind that covers both. */
export function mergePatterns(a: PathPattern, b: PathPattern): PathPattern {
  const isDeep = a.includes(ANY) || b.includes(ANY);
  if (a.length === b.length && !isDeep) return a.map((segment, index) => mergeSegments(segment, b[index]));
  const folders = mergeLists(a.slice(0, -1), b.slice(0, -1), (one, other) => globOf([one]) === globOf([other]));
  return [...folders, mergeSegments(a[a.length - 1], b[b.length - 1])];
}

export function globOf(pattern: PathPattern): string {
  const segmentGlob = (tokens: Token[]): string =>
    tokens.map((token) => (token === ANY ? '*' : token === NUMBER ? '[0-9]*' : literalGlob(token))).join('');
  return pattern.map((segment) => (segment === ANY ? '**' : segmentGlob(segment).replace(/\*\*+/g, '*'))).join('/');
}

/** Faster than a glob library, which matters as each candidate is tried on every other file. */
export function matcherOf(pattern: PathPattern): RegExp {
  const segmentSource = (tokens: Token[]): string =>
    tokens.map((token) => (token === ANY ? '[^/]*' : token === NUMBER ? '\\d[^/]*' : escapeRegExp(token))).join('');
  const sources = pattern.map((segment) => (segment === ANY ? '(?:[^/]+/)*' : `${segmentSource(segment)}/`));
  return new RegExp(`^${sources.join('').slice(0, -1)}$`, 's');
}

const NO_LABEL = /^(?:part|data|\p{L}?)$|=/iu;

/** The words of its name, or else those of the nearest folder that has some. */
export function labelOf(pattern: PathPattern): string | undefined {
  const labels = pattern.map((_, index) =>
    withoutExtension(pattern, index)
      .map((token) => (typeof token === 'string' ? token : '/'))
      .join('')
      .split('/')
      .map((part) => part.replace(/^[\s_.)-]+|[\s_.(-]+$/g, ''))
      .filter(Boolean)
      .join('-'),
  );
  return labels.findLast((label) => !NO_LABEL.test(label)) ?? labels.findLast((label) => label !== '');
}
