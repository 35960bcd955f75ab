import { rmSync } from 'node:fs';
import { BAD, Folder } from '../support/folder';

const [OLD, OTHER, NEW] = ['1,"a "b" c"\n', '2,x,y\n', '9,"d "e" f"\n'];
const FLAGS = ['.', '--baseline', 'ci/baseline.json'];

function recorded(rows: string) {
  const folder = new Folder({ 'd/a.csv': `id,note\n0,fine\n${rows}`, 'ci/.keep': '' });
  expect(folder.run([...FLAGS, '--update-baseline', '--max-findings', '1']).status).toBe(0);
  return folder;
}

test('inserted rows and other line endings leave it undisturbed, and only the new fault is reported', () => {
  const folder = recorded(OLD + OTHER + OLD).write({
    'd/a.csv': `id,note\n5,new\n0,fine\n${OLD}${OTHER}${OLD}${NEW}`.replaceAll('\n', '\r\n'),
  });
  expect(folder.found([...FLAGS, '--max-findings', '1'])).toEqual(['d/a.csv:7 unescaped-quote']);
  expect(folder.found(['.', '--baseline', '../ci/baseline.json'], { cwd: 'd' })).toEqual(['a.csv:7 unescaped-quote']);
});

test('fixing one row suppresses no other, and its entry is pointed out', () => {
  const folder = recorded(OLD + OTHER).write({ 'd/a.csv': `id,note\n0,fine\n${NEW}${OTHER}${OTHER}` });
  expect(folder.found(FLAGS)).toEqual(['d/a.csv:3 unescaped-quote', 'd/a.csv:5 column-count']);
  expect(folder.run(FLAGS).stderr).toMatch(/1 stale entry.*d\/a.csv/);
});

test('an update is sorted, keeps the files that it did not check, and drops those that are gone', () => {
  const folder = recorded(OLD).write({ 'b.csv': `id,note\n${NEW}` });
  const files = () => Object.keys(JSON.parse(folder.read('ci/baseline.json')).files);
  folder.run(['b.csv', ...FLAGS.slice(1), '--update-baseline']);
  expect(files()).toEqual(['../b.csv', '../d/a.csv']);
  rmSync(folder.at('d'), { recursive: true });
  expect(folder.run(FLAGS)).toMatchObject({ status: 0, stderr: expect.stringContaining('stale') });
  folder.run([...FLAGS, '--update-baseline']);
  expect(files()).toEqual(['../b.csv']);
});

test('a baseline that is missing or is something else is refused, and not overwritten', () => {
  const folder = new Folder({ 'a.csv': 'a\n1\n', 'package.json': { name: 'x' } });
  expect(folder.run(['.', '--baseline', 'none.json'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--update-baseline'),
  });
  expect([
    folder.run(['.', '--baseline', 'package.json', '--update-baseline']).status,
    folder.read('package.json'),
  ]).toEqual([2, '{"name":"x"}']);
});

test('a finding on every line of a large file keeps the baseline small, and still suppresses no new line', () => {
  const text = `id\r\n${Array.from({ length: 50_000 }, (_, id) => `${id}\r\n`).join('')}`;
  const folder = new Folder({ 'a.csv': text, 'ci/.keep': '' });
  const flags = [...FLAGS, '--line-separator', 'lf'];
  folder.run([...flags, '--update-baseline']);
  expect(folder.read('ci/baseline.json').length).toBeLessThan(500_000);
  expect([folder.run(flags).status, folder.write({ 'a.csv': `${text}new\r\n` }).run(flags).status]).toEqual([0, 1]);
});

test('a new baseline gets its folder', () => {
  const folder = new Folder({ 'a.csv': BAD });
  folder.run(['a.csv', '--baseline', 'ci/known.json', '--update-baseline']);
  expect(folder.run(['a.csv', '--baseline', 'ci/known.json']).status).toBe(0);
});
