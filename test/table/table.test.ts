import { memorySource } from '../../src/core/common/source';
import { openTable } from '../../src/core/read/table/table';
import { taskOf } from '../support/lint';

const tableOf = (text: string, delimiter: string) =>
  openTable(memorySource(Buffer.from(text.replaceAll(',', delimiter))), taskOf().settings);
const numbered = (word: string, count: number) =>
  `id,word\n${Array.from({ length: count }, (_, id) => `${id},${word}\n`).join('')}`;

test('two tables can be read alternately, each in its own dialect', () => {
  const readers = [tableOf(numbered('one', 30_000), ','), tableOf(numbered('"t"w"o"', 9000), ';')].map((table) => ({
    batches: table.batches()[Symbol.iterator](),
    lines: [] as string[],
  }));
  for (let pulled = readers.map(({ batches }) => batches.next()); pulled.some(({ done }) => !done);) {
    for (const [index, { value: batch }] of pulled.entries())
      for (let row = 0; row < batch?.count; row++) readers[index].lines.push(`${batch.cells(row)}\n`);
    pulled = readers.map(({ batches }) => batches.next());
  }
  expect(readers.map(({ lines }) => lines.join(''))).toEqual([numbered('one', 30_000), numbered('t"w"o', 9000)]);
});

test('a table is read only as far as it is iterated, and can be read again', () => {
  const source = memorySource(Buffer.from(numbered('word', 300_000)));
  const read = jest.spyOn(source, 'read');
  const table = openTable(source, taskOf().settings);
  const [first] = table.batches();
  expect([first.cells(1), read.mock.calls.length]).toEqual([['0', 'word'], 1]);
  const batches = table.batches();
  expect(Array.from(batches).length).toBeGreaterThan(50);
  expect(batches.progress).toMatchObject({ lines: 300_001, rows: 300_000 });
});

test('a line break in quotes needs no careful parser, unless the quotes may have swallowed a row', () => {
  const text = 'id,note,n\n1,"a\nb",2\n2,"c\r\n\nd",3\n3,"e,4\n4,f",5\n5,g,6\n';
  const [seen] = Array.from(openTable(memorySource(Buffer.from(text)), taskOf().settings).batches(), (batch) => ({
    careful: [...batch.irregular],
    lastLines: [1, 2, 3, 4].map((row) => batch.lineAt(row, batch.ends[row])),
  }));
  expect(seen).toEqual({ careful: [0, 3], lastLines: [3, 6, 8, 9] });
});
