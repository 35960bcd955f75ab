import { Folder } from '../support/folder';
import { ruleTable } from '../support/rule-table';

ruleTable(
  'row-count',
  { 'just enough': { text: 'id,note\n1,"a\nb"\n2,c', settings: { minRows: 2, maxRows: 2 } } },
  {
    'too many': {
      text: 'id\n1\n2\n3\n',
      settings: { maxRows: 2 },
      at: ['1:1'],
      says: /3 rows, but may have at most 2/,
    },
    'lines that are no rows do not count': {
      text: 'id,n\n# none today\n1,2\n',
      settings: { minRows: 2, comment: '#' },
      at: ['1:1'],
      says: /has 1 row, but needs at least 2/,
    },
    'nor do rows of delimiters': { text: 'id,n\n,\n', settings: { minRows: 1 }, at: ['1:1'], also: ['blank-line 2'] },
    'an empty file has one error': { text: '', settings: { minRows: 1 }, at: [], also: ['not-csv 1'] },
  },
);

test('a file that was too long has a new fault only if it grows', () => {
  const config = (maxRows: number) => ({
    '.csvlintrc.json': { defaults: { maxRows, rules: { 'row-change': 'off' } } },
  });
  const folder = Folder.repository({ ...config(1), 'a.csv': 'n,m\n1,1\n2,1\n3,1\n4,1\n' });
  expect(folder.write({ ...config(2), 'a.csv': 'n,m\n1,1\n2,1\n3,1\n' }).found(['--since', 'HEAD'])).toEqual([]);
  expect(folder.write({ 'a.csv': 'n,m\n1,1\n2,1\n3,1\n4,1\n5,1\n' }).found(['--since', 'HEAD'])).toEqual([
    'a.csv:1 row-count',
  ]);
});
