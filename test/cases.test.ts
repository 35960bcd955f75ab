// The acceptance cases. Their expected results are model-labelled.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fixText, lintText, savedAs } from './support/lint';

const cases = ['core', 'wild', 'spark', 'harm'].flatMap((name) =>
  JSON.parse(readFileSync(join(__dirname, '../fixtures/cases', `${name}.json`), 'utf8')),
);
const contentOf = (one) => savedAs(one.text, one.savedAs ?? 'utf-8');

test.each(cases.filter((one) => one.configError))('$name is refused', async (one) => {
  await expect(lintText(contentOf(one), one.dataset)).rejects.toThrow(new RegExp(one.configError));
});

test.each(cases.filter((one) => one.expect && !one.configError))('$name', async (one) => {
  const report = await lintText(contentOf(one), one.dataset);
  const findings = report.findings.filter(({ rule, severity }) => severity === 'error' || !one.may?.includes(rule));
  expect(findings).toHaveLength(one.expect.length);
  for (const { rule, says = '', ...wanted } of one.expect) {
    const words = expect.stringMatching(new RegExp(says, says === says.toLowerCase() ? 'i' : ''));
    expect(findings.map((finding) => ({ ...finding, words: `${finding.message} ${finding.help}` }))).toContainEqual(
      expect.objectContaining({ ...wanted, rule: expect.stringMatching(`^(${rule})$`), words }),
    );
  }
  expect(report).toMatchObject({ rows: one.rows ?? expect.any(Number), dialect: one.dialect ?? {} });
});

test.each(cases.filter((one) => one.fixed))('$name is fixed', async (one) => {
  // A list gives several right results, among which null means untouched.
  const right = [one.fixed].flat().map((text) => (text === null ? contentOf(one) : Buffer.from(text)));
  expect(right).toContainEqual((await fixText(contentOf(one), one.dataset)).bytes);
});
