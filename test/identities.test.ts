// A finding with no row is recognised by its `identity`, which no rewording may change. fixtures/identities has one
// case for each form of such a finding, with the fingerprints and baselines that earlier releases wrote for it.
// Never edit or regenerate those entries. Version 1 has only the findings that the first release could report.
import { readdirSync, readFileSync } from 'node:fs';
import { engineOf } from '../bench/support/engine';
import type { Rule } from '../src/core/engine/rule/rule';
import { Folder, ROOT } from './support/folder';
import { requireIdentities } from './support/identities';
import { check, lintText, savedAs, taskOf } from './support/lint';

const fixture = (name: string) => JSON.parse(readFileSync(`${ROOT}/fixtures/${name}`, 'utf8'));

/** Each character of `bytes` is one byte of the file. */
const cases: { path: string; bytes: string; dataset: object; rule: string; fingerprint: string }[] =
  fixture('identities/cases.json');

const folder = new Folder({
  ...Object.fromEntries(cases.map(({ path, bytes }) => [path, Buffer.from(bytes, 'latin1')])),
  '.csvlintrc.json': { datasets: cases.map(({ path, dataset }) => ({ files: path, ...dataset })) },
  'schema.json': fixture('identities/schema.json'),
});

describe('fingerprints', () => {
  const { files } = folder.report([]);

  test.each(cases)('$path keeps its fingerprint', ({ path, rule, fingerprint }) => {
    expect(files.find((file) => file.path === path)?.findings).toMatchObject([{ rule, fingerprint }]);
  });
});

describe.each([1, 2])('a stored baseline of version %i', (version) => {
  const baseline = fixture(`identities/baseline-v${version}.json`);
  const { files } = folder.write({ 'baseline.json': baseline }).report(['--baseline', 'baseline.json']);

  test.each(cases.filter(({ path }) => version === 2 || path in baseline.files))('covers $path', ({ path }) => {
    expect(files.find((file) => file.path === path)?.findings).toEqual([]);
  });
});

describe('a finding with no row needs an identity', () => {
  requireIdentities();

  test('a rule that gives none fails this check', async () => {
    const rule: Rule = {
      id: 'forgetful',
      level: 'error',
      summary: '',
      create: (context) => ({ end: () => context.report({}, { message: 'the file is wrong' }) }),
    };
    await expect(async () => check('a\n1\n', taskOf(), engineOf([rule]))).rejects.toThrow(/must give an identity/);
  });

  test.each(cases.filter(({ dataset }) => !('schema' in dataset)))('$path', async ({ bytes, dataset }) => {
    expect((await lintText(Buffer.from(bytes, 'latin1'), dataset)).findings).toHaveLength(1);
  });

  test.each(readdirSync(`${ROOT}/fixtures/cases`).filter((name) => name.endsWith('.json')))('%s', async (name) => {
    for (const one of fixture(`cases/${name}`))
      if (one.expect && !one.configError && !one.files)
        await lintText(savedAs(one.text, one.savedAs ?? 'utf-8'), one.dataset);
  });
});
