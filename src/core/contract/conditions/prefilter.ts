// Finds the rows in which a condition may be false. It works on whole columns, without making strings. An operation
// that this file does not implement gives "unknown", and a row whose result is unknown gets the exact check.
import { CellMemo } from '../cells/cell-memo';
import { hasLiteralCells, isLiteral, NullValues } from '../cells/literal';
import { DAY_SECONDS, ratioReaderOf, type Ratios } from '../cells/ratios';
import type { Batch } from '../../read/parse/scan/batch';
import { everyRow, type Prefilter } from '../cells/kernel-filters';
import type { Column } from '../values/column';
import { comparableIn } from '../values/comparable';
import { SECOND } from '../values/time-formats';
import { ORDERS, type Typed, type Value } from './compile';
import * as vectors from './vectors';

/** Writes the value of an expression for each row. */
type Fill = (batch: Batch, into: Ratios) => void;

/** The cached results for a cell. UNTYPED: the cell is not of its type, so it has an error and its row is skipped. */
const [FALSE, TRUE, NULL, UNTYPED] = [1, 2, 3, 4];
/** The denominator for each cached result. Index 0 is for a cell that is not in the cache. */
const DENOMINATORS = Float64Array.of(NaN, 1, 1, 0, NaN);
const ARITHMETIC = new Map(
  Object.entries({ '+': vectors.add, '-': vectors.subtract, '*': vectors.multiply, '/': vectors.divide }),
);

const unknown: Fill = (batch, { denominators }) => void denominators.fill(NaN, 0, batch.count);

/** Returns a function that provides a reusable buffer. It grows with the batch, to save memory on small files. */
function room(): (batch: Batch) => Ratios {
  let ratios: Ratios | undefined;
  return ({ count }) =>
    ratios && ratios.numerators.length >= count
      ? ratios
      : (ratios = { numerators: new Float64Array(2 * count), denominators: new Float64Array(2 * count) });
}

function ratioOf(value: Value): [numerator: number, denominator: number] {
  if (value === null) return [0, 0];
  if (typeof value === 'boolean') return [Number(value), 1];
  if (typeof value === 'string' || (typeof value === 'bigint' && value % SECOND !== 0n)) return [0, NaN];
  const [numerator, denominator] =
    typeof value === 'bigint' ? [Number(value / SECOND), DAY_SECONDS] : value.map(Number);
  return Number.isSafeInteger(numerator) && Number.isSafeInteger(denominator) ? [numerator, denominator] : [0, NaN];
}

function namesIn({ tree, operands = [], isConstant }: Typed): string[] {
  return tree.kind === 'column' && !isConstant ? [tree.name] : [...new Set(operands.flatMap(namesIn))];
}

function constant({ evaluate }: Typed): Fill {
  return ({ count }, { numerators, denominators }) => {
    const [numerator, denominator] = ratioOf(evaluate([]));
    numerators.fill(numerator, 0, count);
    denominators.fill(denominator, 0, count);
  };
}

function plainValues(column: Column): Fill | undefined {
  const read = ratioReaderOf(column);
  if (!read) return undefined;
  return (batch, into) => {
    const { numerators, denominators } = read(batch);
    into.numerators.set(numerators);
    into.denominators.set(denominators);
  };
}

/** Evaluates `is null` from the bytes. It needs no cache, so it is also fast when all values differ. */
function absence(column: Column): Fill {
  const { field } = column;
  const nullValues = new NullValues(column.form);
  return (batch, { numerators, denominators }) => {
    for (let row = 0; row < batch.count; row++) {
      const start = batch.cellStart(row, field);
      const end = batch.cellEnd(row, field);
      numerators[row] = Number(nullValues.has(batch.text.bytes, start, end));
      denominators[row] = isLiteral(batch, start, end) ? 1 : NaN;
    }
  };
}

/** Evaluates a test of one column, such as `status in ('new', 'paid')`, once for each distinct value. */
function byValue({ evaluate }: Typed, column: Column, position: number): Fill {
  const values: Value[] = [];
  const memo = new CellMemo(column.field, (cell) => {
    const value = comparableIn(column, cell);
    if (value === undefined) return UNTYPED;
    values[position] = value;
    const result = evaluate(values);
    return result === null ? NULL : result ? TRUE : FALSE;
  });
  return (batch, { numerators, denominators }) => {
    const verdicts = batch.workspace.flags;
    memo.lookUp(batch, everyRow(batch), TRUE);
    for (let row = 0; row < batch.count; row++) {
      numerators[row] = Number(verdicts[row] === TRUE);
      denominators[row] = DENOMINATORS[verdicts[row]];
    }
  };
}

function mapped(fill: Fill, change: (ratios: Ratios, count: number) => void): Fill {
  return (batch, into) => {
    fill(batch, into);
    change(into, batch.count);
  };
}

function combined([first, ...others]: Fill[], combine: (left: Ratios, right: Ratios, count: number) => void): Fill {
  const roomFor = room();
  return (batch, into) => {
    const right = roomFor(batch);
    first(batch, into);
    for (const fill of others) {
      fill(batch, right);
      combine(into, right, batch.count);
    }
  };
}

/** Compiles an expression to a `Fill`. `columns` maps names to columns, in the order of `Condition.columns`. */
function fillOf(typed: Typed, columns: ReadonlyMap<string, Column | undefined>): Fill {
  const { tree, type, operands = [] } = typed;
  const names = namesIn(typed);
  if (names.length === 0) return constant(typed);
  const only = names.length === 1 ? columns.get(names[0]) : undefined;
  const plain = only && plainValues(only);
  const name = tree.kind === 'call' ? tree.name : '';
  if (only && name === 'is null' && operands[0].tree.kind === 'column' && !only.form.isRewritten) return absence(only);
  if (only && type === 'boolean' && (!plain || name === 'in') && name !== 'not')
    return byValue(typed, only, [...columns.keys()].indexOf(names[0]));
  if (tree.kind === 'column') return plain ?? unknown;

  const fills = operands.map((operand) => {
    const fill = fillOf(operand, columns);
    return type === 'date' && operand.type === 'number' ? mapped(fill, vectors.wholeOnly) : fill;
  });
  if (name === 'and' || name === 'or')
    return combined(fills, (...args) => vectors.join(...args, Number(name === 'or')));
  if (name === 'not') return mapped(fills[0], vectors.negate);
  if (name === 'abs') return mapped(fills[0], vectors.absolute);
  if (name === 'is null') return mapped(fills[0], vectors.isNull);
  if (name === 'coalesce') return combined(fills, vectors.coalesce);
  const [holds, arithmetic] = [ORDERS.get(name), ARITHMETIC.get(name)];
  if (!holds) return arithmetic ? combined(fills, arithmetic) : unknown;
  const results = Uint8Array.from([-1, 0, 1], (order) => Number(holds(order)));
  return combined(fills, (...args) => vectors.compare(...args, results));
}

export function conditionPrefilter(condition: Typed, columns: ReadonlyMap<string, Column | undefined>): Prefilter {
  const [fill, roomFor] = [fillOf(condition, columns), room()];
  return (batch) => {
    if (!hasLiteralCells(batch)) return everyRow(batch);
    const result = roomFor(batch);
    fill(batch, result);
    const { numerators, denominators } = result;
    const { picks } = batch.workspace;
    let picked = 0;
    for (let row = 0; row < batch.count; row++)
      if (denominators[row] !== 0 && !(denominators[row] === 1 && numerators[row] === 1)) picks[picked++] = row;
    return picks.subarray(0, picked);
  };
}
