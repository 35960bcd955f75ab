// Path patterns: paths in which some parts are wildcards. They can be merged, and converted to globs.
import { escapeRegExp } from '../../../core/common/regexp';
import { literalGlob } from '../../../project/globs';

/**
 * One item for each folder and for the file name: a list of words, numbers and punctuation. `ANY` means `*` inside a
 * list, and `**` in place of a list. `NUMBER` matches anything that starts with a digit.
 */
export type PathPattern = (PathToken[] | typeof ANY)[];
type PathToken = string | typeof ANY | typeof NUMBER;
const ANY = Symbol('any');
const NUMBER = Symbol('number');

/** Which parts of a path become wildcards: none, its dates, or its dates and other numbers. */
export type Wildcards = 'none' | 'dates' | 'numbers';

const MONTH =
  'jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?';
const PERIOD_PART = String.raw`(?:(?:${MONTH})(?![a-z])|[qwt]?\d+z?)`;
const PERIOD = new RegExp(String.raw`(?:(?<![a-z])(?=[a-z])|(?=\d))${PERIOD_PART}(?:[-_. ]?${PERIOD_PART}){0,7}`, 'gi');
const HAS_DATE = new RegExp(
  String.raw`(?<!\d)(?:(?:19|20)\d\d|\d{4}(?:19|20)\d\d(?!\d))|(?<![a-z])(?:${MONTH})(?![a-z])`,
  'i',
);
/** The file names (part-0000) and folder names (country=FR) that Spark and Hive write. */
const [PART_FILE, PARTITION] = [/^part-(?:[rm]-)?\d{4}/, /^\w+=(?=.)/];
const EXTENSION = /(?:\.[^./]+)?(?:\.gz)?$/;

export const extensionOf = (path: string): string => EXTENSION.exec(path)?.[0] ?? '';

const tokensOf = (text: string): PathToken[] => text.match(/\p{L}+|\d+|./gsu) ?? [];

const isWildcard = (token: PathToken | undefined): boolean => token === ANY || token === NUMBER;
const hasWord = (tokens: PathToken[]): boolean =>
  tokens.some((token) => typeof token === 'string' && /\p{L}/u.test(token));

function withWildcards(text: string, isBelowDate: boolean, wildcards: Wildcards): PathToken[] {
  const fixed = PART_FILE.test(text) ? 'part-' : PARTITION.exec(text)?.[0];
  if (fixed) return [...tokensOf(fixed), ANY];
  if (isBelowDate && /^\d\d?$/.test(text)) return [NUMBER];
  const tokens: PathToken[] = [];
  let from = 0;
  for (const { 0: period, index } of text.matchAll(PERIOD)) {
    const startsWithDigit = /^\d/.test(period);
    if (!HAS_DATE.test(period) && !(wildcards === 'numbers' && startsWithDigit)) continue;
    tokens.push(...tokensOf(text.slice(from, index)), startsWithDigit ? NUMBER : ANY);
    from = index + period.length;
  }
  return [...tokens, ...tokensOf(text.slice(from))];
}

/** Converts a path to a pattern. With wildcards for its dates, the pattern also matches next month's file. */
export function patternOf(path: string, wildcards: Wildcards): PathPattern {
  const extension = extensionOf(path);
  let isBelowDate = false;
  const segments = path
    .slice(0, path.length - extension.length)
    .split('/')
    .map((text) => {
      const tokens = wildcards === 'none' ? tokensOf(text) : withWildcards(text, isBelowDate, wildcards);
      isBelowDate = isWildcard(tokens.at(-1));
      return tokens;
    });
  segments[segments.length - 1].push(extension);
  return segments;
}

const withoutExtension = (pattern: PathPattern, index: number): PathToken[] => {
  const segment = pattern[index];
  return segment === ANY ? [] : index === pattern.length - 1 ? segment.slice(0, -1) : segment;
};

/** Changes `[0-9]*` to `*` in names with no word. `sales_[0-9]*` stays, because `sales_*` matches `sales_targets`. */
export function loosened(pattern: PathPattern): PathPattern {
  return pattern.map((segment, index) =>
    segment === ANY || hasWord(withoutExtension(pattern, index))
      ? segment
      : segment.map((token) => (token === NUMBER ? ANY : token)),
  );
}

/** True if the pattern has a folder, and consists only of `*` and `**` apart from the extension. */
export function isVague(pattern: PathPattern): boolean {
  return (
    pattern.length > 1 && pattern.every((_, index) => withoutExtension(pattern, index).every((token) => token === ANY))
  );
}

/** Returns the common start and end of two lists, with `ANY` in place of the part that differs. */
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
  // Punctuation between two wildcards is dropped below, because it would exclude other files for no good reason.
  const merged = mergeLists(a, b, (one, other) => one === other);
  const [first, last] = [merged.findIndex(isWildcard), merged.findLastIndex(isWildcard)];
  const isMarksOnly = merged
    .slice(first, last)
    .every((token) => typeof token !== 'string' || !/[\p{L}\d]/u.test(token));
  return first >= 0 && isMarksOnly ? merged.toSpliced(first + 1, last - first) : merged;
}

/** Returns a pattern for the paths of both `a` and `b`: it keeps what they share, and has wildcards for the rest. */
export function mergePatterns(a: PathPattern, b: PathPattern): PathPattern {
  const isDeep = a.includes(ANY) || b.includes(ANY);
  if (a.length === b.length && !isDeep) return a.map((segment, index) => mergeSegments(segment, b[index]));
  const folders = mergeLists(a.slice(0, -1), b.slice(0, -1), (one, other) => globOf([one]) === globOf([other]));
  return [...folders, mergeSegments(a[a.length - 1], b[b.length - 1])];
}

export function globOf(pattern: PathPattern): string {
  const segmentGlob = (tokens: PathToken[]): string =>
    tokens.map((token) => (token === ANY ? '*' : token === NUMBER ? '[0-9]*' : literalGlob(token))).join('');
  return pattern.map((segment) => (segment === ANY ? '**' : segmentGlob(segment).replace(/\*\*+/g, '*'))).join('/');
}

/** Converts a pattern to a RegExp. It is faster than a glob library, and each pattern is tested on every file. */
export function regExpOf(pattern: PathPattern): RegExp {
  const segmentSource = (tokens: PathToken[]): string =>
    tokens.map((token) => (token === ANY ? '[^/]*' : token === NUMBER ? '\\d[^/]*' : escapeRegExp(token))).join('');
  const sources = pattern.map((segment) => (segment === ANY ? '(?:[^/]+/)*' : `${segmentSource(segment)}/`));
  return new RegExp(`^${sources.join('').slice(0, -1)}$`, 's');
}

const USELESS_LABEL = /^(?:part|data|\p{L}?)$|=/iu;

/** Returns a dataset name: the words of the file name, or else of the nearest folder that has useful words. */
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
  return labels.findLast((label) => !USELESS_LABEL.test(label)) ?? labels.findLast((label) => label !== '');
}
