import { plural } from '../src/core/common/wording';
import { type ByteRule, type EntryAt, type Field, CellKind, plainEnd } from '../src/core/engine/rule/bytes';

/** At most one line in this many may look unlike a row. Rows that ended up inside quotes can have faults too. */
const LINES_PER_EXCEPTION = 5;

/** Counts the lines of a quoted field, after its first, that look like rows. Returns 0 unless nearly all do. */
function swallowedCount({ batch: { text, width, table } }: EntryAt, { start, end }: Field, index: number): number {
  if (text.lineEnd(start) >= end || index + text.countDelimiters(start, text.lineEnd(start)) !== width - 1) return 0;
  const first = table.sample.profile(0);
  let [count, nonRows] = [0, 0];
  for (let line = text.nextLine(start); line < end; line = text.nextLine(line), count++) {
    const lineEnd = text.lineEnd(line);
    const delimiters = text.countDelimiters(line, Math.min(lineEnd, end)) + (lineEnd >= end ? width - 1 - index : 0);
    const firstEnd = plainEnd(text, line);
    // Prose has a space after its commas, and rows do not.
    const isProse =
      text.syntax.delimiter[0] === 0x2c && text.isSpace(firstEnd + 1) && first.share(CellKind.number) < 0.5;
    if (
      delimiters !== width - 1 ||
      isProse ||
      first.isOutlier(text.bytes, { start: line, end: firstEnd, form: 'plain' })
    )
      nonRows++;
  }
  return nonRows * LINES_PER_EXCEPTION > count ? 0 : count - nonRows;
}

export default {
  id: 'swallowed-rows',
  level: 'warn',
  summary: 'A validly quoted field whose lines each look like a whole row.',
  finds: 'syntax',
  docs: {
    why: 'Two stray quotes in one column turn everything between them into one valid field. No reader reports an error, and those rows are lost.',
    howToFix:
      'If the lines are rows, escape or remove the two quotes. If they are one value, turn off the rule for that column.',
    example: {
      bad: 'id,shop,town\n1,"Birch,Eastby\n2,Cedar,Southby\n3,Elm",Westby\n',
      good: 'id,shop,town\n1,Birch,Eastby\n2,Cedar,Southby\n3,Elm,Westby\n',
    },
  },
  parallel: true,
  create: (context) => ({
    entry(at) {
      const { batch, row, entry } = at;
      if (batch.width < 2 || entry.problem || entry.role !== 'row') return;
      for (let index = 0; index < entry.fields.length; index++) {
        const field = entry.fields[index];
        const count = field.form === 'quoted' && !batch.hasError(row, index) ? swallowedCount(at, field, index) : 0;
        if (count === 0) continue;
        context.report({ row, field: index }, () => ({
          message: `the quoted value of ${context.columnLabel(index)} contains ${plural(count, 'line that looks like a row', 'lines that look like rows')}`,
          help: `if they are rows, escape or remove the quotes here and on line ${batch.lineAt(row, field.end)}`,
        }));
      }
    },
  }),
} satisfies ByteRule;
