import { columnNames } from '../../contract/table/columns';
import type { Table } from '../../read/table/table';
import { RowReader } from './row-bytes';

const SAMPLE_LIMITS = { rows: 2000, cells: 60_000, bytes: 2 * 1024 * 1024 };

/** One of the two versions of a table, with the values of its first rows. */
export interface Version {
  table: Table;
  /** One name for each column. */
  names: string[];
  sample: string[][];
  isAllInSample: boolean;
}

function sampleOf(table: Table): Pick<Version, 'sample' | 'isAllInSample'> {
  const reader = new RowReader(table);
  const maxRows = Math.min(SAMPLE_LIMITS.rows, Math.ceil(SAMPLE_LIMITS.cells / reader.width));
  const sample: string[][] = [];
  for (const batch of table.batches()) {
    for (let row = 0; row < batch.count; row++) {
      if (batch.roleOf(row) !== 'row') continue;
      const isFull = sample.length === maxRows || (sample.length > 0 && batch.offset > SAMPLE_LIMITS.bytes);
      if (isFull) return { sample, isAllInSample: false };
      sample.push(reader.read(batch, row).texts());
    }
  }
  return { sample, isAllInSample: true };
}

export function versionOf(table: Table): Version {
  const { width } = table.file.table;
  const header = columnNames(table.file);
  const { sample, isAllInSample } = sampleOf(table);
  const hasColumns = sample.length > 0 || header.some((name) => name !== '' && table.file.table.names);
  const names = Array.from({ length: hasColumns ? width : 0 }, (_, field) => header[field] ?? '');
  return { table, names, sample, isAllInSample };
}

export function valuesOf({ sample }: Version, field: number): string[] {
  return sample.map((cells) => cells[field]);
}
