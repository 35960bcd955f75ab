import { readFileSync } from 'node:fs';
import { Folder, ROOT } from '../support/folder';

test.each(['whitespace', 'final-newline', 'duplicate-row'])('the source file of %s works as a plugin', (id) => {
  const source = readFileSync(`${ROOT}/rules/${id}.ts`, 'utf8');
  const outcome = (ruleId: string, plugins: string[], code = source) => {
    const config = { plugins, rules: { [ruleId]: 'error' } };
    const folder = new Folder({ 'rule.ts': code, '.csvlintrc.json': config, 'a.csv': 'a,b\n1,x \n2,y\n2,y' });
    const [file] = folder.report(['a.csv']).files;
    folder.run(['a.csv', '--fix', '--unsafe-fixes']);
    return [file.findings.map((finding) => ({ ...finding, rule: '', fingerprint: '' })), folder.read('a.csv')];
  };
  const builtIn = outcome(id, []);
  expect(builtIn[0]).toHaveLength(1);
  expect(outcome(id, ['./rule.ts'])).toEqual(builtIn);
  expect(outcome('team/copy', ['./rule.ts'], source.replace(`id: '${id}'`, "id: 'team/copy'"))).toEqual(builtIn);
});
