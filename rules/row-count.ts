import { plural } from '../src/core/common/wording';
import type { ByteRule } from '../src/core/engine/rule/bytes';

function messageFor(rows: number, minRows: number): string {
  return `the file has ${rows === 0 ? 'no rows' : plural(rows, 'row')}, but needs at least ${plural(minRows, 'row')}`;
}

/** A file that has grown, though not enough, still has its old fault. One that has shrunk has a new one. */
function* messagesBelow(rows: number, minRows: number): Generator<string> {
  for (let fewer = rows - 1; fewer >= 0; fewer--) yield messageFor(fewer, minRows);
}

export default {
  id: 'row-count',
  level: 'error',
  summary: 'A file with fewer rows than `minRows`.',
  docs: {
    why: 'An export that failed, or a filter that matched nothing, leaves a file that is well formed and nearly empty. Loading it can wipe a table. Broken rows count too, but not those that are nothing but delimiters.',
    howToFix: 'Export the file again, or lower `minRows`.',
    example: { settings: { minRows: 1 }, bad: 'id,name\n', good: 'id,name\n1,cog\n' },
  },
  parallel: true,
  needsSettings: ({ minRows = 0 }) => minRows > 0,
  create: (context) => ({
    bytes(batch) {
      const empty = batch.irregular.filter((row) => batch.entries[row]?.problem === 'empty-row').length;
      context.count('rows', batch.recordsBefore(batch.count) - batch.rowsBefore - empty);
    },
    end() {
      const [rows, { minRows = 0 }] = [context.counts().get('rows') ?? 0, context.file.settings];
      if (rows >= minRows) return;
      context.report(
        { aliases: messagesBelow(rows, minRows) },
        { message: messageFor(rows, minRows), help: 'check the job that wrote it, or lower "minRows"' },
      );
    },
  }),
} satisfies ByteRule;
