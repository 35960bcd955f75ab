import { readFileSync } from 'node:fs';
import threads from 'node:worker_threads';
import { plantFaults } from '../../bench/planting/plant';
import { madeUpTable } from '../../bench/planting/tables';
import { Random } from '../../bench/support/random';
import { BUILT_IN_RULES } from '../../rules';
import { Collector } from '../../src/core/engine/collector';
import { Pass } from '../../src/core/engine/pass';
import { ConfigFinder } from '../../src/node/config/load';
import { runTargets } from '../../src/node/run/run';
import { Selection } from '../../src/node/run/select';
import { Folder, ROOT } from '../support/folder';
import { savedAs } from '../support/lint';

const { Worker } = threads;

async function reportsOf(folder: Folder, jobs: number, maxFindings = 2, bytesPerThread = 100_000) {
  const selection = new Selection(await ConfigFinder.open({ cwd: folder.path }, BUILT_IN_RULES), folder.path);
  await selection.add(['.'], () => undefined);
  const { results, failures } = await runTargets(selection.targets, BUILT_IN_RULES, {
    jobs,
    maxFindings,
    thresholds: { segmentBytes: 7000, bytesPerThread },
  });
  return JSON.stringify([results.map(({ report }) => JSON.stringify(report)).sort(), failures]);
}

/** Holds this thread back once the workers have started, so that they surely get their share. Gives the counts taken from them. */
function favourWorkers() {
  const { settle } = Collector.prototype;
  let wait = 0;
  jest.spyOn(threads, 'Worker').mockImplementation((file, options) => ((wait = 3000), new Worker(file, options)));
  jest.spyOn(Collector.prototype, 'settle').mockImplementation(function (this: Collector) {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, wait);
    wait = 0;
    settle.call(this);
  });
  const absorb = jest.spyOn(Collector.prototype, 'absorb');
  return () => absorb.mock.calls.length;
}

afterEach(() => jest.restoreAllMocks());

test.each([
  [1, 'utf-8'],
  [2, 'windows-1252'],
  [3, 'gb18030'],
])('a file split among threads gives the same report: seed %i, %s', async (seed, encoding) => {
  const random = new Random(seed);
  const row = (index: number) => [
    String(index),
    random.chance(0.3) ? 'first\n2,looks like a row,2024-01-01\nlast é' : 'mill lane',
    `2024-01-${10 + (index % 19)}`,
  ];
  const table = {
    name: '',
    header: ['id', 'note', 'day'],
    rows: Array.from({ length: 20_000 }, (_, index) => row(index)),
    dateField: 2,
  };
  const { bytes, settings } = plantFaults(table, random, 150);
  const folder = new Folder({
    'a.csv': savedAs(bytes.toString(), encoding),
    '.csvlintrc.json': { defaults: { ...settings, encoding, lineSeparator: 'cr' } },
  });
  const alone = await reportsOf(folder, 1);
  const absorbed = favourWorkers();
  expect(await reportsOf(folder, 3)).toBe(alone);
  expect(absorbed()).toBeGreaterThan(0);
});

test('conditions and the count of rows are the same', async () => {
  const rows = Array.from({ length: 60_000 }, (_, index) => `${index % 1000},998\n`);
  const defaults = { columns: { a: 'integer', b: 'integer' }, checks: { low: 'a <= b' }, minRows: 60_001 };
  const folder = new Folder({ 'a.csv': `a,b\n${rows.join('')}`, '.csvlintrc.json': { defaults } });
  const alone = await reportsOf(folder, 1);
  const absorbed = favourWorkers();
  expect(await reportsOf(folder, 3)).toBe(alone);
  expect([alone.includes('has 60,000 rows'), absorbed() > 0]).toEqual([true, true]);
});

test('dependencies across files are the same, with the lines that they name', async () => {
  const file = (number: number) =>
    Array.from({ length: 9000 }, (_, index) => `k${index},${index === 1000 * number ? 'x' : index % 50},${number}\n`);
  const datasets = [{ files: '*.csv', keyScope: 'dataset', dependencies: [{ from: 'a', to: 'b' }] }];
  const files = [1, 2, 3, 4, 5, 6].map((number) => [`${number}.csv`, `a,b,c\n${file(number).join('')}`]);
  const folder = new Folder({ ...Object.fromEntries(files), '.csvlintrc.json': { datasets } });
  const alone = await reportsOf(folder, 1);
  favourWorkers();
  expect(await reportsOf(folder, 3)).toBe(alone);
  expect(alone).toContain('on line 6002 of 1.csv');
  expect(threads.Worker).toHaveBeenCalled();
});

test('findings about a whole column are the same', async () => {
  const dates = Array.from({ length: 60_000 }, (_, index) =>
    index > 30_000 && index % 3 === 0 ? '27/05/2022,03/26/2024' : '04/05/2022,01/02/2024',
  );
  const config = { defaults: { columns: { due: { type: 'date', format: 'MM/dd/yyyy' }, paid: 'date' } } };
  const folder = new Folder({ 'a.csv': `due,paid\n${dates.join('\n')}`, '.csvlintrc.json': config });
  const alone = await reportsOf(folder, 1);
  favourWorkers();
  expect(alone).toMatch(/date-order.*fits MM\/dd\/yyyy\\"/);
  expect(await reportsOf(folder, 3)).toBe(alone);
});

describe('workers run only while they pay', () => {
  const rows = (count: number, note: string) => Array.from({ length: count }, (_, id) => `${id},${note},x\n`).join('');
  const broken = () => new Folder({ 'a.csv': `id,note,more\n${rows(700, 'fine')}${rows(15_000, '"a "b" c"')}` });

  /**
   * Gives the starts and stops of workers and the segments read here, in order.
   * Each segment seems to take `pace` ms, and the fifth `pause` more.
   */
  function watch(pace: number, pause = 0) {
    const events: string[] = [];
    const { read } = Pass.prototype;
    jest.spyOn(Date, 'now').mockImplementation(() => pace * events.length + (events.length > 4 ? pause : 0));
    jest.spyOn(Pass.prototype, 'read').mockImplementation(function (this: Pass, options) {
      events.push('read');
      return read.call(this, options);
    });
    jest.spyOn(threads, 'Worker').mockImplementation((file, options) => {
      const worker = new Worker(file, options);
      events.push('start');
      worker.terminate = () => (events.push('stop'), Worker.prototype.terminate.call(worker));
      return worker;
    });
    return events;
  }

  const large = () => new Folder({ 'a.csv': `id,note,more\n${rows(100_000, '"a "b" c"')}` });

  test('a large file starts them at once, faults or not', async () => {
    const folder = large();
    const alone = await reportsOf(folder, 1);
    const events = watch(1);
    expect(await reportsOf(folder, 2)).toBe(alone);
    expect([events[0], events.at(-1)]).toEqual(['start', 'stop']);
  });

  test('one pause in a smaller file does not start them', async () => {
    const events = watch(1, 5000);
    await reportsOf(broken(), 2);
    expect(events.length).toBeGreaterThan(10);
    expect(events).not.toContain('start');
  });

  test('a slow read starts them', async () => {
    const folder = broken();
    const alone = await reportsOf(folder, 1);
    const events = watch(1000);
    expect(await reportsOf(folder, 2)).toBe(alone);
    expect(events.slice(0, 3)).toEqual(['read', 'start', 'read']);
    expect(events.at(-1)).toBe('stop');
  });
});

describe('keys and order are the same', () => {
  const COUNT = 80_000;
  const shuffled = (index: number) => `k${Math.imul(index, 0x9e3779b1) >>> 0}`;
  /** Some rows repeat a key from far above, or from just above, refer to no parent, or are out of order. */
  function table(from: number, isFaulty: boolean) {
    const rows = Array.from({ length: COUNT }, (_, at) => {
      const index = from + at;
      const is = (rest: number) => isFaulty && at % 17_011 === rest;
      const note = at % 50 === 0 ? '"one\ntwo"' : '';
      const rank = at % 997 === 0 ? '' : at;
      return [
        is(9000) ? index - 1 : index,
        shuffled(is(12_000) ? at >> 3 : index),
        is(3000) ? 'none' : `p${at % 100}`,
        at >> 10,
        is(15_000) ? 0 : rank,
        note,
      ];
    });
    return `id,code,parent,block,rank,note\n${rows.map((row) => `${row.join()}\n`).join('')}`;
  }
  const parents = `key\n${Array.from({ length: 100 }, (_, index) => `p${index}\n`).join('')}`;
  const config = (more: object) => ({
    datasets: [
      { name: 'parents', files: 'parents.csv', primaryKey: 'key' },
      {
        files: 'a*.csv',
        columns: { id: 'integer', block: 'integer', rank: 'integer' },
        uniqueKeys: ['id', 'code'],
        foreignKeys: [{ columns: 'parent', dataset: 'parents' }],
        ...more,
      },
    ],
  });

  test.each([
    ['in a sound file', false, { sortedBy: ['block', 'rank'] }, []],
    ['in a faulty file', true, { keyScope: 'dataset' }, ['foreign-key', 'unique']],
    ['in a file that is out of order', true, { sortedBy: ['block', 'rank'] }, ['foreign-key', 'sorted', 'unique']],
  ])('%s', async (_, isFaulty, more, rules) => {
    const files = { 'a0.csv': 'id,code,parent,block,rank,note\n1,k0,p1,1,1,\n', 'a1.csv': table(2, isFaulty) };
    const folder = new Folder({ ...files, 'parents.csv': parents, '.csvlintrc.json': config(more) });
    const alone = await reportsOf(folder, 1, 6, Infinity);
    const absorbed = favourWorkers();
    expect(await reportsOf(folder, 3, 6, Infinity)).toBe(alone);
    expect(Object.keys(JSON.parse(JSON.parse(alone)[0][1]).counts)).toEqual(rules);
    expect(absorbed()).toBeGreaterThan(10);
  });

  test('in linked files that are shared among threads', async () => {
    const files = Array.from({ length: 30 }, (_, index) => [
      `a${index}.csv`,
      `id,code,parent,block,rank\n${index % 25},c${index},${index % 7 ? 'p1' : 'P1'},1,1\n`,
    ]);
    const folder = new Folder({
      ...Object.fromEntries(files),
      'parents.csv': parents,
      '.csvlintrc.json': config({ keyScope: 'dataset' }),
    });
    const alone = await reportsOf(folder, 1);
    favourWorkers();
    const checkedHere = jest.spyOn(Collector.prototype, 'finish');
    expect(await reportsOf(folder, 3)).toBe(alone);
    expect(alone).toMatch(/did you mean.*already on line 2 of/);
    // The keys of all but the last are gathered here in any case.
    expect(checkedHere.mock.calls.length).toBeLessThan(31 + 30);
  });
});

test('a pattern that reaches its limit names the same line', async () => {
  const rows = Array.from(
    { length: 100_000 },
    (_, index) => `${index},${index % 30_000 === 29_999 ? `${'a'.repeat(40)}!` : 'elm'}\n`,
  );
  const defaults = { columns: { name: { pattern: '^([a-z]+ ?)+\\1?$' } } };
  const folder = new Folder({ 'a.csv': `id,name\n${rows.join('')}`, '.csvlintrc.json': { defaults } });
  favourWorkers();
  expect(await reportsOf(folder, 3)).toContain('line 30001, ');
});

test('files shared among threads give the same reports, failures included', async () => {
  const random = new Random(4);
  const files = Array.from({ length: 30 }, (_, index) => [
    `${index}.csv`,
    plantFaults(madeUpTable(random), random, 3).bytes,
  ]);
  const folder = new Folder({ ...Object.fromEntries(files), 'z.csv.gz': 'no gzip' });
  const alone = await reportsOf(folder, 1, 1000);
  favourWorkers();
  const checkedHere = jest.spyOn(Collector.prototype, 'finish');
  expect(await reportsOf(folder, 3, 1000)).toBe(alone);
  expect(checkedHere.mock.calls.length).toBeLessThan(30);
});

test('the command gives the same bytes for any --jobs, with a plugin too', () => {
  const block = Array.from({ length: 1000 }, (_, index) =>
    index % 250 ? `${index},"one\ntwo",${'x'.repeat(200)}\n` : `${index},"a "b" c",TODO\n`,
  ).join('');
  const plugin = readFileSync(`${ROOT}/docs/examples/no-placeholder.mjs`, 'utf8').replace(
    'csvlint-cli',
    `${ROOT}/dist/index.mjs`,
  );
  const folder = new Folder({
    'a.csv': `id,note,more\n${block.repeat(250)}`,
    'plugin.mjs': plugin,
    'with.json': { plugins: ['./plugin.mjs'] },
  });
  for (const config of [['--no-config'], ['--config', 'with.json']]) {
    const [one, two] = ['1', '2'].map(
      (jobs) => folder.run(['a.csv', '-f', 'json', '--max-findings', '10', '-j', jobs, ...config]).stdout,
    );
    expect(JSON.parse(one).summary).toMatchObject({ rows: 250_000, errors: 1000 * config.length });
    expect(two).toBe(one);
  }
});

describe("a plugin's state merges", () => {
  const plugin = readFileSync(`${ROOT}/docs/examples/unique-id.mjs`, 'utf8')
    .replace('state.push({ id,', 'state.push({ id, threadId,')
    .replace(
      'const firsts',
      'console.error(`threads: ${new Set(state.map((one) => one.threadId)).size}`); const firsts',
    )
    // The main thread waits once the workers have started, so that they surely get a share.
    .replace('const field', 'if (threadId === 0 && rows.line(0) > 2000) wait(); const field')
    .replace(
      'export default',
      `import { threadId } from 'node:worker_threads';
      let pause = process.argv.includes('2') ? 3000 : 0;
      const wait = () => (Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause), (pause = 0));
      export default`,
    );
  const project = { 'rule.mjs': plugin, '.csvlintrc.json': { plugins: ['./rule.mjs'] } };
  const rows = (from: number, count: number) =>
    Array.from({ length: count }, (_, index) => from + index)
      .map((id) => `${id % 9973 === 0 ? id - 1 : id},${id % 7 ? 'x'.repeat(900) : '"one\ntwo"'}\n`)
      .join('');

  test.each([
    ['over the parts of a file', () => ({ 'a.csv': `id,note\n${rows(1, 200_000)}` })],
    [
      'over files',
      () =>
        Object.fromEntries(
          Array.from({ length: 50 }, (_, at) => [`${at}.csv`, `id,note\n${rows(1 + at * 4000, 4000)}`]),
        ),
    ],
  ])('%s', (_, files) => {
    const folder = new Folder({ ...project, ...files() });
    const [one, two] = ['1', '2'].map((jobs) => folder.run(['.', '-f', 'json', '-j', jobs]));
    expect([one.stderr, two.stderr]).toEqual(['threads: 1\n', 'threads: 2\n']);
    expect(JSON.parse(one.stdout).summary).toMatchObject({ rows: 200_000, errors: 20 });
    expect(two.stdout).toBe(one.stdout);
  });
});
