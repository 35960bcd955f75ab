// The quick form of test/slow/byte-paths.test.ts. It covers every constraint in the list, and names none of them.
import { Random } from '../../bench/support/random';
import { planOf } from '../../src/core/contract/checks/column-checks';
import { CONSTRAINTS } from '../../src/core/contract/constraints';
import type { Constraint, ValueCheck } from '../../src/core/contract/constraints/constraint';
import { compileColumn } from '../../src/core/contract/values/column';
import {
  COLUMN_STYLES,
  compareOnRandomTable,
  examplesFor,
  expectSameReports,
  randomColumn,
  write,
} from '../support/fast-paths';
import { taskOf } from '../support/lint';

/** Tries each example on each style of column that allows it. Returns how many cells there were, and how many failed. */
async function compareOnExamples(constraint: Constraint) {
  let [cells, failed] = [0, 0];
  for (const [style, values] of COLUMN_STYLES) {
    const columns = examplesFor(constraint, style).map((example) => ({ ...style, [constraint.key]: example }));
    if (columns.length === 0) continue;
    const names = ['id', ...columns.map((_, index) => `c${index}`)];
    const rows = [...values, ''].map((value, id) => [String(id), ...columns.map(() => value)]);
    const { counts } = await expectSameReports(write(new Random(1), [names, ...rows], '"'), {
      columns: Object.fromEntries(columns.map((column, index) => [`c${index}`, column])),
    });
    cells += rows.length * columns.length;
    failed += counts[constraint.group] ?? 0;
  }
  return { cells, failed };
}

test.each(CONSTRAINTS.map((one) => [one.key, one]))(
  '%s gives the same findings with and without fast paths',
  async (_, constraint) => {
    const { cells, failed } = await compareOnExamples(constraint);
    // Otherwise its `examples` do not test it.
    expect(failed).toBeGreaterThan(0);
    expect(failed).toBeLessThan(cells);
  },
);

test('random combinations of constraints do too', async () => {
  const found = new Set<string>();
  for (let run = 0; run < 40; run++) for (const rule of await compareOnRandomTable(new Random(run))) found.add(rule);
  expect([...found]).toEqual(expect.arrayContaining(CONSTRAINTS.map(({ group }) => group)));
});

test('the plan of a column is plain data', () => {
  const random = new Random(1);
  for (let run = 0; run < 200; run++) {
    const plan = planOf({ ...compileColumn(randomColumn(random).options, taskOf().settings), field: 0, name: 'a' });
    expect(structuredClone(plan)).toEqual(plan);
  }
});

describe('a new constraint', () => {
  const list = CONSTRAINTS as Constraint[];
  const addNotSeven = (fastStep?: ValueCheck['fastStep']): Constraint => {
    const check = { accepts: (value: string) => Number(value) !== 7, describe: () => ({ message: 'seven' }), fastStep };
    list.push({ key: 'notSeven', group: 'range', types: ['integer'], examples: [true], compile: () => check });
    return list.at(-1)!;
  };
  afterEach(() => list.pop());

  test('with no fast step is checked in every row, although a bound beside it has one', async () => {
    addNotSeven();
    const columns = { n: { type: 'integer', min: 0, notSeven: true } } as const;
    const { findings } = await expectSameReports('id,n\n1,5\n2,7\n3,+7\n4,7\n', { columns });
    expect(findings.map(({ line, message }) => `${line} ${message}`)).toEqual(['3 seven', '4 seven', '5 seven']);
  });

  test('with a fast step that skips invalid cells fails this test', async () => {
    await expect(compareOnExamples(addNotSeven({ kind: 'range', above: 0 }))).rejects.toThrow('seven');
  });
});
