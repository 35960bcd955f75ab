// The checks that stand behind the rules. Each is given a fix that is wrong on purpose.
import { engineOf, fixCopy } from '../../bench/support/engine';
import { BUILT_IN_RULES } from '../../rules';
import { memorySource } from '../../src/core/common/source';
import type { ByteRule } from '../../src/core/rule/bytes';
import { check, taskOf } from '../support/lint';

interface Plan {
  from: string;
  to: string;
  /** What it promises that the second cell becomes. */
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
  // Recovery reads this as the promised cell.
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
