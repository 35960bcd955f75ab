import { plantFaults } from '../../bench/planting/plant';
import { madeUpTable } from '../../bench/planting/tables';
import { Random } from '../../bench/support/random';
import { formatReport } from '../../src';
import { assembleReport } from '../../src/core/report/assemble';
import { SHOWN_PER_COLUMN } from '../../src/core/report/pretty';
import { check, taskOf } from '../support/lint';

test('the terminal report is the same when the findings that it folds are not described', async () => {
  let folded = 0;
  for (let seed = 0; seed < 40; seed++) {
    const random = new Random(seed);
    const table = madeUpTable(random);
    while (table.rows.length < 400) table.rows.push(...table.rows);
    const { bytes, settings } = plantFaults(table, random, 80);
    const [whole, brief] = [
      (await check(bytes, taskOf(settings, { listed: 20 }))).report,
      (await check(bytes, taskOf(settings, { listed: 20, foldsAfter: SHOWN_PER_COLUMN }))).report,
    ];
    folded += brief.findings.filter(({ message }) => message === '').length;
    expect(formatReport(assembleReport([brief], []), 'pretty')).toBe(
      formatReport(assembleReport([whole], []), 'pretty'),
    );
  }
  expect(folded).toBeGreaterThan(100);
});
