// The regular expressions of users. JavaScript's own engine can take for ever on one short value, and cannot be stopped.
import type { AST } from '@eslint-community/regexpp';
import { UserError } from '../common/errors';
import { regexpp } from '../common/lazy';
import { memoize } from '../common/memo';
import { compileRegExp } from '../common/regexp';
import { plural, quoted, shorten, visible } from '../common/wording';
import { Automaton } from './automaton';
import { MAX_STEPS, Search } from './search';
import { graphOf, nodesIn } from './states';

/** An automaton can take a step for each of its states at each character. */
const MAX_STATES = 5000;
/** JavaScript's engine gets a value on which it has no more ways to try than this, or than a few for each character. */
const [FEW_WAYS, FEW_WAYS_PER_CHARACTER] = [100_000, 10];
const MAX_SHOWN_PATTERN = 200;

export interface Matcher {
  /** Whether the pattern matches anywhere in the text. Throws a PatternLimitError. */
  test(text: string): boolean;
}

export class PatternLimitError extends UserError {}

type Node = AST.Pattern | AST.Element;

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

/** With each counted repetition written out. */
function stateCountOf(node: Node): number {
  if (node.type === 'Quantifier') return (node.max === Infinity ? node.min + 1 : node.max) * stateCountOf(node.element);
  return 'alternatives' in node ? 1 + sum(node.alternatives.flatMap(({ elements }) => elements.map(stateCountOf))) : 1;
}

function suitsAutomaton(node: Node): boolean {
  if (node.type === 'Assertion') return node.kind === 'start' || node.kind === 'end';
  return node.type === 'Group' ? !node.modifiers : node.type !== 'Backreference';
}

/** At least as many as the ways that backtracking can try on a text of this length. A long comparison counts as many. */
function waysThrough(node: Node, length: number): number {
  if (node.type === 'Backreference') return length + 1;
  if (node.type === 'Quantifier') {
    const [ways, rounds] = [waysThrough(node.element, length), Math.min(node.max, node.min + length)];
    return (rounds + 1) * ways ** rounds;
  }
  if (!('alternatives' in node)) return 1;
  return sum(
    node.alternatives.map(({ elements }) => elements.reduce((ways, one) => ways * waysThrough(one, length), 1)),
  );
}

function boundedMatcher(regExp: RegExp, tree: AST.Pattern): Matcher {
  const graph = graphOf(tree, regExp.unicode);
  const isAnchored = tree.alternatives.every(({ elements }) => elements[0]?.raw === '^');
  const waysAt = (length: number): number => waysThrough(tree, length) * (isAnchored ? 1 : length + 1);
  /** The ways never fall as a text grows, so any text up to this length has few. */
  let surelyShort = -1;
  return {
    test(text) {
      const ways = text.length <= surelyShort ? 0 : waysAt(text.length);
      if (ways <= FEW_WAYS) surelyShort = Math.max(surelyShort, text.length);
      const isMatch =
        ways <= Math.max(FEW_WAYS, FEW_WAYS_PER_CHARACTER * text.length)
          ? regExp.test(text)
          : new Search(graph, text).run();
      if (isMatch !== undefined) return isMatch;
      throw new PatternLimitError(
        `the pattern ${visible(shorten(tree.raw, MAX_SHOWN_PATTERN))} takes more than ${plural(MAX_STEPS, 'step')} on ` +
          `${quoted(text)}; write it without backreferences, lookarounds, \\b and counts in the thousands`,
      );
    },
  };
}

/** Throws when the pattern is not valid. */
export const matcherOf = memoize(
  (source: string) => source,
  (source): Matcher => {
    const regExp = compileRegExp(source);
    const { unicode } = regExp;
    const tree = new (regexpp().RegExpParser)().parsePattern(source, 0, source.length, { unicode });
    const isLinear = nodesIn(tree).every(suitsAutomaton) && stateCountOf(tree) <= MAX_STATES;
    return isLinear ? new Automaton(graphOf(tree, unicode)) : boundedMatcher(regExp, tree);
  },
);

/** Adds the place to the error of a pattern that has reached its limit. */
export function naming<Result>(place: () => string, match: () => Result): Result {
  try {
    return match();
  } catch (error) {
    throw error instanceof PatternLimitError ? new PatternLimitError(`${place()}: ${error.message}`) : error;
  }
}
