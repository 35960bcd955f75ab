import { plural } from '../src/core/common/wording';
import type { ByteRule } from '../src/core/engine/rule/bytes';
import { setting } from '../src/core/contract/values/advice';
import { fenceRemark } from './support/common/phrases';

export default {
  id: 'footer',
  level: 'error',
  levelWithoutDataset: 'warn',
  summary: 'Lines below the data that the config does not declare, or fewer such lines than it declares.',
  finds: 'syntax',
  docs: {
    why: 'A total, a row count or a note loads as one more row, and turns a column of numbers into text.',
    howToFix:
      'Remove the lines, or set `footer` to a number of lines, to `"auto"`, or to a pattern for lines that are not always present.',
    example: { bad: 'id,item,qty\n1,cog,3\n2,pin,8\n(2 rows affected)\n', good: 'id,item,qty\n1,cog,3\n2,pin,8\n' },
  },
  parallel: true,
  create: (context) => ({
    start() {
      const { table, settings, isAllInHead } = context.file;
      if (typeof settings.footer !== 'number' || !isAllInHead) return;
      const { text } = table.sample;
      let count = 0;
      for (let line = table.dataStart; !text.isEnd(line) && count < settings.footer; line = text.nextLine(line))
        count++;
      if (count === settings.footer) return;
      const message = `the config skips ${plural(settings.footer, 'line')} at the end, but the table has ${count === 0 ? 'no lines' : `only ${count}`} to skip`;
      const help = 'the file may be cut short; if the lines are not always present, set "footer" to a pattern';
      context.report({ row: 0 }, { message, help });
    },
  }),
  createForFaults: (context) => ({
    problems: {
      footer({ batch: { text }, row, entry }) {
        const linesFrom = (end: number): number => text.countLines(entry.start, end) + Number(!text.endsLine(end - 1));
        const count = linesFrom(entry.next);
        const help = `remove ${count === 1 ? 'it' : 'them'}, or set ${setting('footer', linesFrom(text.bytes.length))}`;
        const message = `${plural(count, 'line')} below the data${fenceRemark(text, entry)}`;
        context.report({ row }, { message, help });
      },
    },
  }),
} satisfies ByteRule;
