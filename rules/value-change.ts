import { plural } from '../src/core/common/wording';
import type { ByteContext, ByteFix, ByteRule, ColumnChange, Details, TableChange } from '../src/core/engine/rule/bytes';
import { canRestore, CAUSES, withRewrittenName } from '../src/core/engine/rule/bytes';
import {
  beforeAndAfter,
  forDifferentRows,
  hasNewDeclaredFormat,
  ifDeliberate,
  OF_THIS_CONTENT,
  UNDO,
} from './support/changes';

/** If more columns than this have the same cause, they share one finding. */
const MAX_SEPARATE_COLUMNS = 5;
const HELP = `${UNDO}, which keeps real edits; ${ifDeliberate('value-change')}`;
const HELP_WITHOUT_FIX = `a fix could lose an edit or mix old and new values, so restore it by hand; ${ifDeliberate('value-change')}`;

const damagedColumns = (table: TableChange): ColumnChange[] =>
  table.columns.filter((column) => column.confirmed.length > 0 && !hasNewDeclaredFormat(table, column));

function describe(context: ByteContext, [first, ...others]: ColumnChange[], hasFix: boolean): Details {
  const [main, ...lesser] = first.confirmed;
  const phraseOf = ({ cause, detail }: typeof main): string => CAUSES[cause].phrase(detail);
  const where =
    context.columnLabel(first.fields.after) + (others.length > 0 ? ` and ${plural(others.length, 'more column')}` : '');
  const count = others.reduce((sum, { confirmed }) => sum + confirmed[0].count, main.count);
  const also = others.length > 0 ? [] : lesser.map((one) => `; also ${phraseOf(one)} (${plural(one.count, 'cell')})`);
  return {
    message: `${phraseOf(main)} in ${where} (${plural(count, 'cell')}): ${beforeAndAfter(main.examples)}${also.join('')}`,
    help: hasFix ? HELP : HELP_WITHOUT_FIX,
  };
}

interface Report {
  key: string;
  details: () => Details;
  fix: ByteFix | undefined;
}

function reportsOf(context: ByteContext, table: TableChange): Map<ColumnChange, Report> {
  const groups = new Map<string, ColumnChange[]>();
  for (const column of damagedColumns(table)) {
    const [{ cause, detail }] = column.confirmed;
    const key = `${cause} ${cause === 'date-format' ? 0 : detail} ${canRestore(table, column)}`;
    groups.set(key, [...(groups.get(key) ?? []), column]);
  }
  const reports = new Map<ColumnChange, Report>();
  for (const [groupKey, group] of groups) {
    const [isShared, hasFix] = [group.length > MAX_SEPARATE_COLUMNS, canRestore(table, group[0])];
    for (const column of group) {
      const field = column.fields.after;
      reports.set(column, {
        key: isShared ? groupKey : `column ${field + 1}`,
        details: () => describe(context, isShared ? group : [column], hasFix),
        fix: hasFix ? { safe: false, file: { restores: field } } : undefined,
      });
    }
  }
  return reports;
}

export default {
  id: 'value-change',
  level: 'warn',
  summary: 'A column whose old rows changed together as a tool changes them, such as zeros dropped or dates rewritten.',
  docs: {
    why: 'A spreadsheet or a script can rewrite a whole column, and each new value looks fine by itself. Only the earlier version shows the loss. [Reviewing changes](../changes.md) lists the causes that the rule knows.',
    howToFix:
      'Restore the column, and import it as text when you next open the file in a spreadsheet. If the change is deliberate, commit it.',
    fixes:
      'Unsafe: puts back the earlier text of each cell whose new text follows from it. Edited cells and new rows stay as they are. A scaled or sorted column is restored only if it has no such cells.',
    example: {
      earlier: 'town,zip\nAlder,02134\nBirch,04578\n',
      bad: 'town,zip\nAlder,2134\nBirch,4578\n',
      good: 'town,zip\nAlder,02134\nBirch,04578\nCedar,07311\n',
    },
  },
  needsChange: ({ table }) => damagedColumns(table).length + withRewrittenName(table).length > 0,
  create(context) {
    if (!context.change) return {};
    const { table } = context.change;
    const reports = reportsOf(context, table);
    return {
      header(row) {
        const columns = withRewrittenName(table).map(({ fields }) => fields);
        if (columns.length === 0) return;
        const examples = columns
          .slice(0, 3)
          .map(({ before, after }) => ({ before: table.before.names[before], after: table.after.names[after] }));
        const message = `${plural(columns.length, 'column name')} rewritten: ${beforeAndAfter(examples)}`;
        const fix = { safe: false, file: { restores: 'names' as const } };
        context.reportOnce('names', { ...OF_THIS_CONTENT, row, field: columns[0].after }, { message, help: HELP }, fix);
      },
      bytes: forDifferentRows(table, (row, cells) => {
        for (const { column, cause } of cells) {
          const report = cause && reports.get(column);
          const place = { ...OF_THIS_CONTENT, row, field: column.fields.after, explainsCell: true };
          if (report) context.reportOnce(report.key, place, report.details, report.fix);
        }
      }),
    };
  },
} satisfies ByteRule;
