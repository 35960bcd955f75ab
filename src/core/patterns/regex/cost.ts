// What a pattern can cost at worst, judged from its tree.
import type { AST } from '@eslint-community/regexpp';

type Node = AST.Pattern | AST.Element;

/** The ways in which backtracking can get through a part of a pattern, and the steps that it takes to try them all. */
interface Cost {
  ways: number;
  steps: number;
}

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

/** With each counted repetition written out. */
export function stateCountOf(node: Node): number {
  if (node.type === 'Quantifier') return (node.max === Infinity ? node.min + 1 : node.max) * stateCountOf(node.element);
  return 'alternatives' in node ? 1 + sum(node.alternatives.flatMap(({ elements }) => elements.map(stateCountOf))) : 1;
}

const followedBy = (first: Cost, second: Cost): Cost => ({
  ways: first.ways * second.ways,
  steps: first.steps + first.ways * second.steps,
});

function costOf(node: Node, length: number): Cost {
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
  // A lookaround is never entered again, once it has matched.
  const ways = node.type === 'Assertion' ? 1 : sum(options.map((option) => option.ways));
  return { ways, steps: sum(options.map(({ steps }) => steps)) };
}

/** No backtracking takes more steps on a text of this length. */
export function mostStepsOf(tree: AST.Pattern, length: number): number {
  const isAnchored = tree.alternatives.every(({ elements }) => elements[0]?.raw === '^');
  return costOf(tree, length).steps * (isAnchored ? 1 : length + 1);
}
