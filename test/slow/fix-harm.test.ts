import { damagedTable, judge } from '../../bench/harm/judge';
import { Random } from '../../bench/support/random';

test('among faults and their look-alikes, --fix changes no cell to anything but the truth', async () => {
  const random = new Random(Number(process.env.SEED ?? 1));
  const verdicts = [];
  for (let count = Number(process.env.RUNS ?? 1000); count > 0; count--)
    verdicts.push(await judge(damagedTable(random)));
  expect(verdicts.flatMap(({ harm }) => harm ?? [])).toEqual([]);
  const faults = verdicts.flatMap((verdict) => verdict.faults);
  expect(faults.filter(([, isUndone]) => isUndone).length).toBeGreaterThan(faults.length / 4);
});
