import type { Examined } from '../engine/check';
import { detailsOf, type Hit } from '../engine/describe';
import type { Engine } from '../engine/engine';
import { Pass } from '../engine/pass';
import { rulesWith } from '../engine/rule/settings';
import type { Batch } from '../read/parse/scan/batch';
import { neededColumns } from '../contract/table/declared';

export interface JudgedBatch {
  batch: Batch;
  /** The errors by row. Rows without errors have no entry. */
  errors: ReadonlyMap<number, readonly Hit[]>;
  /** Rows whose values were not checked, or are in the wrong columns. These rows need not have an entry in `errors`. */
  unchecked: ReadonlySet<number>;
  /** The error in a header that makes the `unchecked` rows of this batch unreadable. */
  headerError: { rule: string; message: string } | undefined;
  /** True if the header lacks the declared columns, or has a different number of fields than the rows. */
  hasWrongHeader: boolean;
}

/** True if the row's values are never checked: it has the wrong number of fields, or the whole line is quoted. */
function hasUncheckedValues({ entries }: Batch, row: number): boolean {
  return entries[row]?.problem === 'wrapped' || entries[row]?.problem === 'width';
}

/**
 * True for lines that are not data rows but may contain or replace some: a merge conflict, HTML, or a second table.
 * Callers must not skip these lines, or rows would be lost without notice.
 */
export function mayHideRows({ entries, text }: Batch, row: number): boolean {
  const { problem, start = 0 } = entries[row] ?? {};
  return problem === 'conflict' || problem === 'html' || (problem === 'other-table' && !text.isBlankLine(start));
}

/** Reads a checked file again, and yields each batch with its errors by row. Keeps only one batch in memory. */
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
  let headerError: JudgedBatch['headerError'];
  const noteHeaderError = ([hit]: Hit[] = []): void => {
    headerError = hit && { rule: hit.rule, message: detailsOf(hit).message };
  };
  for (const batch of new Pass(table, engine, hints, { path, listed: 0, onRowError }).batches()) {
    const unchecked = new Set<number>();
    for (let row = 0; row < batch.count; row++) {
      const role = batch.roleOf(row);
      if (role === 'header') {
        hasWrongHeader = errors.get(row)?.some(({ rule }) => headerRules.includes(rule)) ?? false;
        skipsValues = lacksAllColumns && errors.has(row);
        if (skipsValues) noteHeaderError(errors.get(row));
      } else if (batch.entries[row]?.problem === 'repeated-header') {
        isReordered = errors.get(row)?.some(({ place }) => place.hidesRows) ?? false;
        if (isReordered) noteHeaderError(errors.get(row));
      } else if (role === 'row' && (isReordered || skipsValues)) unchecked.add(row);
      else if (hasUncheckedValues(batch, row) && columns.length > 0 && errors.has(row)) unchecked.add(row);
    }
    yield { batch, errors, unchecked, headerError, hasWrongHeader };
    errors = new Map();
  }
}
