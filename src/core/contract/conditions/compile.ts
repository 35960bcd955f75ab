// Type-checks the tree of a condition, and turns it into nested functions. The user's text is never run as code.
import { didYouMean, listOf, quoted } from '../../common/wording';
import { isoInstant } from '../values/column';
import { type Comparable, compareValues, type ValueType } from '../values/comparable';
import { fractionOf } from '../values/fraction';
import { timeFormatNamed } from '../values/time-formats';
import { OPERATIONS } from './operations';
import { type Condition, type Expression, type LiteralType, OR_ADVICE } from './parse';
import { ConditionError } from './tokens';

export type Value = Comparable | null;

/** Takes the values of the condition's `columns`, in their order. */
export type Evaluate = (row: readonly Value[]) => Value;

export interface Typed {
  /** The literal null can be used with every type. */
  type: ValueType | 'null';
  evaluate: Evaluate;
  tree: Expression;
  /** The operands of a call, after conversion to the types that the call needs. */
  operands?: Typed[];
  /** True for a column that has the same value in every row. */
  isConstant?: boolean;
}

type Call = Extract<Expression, { kind: 'call' }>;
type Compiled = Omit<Typed, 'tree'>;

const FUNCTIONS = ['length', 'lower', 'upper', 'trim', 'substr', 'replace', 'abs', 'round', 'coalesce'];
const LABELS = { number: 'a number', text: 'text', boolean: 'a boolean', date: 'a date', time: 'a time', null: 'null' };
const EXAMPLES = { date: '2024-03-25', timestamp: '2024-03-25 09:30:00', time: '09:30:00' };

export const ORDERS = new Map<string, (order: number) => boolean>([
  ['=', (order) => order === 0],
  ['<>', (order) => order !== 0],
  ['<', (order) => order < 0],
  ['<=', (order) => order <= 0],
  ['>', (order) => order > 0],
  ['>=', (order) => order >= 0],
]);

const constant = (type: Typed['type'], value: Value): Compiled => ({ type, evaluate: () => value });

function literal(type: LiteralType, text: string, at: number): Compiled {
  if (type === 'null') return constant(type, null);
  if (type === 'text' || type === 'boolean') return constant(type, type === 'text' ? text : text === 'true');
  if (type === 'number') {
    const number = fractionOf(text);
    if (!number) throw new ConditionError(`the exponent of ${text} is too large`, at);
    return constant(type, number);
  }
  const instant = isoInstant(type, text) ?? (type === 'time' ? timeFormatNamed('elapsed')?.read(text) : undefined);
  if (instant === undefined)
    throw new ConditionError(`${quoted(text)} is not a valid ${type}; write it as '${EXAMPLES[type]}'`, at);
  return constant(type === 'time' ? type : 'date', instant);
}

/** Creates the error for types that do not match. The usual cause is a column with no declared type. */
function typeMismatch(problem: string, operands: Typed[], at: number): ConditionError {
  const { tree } = operands.find(({ type, tree }) => type === 'text' && tree.kind === 'column') ?? {};
  const advice = tree?.kind === 'column' ? `; ${quoted(tree.name)} is text unless "columns" gives it a type` : '';
  return new ConditionError(problem + advice, at);
}

/** Checks that the operands have the same type. A quoted text beside a date or time is converted to that type. */
function unify(operands: Typed[], { name, at }: Call): Typed[] {
  const temporal = operands.map(({ type }) => type).find((type) => type === 'date' || type === 'time');
  const unified = operands.map(({ tree, ...result }) =>
    temporal && tree.kind === 'literal' && tree.type === 'text'
      ? { ...literal(temporal, tree.text, tree.at), tree }
      : { ...result, tree },
  );
  const [first, second] = new Set(unified.map(({ type }) => type).filter((type) => type !== 'null'));
  if (second)
    throw typeMismatch(
      `${LABELS[first]} cannot be ${name === 'coalesce' ? 'mixed' : 'compared'} with ${LABELS[second]}`,
      unified,
      at,
    );
  return unified;
}

function comparison(holds: (order: number) => boolean, [left, right]: Typed[]): Evaluate {
  return (row) => {
    const a = left.evaluate(row);
    const b = a === null ? null : right.evaluate(row);
    return a === null || b === null ? null : holds(compareValues(a, b));
  };
}

/** Evaluates `and` (`settling` is false) or `or` (true). If no operand equals `settling`, a null operand gives null. */
function junction(settling: boolean, operands: Evaluate[]): Evaluate {
  return (row) => {
    let result: boolean | null = !settling;
    for (const evaluate of operands) {
      const value = evaluate(row);
      if (value === settling) return settling;
      if (value === null) result = null;
    }
    return result;
  };
}

/** Evaluates `in`. A list of texts can be long, so it becomes a set. */
function membership([tested, ...items]: Typed[]): Evaluate {
  if (!items.every(({ type, tree }) => type === 'text' && tree.kind === 'literal'))
    return junction(
      true,
      items.map((item) => comparison((order) => order === 0, [tested, item])),
    );
  const texts = new Set(items.map(({ evaluate }) => evaluate([])));
  return (row) => {
    const value = tested.evaluate(row);
    return value === null ? null : texts.has(value);
  };
}

function operation({ name, at }: Call, operands: Typed[]): Compiled {
  const signatures = OPERATIONS.get(name);
  if (!signatures)
    throw new ConditionError(
      `unknown function ${quoted(name)}${didYouMean(name, FUNCTIONS)}; the functions are ${listOf(FUNCTIONS, 'and', Infinity)}`,
      at,
    );
  const chosen = signatures.find(
    ({ takes }) =>
      takes.length === operands.length && operands.every(({ type }, index) => [takes[index], 'null'].includes(type)),
  );
  if (!chosen) {
    const problem = `${name} cannot take ${listOf(operands.map(({ type }) => LABELS[type]))}`;
    if (name !== '||') throw typeMismatch(problem, operands, at);
    throw new ConditionError(
      problem + (operands.some(({ type }) => type === 'boolean') ? OR_ADVICE : '; it joins only text'),
      at,
    );
  }
  if (operands.length === 0) return constant(chosen.returns, chosen.apply());
  return {
    type: chosen.returns,
    evaluate(row) {
      const values = operands.map(({ evaluate }) => evaluate(row));
      return values.every((value) => value !== null) ? chosen.apply(...values) : null;
    },
  };
}

function asCondition({ type, evaluate, tree }: Typed): Evaluate {
  if (type === 'boolean' || type === 'null') return evaluate;
  throw new ConditionError(`expected something that is true or false, but found ${LABELS[type]}`, tree.at);
}

function call(tree: Call, operands: Typed[]): Compiled {
  const { name } = tree;
  const holds = ORDERS.get(name);
  if (holds) return { type: 'boolean', evaluate: comparison(holds, operands) };
  if (name === 'and' || name === 'or')
    return { type: 'boolean', evaluate: junction(name === 'or', operands.map(asCondition)) };
  if (name === 'is null') return { type: 'boolean', evaluate: (row) => operands[0].evaluate(row) === null };
  if (name !== 'in' && name !== 'coalesce') return operation(tree, operands);
  if (name === 'in') return { type: 'boolean', evaluate: membership(operands) };
  return {
    type: operands.find(({ type }) => type !== 'null')?.type ?? 'null',
    evaluate: (row) => operands.reduce<Value>((value, { evaluate }) => value ?? evaluate(row), null),
  };
}

/**
 * Compiles a condition. `types` has the type of each of its `columns`, and `constants` the value of each one that is not
 * read from the rows. Throws a ConditionError if the condition is invalid.
 */
export function compileCondition(
  { tree, columns }: Condition,
  types: readonly ValueType[],
  constants: readonly (Value | undefined)[] = [],
): Typed {
  const compile = (node: Expression): Typed => {
    if (node.kind === 'literal') return { ...literal(node.type, node.text, node.at), tree: node };
    if (node.kind === 'column') {
      const index = columns.indexOf(node.name);
      const value = constants[index];
      if (value !== undefined) return { ...constant(types[index], value), tree: node, isConstant: true };
      return { type: types[index], evaluate: (row) => row[index], tree: node };
    }
    const given = node.operands.map(compile);
    const operands =
      ORDERS.has(node.name) || node.name === 'in' || node.name === 'coalesce' ? unify(given, node) : given;
    return { ...call(node, operands), tree: node, operands };
  };
  const typed = compile(tree);
  asCondition(typed);
  return typed;
}
