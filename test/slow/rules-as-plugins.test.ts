import { readFileSync } from 'node:fs';
import { Folder, ROOT } from '../support/folder';

const RULES: [id: string, settings: object][] = [
  ['whitespace', {}],
  ['final-newline', {}],
  ['duplicate-row', {}],
  ['formula', {}],
  ['required', { columns: { c: { required: true } } }],
  ['type', { columns: { d: 'integer' }, reader: 'spark' }],
  ['enum', { columns: { a: { enum: [2] } } }],
  ['pattern', { columns: { a: { pattern: '2' } } }],
  ['range', { columns: { a: { type: 'integer', min: 2 } } }],
  ['length', { columns: { b: { maxLength: 1 } } }],
  ['check', { checks: { two: "a = '2'" } }],
  ['row-count', { minRows: 4 }],
];

test.each(RULES)('the source file of %s works as a plugin', (id, settings) => {
  const source = readFileSync(`${ROOT}/rules/${id}.ts`, 'utf8');
  const outcome = (ruleId: string, plugins: string[]) => {
    const config = { plugins, defaults: settings, rules: { [id]: 'off', [ruleId]: 'error' } };
    const folder = new Folder({
      'rule.ts': source.replace(`id: '${id}'`, `id: '${ruleId}'`),
      '.csvlintrc.json': config,
      'a.csv': 'a,b,c,d\n1,x ,,=A1\n2,y,z,3\n2,y,z,3',
    });
    const findings = folder.report(['a.csv']).files[0].findings.filter(({ rule }) => rule === ruleId);
    folder.run(['a.csv', '--fix', '--unsafe-fixes']);
    return [findings.map((finding) => ({ ...finding, rule: '', fingerprint: '' })), folder.read('a.csv')];
  };
  const builtIn = outcome(id, []);
  expect(builtIn[0]).toHaveLength(1);
  expect(outcome('team/copy', ['./rule.ts'])).toEqual(builtIn);
  if (['whitespace', 'final-newline', 'duplicate-row'].includes(id))
    expect(outcome(id, ['./rule.ts'])).toEqual(builtIn);
});
