import fc from 'fast-check';
import { mutate } from '../../bench/fuzzing/mutate';
import { plantFaults } from '../../bench/planting/plant';
import { madeUpTable } from '../../bench/planting/tables';
import { engineOf } from '../../bench/support/engine';
import { Random } from '../../bench/support/random';
import { BUILT_IN_RULES } from '../../rules';
import { memorySource } from '../../src/core/common/source';
import { checkSource } from '../../src/core/engine/check';
import type { DatasetOptions } from '../../src/core/model/settings';
import { guardPlugin } from '../../src/core/engine/rule/plugin';
import type { RuleContext } from '../../src/core/engine/rule/rule';
import { check, places, savedAs, taskOf } from '../support/lint';

describe('a report does not depend on the files before it', () => {
  /** Checks `second` after `first` with one set of settings, and then alone. True if it took over the first one's header. */
  async function compare(first: Buffer, second: Buffer, settings: DatasetOptions | null) {
    const [task, engine] = [taskOf(settings), engineOf()];
    const [before, after] = [await check(first, task, engine), await check(second, task, engine)];
    expect(after.report).toEqual((await check(second, taskOf(settings))).report);
    return after.table.file.table.names !== undefined && after.table.file.table.names === before.table.file.table.names;
  }

  const runs = { seed: Number(process.env.SEED ?? 5), numRuns: Number(process.env.RUNS ?? 1500) };

  test('for any lines under one header', async () => {
    const headers = fc.constantFrom(
      'id,name,day',
      'id,name',
      '"id","name",day',
      'id;name;day',
      'id,a|b,c',
      '#id,b,c',
      'Sales,,',
      'id\tb\tc',
      'id,"b\nc",d',
      'sep=,',
      "'id','b','c'",
    );
    const lines = fc.constantFrom(
      '1,a,b',
      '1,a',
      '1,a,b,c',
      '1;a;b',
      '1\ta\tb',
      '1,"a",b',
      '1,"a,b',
      "1,'a,b',c",
      '1,"a\\"",b',
      '',
      '#x',
      'id,name,day',
      'id,name',
      'title',
      ',,',
      '1|a|b,c|d|e',
    );
    const bodies = fc.tuple(fc.array(lines, { maxLength: 6 }), fc.constantFrom('\n', '\n', '\r\n', '\r'));
    const settings = fc.constantFrom<DatasetOptions | null>(
      null,
      {},
      { delimiter: ',' },
      { columns: { id: 'integer', name: 'string' } },
      { header: ['id', 'name', 'day'] },
      { header: false },
      { comment: '#', trim: true },
      { preamble: 'auto' },
      { preamble: 1 },
    );
    let reused = 0;
    const property = fc.asyncProperty(
      headers,
      bodies,
      fc.option(bodies),
      settings,
      async (header, body, earlier, options) => {
        const write = ([rows, ending]: typeof body) => Buffer.from(`${header}\n${rows.join(ending)}`);
        reused += Number(await compare(write(earlier ?? [[header, header], '\n']), write(body), options));
      },
    );
    await fc.assert(property, runs);
    expect(reused).toBeGreaterThan(runs.numRuns / 200);
  });

  test('for a table and a damaged copy of it', async () => {
    let reused = 0;
    const property = fc.asyncProperty(fc.nat(), fc.boolean(), async (seed, isDeclared) => {
      const random = new Random(seed);
      const { bytes, settings } = plantFaults(madeUpTable(random), random, 1);
      const start = bytes.subarray(0, 400);
      reused += Number(await compare(bytes, mutate(start, start, random), isDeclared ? settings : null));
    });
    await fc.assert(property, { ...runs, numRuns: runs.numRuns / 3 });
    expect(reused).toBeGreaterThan(runs.numRuns / 30);
  });

  test('even when a plugin changes the names that it is given', async () => {
    const seen: string[] = [];
    const create = ({ names }: RuleContext) => (seen.push(names.join()), (names as string[]).sort(), {});
    const engine = engineOf([...BUILT_IN_RULES, guardPlugin({ id: 'sorting', level: 'error', summary: '', create })]);
    const [task, source] = [taskOf(), memorySource(Buffer.from('qty,name,city\n1,ann,Rome\n2,bob,Oslo\n'))];
    await checkSource(source, task, engine);
    await checkSource(source, task, engine);
    expect(seen).toEqual(['qty,name,city', 'qty,name,city']);
  });

  test('even one that a rule failed on', async () => {
    const failing = {
      id: 'failing',
      level: 'error',
      summary: '',
      create: () => ({ rows: () => JSON.parse('') as void }),
    } as const;
    const broken = memorySource(Buffer.from('a,b\n1,"x "y" z"\n2\n\n'));
    await expect(checkSource(broken, taskOf(), engineOf([...BUILT_IN_RULES, failing]))).rejects.toThrow(
      'the rule failing failed',
    );
    expect((await check('a,b\n1,2\n3,4\n5,6\n', taskOf())).report).toMatchObject({ rows: 3, findings: [] });
  });
});

test.each([
  ['simd', 'windows-1252', 3],
  ['simd', 'utf-8', 9],
  ['plain', 'utf-8', 3],
] as const)('the memory grows for a long record: %s, %s, %i MB', async (path, encoding, megabytes) => {
  const rows = '1,café\n'.repeat(50_000);
  const text = `id,note\n${rows}2,"${'é.'.repeat(megabytes * 350_000)}"\n${rows}x,last\n`;
  const task = taskOf({ encoding, columns: { id: 'integer' } }, { parsing: { path } });
  const { report } = await check(savedAs(text, encoding), task);
  expect([report.rows, places(report)]).toEqual([100_002, ['type 100003']]);
});
