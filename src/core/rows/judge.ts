import type { Examined } from '../engine/check';
import type { Hit } from '../engine/describe';
import type { Engine } from '../engine/engine';
import { Pass } from '../engine/pass';
import type { Batch } from '../parse/scan/batch';

export interface JudgedBatch {
  batch: Batch;
  /** By row, for the rows that have some. */
  errors: ReadonlyMap<number, readonly Hit[]>;
  /** The rows below a header in another order. The one error is on that header, but their values are in the wrong columns. */
  misplaced: ReadonlySet<number>;
}

/** Reads a checked file once more, and gives every error with its row. Nothing is kept from one batch to the next. */
export function* judgeRows({ table, hints }: Examined, path: string, engine: Engine): Generator<JudgedBatch> {
  let errors = new Map<number, Hit[]>();
  const onRowError = (row: number, hit: Hit): void => {
    const hits = errors.get(row);
    if (hits) hits.push(hit);
    else errors.set(row, [hit]);
  };
  let isReordered = false;
  for (const batch of new Pass(table, engine, hints, { path, listed: 0, onRowError }).batches()) {
    const misplaced = new Set<number>();
    for (let row = 0; row < batch.count; row++) {
      if (batch.entries[row]?.problem === 'repeated-header')
        isReordered = errors.get(row)?.some(({ place }) => place.hidesRows) ?? false;
      else if (isReordered && batch.roleOf(row) === 'row') misplaced.add(row);
    }
    yield { batch, errors, misplaced };
    errors = new Map();
  }
}
