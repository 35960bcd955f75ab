import { execFile } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { CLI, Folder } from '../support/folder';

const SCHEMA = { fields: [{ name: 'id', type: 'integer' }] };
const CSVW = { '@context': 'http://www.w3.org/ns/csvw' };
const OUTSIDE = { 'secret.csv': 'id\nSECRET\n', 'secret.json': SCHEMA, 'p/a.csv': 'id\n1\n', 'p/.env': 'id\nSECRET\n' };

function refusal(descriptor: object | string, more: Record<string, object | string> = {}, name = 'p/datapackage.json') {
  const folder = new Folder({ ...OUTSIDE, ...more });
  const text = typeof descriptor === 'string' ? descriptor : JSON.stringify(descriptor);
  folder.write({ [name]: text.replace('ROOT', folder.path) });
  symlinkSync('..', folder.at('p/up'));
  const { status, stdout, stderr } = folder.run([name]);
  expect([status, (stdout + stderr).includes('SECRET')]).toEqual([2, false]);
  return stderr;
}

test.each([
  ['../secret.csv', 'leaves the folder'],
  ['x/../../secret.csv', 'leaves the folder'],
  ['..\\secret.csv', 'leaves the folder'],
  ['ROOT/secret.csv', 'is an absolute path'],
  ['file://ROOT/secret.csv', 'is an absolute path'],
  ['up/secret.csv', 'is a link that leaves'],
  ['.env', 'is hidden'],
  ['{..,x}/secret.csv', 'no such file'],
])('the path %s is not read', (path, cause) => {
  expect(refusal({ resources: [{ name: 'a', path, schema: SCHEMA }] })).toContain(cause);
});

test('nor is a schema outside, or a CSVW link that hides its dots', () => {
  expect(refusal({ resources: [{ path: 'a.csv', schema: '../secret.json' }] })).toContain(
    'resources[0].schema: "../secret.json" leaves',
  );
  expect(refusal({ ...CSVW, url: '%2e%2e/secret.csv' }, {}, 'p/csv-metadata.json')).toContain(
    'url: "../secret.csv" leaves',
  );
  const based = { '@context': [CSVW['@context'], { '@base': '../' }], url: 'secret.csv' };
  expect(refusal(based, {}, 'p/csv-metadata.json')).toContain('leaves the folder');
});

test('references in a circle end with a message', () => {
  const loop = { 'p/one.json': '"two.json"', 'p/two.json': '"one.json"' };
  expect(refusal({ resources: [{ path: 'a.csv', schema: 'one.json' }] }, loop)).toContain('circular reference');
  expect(refusal({ ...CSVW, url: 'a.csv', tableSchema: 'csv-metadata.json' }, {}, 'p/csv-metadata.json')).toContain(
    'circular reference',
  );
  expect(refusal('resources: &all [*all]', {}, 'p/datapackage.yaml')).toContain('circular reference');
});

test('YAML that expands without bound is refused', () => {
  const levels = Array.from(
    { length: 12 },
    (_, level) => `l${level + 1}: &l${level + 1} [${Array(9).fill(`*l${level}`).join()}]`,
  );
  expect(refusal(['l0: &l0 x', ...levels].join('\n'), {}, 'p/datapackage.yaml')).toContain('too many values');
});

test('no URL is fetched, and the tables on disk are still checked', async () => {
  let requests = 0;
  const server = createServer((_, response) => response.end(String(++requests)));
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const resources = [
    { name: 'far', path: `${url}/far.csv`, schema: SCHEMA },
    { name: 'a', path: 'a.csv', schema: `${url}/schema.json` },
    { name: 'b', path: 'b.csv', schema: SCHEMA },
  ];
  const folder = new Folder({
    'datapackage.json': { $schema: url, resources },
    'a.csv': 'id\n1\n',
    'b.csv': 'id\nx\n',
  });
  const { status, output } = await new Promise<{ status: unknown; output: string }>((resolve) =>
    execFile(process.execPath, [CLI, 'datapackage.json'], { cwd: folder.path }, (error, stdout, stderr) =>
      resolve({ status: error?.code, output: stderr + stdout }),
    ),
  );
  server.close();
  expect([requests, status]).toEqual([0, 2]);
  expect(output).toMatch(/far\.csv" is not checked[^]*schema\.json" is a URL[^]*"x" in "id" is not an integer/);
});

test("a descriptor's text cannot command the terminal", () => {
  const field = { name: 'id', constraints: { '\x1b[2J': 1, pattern: '\x1b\\[1m' } };
  const { stdout, stderr } = new Folder({ 's.json': { fields: [field] }, 'a.csv': 'id\n1\n' }).run([
    'a.csv',
    '--schema',
    's.json',
  ]);
  expect(stderr).toContain('<U+001B>[2J');
  expect(stdout + stderr).not.toContain('\x1b');
});

describe('a small descriptor cannot hang a run', () => {
  const runBriefly = (folder: Folder, name: string) => folder.run([name], { timeout: 60_000 });

  test.each([
    [1e9, 2, /at most 50,000 columns/],
    [49_000, 1, /header/],
  ])('by skipping %i columns', (skipColumns, status, words) => {
    const metadata = { ...CSVW, url: 'a.csv', dialect: { skipColumns }, tableSchema: { columns: [{ titles: 'a' }] } };
    const result = runBriefly(new Folder({ 'csv-metadata.json': metadata, 'a.csv': 'a\n1\n' }), 'csv-metadata.json');
    expect([result.status, result.stderr + result.stdout]).toEqual([status, expect.stringMatching(words)]);
  });

  test.each(['allOf', 'oneOf'])('by references that double under %s', (keyword) => {
    const to = (level: number) => ({ $ref: `#/definitions/${level}` });
    const levels = Array.from({ length: 40 }, (_, level) => ({ [keyword]: [to(level + 1), to(level + 1)] }));
    const jsonSchema = { ...to(0), definitions: { ...[...levels, { type: 'object' }] } };
    const schema = { fields: [{ name: 'a', type: 'object', constraints: { jsonSchema } }] };
    const folder = new Folder({ 'datapackage.json': { resources: [{ path: 'a.csv', schema }] }, 'a.csv': 'a\n{}\n' });
    expect(runBriefly(folder, 'datapackage.json')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/line 2.*JSON Schema follows more than/),
    });
  });

  test('by naming a pipe', () => {
    const folder = new Folder({ 'datapackage.json': { resources: [{ path: 'a.csv', schema: SCHEMA }] } });
    folder.spawn('mkfifo', ['a.csv']);
    expect(runBriefly(folder, 'datapackage.json')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('is a pipe or a device'),
    });
  });
});
