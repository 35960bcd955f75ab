// fixtures/stored holds what users keep from each format version. These files are never edited: add a folder for a new version.
import { cpSync } from 'node:fs';
import { Folder, ROOT } from './support/folder';

const folder = new Folder();
cpSync(`${ROOT}/fixtures/stored/v1`, folder.path, { recursive: true });

test('a version 1 config and baseline still excuse every finding', () => {
  expect(folder.report([]).summary.errors).toBeGreaterThan(3);
  expect(folder.run(['--baseline', 'baseline.json', '--max-warnings', '0'])).toMatchObject({ status: 0, stderr: '' });
});

test('a version 1 report opens whole', () => {
  expect(folder.report(['merge', 'report.json'])).toEqual(JSON.parse(folder.read('report.json')));
});
