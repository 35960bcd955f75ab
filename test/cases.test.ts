// The acceptance cases. Their expected results are model-labelled.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Folder } from './support/folder';
import { fixText, lintText, savedAs } from './support/lint';

const cases = [
  'core',
  'wild',
  'spark',
  'harm',
  'layouts',
  'contracts',
  'teams',
  'trust',
  'values',
  'causes',
  'changes',
].flatMap((name) => JSON.parse(readFileSync(join(__dirname, '../fixtures/cases', `${name}.json`), 'utf8')));
const saying = (says = '') => expect.stringMatching(new RegExp(says, says === says.toLowerCase() ? 'i' : ''));
const contentOf = (one) => savedAs(one.text, one.savedAs ?? 'utf-8');

test.each(cases.filter((one) => one.configError && !one.files))('$name is refused', async (one) => {
  await expect(lintText(contentOf(one), one.dataset)).rejects.toThrow(new RegExp(one.configError));
});

test.each(cases.filter((one) => one.expect && !one.configError && !one.files))('$name', async (one) => {
  const report = await lintText(contentOf(one), one.dataset);
  const isExpected = (rule: string, line: number) => one.expect.some((it) => it.rule === rule && it.line === line);
  const findings = report.findings.filter(
    ({ rule, severity, line }) => severity === 'error' || !one.may?.includes(rule) || isExpected(rule, line),
  );
  const isCounted = ({ rule }) => !rule.split('|').some((id) => one.also?.includes(id));
  expect(findings.filter(isCounted)).toHaveLength(one.expect.filter(isCounted).length);
  for (const { rule, says = '', ...wanted } of one.expect) {
    const words = saying(says);
    expect(findings.map((finding) => ({ ...finding, words: `${finding.message} ${finding.help}` }))).toContainEqual(
      expect.objectContaining({ ...wanted, rule: expect.stringMatching(`^(${rule})$`), words }),
    );
  }
  expect(report).toMatchObject({ rows: one.rows ?? expect.any(Number), dialect: one.dialect ?? {} });
});

test.each(cases.filter((one) => one.files))('$name', ({ files, args = [], expect: wanted, may = [], configError }) => {
  const folder = new Folder(files);
  if (configError)
    return expect(folder.run(args)).toMatchObject({ status: 2, stderr: expect.stringMatching(configError) });
  const found = folder
    .report(args)
    .files.flatMap(({ path, findings }) =>
      findings
        .filter(({ rule, severity }) => severity === 'error' || !may.includes(rule))
        .map((one) => ({ ...one, path, says: `${one.message} ${one.help}` })),
    );
  expect(found).toMatchObject(wanted.map((one) => ({ ...one, says: saying(one.says) })));
});

describe.each([
  ['fixed', false],
  ['repaired', true],
])('%s', (key, isUnsafe) => {
  test.each(cases.filter((one) => key in one))('$name', async (one) => {
    // A list gives several right results, among which null means untouched.
    const right = [one[key]].flat().map((text) => (text === null ? contentOf(one) : Buffer.from(text)));
    expect(right).toContainEqual((await fixText(contentOf(one), one.dataset, isUnsafe)).bytes);
  });
});
