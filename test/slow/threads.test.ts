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
const THRESHOLDS = { segmentBytes: 20_000, bytesPerThread: 100_000 };

async function reportsOf(folder: Folder, jobs: number, maxFindings = 2) {
  const selection = new Selection(await ConfigFinder.open({ cwd: folder.path }, BUILT_IN_RULES), folder.path);
  await selection.add(['.'], () => undefined);
  const { results, failures } = await runTargets(selection.targets, BUILT_IN_RULES, {
    jobs,
    maxFindings,
    thresholds: THRESHOLDS,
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
  return () => absorb.mock.results.filter(({ value }) => value).length;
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
  const broken = () => new Folder({ 'a.csv': `id,note,more\n${rows(700, 'fine')}${rows(30_000, '"a "b" c"')}` });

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

  test('a sound file starts them after its first segment', async () => {
    const events = watch(1);
    await reportsOf(new Folder({ 'a.csv': `id,note,more\n${rows(30_000, 'fine')}` }), 2);
    expect(events.slice(0, 2)).toEqual(['read', 'start']);
    expect(events.at(-1)).toBe('stop');
  });

  test('a file that opens with many faults starts none', async () => {
    const folder = broken();
    const alone = await reportsOf(folder, 1);
    const events = watch(1);
    expect(await reportsOf(folder, 2)).toBe(alone);
    expect(new Set(events)).toEqual(new Set(['read']));
  });

  test('one pause does not start them', async () => {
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
    expect(events.slice(0, 3)).toEqual(['read', 'read', 'start']);
    expect(events.at(-1)).toBe('stop');
  });
});

test('unique sees the whole file', async () => {
  const rows = Array.from({ length: 100_000 }, (_, index) => `${index},x\n`).join('');
  const folder = new Folder({
    'a.csv': `id,n\n${rows}0,x\n`,
    '.csvlintrc.json': { defaults: { columns: { id: { unique: true } } } },
  });
  favourWorkers();
  expect(await reportsOf(folder, 3)).toContain('already on line 2');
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
