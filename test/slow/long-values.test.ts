import { unescape } from '../../src/core/read/parse/strict/field';
import { CLI, Folder } from '../support/folder';

test.each([
  ['"', 'é ""a"" \\ ', 'é "a" \\ '],
  ['\\', 'é \\"a\\" \\\\ \\n ', 'é "a" \\ \\n '],
])('a long value is unescaped as a short one is, under the escape %s', (escape, written, value) => {
  for (const times of [1, 20_000])
    expect(unescape(written.repeat(times), { quote: '"', escape })).toBe(value.repeat(times));
});

test('50 MB of quotes below a header fit in a heap of 256 MiB', () => {
  const folder = new Folder({ 'a.csv': `a,b\n${'"'.repeat(50_000_000)}` });
  expect(folder.spawn(process.execPath, ['--max-old-space-size=256', CLI, 'a.csv', '-f', 'compact'])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('[limit]'),
  });
});
