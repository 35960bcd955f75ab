// That the printed code loads the right cells is checked against real Spark, by "npm run test:spark".
import { Folder, ROOT } from '../support/folder';

const print = (...args: string[]) =>
  new Folder().run(['spark-options', ...args, '--config', `${ROOT}/.csvlintrc.example.json`]);

test('the options and schema of a dataset', () => {
  expect(JSON.parse(print('orders', '--lang', 'json').stdout)).toMatchObject({
    options: { header: 'true', escape: '"', multiLine: 'true', dateFormat: 'dd/MM/yyyy' },
    schema: '`id` BIGINT, `ordered` DATE, `item` STRING, `note` STRING, `total` DOUBLE',
    steps: [],
  });
});

test('what options cannot do is said, with the way round it', () => {
  expect(print('bank').stdout).toMatch(
    /# Spark 4 accepts windows-1252 only[^]*# No Spark option skips a preamble[^]*conf.set\("spark.sql.legacy.javaCharsets", "true"\)[^]*\.where/,
  );
  expect(print('bank', '--lang', 'scala').stdout).toMatch(/^\/\/ Spark 4[^]*val df = \(/);
});

test('a dataset with no file yet goes by its header list', () => {
  const folder = new Folder({
    '.csvlintrc.json': {
      datasets: [
        { name: 'a', files: '*.csv', encoding: 'latin1', header: ['id', 'n'], columns: { n: 'number' } },
        { name: 'b', files: '*.tsv' },
      ],
    },
  });
  expect(JSON.parse(folder.run(['spark-options', 'a', '--lang', 'json']).stdout)).toMatchObject({
    options: { encoding: 'ISO-8859-1' },
    schema: '`id` STRING, `n` DOUBLE',
  });
  expect(folder.run(['spark-options', 'b'])).toMatchObject({ status: 2, stderr: expect.stringContaining('no file') });
});

test('an unknown dataset is refused', () => {
  expect(print('order')).toMatchObject({ status: 2, stderr: expect.stringContaining('did you mean "orders"') });
});

test('files that are ignored, or belong to another dataset, are not loaded', () => {
  const datasets = [
    { name: 'old', files: 'd/old.csv' },
    { name: 'new', files: 'd/*.csv' },
  ];
  const folder = new Folder({
    '.csvlintrc.json': { ignore: ['d/draft.csv'], datasets },
    'd/a.csv': 'a,b\n1,2\n',
    'd/old.csv': 'a\n1\n',
    'd/draft.csv': 'a\n',
  });
  expect(folder.run(['spark-options', 'new']).stdout.match(/d\/[^"]*/g)).toEqual(['d/a.csv']);
});
