import { readFileSync } from 'node:fs';
import { engineOf, fixCopy } from '../../bench/support/engine';
import { BUILT_IN_RULES } from '../../rules';
import { memorySource } from '../../src/core/common/source';
import { guardPlugin } from '../../src/core/engine/rule/plugin';
import type { Fix, Place } from '../../src/core/engine/rule/rule';
import { Folder, ROOT } from '../support/folder';
import { check, taskOf } from '../support/lint';

const UNIQUE_ID = readFileSync(`${ROOT}/docs/examples/unique-id.mjs`, 'utf8');
const FILES = {
  'rule.mjs': UNIQUE_ID,
  '.csvlintrc.json': { plugins: ['./rule.mjs'], defaults: { columns: { id: 'integer' } } },
  'a.csv': 'id,note\n1,x\n2,"two\nlines"\n1,y\n',
  'b.csv': 'note;id\nz;3\n\nz;02\n',
};

describe('a finding that waits for the end of its file', () => {
  const lastOf = (place: (line: number) => Place, fix?: Fix) =>
    engineOf([
      ...BUILT_IN_RULES,
      guardPlugin({
        id: 'mine',
        level: 'error',
        summary: '',
        create(context) {
          let line = 0;
          return {
            rows(rows) {
              for (let row = 0; row < rows.count; row++) if (rows.value(row, 1) === 'old') line = rows.line(row);
            },
            end: () => line > 0 && context.report(place(line), { message: 'late' }, fix),
          };
        },
      }),
    ]);
  const text = `id,note\n1,"a\nb"\n2,old\n${'3,x\n'.repeat(9000)}`;

  test('is described like any other', async () => {
    const { report } = await check(
      text,
      taskOf(),
      lastOf((line) => ({ line, field: 1 })),
    );
    expect(report.findings).toMatchObject([
      { line: 4, column: 3, row: 2, columnName: 'note', excerpt: { text: '2,old' }, asRead: [['2', 'old']] },
    ]);
  });

  test('can have a fix', async () => {
    const engine = lastOf((line) => ({ line, field: 1 }), { safe: true, setCell: 'new' });
    const { content } = await fixCopy(memorySource(Buffer.from(text)), taskOf(), false, engine);
    expect(content?.bytes?.toString()).toBe(text.replace('old', 'new'));
  });

  test.each([0, -1, 1e6])('is about the whole file when it has no line %i', async (line) => {
    const { report } = await check(
      text,
      taskOf(),
      lastOf(() => ({ line })),
    );
    expect(report.findings).toMatchObject([{ line: 1, message: 'late' }]);
  });
});

describe('state across files', () => {
  const ALL = ['a.csv:5 team/unique-id', 'b.csv:3 blank-line', 'b.csv:4 team/unique-id'];

  test('gives findings at their rows, in any order of the arguments', () => {
    const folder = new Folder(FILES);
    expect(folder.found(['b.csv', 'a.csv'])).toEqual(ALL);
    expect(folder.run(['.', '-f', 'compact']).stdout).toMatch(/b.csv:4:3.*the id 2 is already at a.csv:3/);
    expect(folder.found(['a.csv'])).toEqual(ALL.slice(0, 1));
    expect(folder.found(['a.csv', '-', '--stdin-filename', 'b.csv'], { input: FILES['b.csv'] })).toEqual(ALL);
  });

  test('is that of the files as --fix leaves them', () => {
    const { files } = new Folder(FILES).report(['.', '--fix', '--unsafe-fixes']);
    expect(files[1]).toMatchObject({ fixed: 1, findings: [{ rule: 'team/unique-id', line: 3 }] });
  });

  test('is known to --since where the earlier versions had it', () => {
    const folder = Folder.repository(FILES);
    folder.write({ 'a.csv': `${FILES['a.csv']}7,new\n`, 'b.csv': `${FILES['b.csv']}new;8\nnew;7\n` });
    expect(folder.found(['--since', 'HEAD'])).toEqual(['b.csv:6 team/unique-id']);
  });

  test('goes into a baseline', () => {
    const folder = new Folder(FILES);
    folder.run(['.', '--baseline', 'known.json', '--update-baseline']);
    folder.write({ 'b.csv': `${FILES['b.csv']}new;1\n` });
    expect(folder.found(['.', '--baseline', 'known.json'])).toEqual(['b.csv:5 team/unique-id']);
  });

  test.each([
    ['report(place,', "report({ path: 'c.csv' },", '"c.csv" is not one of the files'],
    ['finish(', 'async finish(', 'cannot be async'],
    ['for (const id of next) ids.push(id)', 'return ids.concat(next)', 'must change its first argument'],
    ['create: () => []', 'create: () => 0', 'must return an object'],
    ['create: () => []', 'create: async () => []', 'state.create cannot be async'],
    ['for (const id of next) ids.push(id)', "return Promise.reject(new Error('late'))", 'state.merge cannot be async'],
    ['merge(', 'join(', 'state has no merge function'],
  ])('with %s changed to %s is exit 2', (from, to, message) => {
    const folder = new Folder({ ...FILES, 'rule.mjs': UNIQUE_ID.replace(from, to) });
    expect(folder.run(['.'])).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  });
});
