import type { BuiltInRule } from '../src/engine/built-in';
import { plural } from '../src/wording';
import { setting } from './support/phrases';

export default {
  id: 'footer',
  level: 'error',
  levelWithoutDataset: 'warn',
  summary: 'Lines below the data that the config does not declare.',
  docs: {
    why: 'A total, a row count or a note loads as one more row, and turns a column of numbers into text.',
    mend: 'Remove the lines, or declare `footer`: a count, `"auto"`, or a pattern for lines that are only sometimes there.',
    example: { bad: 'id,item,qty\n1,cog,3\n2,pin,8\n(2 rows affected)\n', good: 'id,item,qty\n1,cog,3\n2,pin,8\n' },
  },
  create: (context) => ({
    problems: {
      footer({ batch: { text }, row, entry }) {
        const linesFrom = (end: number): number => text.countLines(entry.start, end) + Number(!text.endsLine(end - 1));
        const count = linesFrom(entry.next);
        const help = `remove ${count === 1 ? 'it' : 'them'}, or set ${setting('footer', linesFrom(text.bytes.length))}`;
        context.report({ row }, { message: `${plural(count, 'line')} below the data`, help });
      },
    },
  }),
} satisfies BuiltInRule;
