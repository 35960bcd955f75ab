// fixtures/readers.json.gz holds what real Spark and Python read. "npm run test:spark -- --record" makes it again.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import {
  agreement,
  digestOf,
  expectedOfPython,
  expectedOfSpark,
  pythonCases,
  readerGroups,
} from '../conformance/reader-cases';

const recording = JSON.parse(gunzipSync(readFileSync(join(__dirname, '../../fixtures/readers.json.gz'))).toString());
const groups = readerGroups(recording.seed);

test('the recording is of these inputs', () => {
  expect(digestOf(groups)).toBe(recording.inputs);
  expect(recording.spark.length).toBeGreaterThanOrEqual(2000);
});

test('the spark reader agrees with Spark on 99.5% of rows', () => {
  const { rows, agreeing } = agreement(
    groups.flatMap((group) => group.files.map((file) => expectedOfSpark(group, file))),
    recording.spark,
  );
  expect(agreeing / rows).toBeGreaterThanOrEqual(0.995);
});

test("the standard reader agrees with Python's csv module on every row", () => {
  expect(agreement(pythonCases(groups).map(expectedOfPython), recording.python).differing).toEqual([]);
});
