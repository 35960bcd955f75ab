import { BAD, Folder, GOOD } from '../support/folder';

const FILES = { 'a.csv': GOOD, 'b.csv': BAD, 'c/d.csv': GOOD, 'e.csv': 'a,b\n1,2"\n' };

test('shards cover every file once, and merge into what one run gives, in any format', () => {
  const folder = new Folder(FILES);
  const statuses = [1, 2, 3, 4, 5].map(
    (index) => folder.run(['.', '--shard', `${index}/5`, '-f', 'json', '-o', `out/${index}.json`]).status,
  );
  expect(statuses).toEqual([0, 1, 0, 0, 0]);
  for (const format of ['json', 'pretty', 'junit', 'html']) {
    expect(folder.run(['merge', 'out', '-f', format])).toMatchObject({
      status: 1,
      stdout: folder.run(['.', '-f', format]).stdout,
    });
  }
});

test("a shard's failure, a report that is none and one that disagrees all make the whole exit 2", () => {
  const folder = new Folder({ ...FILES, 'other.json': { version: 1, files: [{}] }, 'later.json': { version: 2 } });
  folder.run(['a.csv', 'gone.csv', '-f', 'json', '-o', '1.json']);
  folder.run(['a.csv', '--delimiter', ';', '-f', 'json', '-o', '2.json']);
  const { status, stderr } = folder.run(['merge', '1.json', '1.json', '2.json', 'other.json', 'later.json']);
  expect([status, stderr.trim().split('\n')]).toEqual([
    2,
    [/a.csv: two reports/, /gone.csv: no such/, /later.json: .*newer csvlint/, /other.json: not a csvlint/].map(
      (line) => expect.stringMatching(line),
    ),
  ]);
});
