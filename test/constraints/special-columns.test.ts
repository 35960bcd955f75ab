import { resolveSettings } from '../../src/core/config/settings/resolve';
import { Folder } from '../support/folder';
import { check, lintText, places } from '../support/lint';

test('NaN breaks maxDecimals in a column of a schema file', async () => {
  const folder = new Folder({
    's.json': { fields: [{ name: 'a', type: 'number' }] },
    '.csvlintrc.json': { datasets: [{ files: 'a.csv', schema: 's.json', columns: { a: { maxDecimals: 1 } } }] },
    'a.csv': 'a\n1.5\nNaN\n',
  });
  expect(places(folder.report(['a.csv']).files[0])).toEqual(['range 3']);
});

test('a list that is too short still gets a safe fix, which does not change its length', async () => {
  const settings = resolveSettings([], 'data', { columns: { a: { separator: ';', minItems: 2 } } });
  const { report } = await check('id,a\n1,cafÃ©\n', { path: 'a.csv', settings, listed: 1 });
  expect(report.findings).toMatchObject([{ rule: 'mojibake', fixable: true }]);
});

test.each([
  [{ type: 'date' }, null],
  [{ type: 'date', separator: ';' }, 'nope'],
  [{ type: 'timestamp', format: 'epoch' }, 'nope'],
] as const)('Spark reads an invalid value of %j as %j', async (d, read) => {
  const { findings } = await lintText('id,d\n1,nope\n', { reader: 'spark', columns: { d } });
  expect(findings.map(({ asRead }) => asRead)).toEqual([[['1', read]]]);
});
