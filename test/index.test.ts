import { createReadStream } from 'node:fs';
import { formatReport, lint, lintSource } from '../src';
import { BAD, Folder, GOOD, ROOT } from './support/folder';

test('the package exports just what it promises, by import and by require', () => {
  const script = `import('${ROOT}/dist/index.mjs').then((api) => console.log(Object.keys(api).join(), Object.keys(require('${ROOT}')).sort().join()))`;
  const names = 'defineConfig,defineRule,formatReport,lint,lintSource,readRows';
  expect(new Folder().spawn(process.execPath, ['-e', script]).stdout).toBe(`${names} ${names}\n`);
});

test("lint gives the command's JSON report, and neither prints nor throws for a missing file", async () => {
  const folder = new Folder({ 'a.csv': BAD, 'b.csv': GOOD });
  const write = jest.spyOn(process.stderr, 'write');
  expect(await lint(['.', 'gone.csv'], { cwd: folder.path })).toEqual(folder.report(['.', 'gone.csv']));
  expect(write).not.toHaveBeenCalled();
});

test('lintSource takes bytes and streams, several at once', async () => {
  const folder = new Folder({ 'a.csv': BAD });
  const sources = [
    new TextEncoder().encode(BAD),
    createReadStream(folder.at('a.csv'), { highWaterMark: 3 }),
    new Blob([BAD]).stream(),
  ];
  const reports = await Promise.all(sources.map((source) => lintSource(source, { cwd: folder.path, path: 'a.csv' })));
  expect(reports).toEqual(Array(3).fill(await lint('a.csv', { cwd: folder.path })));
});

test('wrong use is an error that says what is right', async () => {
  await expect(lintSource('a,b' as never)).rejects.toThrow('Buffer.from');
  await expect(lint([], { delimiter: ';' } as never)).rejects.toThrow('under "settings"');
  await expect(lint([], { settings: { delimeter: ';' } as never })).rejects.toThrow(
    /^settings\.delimeter: unknown key/,
  );
  await expect(lint([], { config: false, settings: { dateFormat: 'YYYY-MM-dd' } })).rejects.toThrow(
    /^settings\.dateFormat/,
  );
  expect(() => formatReport({} as never, 'xml' as never)).toThrow('unknown format');
});
