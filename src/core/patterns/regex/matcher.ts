// Matches users' regular expressions without hanging. JavaScript's RegExp can take exponential time on a short value,
// and cannot be interrupted. So each value goes to the first of these that can answer: the automaton's table; RegExp,
// if the pattern is certain to stay within the step limit; a search that counts its steps; the automaton with no table.
import type { AST } from '@eslint-community/regexpp';
import { UserError } from '../../common/errors';
import { regexpp } from '../../common/lazy';
import { memoize } from '../../common/memo';
import { compileRegExp } from '../../common/regexp';
import { plural, quoted, shorten, visible } from '../../common/wording';
import { Automaton } from './automaton';
import { maxStepsOf, stateCountOf } from './cost';
import { BacktrackingSearch, stepLimitFor } from './search';
import { StateGraph, isCharacter, nodesIn } from './states';

/** The most states that an automaton may have, because it may visit every state for each character. */
const MAX_STATES = 20_000;
/** The longest text given to RegExp. On a longer text, a repeated group can overflow RegExp's stack. */
const MAX_NATIVE_LENGTH = 1_000_000;
const MAX_SHOWN_PATTERN = 200;

export class PatternLimitError extends UserError {}

function suitsAutomaton(node: AST.Node): boolean {
  if (node.type === 'Assertion') return node.kind === 'start' || node.kind === 'end';
  return node.type === 'Group' ? !node.modifiers : node.type !== 'Backreference';
}

const parse = (source: string, unicode: boolean): AST.Pattern =>
  new (regexpp().RegExpParser)().parsePattern(source, 0, source.length, { unicode });

/** Removes optional characters at both ends. `word` matches the same texts as `.*word.*`, in far fewer steps. */
function withoutOptionalEnds({ alternatives, raw: source }: AST.Pattern): string {
  // In \c* the backslash is a literal character. Removing the `c*` would change its meaning.
  if (source.includes('\\c')) return source;
  const isNeeded = (node: AST.Element): boolean =>
    node.type !== 'Quantifier' || node.min > 0 || !isCharacter(node.element);
  const needed = alternatives.map(({ elements }) =>
    elements.slice(Math.max(0, elements.findIndex(isNeeded)), elements.findLastIndex(isNeeded) + 1),
  );
  return needed.map((elements) => elements.map(({ raw }) => raw).join('')).join('|');
}

export class Matcher {
  /** Set only if the pattern can be matched in linear time. Such a pattern never hits the step limit. */
  readonly automaton: Automaton | undefined;
  private readonly regExp: RegExp;
  private readonly tree: AST.Pattern;
  private readonly search: BacktrackingSearch;
  /** For each text length, whether RegExp is certain to stay within the step limit. */
  private readonly isBounded = new Map<number, boolean>();
  private textOverLimit: string | undefined;

  /** Throws when the pattern is not valid. */
  constructor(private readonly source: string) {
    const { source: compiled, unicode, flags } = compileRegExp(source);
    this.tree = parse(withoutOptionalEnds(parse(compiled, unicode)), unicode);
    this.regExp = new RegExp(this.tree.raw, flags);
    const graph = new StateGraph(this.tree, unicode);
    const isLinear = nodesIn(this.tree).every(suitsAutomaton) && stateCountOf(this.tree) <= MAX_STATES;
    this.automaton = isLinear ? new Automaton(graph) : undefined;
    this.search = new BacktrackingSearch(graph);
  }

  /** True if the pattern matches anywhere in the text. Throws a PatternLimitError if that takes too many steps. */
  test(text: string): boolean {
    const { automaton } = this;
    const isMatch = automaton?.test(text) ?? this.backtrack(text) ?? automaton?.simulate(text);
    if (isMatch !== undefined) return isMatch;
    this.textOverLimit = text;
    const [pattern, limit] = [visible(shorten(this.source, MAX_SHOWN_PATTERN)), stepLimitFor(text.length)];
    throw new PatternLimitError(
      `the pattern ${pattern} takes more than ${plural(limit, 'step')} on ${quoted(text)}; ` +
        'csvlint stops there. Write a pattern without backreferences, lookarounds, \\b or repeat counts above 10,000',
    );
  }

  private backtrack(text: string): boolean | undefined {
    const { length } = text;
    const isBounded = this.isBounded.get(length) ?? maxStepsOf(this.tree, length) <= stepLimitFor(length);
    this.isBounded.set(length, isBounded);
    if (isBounded && length <= MAX_NATIVE_LENGTH) return this.regExp.test(text);
    return text === this.textOverLimit ? undefined : this.search.test(text);
  }
}

export const matcherOf = memoize(String, (source: string) => new Matcher(source));

/** Runs `match`. If it throws a PatternLimitError, adds the location from `place` to the start of the message. */
export function withErrorLocation<Result>(place: () => string, match: () => Result): Result {
  try {
    return match();
  } catch (error) {
    throw error instanceof PatternLimitError ? new PatternLimitError(`${place()}: ${error.message}`) : error;
  }
}
