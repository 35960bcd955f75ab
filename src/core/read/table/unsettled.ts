import type { Source } from '../../common/source';
import type { Settings } from '../../model/settings';
import type { Batches, ParseOptions } from '../parse/parser';
import type { Batch } from '../parse/scan/batch';
import { openTable, Table } from './table';

/** Thrown when a row casts doubt on the dialect. The caller must start again, with the dialect of the whole file. */
export class UnsettledError extends Error {}

function isRegular(batch: Batch): boolean {
  const isHarmless = (row: number): boolean => {
    const { role, problem, fields = [] } = batch.entries[row] ?? {};
    const isValid = !problem && fields.every(({ form }) => form === 'plain' || form === 'quoted');
    return isValid && (role !== 'row' || !batch.hasEnding(row));
  };
  return batch.irregular.every(isHarmless) && !batch.hasBadBytes && !batch.content.includes(0);
}

class UnsettledTable extends Table {
  private isSettled = false;

  override batches(options?: ParseOptions): Batches {
    const batches = super.batches(options);
    return this.isSettled ? batches : { progress: batches.progress, [Symbol.iterator]: () => this.watch(batches) };
  }

  private *watch(batches: Batches): Generator<Batch> {
    for (const batch of batches) {
      if (!isRegular(batch)) throw new UnsettledError();
      yield batch;
    }
    this.isSettled = true;
  }
}

/** Opens a table in the dialect that its start shows. Reading it throws `UnsettledError` if a row does not fit. */
export function openUnsettled(source: Source, settings: Settings): Table {
  return new UnsettledTable(source, openTable(source, settings).file);
}
