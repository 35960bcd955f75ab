import { engineOf, fixCopy } from '../../bench/support/engine';
import { BUILT_IN_RULES } from '../../rules';
import { memorySource } from '../../src/core/common/source';
import { Pass } from '../../src/core/engine/pass';
import type { DatasetOptions } from '../../src/core/model/settings';
import { guardPlugin } from '../../src/core/engine/rule/plugin';
import type { Rule } from '../../src/core/engine/rule/rule';
import { openTypedTable } from '../../src/core/contract/table/open';
import { bytesOf, check, type Content, taskOf } from '../support/lint';

const engineWith = (create: Rule['create']) =>
  engineOf([...BUILT_IN_RULES, guardPlugin({ id: 'mine', level: 'warn', summary: '', create })]);

test('typedValue gives each cell as the type of its column', async () => {
  const columns = {
    id: 'integer',
    price: { type: 'number', decimalSeparator: ',', groupSeparator: '.', nullValues: ['-'] },
    paid: 'boolean',
    day: { type: 'date', format: 'dd.MM.yyyy' },
    at: 'timestamp',
  } as const;
  const text = [
    'id;price;paid;day;at;note',
    '007;1.234,5;Yes;25.03.2024;2024-03-25T10:00+02:00;"a;b"',
    '9007199254740993;-;f;31.02.2024;;',
    'x;0;0;01.01.1969;2024-03-25 10:00;12',
  ].join('\n');
  let seen: unknown[][] = [];
  const engine = engineWith(() => {
    seen = [];
    return {
      rows(rows) {
        for (let row = 0; row < rows.count; row++)
          seen.push(Array.from({ length: rows.width }, (_, field) => rows.typedValue(row, field)));
      },
    };
  });
  await check(text, taskOf({ columns, rules: { type: 'off' } }), engine);
  expect(seen).toEqual([
    Array(6).fill(undefined),
    [7, 1234.5, true, new Date('2024-03-25'), new Date('2024-03-25T08:00Z'), 'a;b'],
    [9007199254740993n, null, false, undefined, null, null],
    [undefined, 0, false, new Date('1969-01-01'), new Date('2024-03-25T10:00Z'), '12'],
  ]);
});

describe('setCell', () => {
  async function replaced(content: Content, value: string, settings: DatasetOptions = {}, safe = true) {
    const engine = engineWith((context) => ({
      rows(rows) {
        for (let row = 0; row < rows.count; row++)
          for (let field = 0; field < rows.width; field++)
            if (rows.value(row, field) === 'old')
              context.report({ row, field }, { message: '' }, { safe, setCell: value });
      },
    }));
    const { content: fixed } = await fixCopy(memorySource(bytesOf(content)), taskOf(settings), false, engine);
    return fixed?.bytes?.toString('latin1');
  }

  test.each([
    ['a,b\n1,old\n2,"old"\n', 'new', {}, 'a,b\n1,new\n2,"new"\n'],
    ['a,b\r\n1,old\r\n', 'x,"y"', {}, 'a,b\r\n1,"x,""y"""\r\n'],
    ['a,b\n1,old\n', 'x"\\', { escape: '\\' }, 'a,b\n1,"x\\"\\\\"\n'],
    ['a\nold\nkept\n', '', {}, 'a\n""\nkept\n'],
    ['a,b\n1,old\n', 'é', { encoding: 'windows-1252' }, 'a,b\n1,\xe9\n'],
  ])('writes into %j the value %j as the dialect needs it', async (text, value, settings, wanted) => {
    expect(await replaced(text, value, settings)).toBe(wanted);
  });

  test.each([
    ['the encoding lacks a character', 'a,b\n1,old\n', '東', { encoding: 'windows-1252' }, true],
    ['there is no quoting', 'a,b\n1,old\n', 'x,y', { quote: null }, true],
    ['the row is broken', 'a,b,c\n1,"x,old\n2,y,z\n', 'new', {}, true],
    ['the value would be an error', 'a,b\n1,old\n', '', { columns: { b: { required: true } } }, true],
    ['the fix is unsafe', 'a,b\n1,old\n', 'new', {}, false],
  ])('changes nothing when %s', async (_, text, value, settings, safe) => {
    expect(await replaced(text, value, settings, safe)).toBeUndefined();
  });

  test.each([
    [{ row: 1, field: 0 }, { setCell: 'x' }, 'a fix is { safe'],
    [{ row: 1 }, { safe: true, setCell: 'x' }, 'needs a place with a field'],
  ])('at %j, %j is refused in words', async (place, fix, message) => {
    const engine = engineWith((context) => ({ rows: () => context.report(place, { message: '' }, fix as never) }));
    await expect(check('a,b\n1,2\n', taskOf(), engine)).rejects.toThrow(message);
  });
});

test('a fix that never settles is pointed out', async () => {
  const engine = engineWith(({ report }) => ({
    rows: ({ value }) => report({ row: 1, field: 1 }, { message: '' }, { safe: true, setCell: `${value(1, 1)}x` }),
  }));
  const { after } = await fixCopy(memorySource(Buffer.from('a,b\n1,2\n')), taskOf(), false, engine);
  expect(after.report.notes).toEqual([expect.stringContaining('stopped after 10 rounds')]);
});

test.each([
  [{ rows() {} }, false],
  [{ header() {}, rows() {} }, true],
])('a parallel plugin with the listeners %p keeps its file on one thread: %s', (listeners, isSequential) => {
  const rule = guardPlugin({ id: 'mine', level: 'warn', summary: '', parallel: true, create: () => listeners });
  const table = openTypedTable(memorySource(Buffer.from('a,b\n')), taskOf().settings);
  const pass = new Pass(table, engineOf([rule]), { corrections: {}, memos: {} }, { path: '', listed: 0 });
  expect(pass.isSequential).toBe(isSequential);
});
