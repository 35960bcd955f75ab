// Tests the checks that reject a bad fix. Each test uses a rule whose fix is wrong on purpose.
import { engineOf, fixCopy } from '../../bench/support/engine';
import { BUILT_IN_RULES } from '../../rules';
import { memorySource } from '../../src/core/common/source';
import type { ByteRule } from '../../src/core/engine/rule/bytes';
import { fixText, check, taskOf } from '../support/lint';

interface Plan {
  from: string;
  to: string;
  /** The value that the fix claims the second cell will have. */
  value?: string;
  safe?: boolean;
  isWholeFile?: boolean;
}

function replacing({ from, to, value, safe = true, isWholeFile }: Plan): ByteRule {
  return {
    id: 'replace',
    level: 'error',
    summary: '',
    create: (context) => ({
      bytes(batch) {
        const start = batch.text.bytes.indexOf(from);
        if (start < 0) return;
        const row = batch.starts.subarray(0, batch.count).findLastIndex((offset) => offset <= start);
        const values = value === undefined ? undefined : new Map([[1, value]]);
        const fix = { safe, change: () => ({ edits: [{ start, end: start + from.length, text: to }], values }) };
        if (isWholeFile) context.reportOnce('file', { row }, { message: '' }, fix);
        else context.report({ row }, { message: '' }, fix);
      },
    }),
  };
}

async function fixed(text: string, plan: Plan, task = taskOf()) {
  const rules = [...BUILT_IN_RULES, replacing(plan)];
  const { content, after } = await fixCopy(memorySource(Buffer.from(text)), task, plan.safe === false, engineOf(rules));
  return content?.bytes?.toString() ?? after.report.notes?.at(-1);
}

const TABLE = 'id,note\n1,old\n2,"fine"\n';
const REFUSED = expect.stringContaining('some fixes were not made');

test('a fix that does what it promises is made', async () => {
  expect(await fixed(TABLE, { from: 'old', to: 'new', value: 'new' })).toBe(TABLE.replace('old', 'new'));
});

test('the cells are compared after a fix', async () => {
  expect(await fixed(TABLE, { from: 'old', to: 'new', isWholeFile: true })).toEqual(REFUSED);
});

test.each([true, false])('an edited row must parse strictly, with safe: %s', async (safe) => {
  // The careful parser recovers the expected value from this, but the row is still not valid CSV.
  expect(
    await fixed(
      TABLE,
      { from: 'old', to: '"a "b" c"', value: 'a "b" c', safe },
      taskOf({ rules: { 'unescaped-quote': 'off' } }),
    ),
  ).toEqual(REFUSED);
});

describe('a fix must not leave more errors than it found', () => {
  const plan = { from: 'old', to: 'fine', value: 'fine' };
  const text = 'id,note\n1,old\n2,fine\n3,x,y\n4,x,y\n5,z\n6,w\n';
  const settings = { columns: { note: { unique: true } }, rules: { replace: 'warn' as const } };

  test.each([true, false])('with safe: %s', async (safe) => {
    expect(await fixed(text, { ...plan, safe }, taskOf(settings))).toEqual(REFUSED);
  });

  test('even one that a baseline knows', async () => {
    const { fingerprints } = await check(text.replace('old', 'fine'), taskOf(settings, { wantsFingerprints: true }));
    const known = new Map([...fingerprints!.values()].flatMap((counts) => [...counts]));
    expect(await fixed(text, plan, taskOf(settings, { known }))).toEqual(REFUSED);
  });
});

test.each([
  [
    'cut the century off',
    'id,day\n1,25/03/2024\n2,26/03/2024\n',
    { columns: { day: { type: 'date', format: 'dd/MM/yy' } } },
  ],
  ['cut it off an undeclared column', 'id,day\n1,2024-03-25\n2,26/03/24\n', { dateFormat: 'dd/MM/yy' }],
  [
    'rewrite ledger codes',
    'id,ledger\n1,4000-01-25\n2,2010-02-26\n3,6100-03-27\n',
    { columns: { ledger: { type: 'date', format: 'dd/MM/yyyy' } } },
  ],
  ['rewrite versions', 'id,version\n1,2023.10.12\n2,2024.11.13\n', { columns: { version: 'date' } }],
  [
    'pad versions that fit by chance',
    'id,tool\n1,16.10.2019\n2,17.11.2020\n3,19.5.2021\n',
    { dateFormat: 'dd.MM.yyyy' },
  ],
  ['put the day before the month', 'id,d\n1,04 Mar 2024\n2,05 Jun 2024\n', { dateFormat: 'yyyy-dd-MM' }],
  ['put the seconds first', 'id,d\n1,2024-03-25 14:30:15\n', { timestampFormat: 'dd/MM/yyyy HH:ss:mm' }],
  ['write an order that nothing confirms', 'id,d\n1,2024-03-04\n2,05/06/2024\n', { dateFormat: 'MM/dd/yyyy' }],
  ['confirm an order by itself', 'id,d\n1,2024-01-25\n2,05/06/2024\n', { dateFormat: 'MM/dd/yyyy' }],
  ['mix two escape styles', 'id,n\n1,"say ""hi"""\n2,"C:\\temp, D:\\"\n3,"a "b" c"\n', { escape: '\\' }],
] as const)('a config that may be mistaken does not make --fix %s', async (_, text, settings) => {
  const { bytes, before } = await fixText(text, settings);
  expect([bytes.toString(), before.errors > 0]).toEqual([text, true]);
});

test('a row that is cut off by the next is not taken for a phrase in text without spaces', async () => {
  const text = 'due,place,note\n1997-10-21,"北京",a\n1995-01-01,"北京",b\n1997-09-08,"广州市"2027-03-28,"联通","c"\n';
  const { bytes, before } = await fixText(text, {});
  expect([bytes.toString(), before.errors]).toEqual([text, 1]);
});
