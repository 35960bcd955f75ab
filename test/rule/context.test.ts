// The members of the rule interface that the value rules use, as a plugin gets them.
import { engineOf } from '../../bench/support/engine';
import { guardPlugin } from '../../src/core/engine/rule/plugin';
import type { Rule } from '../../src/core/engine/rule/rule';
import { check, taskOf } from '../support/lint';

async function run(text: string, create: Rule['create'], settings = {}) {
  const engine = engineOf([guardPlugin({ id: 'team/x', level: 'error', summary: '', create })]);
  return (await check(text, taskOf(settings), engine)).report;
}

test('a finding about the whole file keeps its fingerprint when it is reworded, if it has an identity', async () => {
  const fingerprintOf = async (message: string, identity?: string) =>
    (await run('a\n1\n', ({ report }) => ({ end: () => report({ identity }, { message }) }))).findings[0].fingerprint;
  expect(await fingerprintOf('new words', 'old words')).toBe(await fingerprintOf('old words'));
  expect(await fingerprintOf('new words')).not.toBe(await fingerprintOf('old words'));
});

test('a condition can read declared columns, and others as text', async () => {
  const { findings } = await run(
    'n,kind\n10,big\n9,big\n9,small\n',
    ({ compileCondition, reportOnce }) => {
      const condition = compileCondition("n >= 10 or KIND = 'small'");
      return { rows: () => condition.failingRows().forEach((row) => reportOnce('k', { row }, { message: 'no' })) };
    },
    { columns: { n: 'integer' } },
  );
  expect(findings.map(({ lines }) => lines)).toEqual([[3]]);
});

test('a plugin cannot change the settings through its context', async () => {
  const settings = { columns: { a: { enum: ['x'] } } };
  const { errors } = await run(
    'a\ny\n',
    (context) => {
      context.columns[0].options.enum!.push('y');
      return { rows: (rows) => rows.forEachViolation('enum', context.report) };
    },
    settings,
  );
  expect(errors).toBe(1);
});

test('notes and quoted text show control characters', async () => {
  const { notes } = await run('a\n1\n', ({ note, quote }) => ({ end: () => note(`\x1b ${quote('abcdef\n', 4)}`) }));
  expect(notes).toContain('<U+001B> "abc…"');
});

test('startingWith skips empty cells, the header, and fields that do not exist', async () => {
  const found: number[][] = [];
  await run('a,b\nax,\n"ay",a\n,b\n', () => ({
    rows: (rows) => void found.push(...[0, 1, 2].map((field) => rows.startingWith(field, 'a,\n').map(rows.line))),
  }));
  expect(found).toEqual([[2, 3], [3], []]);
});

test('a condition finds a column by its position if there is no header', async () => {
  const { findings } = await run(
    'a,x\nb,y\n',
    ({ compileCondition, report }) => ({
      rows: () =>
        compileCondition(`"2" = 'x'`)
          .failingRows()
          .forEach((row) => report({ row }, { message: 'no' })),
    }),
    { header: false },
  );
  expect(findings.map(({ line }) => line)).toEqual([2]);
});
