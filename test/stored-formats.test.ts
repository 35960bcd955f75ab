// fixtures/stored holds what users keep from each format version. These files are never edited: add a folder for a new version.
import { cpSync } from 'node:fs';
import { Folder, ROOT } from './support/folder';

const BASELINE = ['--baseline', 'baseline.json', '--max-warnings', '0'];

function stored(version: string) {
  const folder = new Folder();
  cpSync(`${ROOT}/fixtures/stored/${version}`, folder.path, { recursive: true });
  return folder;
}

test.each(['v1', 'v2'])('the config and baseline of %s still suppress every finding', (version) => {
  const folder = stored(version);
  expect(folder.report([]).summary.errors).toBeGreaterThan(3);
  expect(folder.run(BASELINE)).toMatchObject({ status: 0, stderr: '' });
});

test('a version 1 entry covers later rows of a whole-file finding, also after an update of other files', () => {
  const folder = stored('v1');
  folder.write({ 'data.csv': `${folder.read('data.csv')}4,new,2024-01-18\r\n` });
  expect(folder.run(BASELINE)).toMatchObject({ status: 0, stderr: '' });
  folder.run(['empty.csv', ...BASELINE, '--update-baseline']);
  expect([JSON.parse(folder.read('baseline.json')).version, folder.run(BASELINE).status]).toEqual([2, 0]);
});

test('a version 1 report opens whole', () => {
  const folder = stored('v1');
  expect(folder.report(['merge', 'report.json'])).toEqual(JSON.parse(folder.read('report.json')));
});
