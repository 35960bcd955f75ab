// What `odd-value` and `spelling-variant` share. Only the whole column shows that a value is rare, so the first pass
// counts values. If some are suspect, a second pass reports their rows.
import { quoted } from '../../../src/core/common/wording';
import { CellMemo } from '../../../src/core/contract/cells/cell-memo';
import {
  type Batch,
  type ByteContext,
  type ByteListeners,
  everyRow,
  type FileFacts,
} from '../../../src/core/engine/rule/bytes';
import { undeclaredFields } from '../common/columns';
import { ColumnCounter, type Selection, type TableCounts } from './column-counts';

/** A column with fewer values does not show what is usual. */
export const MIN_VALUES = 12;
/** A larger file gets only the checks that need no string for each cell, which add little to the time of a run. */
const SMALL_FILE_BYTES = 16 * 1024 * 1024;

export const isSmall = (file: FileFacts): boolean => file.sourceBytes <= SMALL_FILE_BYTES;

export interface Suspect {
  value: string;
  /** Continues a sentence that starts with the value and its column. */
  problem: string;
  /** The value that was probably meant. */
  likely?: string | undefined;
}

/** How a rule examines one column. */
export interface Examiner extends Selection {
  /** `filled` is the number of values in the column, and `counts` has those that `isCounted` chose. */
  suspects(counts: ReadonlyMap<string, number>, filled: number): Suspect[];
}

type ExaminerOf = (file: FileFacts, field: number) => Examiner | undefined;

const SUSPECTS = 'suspects';

interface Recalled {
  field: number;
  name: string;
  suspects: Suspect[];
}

function counting(context: ByteContext, examinerOf: ExaminerOf): ByteListeners {
  const { file } = context;
  const { sample } = file.table;
  // A worker thread starts a pass for each segment that it reads, so the result is cached.
  const columns = sample.memo.get(examinerOf, () => {
    const fields = file.wrapped || sample.rows(2 * MIN_VALUES).length < MIN_VALUES ? [] : undeclaredFields(file);
    return fields.flatMap((field) => {
      const examiner = examinerOf(file, field);
      return examiner ? { field, examiner, counter: new ColumnCounter(field, examiner) } : [];
    });
  });
  if (columns.length === 0) return {};
  const counts = columns.map(({ field, examiner: { maxValues } }) => {
    const own = { filled: 0, byValue: new Map<string, number>(), maxValues };
    (context.state as TableCounts).set(field, own);
    return own;
  });
  return {
    bytes: (batch) => columns.forEach(({ counter }, index) => counter.add(batch, counts[index])),
    end() {
      const found = columns.flatMap(({ field, examiner }, index) => {
        const { byValue, filled } = counts[index];
        const suspects = byValue?.size && filled >= MIN_VALUES ? examiner.suspects(byValue, filled) : [];
        return suspects.length > 0 ? [{ field, name: context.names[field], suspects }] : [];
      });
      if (found.length > 0) context.readAgain(SUSPECTS, JSON.stringify(found));
    },
  };
}

/** The suspects of one column, and a quick way to find their rows. */
class SuspectColumn {
  private readonly byValue: Map<string, Suspect>;
  private readonly memo: CellMemo;

  constructor(
    readonly field: number,
    suspects: Suspect[],
    private readonly pick: Selection['pick'] = everyRow,
  ) {
    this.byValue = new Map(suspects.map((suspect) => [suspect.value, suspect]));
    this.memo = new CellMemo(field, (value) => (this.byValue.has(value) ? 2 : 1));
  }

  *rowsIn(batch: Batch): Generator<[number, Suspect]> {
    for (const row of this.memo.lookUp(batch, this.pick(batch), 1).slice()) {
      const suspect = this.byValue.get(batch.value(row, this.field) ?? '');
      // The cells of a broken row are only a guess, and the row has a finding already.
      if (suspect && !batch.entries[row]?.problem && !batch.hasWarning(row, this.field)) yield [row, suspect];
    }
  }
}

export type SuspectCell = Suspect & { field: number };
export type RowReporter = (context: ByteContext, batch: Batch, row: number, cells: SuspectCell[]) => void;

export const reportEachCell: RowReporter = (context, _batch, row, cells) => {
  for (const { field, value, problem, likely } of cells) {
    const correction = likely === undefined ? 'correct the value' : `it is probably meant to be ${quoted(likely)}`;
    const message = `${quoted(value)} in ${context.columnLabel(field)} ${problem}`;
    const help = `${correction}. If the value is right, declare the column as "string"`;
    context.report(
      { row, field, subject: value },
      { message, help },
      likely === undefined ? undefined : { safe: false, setCell: likely },
    );
  }
};

function reporting(
  context: ByteContext,
  recalled: string,
  examinerOf: ExaminerOf,
  reportRow: RowReporter,
): ByteListeners {
  const { file } = context;
  const columns = file.table.sample.memo.get(recalled, () =>
    (JSON.parse(recalled) as Recalled[]).flatMap(({ field, name, suspects }) => {
      // Under `--since`, the suspects come from a later version of the file, whose columns may be moved or renamed.
      const own = context.names[field] !== name && context.names.includes(name) ? context.names.indexOf(name) : field;
      if (own >= file.table.width) return [];
      return new SuspectColumn(own, suspects, isSmall(file) ? undefined : examinerOf(file, own)?.pick);
    }),
  );
  return {
    bytes(batch) {
      const byRow = new Map<number, SuspectCell[]>();
      for (const column of columns)
        for (const [row, suspect] of column.rowsIn(batch))
          byRow.set(row, [...(byRow.get(row) ?? []), { ...suspect, field: column.field }]);
      for (const [row, cells] of byRow) reportRow(context, batch, row, cells);
    },
  };
}

export function findRareValues(
  context: ByteContext,
  examinerOf: ExaminerOf,
  reportRow = reportEachCell,
): ByteListeners {
  const recalled = context.recall(SUSPECTS);
  if (recalled !== undefined) return reporting(context, recalled, examinerOf, reportRow);
  return context.isReadAgain ? {} : counting(context, examinerOf);
}
