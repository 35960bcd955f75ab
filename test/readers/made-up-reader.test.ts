// Checks that the `Reader` interface fits a strict program, such as PostgreSQL: no padding, and errors with a line.
import { engineOf } from '../../bench/support/engine';
import { showPage } from '../../src/cli/commands/show/page';
import type { DatasetOptions } from '../../src/core/model/settings';
import type { Reader } from '../../src/core/readers/common/reader';
import { STANDARD_READER } from '../../src/core/readers/standard';
import { excerptOf } from '../../src/core/rows/view/excerpt';
import { check, lintText, taskOf } from '../support/lint';

jest.mock('../../src/core/readers', () => ({ readerOf: () => mockReader }));

const STRICT_READER: Reader = {
  ...STANDARD_READER,
  viewLabel: 'as Strict loads it',
  loadsMissingAsNull: true,
  read(input, options, until) {
    const lines = input.subarray(0, until).toString().split('\n');
    const line = lines.findIndex((text) => text.split('"').length % 2 === 0);
    return line < 0 ? STANDARD_READER.read(input, options, until) : { line, reason: 'Strict finds an open quote' };
  },
  storeRow(cells, { width, invalidFields: [invalid] }) {
    if (cells.length > width) return { reason: `Strict expects ${width} fields` };
    return invalid === undefined ? cells : { reason: `Strict cannot convert ${cells[invalid]}` };
  },
  advise: ({ error }) => (error ? [error.reason] : []),
};
let mockReader = STRICT_READER;
afterEach(() => (mockReader = STRICT_READER));

const SETTINGS: DatasetOptions = { columns: { n: 'integer' }, nullValues: ['', 'NA'] };
const fileWith = (row: string) => `id,n,note\n1,1,a\n2,NA,b\n${row}\n4,4,d\n5,5,e\n`;

async function show(text: string, settings = SETTINGS, from = 1) {
  const excerpt = excerptOf(await check(text, taskOf(settings)), engineOf(), { from, to: Infinity, maxRows: 20 });
  const lines = showPage(excerpt, { view: 'read', color: false, maxWidth: undefined });
  return lines.map((line) => line.replace(/ +/g, ' '));
}

test('a short row is not padded, and missing values are null', async () => {
  expect((await lintText(fileWith('3,3'), SETTINGS)).findings).toMatchObject([{ line: 4, asRead: [['3', '3']] }]);
  const lines = await show(fileWith('3,3'));
  expect(lines[0]).toMatch(/as Strict loads it$/);
  expect(lines).toEqual(expect.arrayContaining([' 3 │ 2 │ null │ b', ' 4 │ 3 │ 3 │ ! (missing)']));
});

describe.each([
  ['3,3,"c', 'Strict finds an open quote'],
  ['3,3,c,x', 'Strict expects 3 fields'],
  ['3,x,c', 'Strict cannot convert x'],
])('the row %s', (row, reason) => {
  test('has no "read as", and the advice gets the reason', async () => {
    const [finding] = (await lintText(fileWith(row), SETTINGS)).findings;
    expect(finding.asRead).toBeUndefined();
    expect(finding.help).toContain(reason);
  });

  test.each([false, true])('stops `show` at its line in the file, with readsRawFile %s', async (readsRawFile) => {
    mockReader = { ...STRICT_READER, readsRawFile };
    for (const from of [1, 3]) expect(await show(fileWith(row), SETTINGS, from)).toContain(`At line 4, ${reason}.`);
  });
});

test('a preamble is skipped, unless the reader gets the raw file', async () => {
  const [text, settings] = [`export\n${fileWith('3,3,c')}`, { ...SETTINGS, preamble: 1 }];
  expect(await show(text, settings)).toContain('line │ id │ n │ note');
  mockReader = { ...STRICT_READER, readsRawFile: true };
  expect(await show(text, settings)).toContain('At line 2, Strict expects 1 fields.');
});
