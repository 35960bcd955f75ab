import { gzipSync } from 'node:zlib';
import { chunksOf, readRange, type Source } from '../../src/core/common/source';
import { whileUnpacking } from '../../src/node/threads/unpack-ahead';
import { Folder } from '../support/folder';

const rows = Array.from({ length: 200_000 }, (_, id) => `${id % 70_001 === 70_000 ? 'x' : id},${'note '.repeat(20)}\n`);
const content = Buffer.from(`id,note\n${rows.join('')}`);
const packed = gzipSync(content, { level: 1 });
const withByteFlipped = (at: number) => Buffer.from(packed.map((byte, index) => (index === at ? ~byte : byte)));

const FILES = {
  'whole.csv.gz': packed,
  'members.csv.gz': Buffer.concat([packed, packed]),
  'checksum.csv.gz': withByteFlipped(packed.length - 6),
  'cut.csv.gz': Buffer.concat([packed.subarray(0, packed.length >> 1), packed.subarray(-8)]),
  'two-passes.csv.gz': gzipSync(Buffer.concat([content, Buffer.from('1,M\xfcller\n', 'latin1')]), { level: 1 }),
};
const folderOfAll = () => new Folder({ ...FILES, '.csvlintrc.json': { defaults: { columns: { id: 'integer' } } } });
const readAll = async (source: Source) => Buffer.concat([...chunksOf(source)]);

test('a large gzip file is read while it is unpacked', async () => {
  const read = await whileUnpacking(`${folderOfAll().path}/whole.csv.gz`, 2, readAll);
  expect(read?.equals(content)).toBe(true);
});

test('a reader may skip ahead, and stop early', async () => {
  const read = await whileUnpacking(`${folderOfAll().path}/whole.csv.gz`, 2, async (source) =>
    readRange(source, 12e6, 99),
  );
  expect(read).toEqual(content.subarray(12e6, 12e6 + 99));
});

test.each([
  ['members', readAll],
  ['checksum', readAll],
  ['cut', readAll],
  ['whole', async (source: Source) => [await readAll(source), readRange(source, 0, 100)]],
])('nothing comes of a wrong size, a broken file, or going back: %s', async (name, use) =>
  expect(await whileUnpacking<unknown>(`${folderOfAll().path}/${name}.csv.gz`, 2, use)).toBeUndefined(),
);

test('the report is the same as when each is unpacked first', () => {
  const folder = folderOfAll();
  for (const name of Object.keys(FILES)) {
    const [one, two] = ['1', '2'].map((jobs) => folder.run([name, '-f', 'json', '-j', jobs]));
    expect([two.stdout, two.stderr, two.status]).toEqual([one.stdout, one.stderr, /^c/.test(name) ? 2 : 1]);
  }
});
