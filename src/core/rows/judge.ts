import type { Examined } from '../engine/check';
import type { Hit } from '../engine/describe';
import type { Engine } from '../engine/engine';
import { Pass } from '../engine/pass';
import { rulesWith } from '../engine/rule/settings';
import type { Batch } from '../read/parse/scan/batch';
import { neededColumns } from '../contract/table/declared';

export interface JudgedBatch {
  batch: Batch;
  /** By row, for the rows that have some. */
  errors: ReadonlyMap<number, readonly Hit[]>;
  /** Rows whose values were not checked, or are in the wrong columns, though no error of theirs says so. */
  unchecked: ReadonlySet<number>;
  /** The header does not have the declared columns, or not as many as the rows. */
  hasWrongHeader: boolean;
}

/** The values of a ragged row, and those inside a line that is wrapped in quotes, are never checked. */
function hidesValues({ entries }: Batch, row: number): boolean {
  return entries[row]?.problem === 'wrapped' || entries[row]?.problem === 'width';
}

/** Lines that are no rows of the table, but hold some or stand where some were. Passing over them would lose those in silence. */
export function standsForRows({ entries, text }: Batch, row: number): boolean {
  const { problem, start = 0 } = entries[row] ?? {};
  return problem === 'conflict' || problem === 'html' || (problem === 'other-table' && !text.isBlankLine(start));
}

/** Reads a checked file once more, and gives every error with its row. Nothing is kept from one batch to the next. */
export function* judgeRows({ table, hints }: Examined, path: string, engine: Engine): Generator<JudgedBatch> {
  let errors = new Map<number, Hit[]>();
  const onRowError = (row: number, hit: Hit): void => {
    const hits = errors.get(row);
    if (hits) hits.push(hit);
    else errors.set(row, [hit]);
  };
  const { settings, columns } = table.file;
  const headerRules = rulesWith('header-columns', engine.rules).map(({ id }) => id);
  const lacksAllColumns = columns.length === 0 && neededColumns(settings).length > 0;
  let [isReordered, hasWrongHeader, skipsValues] = [false, false, false];
  for (const batch of new Pass(table, engine, hints, { path, listed: 0, onRowError }).batches()) {
    const unchecked = new Set<number>();
    for (let row = 0; row < batch.count; row++) {
      const role = batch.roleOf(row);
      if (role === 'header') {
        hasWrongHeader = errors.get(row)?.some(({ rule }) => headerRules.includes(rule)) ?? false;
        skipsValues = lacksAllColumns && errors.has(row);
      } else if (batch.entries[row]?.problem === 'repeated-header')
        isReordered = errors.get(row)?.some(({ place }) => place.hidesRows) ?? false;
      else if (role === 'row' && (isReordered || skipsValues)) unchecked.add(row);
      else if (hidesValues(batch, row) && columns.length > 0 && errors.has(row)) unchecked.add(row);
    }
    yield { batch, errors, unchecked, hasWrongHeader };
    errors = new Map();
  }
}
