import { lintText } from '../support/lint';
import { ruleTable } from '../support/rule-table';

const TREE = { primaryKey: 'id', foreignKeys: [{ columns: 'up' }] };
const under = (parents: string[], up: string) => ({
  text: `id,up\n${parents.map((id) => `${id},\n`).join('')}leaf,${up}\n`,
  settings: TREE,
});

ruleTable(
  'foreign-key',
  {
    'forward, in a circle, and missing': { text: 'id,up\na,b\nb,a\nc,\n', settings: TREE },
    'a column with no type takes that of its key': {
      text: 'id,up\n7,\n8,07\n',
      settings: { ...TREE, columns: { id: 'integer' } },
    },
    'a key with no type takes that of its column': {
      text: 'id,up\n07,\n8,7\n',
      settings: { ...TREE, columns: { up: 'integer' } },
    },
    'dates in two patterns': {
      text: 'id,up\n2024-03-01,\n2024-03-02,01.03.2024\n',
      settings: { ...TREE, columns: { id: 'date', up: { type: 'date', format: 'dd.MM.yyyy' } } },
    },
    'a key in quotes': { text: 'id,up\n"a ""b""",\n"c",\nd,"a ""b"""\ne,c\n', settings: TREE },
    'a part is missing': {
      text: 'a,b,x,y\n1,2,9,\n',
      settings: { foreignKeys: [{ columns: ['x', 'y'], to: ['a', 'b'] }] },
    },
  },
  {
    'text keeps its zeros': {
      ...under(['007'], '7'),
      at: ['3:6'],
      says: /"7" in "up" matches no "id" in the dataset "data" did you mean "007"/,
    },
    'letters exchanged': { ...under(['Alder', 'Birch'], 'adler'), at: ['4:6'], says: /did you mean "Alder"/ },
    'another number is no misspelling': { ...under(['order1'], 'order2'), at: ['3:6'], says: /fix the value/ },
    'nor is one of two': { ...under(['mare', 'mace'], 'make'), at: ['4:6'], says: /fix the value/ },
    'parts do not run together': {
      text: 'a,b,x,y\nab,c,a,bc\n',
      settings: { foreignKeys: [{ columns: ['x', 'y'], to: ['a', 'b'] }] },
      at: ['2:6'],
      says: /\("a", "bc"\) in "x" and "y"/,
    },
    'each item of a list': {
      text: 'id,up\na,\nb,a|x|b|y\n',
      settings: { ...TREE, columns: { up: { separator: '|' } } },
      at: ['3:3', '3:3'],
      says: /^"x"/,
    },
    'an orphan that is a duplicate too': {
      text: 'id,up\na,x\nb,x\n',
      settings: { ...TREE, uniqueKeys: ['up'] },
      at: ['2:3', '3:3'],
      also: ['unique 3'],
    },
    'a value of the wrong type is one error': {
      text: 'id,up\n7.0,\n8,7\n9,x\n',
      settings: { ...TREE, columns: { id: 'integer', up: 'integer' } },
      at: [],
      also: ['type 2', 'type 4'],
    },
  },
);

test.each([
  ['a quote in its key', '"the "old" oak",,', '"the ""old"" oak"'],
  ['a field too many before it', ',oak,,', 'oak'],
  ['a field too few', 'oak,', 'oak'],
  ['garbled text', 'chÃªne vert,,', 'chêne vert'],
])('a parent with %s has one error, and leaves no orphan', async (_, row, up) => {
  const { findings } = await lintText(`id,note,up\nash,tall,\nelm,wide,ash\n${row}\nyew,dark,${up}\nfir,thin,elm\n`, {
    ...TREE,
    rules: { mojibake: 'error' },
  });
  expect(findings.map(({ line }) => line)).toEqual([4]);
});

test.each([
  [{ foreignKeys: [{ columns: 'up' }] }, /foreignKeys\[0\]\.to: is required: this dataset has no "primaryKey"/],
  [{ primaryKey: ['a', 'b'], foreignKeys: [{ columns: 'up' }] }, /names 1 column, but the key .* has 2/],
  [{ primaryKey: 'id', foreignKeys: [{ columns: 'id' }] }, /refers to its own columns/],
  [
    { ...TREE, columns: { id: 'date', up: 'integer' } as const },
    /is a number and cannot refer to "id", which is a date/,
  ],
  [{ ...TREE, header: ['id', 'upp'] }, /no column "up" \(did you mean "upp"/],
])('%j is refused', (settings, message) => expect(lintText('id,up\n', settings)).rejects.toThrow(message));
