// Random conditions, in the part of SQL that csvlint and DuckDB share, and rows with nulls to try them on.
import type { Random } from '../../bench/support/random';
import type { ColumnType } from '../../src/core/model/settings';

const DECIMALS = ['0', '0.1', '0.2', '0.3', '1.05', '2.5', '-2.5', '3', '3.30', '1.10', '-0.05'];
const INTEGERS = ['0', '1', '2', '3', '-1', '7', '10'];
/** DuckDB divides in floating point, which is exact for these. */
const DIVISORS = ['0', '1', '2', '-4', '8'];
const TEXTS = ['a', 'A', 'ab', 'a_b', 'Ab c', "it's", 'é', 'É', 'Ａ', '😀', '10', '9', '50%', ' a ', 'b\u00a0'];
const PATTERNS = ['a%', '%b', '_', '__', '%', 'a_b', '%_ _%', 'A%', "%'%", '%é%'];
const DAYS = ['2023-12-31', '2024-01-01', '2024-02-28', '2024-02-29', '2024-03-01'];
const TIMESTAMPS = ['2024-01-01 00:00:00', '2024-01-01 09:30:00', '2024-02-28 23:59:59.5'];

export const CONDITION_COLUMNS: Record<string, { type: ColumnType; sql: string; values: string[] }> = {
  i: { type: 'integer', sql: 'BIGINT', values: INTEGERS },
  k: { type: 'integer', sql: 'BIGINT', values: DIVISORS },
  x: { type: 'number', sql: 'DECIMAL(6, 2)', values: DECIMALS },
  'unit price': { type: 'number', sql: 'DECIMAL(6, 2)', values: DECIMALS },
  s: { type: 'string', sql: 'VARCHAR', values: TEXTS },
  t: { type: 'string', sql: 'VARCHAR', values: TEXTS },
  d: { type: 'date', sql: 'DATE', values: DAYS },
  e: { type: 'date', sql: 'DATE', values: DAYS },
  seen: { type: 'timestamp', sql: 'TIMESTAMP', values: TIMESTAMPS },
  b: { type: 'boolean', sql: 'BOOLEAN', values: ['true', 'false'] },
};

export const sqlText = (text: string | null) => (text === null ? 'NULL' : `'${text.replaceAll("'", "''")}'`);

export function randomCondition(random: Random): string {
  type Maker = (depth: number) => string;
  const maker =
    (leaves: () => string[], branches: (depth: number) => (() => string)[]): Maker =>
    (depth) =>
      depth <= 0 || random.chance(0.3) ? random.pick(leaves()) : random.pick(branches(depth - 1))();
  /** Left without brackets, the precedence of both parsers is on trial. */
  const grouped = (text: string) => (random.chance(0.5) ? `(${text})` : text);
  const not = () => (random.chance(0.3) ? 'not ' : '');

  const number: Maker = maker(
    () => ['i', 'k', 'x', '"unit price"', random.pick(DECIMALS), random.pick(INTEGERS)],
    (depth) => [
      () => grouped(`${number(depth)} ${random.pick(['+', '-', '*'])} ${number(depth)}`),
      () => grouped(`${number(depth)} ${random.pick(['+', '-'])} ${number(depth)}`),
      () => `- ${number(depth)}`,
      () => `abs(${number(depth)})`,
      () => `round(${number(depth)}${random.pick(['', ', 0', ', 1'])})`,
      () => `coalesce(${number(depth)}, ${number(depth)})`,
      () => `length(${text(depth)})`,
      () => '(d - e)',
    ],
  );
  const quotient: Maker = () =>
    `${random.pick(['i', 'length(s)', '(i + 3)', '7'])} ${random.pick(['/ k', '/ 2', '/ k * 3', '/ 4 / k', '+ 1 / k'])}`;
  const text: Maker = maker(
    () => ['s', 't', sqlText(random.pick(TEXTS))],
    (depth) => [
      () => `lower(${text(depth)})`,
      () => `UPPER(${text(depth)})`,
      () => `coalesce(${text(depth)}, ${text(depth)})`,
      () => grouped(`${text(depth)} || ${text(depth)}`),
      () => `trim(${text(depth)}${random.pick(['', '', ", 'a'", ', t'])})`,
      () => `replace(${text(depth)}, ${random.pick(["'a'", "''", 't'])}, ${text(depth)})`,
      () =>
        `substr(${text(depth)}, ${random.pick(['1', '2', '0', '-1', 'i'])}${random.pick(['', ', 1', ', 2', ', 0', ', k'])})`,
    ],
  );
  const date: Maker = () =>
    random.pick([
      'd',
      'e',
      'seen',
      'd + 1',
      'e - 2',
      'coalesce(d, e)',
      'current_date',
      `date '${random.pick(DAYS)}'`,
      `timestamp '${random.pick(TIMESTAMPS)}'`,
    ]);
  const test = (depth: number) => {
    const value = random.pick([number, number, quotient, text, date]);
    const operand = () => (random.chance(0.03) ? 'null' : value(depth));
    return random.pick([
      () => `${value(depth)} ${random.pick(['=', '<>', '!=', '<', '<=', '>', '>='])} ${operand()}`,
      () => `${value(depth)} ${random.pick(['=', '<', '>='])} ${value(depth)}`,
      () => `${value(depth)} is ${not()}null`,
      () => `${value(depth)} ${not()}in (${Array.from({ length: random.between(1, 3) }, operand).join(', ')})`,
      () => `${value(depth)} ${not()}between ${operand()} and ${operand()}`,
      () => `${text(depth)} ${not()}like ${random.pick([sqlText(random.pick(PATTERNS)), 't', "'%!%' escape '!'"])}`,
      () => `d ${random.pick(['=', '<'])} '${random.pick(DAYS)}'`,
    ])();
  };
  const condition: Maker = maker(
    () => [
      test(2),
      test(2),
      test(1),
      test(0),
      random.pick(['b', `b is ${not()}true`, 'b = false', `(${test(1)}) = b`]),
    ],
    (depth) => [
      () => grouped(`${condition(depth)} and ${condition(depth)}`),
      () => grouped(`${condition(depth)} OR ${condition(depth)}`),
      () => `not ${grouped(condition(depth))}`,
      () => `(${condition(depth)}) is ${not()}null`,
    ],
  );
  return condition(3);
}
