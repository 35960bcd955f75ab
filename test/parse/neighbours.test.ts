// Faults and unusual lines that are next to each other, so that one could be mistaken for part of the other.
import { lintText, places } from '../support/lint';

test.each([
  [
    'an unclosed quote above a split record',
    'id,name,note,date,amount\n1,Al,x,2024-03-01,1.50\n2,Ann,"never closed,2024-03-02,2.50\n3,Bob,first\nsecond,2024-03-03,3.50\n4,Cy,z,2024-03-04,4.50\n',
    ['unclosed-quote 3', 'split-record 4'],
  ],
  [
    'a page line above a repeated header',
    'id,name,note\n1,Ann,ok\n2,Bob,ok\nPage 1 of 2\nid,name,note\n3,Cy,ok\n4,Di,ok\n',
    ['column-count 4', 'repeated-header 5'],
  ],
  [
    'two short rows',
    'id,name,note,amount\n1,Al,x,1.50\n2,Bo,y,2.50\n3,Ann\n4,Bob,4.50\n5,Cy,z,5.50\n',
    ['column-count 4', 'column-count 5'],
  ],
  [
    'a faulty row among swallowed ones',
    'id,a,b\n1,x,y\n2,"x,y\n3,x,y\n4,x,y,z\n5,x,y\n6,x,y\n7,x",y\n',
    ['swallowed-rows 3'],
  ],
  ['a file cut off after an id', 'id,name,note\n1,Ann,ok\n2,Bob,ok\n3,Cy,ok\n4', ['column-count 5']],
  [
    'a space before the quote on every row',
    'id,name,n\n1, "Lee, A",1\n2, "Ray, B",2\n3, "Fox, C",3\n',
    ['unescaped-quote 2', 'unescaped-quote 3', 'unescaped-quote 4'],
  ],
  [
    'blank names above rows of words',
    'Question,,\nWhat a?,yes,no\nWhat b?,yes,no\nWhat c?,yes,no\n',
    ['header-name 1'],
  ],
  [
    'labels that a spreadsheet has padded',
    'Report,,,\nDate:,2024-01-01,,\n,,,\nid,name,note,amount\n1,Al,x,1.50\n2,Bo,y,2.50\n',
    ['preamble 1'],
  ],
])('%s', async (_, text, expected) => {
  expect(places(await lintText(text, { delimiter: ',' }))).toEqual(expected);
});

test('when two parses of a row tie, neither is suggested, checked or used as a fix', async () => {
  const text = 'a,b\n"p","q"r","s"\n';
  const settings = { columns: { a: { enum: ['none'] }, b: { enum: ['none'] } } };
  const { findings, unsafeFixable } = await lintText(text, settings);
  expect([findings.map(({ rule, meant }) => [rule, meant]), unsafeFixable]).toEqual([
    [['unescaped-quote', undefined]],
    0,
  ]);
});

test('a fix does not join two short lines that are equally plausible as separate rows', async () => {
  const { findings, unsafeFixable } = await lintText('a,b,c\n,20,x\nx,,x\n20,a b,x\n20,20\nAl,Al\n');
  expect([findings.map(({ rule, meant }) => [rule, meant]), unsafeFixable]).toEqual([[['split-record', undefined]], 0]);
});
