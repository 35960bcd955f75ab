import fc from 'fast-check';
import { plantFaults } from '../../bench/planting/plant';
import { madeUpTable } from '../../bench/planting/tables';
import { splitCopy } from '../../bench/support/engine';
import { Random } from '../../bench/support/random';
import { memorySource } from '../../src/core/common/source';
import { lintText, savedAs, taskOf } from '../support/lint';

const options = { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 4000) / 10 };
const ENCODINGS = ['utf-8', 'utf-8 with a mark', 'windows-1252', 'gb18030', 'utf-16le with a mark', 'utf-16be'];

function saver(choice: string) {
  const [encoding] = choice.split(' ');
  return { encoding, save: (text: string) => savedAs((choice === encoding ? '' : '\ufeff') + text, encoding) };
}

test('each record goes to the side that its writer would expect, byte for byte', async () => {
  const SOUND = ['plain é', '"with, comma"', '"say ""hi"""', '"two\nlines"', '', '5" nail'];
  const FAULTY = [
    (id: number) => `${id},"a "b" c",7`,
    (id: number) => `${id},"never closed,7`,
    (id: number) => `${id},x,seven`,
    (id: number) => `${id},x,7,8,9`,
    (id: number) => `${id},"two\nlines é",-1`,
    () => 'id,note,qty',
  ];
  const record = fc.oneof(
    {
      weight: 4,
      arbitrary: fc.constantFrom(...SOUND).map((note) => ({ side: 'good', write: (id: number) => `${id},${note},7` })),
    },
    { weight: 1, arbitrary: fc.constantFrom(...FAULTY).map((write) => ({ side: 'bad', write })) },
  );
  const property = fc.asyncProperty(
    fc.array(record, { maxLength: 40, size: 'max' }),
    fc.constantFrom(...ENCODINGS),
    fc.constantFrom('\n', '\r\n'),
    fc.boolean(),
    async (records, choice, ending, isFramed) => {
      const { encoding, save } = saver(choice);
      // A sound row after each record keeps two faults from having a joint explanation.
      const lines = records.flatMap(({ side, write }, index) => [
        { side, text: write(2 * index) },
        { side: 'good', text: `${2 * index + 1},"next",3` },
      ]);
      const fileOf = (some: typeof lines) => {
        const table = ['id,note,qty', ...some.map(({ text }) => text)];
        return save([...(isFramed ? ['Stock report', ...table, 'End'] : table), ''].join(ending));
      };
      const columns = { id: 'integer', qty: { type: 'integer', min: 0 } } as const;
      const task = taskOf({ encoding, columns, ...(isFramed && { preamble: 1, footer: 1 }) }, { listed: 1 });
      expect(await splitCopy(memorySource(fileOf(lines)), task)).toEqual({
        good: fileOf(lines.filter(({ side }) => side === 'good')),
        bad: fileOf(lines.filter(({ side }) => side === 'bad')),
      });
    },
  );
  await fc.assert(property, options);
});

test('with any planted faults, the outputs share out the lines, and the good one has no error in a row', async () => {
  const linesOf = (bytes: Buffer) => bytes.toString('latin1').split(/(?<=\n)/);
  const property = fc.asyncProperty(fc.nat(), async (seed) => {
    const random = new Random(seed);
    const { bytes, settings } = plantFaults(madeUpTable(random), random, 5);
    const { good, bad } = await splitCopy(memorySource(bytes), taskOf(settings));
    const [header] = linesOf(good);
    expect([...linesOf(good), ...linesOf(bad)].sort()).toEqual([...linesOf(bytes), header].sort());
    expect(linesOf(bad)).toContain(header);
    const { findings } = await lintText(good, settings);
    expect(findings.filter(({ severity, row }) => severity === 'error' && row !== undefined)).toEqual([]);
  });
  await fc.assert(property, options);
});
