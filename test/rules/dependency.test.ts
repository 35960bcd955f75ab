import { Random } from '../../bench/support/random';
import { RisingNumbers } from '../../src/core/contract/keys/rising-numbers';
import { Folder } from '../support/folder';
import { ruleTable } from '../support/rule-table';

const dependencies = [{ from: 'a', to: 'b' }];

ruleTable(
  'dependency',
  {
    'a missing value on either side': { text: 'a,b,c\nx,,1\nx,1,2\nx,,3\n,1,4\n,2,5\n', settings: { dependencies } },
    'values are compared by type, and with ignoreCase': {
      text: 'a,b,c\n7,1.5,Oslo\n07,1.50,OSLO\n',
      settings: {
        dependencies: [{ from: 'a', to: ['b', 'c'] }],
        columns: { a: 'integer', b: 'number', c: { ignoreCase: true } },
      },
    },
    'an optional column that is absent': {
      text: 'a,c\n1,2\n1,3\n',
      settings: { dependencies, columns: { b: { optional: true } } },
    },
    'only all of from together decides': {
      text: 'a,b,c\n1,1,x\n1,2,y\n',
      settings: { dependencies: [{ from: ['a', 'b'], to: 'c' }] },
    },
  },
  {
    'each row that differs from the first value': {
      text: 'a,b,c\nx,,0\ny,"two\nlines",0\nx,Köln,0\nx,Bonn,0\nx,Köln,1\nx,Bonn,1\n',
      settings: { dependencies },
      at: ['6:3', '8:3'],
      says: /"x" in "a" goes with "Bonn" in "b", but with "Köln" on line 5/,
    },
    'a wrong key is one fault, however many columns follow it': {
      text: 'a,b,c\n1,x,x\n1,y,y\n1,x,y\n',
      settings: { dependencies: [{ from: 'a', to: ['b', 'c'] }] },
      at: ['3:3', '4:5'],
    },
    'a date is not shown in its stored form': {
      text: 'a,b\n1,2024-01-01\n1,2024-01-02\n',
      settings: { dependencies, columns: { b: 'date' } },
      at: ['3:3'],
      says: /with 2024-01-01 on line 2/,
    },
    'where leaves out the rows for which it is false or null, or cannot be judged': {
      text: 'a,b,n\nx,1,0\nx,2,\nx,3,?\nx,4,1\nx,5,2\n',
      settings: { dependencies: [{ from: 'a', to: 'b', where: 'n > 0' }], columns: { n: 'integer' } },
      at: ['6:3'],
      says: /with "4" on line 5/,
      also: ['type 4'],
    },
    'a fix of one of its columns is unsafe': {
      text: 'a,b\n1,25/03/2024\n1,2024-03-26\n',
      settings: { dependencies, columns: { b: 'date' } },
      at: [],
      also: ['date-format 2'],
      unsafe: 'a,b\n1,2024-03-25\n1,2024-03-26\n',
    },
    'a cell with an error is skipped': {
      text: 'a,b\n1,x\n1,2\n1,2\n',
      settings: { dependencies, columns: { b: 'integer' } },
      at: [],
      also: ['type 2'],
    },
  },
);

describe('across a dataset', () => {
  const files = {
    '.csvlintrc.json': { datasets: [{ files: '*.csv', dependencies, keyScope: 'dataset' }] },
    '1.csv': 'a,b\nx,é\ny,2\n',
    '2.csv': 'b;a\n3;z\né;x\n',
  };

  test('the first value in an earlier file counts, and the finding names that file', () => {
    const folder = new Folder({ ...files, '3.csv': 'a,b\nz,4\nz,3\nx,é\n' });
    expect(folder.found([])).toEqual(['3.csv:2 dependency']);
    expect(folder.report([]).files[2].findings[0].message).toContain('with "3" on line 2 of 2.csv');
    expect(folder.found(['2.csv'])).toEqual(['2.csv:2 dependency']);
  });

  test('where applies to the other files too', () => {
    const datasets = [
      { files: '*.csv', keyScope: 'dataset', dependencies: [{ from: 'a', to: 'b', where: "file_name <> '1.csv'" }] },
    ];
    const folder = new Folder({ ...files, '.csvlintrc.json': { datasets }, '3.csv': 'a,b\ny,9\nz,9\n' });
    expect(folder.found([])).toEqual(['3.csv:3 dependency']);
  });

  test('a change to an earlier file is a new fault', () => {
    const folder = Folder.repository(files).stage({ '1.csv': 'a,b\nx,e\ny,2\n' });
    expect(folder.found(['--staged'])).toEqual(['2.csv:3 dependency']);
  });

  test('a fault in the baseline does not come back in the other file', () => {
    const folder = new Folder({ ...files, '3.csv': 'a,b\ny,4\n' });
    folder.run(['--baseline', 'known.json', '--update-baseline']);
    expect(folder.found(['1.csv'])).toEqual(['1.csv:3 dependency']);
    expect(folder.found(['1.csv', '--baseline', 'known.json'])).toEqual([]);
  });
});

test('RisingNumbers holds what an array holds', () => {
  const random = new Random(1);
  const [numbers, expected] = [new RisingNumbers(), [] as number[]];
  for (let step = 0; step < 5000; step++) {
    expected.push((expected.at(-1) ?? 0) + random.pick([0, 1, 1, 1, 2, 9, 1500]));
    numbers.push(expected.at(-1)!);
  }
  expect(expected.map((_, index) => numbers.at(index))).toEqual(expected);
});
