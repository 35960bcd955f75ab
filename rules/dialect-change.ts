import { listOf } from '../src/core/common/wording';
import { type ByteRule, type Change, dialectPhrases, undeclaredChanges } from '../src/core/engine/rule/bytes';
import type { DialectChange } from '../src/core/model/diff';
import { ifDeliberate, OF_THIS_CONTENT, UNDO } from './support/changes';

const changesOf = ({ table }: Change): DialectChange => undeclaredChanges(table.dialect, table.after);

export default {
  id: 'dialect-change',
  level: 'warn',
  summary:
    'An encoding, delimiter, line separator or byte-order mark that differs from the earlier version of the file.',
  docs: {
    why: 'Programs that read the file expect the dialect that it had, and in a diff every line looks changed. The rule needs an earlier version: see [Reviewing changes](../changes.md). It leaves out what the config declares, because other rules check that. A change from a code page to UTF-8 is a repair, and is not reported.',
    howToFix: 'Save the file in its earlier dialect. If the change is deliberate, commit it.',
    fixes: 'Unsafe: writes the file in its earlier dialect, and puts quotes around the cells that had them.',
    example: { earlier: 'id,name\n1,cog\n', bad: 'id;name\n1;cog\n2;nut\n', good: 'id,name\n1,cog\n2,nut\n' },
  },
  needsChange: (change) => Object.keys(changesOf(change)).length > 0,
  create: (context) => ({
    start() {
      const phrases = context.change ? dialectPhrases(changesOf(context.change)) : [];
      const details = { message: listOf(phrases), help: `${UNDO}; ${ifDeliberate('dialect-change')}` };
      const fix = { safe: false, file: { restores: 'dialect' as const } };
      context.reportOnce('file', { ...OF_THIS_CONTENT, identity: 'file' }, details, fix);
    },
  }),
} satisfies ByteRule;
