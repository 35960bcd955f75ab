// Parses a condition into a tree, with the precedence of SQL: or, and, not, comparisons, ||, + and -, * and /, a sign.
import { memoize } from '../../common/memo';
import { ConditionError, type Token, tokenize } from './tokens';

export type LiteralType = 'number' | 'text' | 'date' | 'time' | 'timestamp' | 'boolean' | 'null';

/** Operators and functions are both calls. `between`, `is true` and `is not` are rewritten with simpler calls. */
export type Expression = { at: number } & (
  | { kind: 'column'; name: string }
  | { kind: 'literal'; type: LiteralType; text: string }
  | { kind: 'call'; name: string; operands: Expression[] }
);

export interface Condition {
  tree: Expression;
  /** The columns that the condition reads, in the order in which they first appear. */
  columns: string[];
  /** The `columns` that stand for the name of the file, unless the file has such a column: file_name without quotes. */
  fileNames: string[];
}

export const OR_ADVICE = '; || joins texts, so write "or" between conditions';

const COMPARISONS = ['=', '<>', '!=', '<', '<=', '>', '>='];
const RESERVED = ['and', 'or', 'not', 'is', 'in', 'between', 'like'];
/** Limits the operators, calls and brackets in a condition, because a deep tree could overflow the stack. */
const MAX_CALLS = 500;

class Parser {
  readonly columns = new Set<string>();
  readonly quotedNames = new Set<string>();
  private position = 0;
  private calls = 0;

  constructor(private readonly tokens: Token[]) {}

  private get next(): Token {
    return this.tokens[this.position];
  }

  whole(): Expression {
    const tree = this.or();
    if (this.next.kind !== 'end') {
      const mayBeName = this.next.kind === 'word' && this.tokens[this.position - 1].kind === 'word';
      const hasBars = this.tokens.some(({ kind, text }) => kind === 'symbol' && text === '||');
      const advice = mayBeName
        ? '; if that is part of a name, put the name in double quotes'
        : hasBars
          ? OR_ADVICE
          : '';
      this.fail('an operator or the end', advice);
    }
    return tree;
  }

  private fail(expected: string, advice = ''): never {
    const { kind, text, at } = this.next;
    throw new ConditionError(
      `expected ${expected}, but ${kind === 'end' ? 'the condition ends' : `found ${JSON.stringify(text)}`}${advice}`,
      at,
    );
  }

  /** Takes the next token if it is one of these keywords or symbols. */
  private take(...wanted: string[]): Token | undefined {
    const { kind, text, at } = this.next;
    if ((kind !== 'word' && kind !== 'symbol') || !wanted.includes(text.toLowerCase())) return undefined;
    this.position++;
    return { kind, text: text.toLowerCase(), at };
  }

  private expect(wanted: string): Token {
    return this.take(wanted) ?? this.fail(JSON.stringify(wanted));
  }

  private count(at: number): void {
    if (++this.calls > MAX_CALLS)
      throw new ConditionError('the condition is too long; split it into several checks', at);
  }

  private call(name: string, at: number, operands: Expression[]): Expression {
    this.count(at);
    return { kind: 'call', name, at, operands };
  }

  private chain(operators: string[], operand: () => Expression): Expression {
    let left = operand();
    for (let token = this.take(...operators); token; token = this.take(...operators))
      left = this.call(token.text, token.at, [left, operand()]);
    return left;
  }

  private or(): Expression {
    return this.chain(['or'], () => this.chain(['and'], () => this.not()));
  }

  private not(): Expression {
    const token = this.take('not');
    if (token) this.count(token.at);
    return token ? this.call('not', token.at, [this.not()]) : this.comparison();
  }

  private comparison(): Expression {
    const left = this.joined();
    const operator = this.take(...COMPARISONS);
    if (operator) return this.call(operator.text === '!=' ? '<>' : operator.text, operator.at, [left, this.joined()]);
    const is = this.take('is');
    const not = this.take('not');
    const test = is ? this.isTest(left) : this.test(left);
    if (not) return this.call('not', not.at, [test ?? this.fail('"in", "between" or "like"')]);
    return test ?? left;
  }

  private isTest(left: Expression): Expression {
    const { text, at } = this.take('true', 'false') ?? this.expect('null');
    if (text === 'null') return this.call('is null', at, [left]);
    const truth = (value: string): Expression => ({ kind: 'literal', type: 'boolean', text: value, at });
    return this.call('coalesce', at, [this.call('=', at, [left, truth(text)]), truth('false')]);
  }

  private test(left: Expression): Expression | undefined {
    const { text, at } = this.take('in', 'between', 'like') ?? {};
    if (at === undefined) return undefined;
    if (text === 'in') return this.call('in', at, [left, ...this.list()]);
    const right = this.joined();
    if (text === 'like') return this.call('like', at, [left, right, ...(this.take('escape') ? [this.atom()] : [])]);
    const and = this.expect('and');
    return this.call('and', at, [this.call('>=', at, [left, right]), this.call('<=', and.at, [left, this.joined()])]);
  }

  private joined(): Expression {
    return this.chain(['||'], () => this.chain(['+', '-'], () => this.chain(['*', '/'], () => this.signed())));
  }

  private signed(): Expression {
    const sign = this.take('-', '+');
    if (!sign) return this.atom();
    this.count(sign.at);
    return this.call(sign.text, sign.at, [{ kind: 'literal', type: 'number', text: '0', at: sign.at }, this.signed()]);
  }

  private list(): Expression[] {
    this.count(this.expect('(').at);
    const items = [this.or()];
    while (this.take(',')) items.push(this.or());
    this.expect(')');
    return items;
  }

  private atom(): Expression {
    const { kind, text, at } = this.next;
    if (this.take('(')) {
      this.count(at);
      const inner = this.or();
      this.expect(')');
      return inner;
    }
    if (kind === 'symbol' || kind === 'end' || (kind === 'word' && RESERVED.includes(text.toLowerCase())))
      this.fail('a column or a value');
    this.position++;
    if (kind === 'number' || kind === 'text') return { kind: 'literal', type: kind, text, at };
    if (kind === 'name') this.quotedNames.add(text);
    return (kind === 'word' ? this.keyword(text.toLowerCase(), at) : undefined) ?? this.column(text, at);
  }

  /** Parses a keyword or a function call. Returns undefined if the word is a column name, as `date` can be. */
  private keyword(word: string, at: number): Expression | undefined {
    if (word === 'null') return { kind: 'literal', type: 'null', text: word, at };
    if (word === 'true' || word === 'false') return { kind: 'literal', type: 'boolean', text: word, at };
    if (word === 'current_timestamp' || (word === 'now' && this.next.text === '('))
      throw new ConditionError(
        'the current time is not available, only current_date; for "not in the future", write < current_date + 1',
        at,
      );
    if (word === 'current_date') return this.call(word, at, []);
    const { kind, text } = this.next;
    if (kind === 'symbol' && text === '(') return this.call(word, at, this.list());
    if (kind !== 'text' || (word !== 'date' && word !== 'time' && word !== 'timestamp')) return undefined;
    this.position++;
    return { kind: 'literal', type: word, text, at };
  }

  private column(name: string, at: number): Expression {
    this.columns.add(name);
    return { kind: 'column', name, at };
  }
}

/** Parses a condition. Throws a ConditionError if its syntax is wrong. */
export const parseCondition = memoize(
  (source: string) => source,
  (source): Condition => {
    const parser = new Parser(tokenize(source));
    const [tree, columns] = [parser.whole(), [...parser.columns]];
    const fileNames = columns.filter((name) => name.toLowerCase() === 'file_name' && !parser.quotedNames.has(name));
    return { tree, columns, fileNames };
  },
);
