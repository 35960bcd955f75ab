import { chmodSync, existsSync } from 'node:fs';
import { BAD, Folder, GOOD } from '../support/folder';

const commit = (folder: Folder, text: string) => folder.stage({ 'a.csv': text }).spawn('git', ['commit', '-m', 'data']);

test('the hook blocks a bad commit, and lets a good one through', () => {
  const folder = Folder.repository();
  expect(folder.run(['install-hook']).status).toBe(0);
  expect(commit(folder, BAD)).toMatchObject({ status: 1, stderr: expect.stringContaining('a.csv:3:6') });
  expect(commit(folder, GOOD).status).toBe(0);
  expect(folder.write({ 'a.csv': BAD }).spawn('git', ['commit', '-am', 'data']).status).toBe(1);
});

test.each([
  ['a shell script that exits', '#!/bin/sh\ntouch ran\nexit 0\n'],
  ['a program in another language', `#!${process.execPath}\nrequire('fs').writeFileSync('ran', '');\n`],
])('%s keeps working under core.hooksPath, and installing twice changes nothing', (_, hook) => {
  const folder = Folder.repository().write({ 'hooks/pre-commit': hook });
  chmodSync(folder.at('hooks/pre-commit'), 0o755);
  folder.git('config', 'core.hooksPath', 'hooks');
  folder.run(['install-hook'], { cwd: 'hooks' });
  const installed = folder.read('hooks/pre-commit');
  folder.run(['install-hook']);
  expect(folder.read('hooks/pre-commit')).toBe(installed);
  expect(installed).not.toMatch(/npx|npm/);
  expect([commit(folder, BAD).status, commit(folder, GOOD).status, existsSync(folder.at('ran'))]).toEqual([1, 0, true]);
});
