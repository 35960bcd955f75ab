import type { ByteRule } from '../src/core/engine/rule/bytes';

export default {
  id: 'merge-conflict',
  level: 'error',
  summary: 'Git conflict markers: one finding for each conflict.',
  finds: 'syntax',
  docs: {
    why: 'The markers load as rows, and so do both versions of the data. csvlint does not check the rows between the markers until the conflict is resolved.',
    howToFix: 'Keep the rows that you want, and delete the marker lines.',
    example: { bad: 'id,n\n<<<<<<< HEAD\n1,5\n=======\n1,6\n>>>>>>> topic\n2,7\n', good: 'id,n\n1,6\n2,7\n' },
  },
  parallel: true,
  createForFaults: (context) => ({
    problems: {
      conflict({ batch, row, entry }) {
        const last = batch.lineAt(row, entry.end);
        const message =
          last > batch.line(row)
            ? `unresolved merge conflict, ending on line ${last}`
            : 'a marker is left over from a merge conflict';
        context.report({ row }, { message, help: 'keep the rows that you want, and delete the marker lines' });
      },
    },
  }),
} satisfies ByteRule;
