import { listOf, quoted, shorten, visible } from '../src/core/common/wording';
import { compileCondition, type Evaluate, type Value } from '../src/core/contract/conditions/compile';
import { doubtsIn } from '../src/core/contract/conditions/doubts';
import { type Condition, parseCondition } from '../src/core/contract/conditions/parse';
import { conditionPrefilter } from '../src/core/contract/conditions/prefilter';
import {
  type Batch,
  type ByteContext,
  type ByteRule,
  type Column,
  columnNamed,
  everyRow,
  type FileFacts,
  leavesRowsUnchecked,
  optionsOfColumn,
  type Prefilter,
} from '../src/core/engine/rule/bytes';
import { comparableIn, valueTypeOf } from '../src/core/contract/values/comparable';
import { perOwner } from './support/common/caches';

const MAX_SHOWN_CONDITION = 200;

function valueAt(batch: Batch, row: number, column: Column | undefined): Value | undefined {
  // A column that the header may leave out is missing in every row.
  if (!column) return null;
  const text = batch.value(row, column.field);
  return text === undefined ? undefined : comparableIn(column, text);
}

interface Compiled {
  condition: Condition;
  columns: (Column | undefined)[];
  evaluate: Evaluate;
  doubtfulRows: Prefilter;
}

function compile(file: FileFacts, source: string): Compiled {
  const condition = parseCondition(source);
  const types = condition.columns.map((column) => valueTypeOf(optionsOfColumn(file.settings, column)));
  const typed = compileCondition(condition, types);
  const columns = condition.columns.map((column) => columnNamed(file, column));
  const found = new Map(columns.flatMap((column, index) => (column ? [[condition.columns[index], column]] : [])));
  const doubtfulRows = found.size === columns.length ? conditionPrefilter(typed, found) : everyRow;
  return { condition, columns, evaluate: typed.evaluate, doubtfulRows };
}

/** The files of a dataset share their columns, as do the parts of a file. So they share what is learnt of the values. */
const compiledFor = perOwner<Column[], Map<string, Compiled>>(() => new Map());

function checkerOf(context: ByteContext, name: string, source: string): (batch: Batch) => void {
  const { file } = context;
  const compiled = compiledFor(file.columns).get(source) ?? compile(file, source);
  compiledFor(file.columns).set(source, compiled);
  const { condition, columns, evaluate, doubtfulRows } = compiled;
  // The header has an error for a column that it must have.
  const isReadable = file.settings.headerMatch === 'at-most' ? !leavesRowsUnchecked(file) : columns.every(Boolean);
  const values: Value[] = [];
  const doubts =
    columns.length === 0
      ? ['reads no column; a name needs double quotes, or none']
      : doubtsIn(condition.tree, (column) => columnNamed(file, column));
  for (const doubt of doubts) context.note(`the check ${quoted(name)} ${doubt}`);

  const isBroken = (batch: Batch, row: number): boolean => {
    for (let index = 0; index < columns.length; index++) {
      const value = valueAt(batch, row, columns[index]);
      if (value === undefined) return false;
      values[index] = value;
    }
    return evaluate(values) === false && batch.roleOf(row) === 'row';
  };
  const shown = (batch: Batch, row: number): string[] =>
    columns.map((column, index) => {
      const text = column && batch.value(row, column.field);
      const label = column ? context.columnLabel(column.field) : quoted(condition.columns[index]);
      return `${label} is ${text === undefined || column?.nullValues.has(text) ? 'missing' : quoted(text)}`;
    });

  return (batch) => {
    for (const row of isReadable ? doubtfulRows(batch) : []) {
      if (!isBroken(batch, row)) continue;
      const read = shown(batch, row);
      context.report(
        { row, field: columns.find(Boolean)?.field, cause: JSON.stringify([name, source]), sparesCell: true },
        () => ({
          message: `the check ${quoted(name)} fails${read.length > 0 ? ': ' : ''}${listOf(read, 'and', 12)}`,
          help: `fix the row so that this holds: ${visible(shorten(source, MAX_SHOWN_CONDITION))}`,
        }),
      );
    }
  };
}

export default {
  id: 'check',
  level: 'error',
  summary: "A row in which one of its dataset's `checks` is false.",
  docs: {
    why: 'Each value can be sound while the row makes no sense, as when an order ships before it is placed. As in SQL, a condition that comes out null holds. One that reads a cell with an error is skipped, since that error is reported already.',
    howToFix: 'Fix the values that the finding shows, or the condition.',
    example: {
      settings: { columns: { low: 'number', high: 'number' }, checks: { 'in-order': 'low <= high' } },
      bad: 'low,high\n12,9\n',
      good: 'low,high\n9,12\n',
    },
  },
  parallel: true,
  comparesCells: true,
  needsSettings: ({ checks }) => checks !== undefined,
  create(context) {
    const checkers = Object.entries(context.file.settings.checks ?? {}).map(([name, source]) =>
      checkerOf(context, name, source),
    );
    return { bytes: (batch) => checkers.forEach((check) => check(batch)) };
  },
} satisfies ByteRule;
