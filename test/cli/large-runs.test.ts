import { Folder } from '../support/folder';
import { savedAs } from '../support/lint';

const many = (count: number, content: (index: number) => string) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [`f${index}.csv`, content(index)]));

test('a warning of many files is shown once, errors never fold, and counts by rule come last', () => {
  const { stdout } = new Folder(many(8, (index) => `id,n${index} \n1,2\n3\n4,5\n`)).run(['.']);
  expect([stdout.match(/^warning\[header-name\]:/gm)?.length, stdout.match(/^error\[/gm)?.length]).toEqual([1, 8]);
  expect(stdout).toMatch(
    /7 more files: f1\.csv, .* and 2 more\n\n +8 +\S+ +in 8 files\n +8 +\S+ +in 8 files\n\n8 errors and 8 warnings/,
  );
});

test('the files that have the most of a folded warning are named', () => {
  const { stdout } = new Folder(many(9, (index) => `id,size\n${'1,5" nail\n'.repeat(index === 8 ? 7 : 1)}2,pin\n`)).run(
    ['.'],
  );
  expect(stdout).toMatch(/also appears in 8 more files: f8\.csv \(7\), f1\.csv/);
});

test('a warning of a few files is shown for each', () => {
  expect(new Folder(many(3, () => 'id,n \n1,2\n')).run(['.']).stdout.match(/^warning\[/gm)).toHaveLength(3);
});

test('the summary names files in a legacy code page', () => {
  const files = {
    'old.csv': savedAs('id,name\n1,Käse Müller\n2,Größe\n', 'windows-1252'),
    'new.csv': 'id,name\n1,Käse\n',
  };
  expect(new Folder(files).run(['.']).stdout).toMatch(
    /^Read in a legacy code page: old\.csv \(windows-1252\)\.\nNo findings/m,
  );
});

test('a plain run mentions what its config misses, and still passes', () => {
  const datasets = [{ files: 'a/*.csv' }, { name: 'late', files: 'a/x.csv' }, { name: 'typo', files: 'c/*.csv' }];
  const folder = new Folder({
    '.csvlintrc.json': JSON.stringify({ datasets, ignore: ['skip.csv'] }),
    'sub/.csvlintrc.json': JSON.stringify({ datasets: [{ files: 'gone.csv' }] }),
    ...Object.fromEntries(['a/x.csv', 'b/y.csv', 'skip.csv'].map((path) => [path, 'id\n1\n'])),
  });
  const { status, stderr } = folder.run([]);
  expect([status, stderr.trimEnd().split('\n')]).toEqual([
    0,
    [
      expect.stringMatching(/"late" matches no file of its own/),
      'csvlint: the dataset "typo" matches no file',
      'csvlint: the dataset "gone.csv" of sub/.csvlintrc.json matches no file',
      expect.stringMatching(/no dataset covers 1 CSV file, .*: b\/y\.csv;/),
    ],
  ]);
  expect(folder.run(['a']).stderr).toBe('');
});
