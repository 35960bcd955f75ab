// Estimates the worst-case cost of matching a regular expression, from its syntax tree.
import type { AST } from '@eslint-community/regexpp';

type Node = AST.Pattern | AST.Element;

/** The number of ways in which a part of a pattern can match, and the backtracking steps needed to try them all. */
interface MatchCost {
  ways: number;
  steps: number;
}

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

/** Returns the number of states in the pattern, with repetitions such as {3} expanded. */
export function stateCountOf(node: Node): number {
  if (node.type === 'Quantifier') return (node.max === Infinity ? node.min + 1 : node.max) * stateCountOf(node.element);
  return 'alternatives' in node ? 1 + sum(node.alternatives.flatMap(({ elements }) => elements.map(stateCountOf))) : 1;
}

const followedBy = (first: MatchCost, second: MatchCost): MatchCost => ({
  ways: first.ways * second.ways,
  steps: first.steps + first.ways * second.steps,
});

function costOf(node: Node, length: number): MatchCost {
  if (node.type === 'Backreference') return { ways: 1, steps: length + 1 };
  if (node.type === 'Quantifier') {
    const { ways, steps } = costOf(node.element, length);
    const rounds = Math.min(node.max, node.min + length);
    return { ways: (rounds - node.min + 1) * ways ** rounds, steps: (rounds + 1) * ways ** rounds * steps };
  }
  if (!('alternatives' in node)) return { ways: 1, steps: 1 };
  const options = node.alternatives.map(({ elements }) =>
    elements.map((element) => costOf(element, length)).reduce(followedBy, { ways: 1, steps: 1 }),
  );
  // Backtracking never re-enters a lookaround that has matched, so it counts as one way.
  const ways = node.type === 'Assertion' ? 1 : sum(options.map((option) => option.ways));
  return { ways, steps: sum(options.map(({ steps }) => steps)) };
}

/** Returns an upper bound on the number of backtracking steps for a text of this length. */
export function maxStepsOf(tree: AST.Pattern, length: number): number {
  const isAnchored = tree.alternatives.every(({ elements }) => elements[0]?.raw === '^');
  return costOf(tree, length).steps * (isAnchored ? 1 : length + 1);
}
