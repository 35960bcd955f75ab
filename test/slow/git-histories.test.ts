// Random histories of data, key, config and attribute changes in real repositories. The judge is a plain run on a fresh clone
// of each commit: a gate may pass only if each error there was, as the same fault of the same content, an error before.
import { readFileSync, rmSync, symlinkSync } from 'node:fs';
import iconv from 'iconv-lite';
import { Random } from '../../bench/support/random';
import { Folder } from '../support/folder';

const HISTORIES = Number(process.env.RUNS ?? 1000) / 250;
const STEPS = 6;

const TOWNS = ['Köln', 'Malmö', 'Ely', 'São Paulo', 'Bath', 'Zürich'];
const FAULTS = ['90,many,Ely', '91,5,"a "b" c"', '92,5', '93,500,Ely', '1,5,Köln', '94,5,Oslo', ',,'];
const PLUGIN = `import { banned } from './banned.mjs';
export default { id: 'team/banned', level: 'error', summary: 'Bans a town.', create: (context) => ({ rows(rows) {
  for (let row = 0; row < rows.count; row++)
    if (rows.value(row, 2) === banned) context.report({ row, field: 2 }, { message: 'banned' });
} }) };`;

function newTable(random: Random) {
  const rows = Array.from({ length: 6 }, (_, row) => `${row + 1},${random.between(1, 20)},${TOWNS[row]}`);
  return { header: 'id,qty,town', rows, encoding: 'utf-8', delimiter: ',', ending: '\n', pointer: 0 };
}

/** Tables that share their keys, and one that refers to them. A table with no rows is a deleted file. */
function newLinked() {
  const shops = { 'shops/1.csv': ['A', 'B'], 'shops/2.csv': ['C', 'D'], 'shops/3.csv': ['E'] };
  return { ...shops, 'orders/1.csv': ['A', 'C'], 'orders/2.csv': ['B', 'D', 'E'] };
}
const KEYS = [...'ABCDEFG'];
const PATH_CHOICES = [
  ['orders'],
  ['shops'],
  ['shops/1.csv'],
  ['shops/2.csv', 'orders/1.csv'],
  ['a.csv'],
  ['data (EU)', 'orders'],
];

function newState(random: Random) {
  return {
    tables: { 'a.csv': newTable(random), 'data (EU)/b.csv': newTable(random), 'raw/c.txt': newTable(random) },
    linked: newLinked(),
    form: random.pick(['json', 'import', 'link', 'module']),
    max: 100,
    level: 'error',
    towns: undefined as string[] | undefined,
    lineSeparator: 'lf',
    ignore: [] as string[],
    banned: undefined as string | undefined,
    attributes: '',
  };
}

type State = ReturnType<typeof newState>;
type Table = State['tables']['a.csv'];

const DATA_EDITS: ((table: Table, random: Random) => unknown)[] = [
  ({ rows }, random) => rows.push(`${random.between(100, 9999)},3,${random.pick(TOWNS)}`),
  ({ rows }, random) => rows.unshift(`${random.between(100, 9999)},3,Ely`),
  ({ rows }, random) => rows.splice(random.between(0, rows.length - 1), 0, random.pick(FAULTS)),
  ({ rows }, random) => rows.length > 5 && rows.splice(random.between(0, rows.length - 1), 1),
  ({ rows }, random) => rows.splice(1, 0, random.pick(rows)),
  (table, random) => (table.encoding = random.pick(['utf-8', 'windows-1252', 'utf-16'])),
  (table, random) => (table.delimiter = random.pick([',', ';', '|'])),
  (table, random) => (table.ending = random.pick(['\n', '\r\n'])),
  (table, random) => (table.header = random.pick(['id,qty,town', 'id,qty', 'id,count,town', 'qty,id,town'])),
  (table, random) => (table.pointer = random.chance(0.5) ? 0 : random.between(1, 999)),
];

const OTHER_EDITS: ((state: State, random: Random) => unknown)[] = [
  (state, random) => (state.max = random.pick([10, 100, 1000])),
  (state, random) => (state.level = random.pick(['error', 'warn', 'off'])),
  (state, random) => (state.towns = random.chance(0.5) ? undefined : TOWNS.slice(random.between(0, 1))),
  (state, random) => (state.lineSeparator = random.pick(['lf', 'lf', 'crlf'])),
  (state, random) => (state.ignore = random.chance(0.5) ? [] : ['a.csv']),
  (state, random) => (state.banned = random.pick([undefined, 'Bath', 'Rome'])),
  (state, random) => (state.form = random.pick(['json', 'import', 'link', 'module'])),
  (state, random) =>
    (state.attributes = random.pick(['', '*.csv eol=crlf\n', '*.csv text eol=lf\n', '*.txt eol=crlf\n'])),
];

const KEY_EDITS: ((keys: string[], random: Random) => unknown)[] = [
  (keys, random) => keys.push(random.pick(KEYS)),
  (keys, random) => keys.unshift(random.pick(KEYS)),
  (keys, random) => keys.length > 1 && keys.splice(random.between(0, keys.length - 1), 1),
];

function edit(state: State, random: Random) {
  const { linked } = state;
  if (random.chance(0.05)) linked['shops/3.csv'] = linked['shops/3.csv'].length > 0 ? [] : ['E'];
  else if (random.chance(0.4)) random.pick(KEY_EDITS)(random.pick(Object.values(linked)), random);
  else if (random.chance(0.55)) random.pick(DATA_EDITS)(random.pick(Object.values(state.tables)), random);
  else random.pick(OTHER_EDITS)(state, random);
}

function bytesOf({ header, rows, encoding, delimiter, ending, pointer }: Table) {
  if (pointer) return `version https://git-lfs.github.com/spec/v1\noid sha256:${pointer}\nsize ${pointer}\n`;
  return iconv.encode([header, ...rows, ''].join(ending).replaceAll(',', delimiter), encoding);
}

function layOut(folder: Folder, state: State) {
  const { max, level, towns, lineSeparator, ignore, banned, form } = state;
  const columns = { id: { type: 'integer', unique: true }, qty: { type: 'integer', max }, town: { enum: towns } };
  const config = {
    datasets: [
      { files: ['*.csv', 'data (EU)'], encoding: 'utf-8', delimiter: ',', lineSeparator, columns },
      { name: 'shops', files: 'shops', primaryKey: 'key', keyScope: 'dataset' },
      { files: 'orders', foreignKeys: [{ columns: 'key', dataset: 'shops' }] },
    ],
    rules: { type: level, range: level },
    ignore,
    plugins: banned ? ['./lint/plugin.mjs'] : [],
  };
  for (const name of ['.csvlintrc.json', '.csvlintrc.yaml', 'csvlint.config.mjs', 'linked.csv', 'shops/3.csv'])
    rmSync(folder.at(name), { force: true });
  folder.write({
    ...Object.fromEntries(Object.entries(state.tables).map(([path, table]) => [path, bytesOf(table)])),
    ...Object.fromEntries(
      Object.entries(state.linked)
        .filter(([, keys]) => keys.length > 0)
        .map(([path, keys]) => [path, `key,n\n${keys.map((key) => `${key},1\n`).join('')}`]),
    ),
    '.gitattributes': state.attributes,
    'lint/shared.json': config,
    'lint/plugin.mjs': PLUGIN,
    'lint/banned.mjs': `export const banned = '${banned}';`,
    ...(form === 'json' && { '.csvlintrc.json': config }),
    ...(form === 'import' && { '.csvlintrc.yaml': '$import: lint/shared.json' }),
    ...(form === 'module' && {
      'csvlint.config.mjs': `import { readFileSync } from 'node:fs';
        export default JSON.parse(readFileSync(new URL('lint/' + 'shared' + '.json', import.meta.url), 'utf8'));`,
    }),
  });
  if (form === 'link') symlinkSync('lint/shared.json', folder.at('.csvlintrc.json'));
  symlinkSync('raw/c.txt', folder.at('linked.csv'));
}

/** The errors of a plain run, one for each line that they cover. */
function errorsIn(clone: Folder, paths = ['.']) {
  return clone.report([...paths, '--max-findings', '0']).files.flatMap(({ path, findings, dialect }) => {
    const text = iconv.decode(readFileSync(clone.at(path)), dialect.encoding).replaceAll('\r', '');
    return findings
      .filter(({ severity }) => severity === 'error')
      .flatMap(({ rule, line, lines = [line], field, message, count }) => {
        const hidesRows = rule === 'not-csv' || message.startsWith('the header');
        const cause = /^(range|unique|foreign-key)$/.test(rule)
          ? ''
          : message.replace('probably ', '').replace(/ \(or .*\)/, '');
        return lines.map((one) =>
          JSON.stringify([path, rule, count ? 0 : field, cause, hidesRows ? text : text.split('\n')[one - 1]]),
        );
      });
  });
}

function newAmong(errors: string[], before: string[]) {
  const left = [...before];
  return errors.filter((error) => !left.includes(error) || left.splice(left.indexOf(error), 1).length === 0);
}

function cloneOf(folder: Folder) {
  const clone = new Folder();
  clone.git('clone', '--quiet', folder.path, '.');
  return clone;
}

const outcomes = { newFault: 0, onlyOldFaults: 0, noFault: 0, newKeyFault: 0, newFaultInPaths: 0, noneInPaths: 0 };
const firstSeed = Number(process.env.SEED ?? 1) * 10_000;

test.each(Array.from({ length: HISTORIES }, (_, index) => firstSeed + index))('history %i', (seed) => {
  const random = new Random(seed);
  const state = newState(random);
  const folder = Folder.repository();
  if (random.chance(0.3)) folder.git('config', 'core.autocrlf', 'true');
  for (let count = random.between(0, 3); count > 0; count--) edit(state, random);
  layOut(folder, state);
  let clone = cloneOf(folder.commit({}));
  let before = errorsIn(clone);
  for (let step = 0; step < STEPS; step++) {
    clone.run(['.', '--baseline', 'baseline.json', '--update-baseline']);
    const baseline = clone.read('baseline.json');
    const paths = random.pick(PATH_CHOICES);
    const beforeInPaths = errorsIn(clone, paths);
    for (let count = random.between(1, 2); count > 0; count--) edit(state, random);
    layOut(folder, state);
    folder.write({ step: String(step) });
    const statuses = { working: folder.run(['--since', 'HEAD']).status };
    const withPaths = [folder.run(['--since', 'HEAD', ...paths]).status];
    folder.stage({});

    // What is on disk must have no say over --staged.
    const distraction = structuredClone(state);
    for (let count = random.between(0, 3); count > 0; count--) edit(distraction, random);
    layOut(folder, distraction);
    Object.assign(statuses, { stagedSince: folder.run(['--staged', '--since', 'HEAD']).status });
    withPaths.push(folder.run(['--staged', '--since', 'HEAD', ...paths]).status);
    const staged = folder.run(['--staged']).status;
    folder.git('commit', '--message', 'step');
    clone = cloneOf(folder);
    Object.assign(statuses, {
      committed: clone.run(['--since', 'HEAD~']).status,
      baseline: clone.write({ 'baseline.json': baseline }).run(['.', '--baseline', 'baseline.json']).status,
    });

    const errors = errorsIn(clone);
    const added = newAmong(errors, before);
    const status = Number(added.length > 0);
    const expected = { working: status, stagedSince: status, committed: status, baseline: status };
    expect({ step, added, ...statuses }).toEqual({ step, added, ...expected });
    // --staged reports the old faults of a changed file too.
    expect(added.length > 0 ? [1] : errors.length === 0 ? [0] : [0, 1]).toContain(staged);
    // With paths, the gate also fails on what their changes do to other files.
    const addedInPaths = newAmong(errorsIn(clone, paths), beforeInPaths);
    const isAboutKeys = added.some((error) => /^\["(?:shops|orders)/.test(error));
    const allowed = addedInPaths.length > 0 ? [1] : isAboutKeys && paths[0].startsWith('shops') ? [0, 1] : [0];
    const unexpected = withPaths.filter((one) => !allowed.includes(one ?? 2));
    expect({ step, paths, addedInPaths, unexpected }).toEqual({ step, paths, addedInPaths, unexpected: [] });
    outcomes[addedInPaths.length > 0 ? 'newFaultInPaths' : 'noneInPaths']++;
    outcomes.newKeyFault += Number(isAboutKeys);
    outcomes[status ? 'newFault' : errors.length > 0 ? 'onlyOldFaults' : 'noFault']++;
    before = errors;
  }
});

test('the histories have steps of each kind', () => {
  if (process.env.RUNS) console.log(outcomes);
  expect(Math.min(...Object.values(outcomes))).toBeGreaterThan(0);
});
