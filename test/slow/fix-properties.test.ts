import fc from 'fast-check';
import { FAULT_KINDS } from '../../bench/planting/faults';
import { plantFaults } from '../../bench/planting/plant';
import { madeUpTable } from '../../bench/planting/tables';
import { Random } from '../../bench/support/random';
import { fixText, recordsOf, savedAs } from '../support/lint';

const SAFE =
  /^(inner quotes( at the (start|end))?|the other escape style|stray line ending|mojibake|date in another pattern)$/;
const options = { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 1000) / 10 };

test('a safely fixable fault gives the original cells back, in any encoding', async () => {
  const property = fc.asyncProperty(
    fc.nat(),
    fc.constantFrom('utf-8', 'utf-16le', 'gb18030'),
    async (seed, encoding) => {
      const random = new Random(seed);
      const { bytes, meant, settings } = plantFaults(
        madeUpTable(random),
        random,
        3,
        FAULT_KINDS.filter(({ name }) => SAFE.test(name)),
      );
      const fixed = await fixText(savedAs(bytes.toString(), encoding), { ...settings, encoding });
      expect(fixed.after).toMatchObject({ errors: 0, fixed: fixed.before.errors });
      expect(await recordsOf(fixed.bytes, { ...settings, encoding })).toEqual(meant);
    },
  );
  await fc.assert(property, options);
});

test('a fix adds no finding and drops no row, and a second one changes nothing', async () => {
  const property = fc.asyncProperty(fc.nat(), fc.boolean(), async (seed, unsafe) => {
    const random = new Random(seed);
    const { bytes, settings } = plantFaults(madeUpTable(random), random, 5);
    const { before, after, bytes: fixed } = await fixText(bytes, settings, unsafe);
    expect(Object.entries(after.counts).filter(([rule, count]) => count > (before.counts[rule] ?? 0))).toEqual([]);
    expect(after.rows).toBe(before.rows);
    expect((await fixText(fixed, settings, unsafe)).bytes).toEqual(fixed);
  });
  await fc.assert(property, options);
});
