import { BUILT_IN_RULES } from '../../rules';
import type { Finding } from '../../src/core/model/report';
import type { DatasetOptions } from '../../src/core/model/settings';
import { requireIdentities } from './identities';
import { bytesOf, type Content, fixText, lintAgainst, places } from './lint';

requireIdentities();

interface Input {
  text: Content;
  /** The version to compare with. */
  earlier?: Content;
  settings?: DatasetOptions | null;
}

interface Invalid extends Input {
  /** The rule's findings, as "line:column". */
  at: string[];
  /** Tried on the message and help of the first. */
  says?: RegExp;
  first?: Partial<Finding>;
  /** The findings of other rules, as "rule line". */
  also?: string[];
  /** What --fix gives, and what --unsafe-fixes gives where that differs. Absent: nothing changes. */
  fixed?: Content;
  unsafe?: Content;
}

/** A valid input has no finding of any rule. */
export function ruleTable(rule: string, valid: Record<string, Input>, invalid: Record<string, Invalid>) {
  const isOff = BUILT_IN_RULES.some(({ id, level }) => id === rule && level === 'off');
  const on = (settings: Input['settings']) =>
    settings === null
      ? null
      : { ...settings, rules: { ...(isOff && { [rule]: 'warn' as const }), ...settings?.rules } };

  for (const [name, { text, earlier, settings }] of Object.entries(valid))
    test(`valid: ${name}`, async () => expect(places(await lintAgainst(earlier, text, on(settings)))).toEqual([]));

  test.each(Object.entries(invalid))(
    'invalid: %s',
    async (_, { text, earlier, settings, at, says, first, also = [], fixed = text, unsafe = fixed }) => {
      const report = await lintAgainst(earlier, text, on(settings));
      const own = report.findings.filter((finding) => finding.rule === rule);
      expect({
        at: own.map(({ line, column }) => `${line}:${column}`),
        also: places(report).filter((place) => !place.startsWith(`${rule} `)),
      }).toEqual({ at, also });
      if (says) expect(`${own[0].message} ${own[0].help}`).toMatch(says);
      if (first) expect(own[0]).toEqual(expect.objectContaining(first));
      for (const [wanted, isUnsafe] of [
        [fixed, false],
        [unsafe, true],
      ] as const) {
        const { bytes, after } = await fixText(text, on(settings), isUnsafe, earlier);
        expect(bytes.toString('latin1')).toBe(bytesOf(wanted).toString('latin1'));
        expect(after.notes?.filter((note) => note.includes('fixes')) ?? []).toEqual([]);
      }
    },
  );
}
