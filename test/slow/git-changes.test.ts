import { readFileSync } from 'node:fs';
import { BAD, FIXED, Folder, GOOD } from '../support/folder';

const FILLER = Array.from({ length: 20 }, (_, index) => `${index + 10},row ${index}\n`).join('');
const NEW = '9,"d "e" f"\n';

test.each([[['--staged']], [['--since', 'HEAD']]])(
  '%j refuses a mistyped path, but not one that was deleted',
  (flags) => {
    const folder = Folder.repository().commit({ 'old/a.csv': GOOD });
    folder.git('rm', '-r', 'old');
    expect(folder.run([...flags, 'old']).status).toBe(0);
    expect(folder.run([...flags, 'typo/'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('typo: no such'),
    });
  },
);

describe('--staged', () => {
  test('judges a partly staged file by its staged bytes, and touches nothing', () => {
    const folder = Folder.repository()
      .stage({ 'a.csv': BAD, 'b.csv': GOOD })
      .write({ 'a.csv': GOOD, 'b.csv': BAD, 'untracked.csv': BAD });
    const index = readFileSync(folder.at('.git/index'));
    expect(folder.found(['--staged'])).toEqual(['a.csv:3 unescaped-quote']);
    expect([readFileSync(folder.at('.git/index')), folder.read('a.csv')]).toEqual([index, GOOD]);
  });

  test('passes with nothing staged, and with a deletion', () => {
    const folder = Folder.repository({ 'a.csv': BAD });
    expect(folder.run(['--staged']).status).toBe(0);
    folder.git('rm', 'a.csv');
    expect(folder.run(['--staged']).status).toBe(0);
  });

  test('takes odd names, from a subfolder of a worktree', () => {
    const folder = Folder.repository({ 'sub/keep.txt': '' });
    folder.git('worktree', 'add', 'tree');
    folder.write({ 'tree/sub/día [1].csv': BAD, 'tree/top.csv': BAD }).git('-C', 'tree', 'add', '.');
    expect(folder.found(['--staged'], { cwd: 'tree/sub' })).toEqual([
      '../top.csv:3 unescaped-quote',
      'día [1].csv:3 unescaped-quote',
    ]);
    expect(folder.found(['--staged', '.'], { cwd: 'tree/sub' })).toEqual(['día [1].csv:3 unescaped-quote']);
  });

  test('a staged config rechecks its datasets, and an unstaged edit to it does not count', () => {
    const folder = Folder.repository({ 'a.csv': GOOD, 'b.csv': BAD, 'package.json': {} });
    expect(folder.stage({ 'package.json': { name: 'x' } }).found(['--staged'])).toEqual([]);
    folder
      .stage({ '.csvlintrc.json': { datasets: [{ files: 'a.csv', delimiter: ';' }] } })
      .write({ '.csvlintrc.json': {} });
    expect(folder.found(['--staged'])).toEqual(['a.csv:1 delimiter', 'b.csv:3 unescaped-quote']);
  });

  test('a broken config stops the commit by itself', () => {
    expect(
      Folder.repository()
        .stage({ '.csvlintrc.json': { rule: {} } })
        .run(['--staged']).status,
    ).toBe(2);
  });

  test('judges files as they will be checked out: line endings, and filters such as Git LFS', () => {
    const folder = Folder.repository({
      '.gitattributes': 'crlf.csv eol=crlf\nstored.csv filter=store\n',
      '.csvlintrc.json': { datasets: [{ files: 'crlf.csv', lineSeparator: 'crlf' }] },
    });
    folder.git('config', 'filter.store.clean', 'base64');
    folder.git('config', 'filter.store.smudge', 'base64 -d');
    folder.write({ 'crlf.csv': GOOD, 'stored.csv': BAD });
    expect(folder.found(['--since', 'HEAD'])).toEqual(['stored.csv:3 unescaped-quote']);
    expect(folder.stage({}).found(['--staged'])).toEqual(['stored.csv:3 unescaped-quote']);
  });

  test('--fix repairs and stages a file, and refuses one that also has unstaged changes', () => {
    const folder = Folder.repository()
      .stage({ 'a.csv': BAD, 'b.csv': BAD })
      .write({ 'b.csv': `${BAD}3,more\n` });
    expect(folder.run(['--staged', '--fix'])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/b.csv: not fixed: it also has unstaged changes/),
    });
    expect([
      folder.read('a.csv'),
      folder.git('show', ':a.csv'),
      folder.read('b.csv'),
      folder.git('show', ':b.csv'),
    ]).toEqual([FIXED, FIXED, `${BAD}3,more\n`, BAD]);
  });
});

describe('--since', () => {
  function branched(files = {}) {
    const folder = Folder.repository({ 'a.csv': BAD + FILLER, 'old.csv': BAD, ...files });
    folder.git('checkout', '-b', 'topic');
    return folder;
  }

  test('reports only the new fault: committed, edited or untracked', () => {
    const folder = branched();
    expect(folder.run(['--since', 'main']).status).toBe(0);
    folder
      .commit({ 'a.csv': BAD.replace('1,', '0,inserted\n1,') + FILLER + NEW })
      .write({ 'old.csv': BAD + NEW, 'new.csv': BAD });
    expect(folder.found(['--since', 'main'])).toEqual([
      'a.csv:25 unescaped-quote',
      'new.csv:3 unescaped-quote',
      'old.csv:4 unescaped-quote',
    ]);
    expect(folder.found(['--since', 'main', '--staged'])).toEqual(['a.csv:25 unescaped-quote']);
  });

  test('goes by the merge base, and follows a rename', () => {
    const folder = branched();
    folder.git('mv', 'a.csv', 'b c.csv');
    folder.commit({ 'b c.csv': BAD + FILLER + NEW }).git('checkout', 'main');
    folder.commit({ 'old.csv': GOOD }).git('checkout', 'topic');
    expect(folder.found(['--since', 'main'])).toEqual(['b c.csv:24 unescaped-quote']);
  });

  test('a changed header or config makes new faults of untouched rows, and leaves the old ones suppressed', () => {
    const config = (columns: object) => ({ '.csvlintrc.json': { datasets: [{ files: '*.csv', columns }] } });
    const folder = branched({ ...config({ id: 'integer' }), 'h.csv': 'id,note\n1,x\n' }).commit({
      'h.csv': 'note,id\n1,x\n',
    });
    expect(folder.found(['--since', 'main'])).toEqual(['h.csv:2 type']);
    folder.commit(config({ id: { type: 'integer', min: 2 } }));
    expect(folder.found(['--since', 'main'])).toEqual(['a.csv:2 range', 'h.csv:2 type', 'old.csv:2 range']);
  });

  test('a shallow clone is told how to fetch the base', () => {
    const folder = branched().commit({ 'b.csv': GOOD });
    folder.git('clone', '--depth', '1', `file://${folder.path}`, 'clone');
    expect(folder.run(['--since', 'origin/main'], { cwd: 'clone' })).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/shallow clone; run "git fetch --unshallow origin main:/),
    });
    folder.git('-C', 'clone', 'fetch', '--unshallow', 'origin', 'main:refs/remotes/origin/main');
    expect(folder.run(['--since', 'origin/main'], { cwd: 'clone' }).status).toBe(0);
  });
});
