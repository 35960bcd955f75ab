// The regular expressions of users. JavaScript's own engine can take for ever on one short value, and cannot be stopped.
// So a value goes to the first of these that can answer: the automaton's table; JavaScript, where the pattern's form
// shows that it stays within the limit; a search that counts its steps; and the automaton without its table.
import type { AST } from '@eslint-community/regexpp';
import { UserError } from '../../common/errors';
import { regexpp } from '../../common/lazy';
import { memoize } from '../../common/memo';
import { compileRegExp } from '../../common/regexp';
import { plural, quoted, shorten, visible } from '../../common/wording';
import { Automaton } from './automaton';
import { mostStepsOf, stateCountOf } from './cost';
import { Search, stepLimitFor } from './search';
import { Graph, isCharacter, nodesIn } from './states';

/** An automaton can take a step for each of its states at each character. */
const MAX_STATES = 20_000;
/** On a longer text, a repeated group can overflow the stack of JavaScript's engine. */
const MAX_NATIVE_LENGTH = 1_000_000;
const MAX_SHOWN_PATTERN = 200;

export class PatternLimitError extends UserError {}

function suitsAutomaton(node: AST.Node): boolean {
  if (node.type === 'Assertion') return node.kind === 'start' || node.kind === 'end';
  return node.type === 'Group' ? !node.modifiers : node.type !== 'Backreference';
}

const parse = (source: string, unicode: boolean): AST.Pattern =>
  new (regexpp().RegExpParser)().parsePattern(source, 0, source.length, { unicode });

/** A match may be anywhere, so `.*word.*` asks no more than `word`, which takes far fewer steps. */
function withoutLooseEnds({ alternatives, raw: source }: AST.Pattern): string {
  // In \c*, the backslash stands for itself, which it would not without the c.
  if (source.includes('\\c')) return source;
  const isNeeded = (node: AST.Element): boolean =>
    node.type !== 'Quantifier' || node.min > 0 || !isCharacter(node.element);
  const needed = alternatives.map(({ elements }) =>
    elements.slice(Math.max(0, elements.findIndex(isNeeded)), elements.findLastIndex(isNeeded) + 1),
  );
  return needed.map((elements) => elements.map(({ raw }) => raw).join('')).join('|');
}

export class Matcher {
  /** Only a pattern that can be matched in linear time has one. Such a pattern never reaches a limit. */
  readonly automaton: Automaton | undefined;
  private readonly regExp: RegExp;
  private readonly tree: AST.Pattern;
  private readonly search: Search;
  /** By the length of a text: whether JavaScript's engine surely stays within the limit. */
  private readonly isBounded = new Map<number, boolean>();
  private tooHard: string | undefined;

  /** Throws when the pattern is not valid. */
  constructor(private readonly source: string) {
    const { source: compiled, unicode, flags } = compileRegExp(source);
    this.tree = parse(withoutLooseEnds(parse(compiled, unicode)), unicode);
    this.regExp = new RegExp(this.tree.raw, flags);
    const graph = new Graph(this.tree, unicode);
    const isLinear = nodesIn(this.tree).every(suitsAutomaton) && stateCountOf(this.tree) <= MAX_STATES;
    this.automaton = isLinear ? new Automaton(graph) : undefined;
    this.search = new Search(graph);
  }

  /** Whether the pattern matches anywhere in the text. Throws a PatternLimitError. */
  test(text: string): boolean {
    const { automaton } = this;
    const isMatch = automaton?.test(text) ?? this.backtrack(text) ?? automaton?.simulate(text);
    if (isMatch !== undefined) return isMatch;
    this.tooHard = text;
    const [pattern, limit] = [visible(shorten(this.source, MAX_SHOWN_PATTERN)), stepLimitFor(text.length)];
    throw new PatternLimitError(
      `the pattern ${pattern} takes more than ${plural(limit, 'step')} on ${quoted(text)}; ` +
        'write it without backreferences, lookarounds, \\b and counts above 10,000',
    );
  }

  private backtrack(text: string): boolean | undefined {
    const { length } = text;
    const isBounded = this.isBounded.get(length) ?? mostStepsOf(this.tree, length) <= stepLimitFor(length);
    this.isBounded.set(length, isBounded);
    if (isBounded && length <= MAX_NATIVE_LENGTH) return this.regExp.test(text);
    return text === this.tooHard ? undefined : this.search.test(text);
  }
}

export const matcherOf = memoize(
  (source: string) => source,
  (source) => new Matcher(source),
);

/** Adds the place to the error of a pattern that has reached its limit. */
export function naming<Result>(place: () => string, match: () => Result): Result {
  try {
    return match();
  } catch (error) {
    throw error instanceof PatternLimitError ? new PatternLimitError(`${place()}: ${error.message}`) : error;
  }
}
