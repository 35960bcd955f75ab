import { plural, quoted, withCommas } from '../src/core/common/wording';
import { setting } from '../src/core/contract/values/advice';
import type { ByteContext, ByteRule, CellChange, Change, Details, TableChange } from '../src/core/engine/rule/bytes';
import { CAUSES, fieldNamed, NOT_MATCHED } from '../src/core/engine/rule/bytes';
import type { Settings } from '../src/core/model/settings';
import {
  beforeAndAfter,
  forDifferentRows,
  hasNewDeclaredFormat,
  OF_THIS_CONTENT,
  oldRowsText,
} from './support/changes';

type Limit = 'maxRemovedRows' | 'maxChangedRows';

const MAX_EXAMPLES = 3;
const ONCE = 'run this one check with --rule change-limit=warn';
const UNMATCHED_HELP = `set "primaryKey" to the columns that identify a row; if all rows were replaced deliberately, ${ONCE}`;

function exceeds(count: number, key: Limit, { pairs, after }: TableChange): boolean {
  const limit = after.table.file.settings[key] ?? Infinity;
  return typeof limit === 'number'
    ? count > limit
    : 100 * count > parseFloat(limit) * pairs.isKept.length * (1 + Number.EPSILON);
}

function beyond(what: string, count: number, key: Limit, { pairs, after }: TableChange, examples: string): Details {
  const limit = after.table.file.settings[key];
  const needed = typeof limit === 'string' ? `${Math.ceil((100 * count) / pairs.isKept.length)}%` : count;
  const share = `${withCommas(count)} of ${plural(pairs.isKept.length, 'row')} ${count === 1 ? 'was' : 'were'} ${what}`;
  return {
    message: `${share}, but "${key}" is ${limit}${examples}`,
    help: `undo the change; if it is deliberate, set ${setting(key, needed)} for this one commit, or ${ONCE}`,
  };
}

/** Another format, as in 1.50 and 1.5, is not another value, unless the config declares the column as text. */
function changesValue({ file, change }: ByteContext, { cause, column }: CellChange): boolean {
  if (cause === undefined || cause === 'line-breaks') return cause === undefined;
  if ((cause === 'day-month-swap' || cause === 'decimal-mark') && change && hasNewDeclaredFormat(change.table, column))
    return false;
  const type = file.columns.find(({ field }) => field === column.fields.after)?.options.type;
  if (cause === 'leading-zeros') return type !== 'integer' && type !== 'number';
  return CAUSES[cause].changes !== 'format' || type === 'string';
}

function removedColumns({ before, columns }: TableChange): number[] {
  const kept = new Set(columns.map(({ fields }) => fields.before));
  return [...before.names.keys()].filter((field) => !kept.has(field));
}

/** Counts the rows that have a cell that `counts` accepts. */
function countRows(table: TableChange, counts: (cell: CellChange) => boolean): { count: number; examples: string } {
  const examples: CellChange[] = [];
  let count = 0;
  for (const row of table.differentRows) {
    const cell = table.cellsOf(row).find(counts);
    if (cell && count++ < MAX_EXAMPLES) examples.push(cell);
  }
  return { count, examples: `: ${beforeAndAfter(examples)}` };
}

/** A finding about the cells that `counts` accepts. */
interface CellFinding {
  key: string;
  counts: (cell: CellChange) => boolean;
  details: Details;
}

function checkRemoved(context: ByteContext, { table, gone, isDeleted }: Change): void {
  if (!exceeds(gone.count, 'maxRemovedRows', table)) return;
  const examples = isDeleted
    ? ': the file was deleted'
    : `: ${oldRowsText(table, gone.examples)} of the earlier version`;
  const details = beyond('removed', gone.count, 'maxRemovedRows', table, examples);
  context.report({ ...OF_THIS_CONTENT, identity: 'removed' }, details);
}

function checkChanged(context: ByteContext, table: TableChange): CellFinding[] {
  if (context.file.settings.maxChangedRows === undefined) return [];
  const { before, pairs } = table;
  const hadValues = (field: number): boolean =>
    !before.isAllInSample || before.sample.some((cells) => cells[field] !== '');
  const removed = removedColumns(table).find(hadValues);
  if (removed !== undefined && exceeds(pairs.count, 'maxChangedRows', table)) {
    const details = beyond(
      'changed',
      pairs.count,
      'maxChangedRows',
      table,
      `: the column ${quoted(before.names[removed])} was removed`,
    );
    context.report({ ...OF_THIS_CONTENT, identity: 'changed' }, details);
    return [];
  }
  const counts = (cell: CellChange): boolean => changesValue(context, cell);
  const { count, examples } = countRows(table, counts);
  const details = beyond('changed', count, 'maxChangedRows', table, examples);
  return exceeds(count, 'maxChangedRows', table) ? [{ key: 'changed', counts, details }] : [];
}

function checkFrozen(context: ByteContext, table: TableChange, name: string): CellFinding[] {
  const [before, after] = [fieldNamed(table.before, name), fieldNamed(table.after, name)];
  const column =
    table.columns.find(({ fields }) => fields.after === after) ??
    table.columns.find(({ fields }) => fields.before === before);
  const key = `frozen ${name}`;
  const help = `undo the change; if it is deliberate, take the column out of "frozenColumns" in the same commit, or ${ONCE}`;
  if (!column) {
    const details =
      before === undefined
        ? {
            message: `"frozenColumns" names ${quoted(name)}, but the file has no such column`,
            help: 'correct the name in the config',
          }
        : { message: `the frozen column ${quoted(name)} was removed`, help };
    if (after === undefined && table.pairs.count > 0) context.report({ ...OF_THIS_CONTENT, identity: key }, details);
    return [];
  }
  const counts = (cell: CellChange): boolean => cell.column === column && changesValue(context, cell);
  const { count, examples } = countRows(table, counts);
  const message = `the frozen column ${quoted(name)} changed in ${plural(count, 'row')}${examples}`;
  return count > 0 ? [{ key, counts, details: { message, help } }] : [];
}

const hasLimits = ({ maxRemovedRows, maxChangedRows, frozenColumns }: Settings): boolean =>
  (maxRemovedRows ?? maxChangedRows ?? frozenColumns?.[0]) !== undefined;

export default {
  id: 'change-limit',
  level: 'error',
  summary: 'A change beyond `maxRemovedRows`, `maxChangedRows` or `frozenColumns`.',
  docs: {
    why: 'Some tables may only grow, and some columns may never change. These keys block a commit that breaks that promise. Deleting a file removes its rows, and removing a column changes every row. The rule needs an earlier version: see [Reviewing changes](../changes.md).',
    howToFix:
      'Undo the change. If it is deliberate, raise the limit in the same commit, or run that one check with `--rule change-limit=warn`.',
    example: {
      settings: { primaryKey: 'id', maxRemovedRows: 0, maxChangedRows: 0 },
      earlier: 'id,amount\n1,10\n2,20\n',
      bad: 'id,amount\n1,10\n2,25\n',
      good: 'id,amount\n1,10\n2,20\n3,25\n',
    },
  },
  needsSettings: hasLimits,
  needsChange: () => true,
  create(context) {
    const { change } = context;
    if (!change) return {};
    const { table } = change;
    const { frozenColumns = [] } = context.file.settings;
    // Each unmatched row may have been removed, or changed.
    const mayExceed = (key: Limit): boolean => exceeds(change.gone.count, key, table);
    if (!table.isMatched && (mayExceed('maxRemovedRows') || mayExceed('maxChangedRows') || frozenColumns.length > 0)) {
      const message = `${NOT_MATCHED}, so the limits on changes cannot be checked`;
      context.report({ ...OF_THIS_CONTENT, identity: 'unmatched' }, { message, help: UNMATCHED_HELP });
      return {};
    }
    checkRemoved(context, change);
    const findings = [
      ...checkChanged(context, table),
      ...frozenColumns.flatMap((name) => checkFrozen(context, table, name)),
    ];
    if (findings.length === 0) return {};
    return {
      bytes: forDifferentRows(table, (row, cells) => {
        for (const { key, counts, details } of findings) {
          const cell = cells.find(counts);
          if (cell) context.reportOnce(key, { ...OF_THIS_CONTENT, row, field: cell.column.fields.after }, details);
        }
      }),
    };
  },
} satisfies ByteRule;
