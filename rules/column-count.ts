import { type ByteFix, type ByteRule, type EntryAt, isIntact } from '../src/core/engine/rule/bytes';
import type { Mistake } from './support/width/align';
import { CommonCauses } from './support/width/common-causes';
import {
  describeAddedColumn,
  describeOptionalFields,
  describeOtherTable,
  describeRow,
  describeSplitValues,
  describeUnevenRows,
  REPEATED_SECTION,
} from './support/width/describe';
import { describeHeader } from './support/width/describe-header';
import { diagnose, type Diagnosis } from './support/width/diagnose';
import { isWritable, repairRow } from './support/width/repair';
import { fitsFirstColumns, splitColumn } from './support/width/row-shapes';
import { COUNTERS } from './support/common/counters';

function fixFor({ batch: { text }, entry: { fields } }: EntryAt, diagnosis: Diagnosis): ByteFix | undefined {
  if (diagnosis.kind !== 'mistakes' || !diagnosis.isComplete || !isWritable(text, fields, diagnosis.mistakes))
    return undefined;
  return { safe: false, change: () => repairRow(text, fields, diagnosis.mistakes).change };
}

function paddingFix({ batch: { text, width }, entry: { fields } }: EntryAt): ByteFix {
  const missing = (_: unknown, index: number): Mistake => ({
    kind: 'missing',
    field: fields.length,
    column: fields.length + index,
    count: 1,
  });
  return {
    safe: false,
    change: () => repairRow(text, fields, Array.from({ length: width - fields.length }, missing)).change,
  };
}

/** True if the extra fields may be a new column. Blank fields, and text that was split at punctuation, are not. */
function mayHaveNewValue(diagnosis: Diagnosis): boolean {
  if (diagnosis.kind !== 'mistakes') return diagnosis.kind === 'unknown' || diagnosis.kind === 'glued';
  return diagnosis.mistakes.some(
    (mistake) => mistake.kind === 'extra' || (mistake.kind === 'joined' && mistake.join !== 'spaced-text'),
  );
}

function isNewValueBlank({ batch }: EntryAt, diagnosis: Diagnosis): boolean {
  return (
    diagnosis.kind === 'mistakes' &&
    diagnosis.mistakes.every(({ kind, column }) => kind === 'blank' && column === batch.width)
  );
}

/** True for a short row whose fields are all in their own columns. */
function lacksLastFields(at: EntryAt, diagnosis: Diagnosis): boolean {
  const { fields } = at.entry;
  if (fields.length === 1 || fields.length >= at.batch.width) return false;
  if (diagnosis.kind === 'mistakes') return diagnosis.mistakes.every(({ field }) => field === fields.length);
  return diagnosis.kind === 'unknown' && fitsFirstColumns(at);
}

export default {
  id: 'column-count',
  level: 'error',
  summary: 'A row with too many or too few fields that no other rule explains, or a second table below the first.',
  finds: 'syntax',
  traits: ['header-columns', 'shifts-values'],
  docs: {
    why: 'Every value after the fault is read into the wrong column, and lenient readers pad or truncate the row without a warning. If all rows have the same number of fields and only the header differs, the header is reported, once.',
    howToFix:
      'The message names the cause if one is clearly the most likely: a missing field, a delimiter in an unquoted value, a trailing, doubled, missing or mistyped delimiter, curly quotes, two rows on one line, a comment, a row that was cut off and written again, or a column that was added partway through the file. Rows that leave off optional last fields are one finding, and so is an export in sections. csvlint chooses the cause by comparing the row with the types, shapes, values and blanks of each column in the first rows. If two causes are about equally likely, it names neither.',
    fixes:
      'Unsafe: repairs the row if one cause is clearly the most likely. The fix adds an empty field, removes an empty one, puts a value in quotes, or puts a delimiter between two values. It never removes a value. It fills up rows that leave off optional fields, but does not change any other row that has lost several values, or the last row of a file that may be truncated.',
    example: {
      bad: 'id,name,age\n1,Ann Lee,31\n2,Ray, Jr.,45\n',
      good: 'id,name,age\n1,Ann Lee,31\n2,"Ray, Jr.",45\n',
    },
  },
  parallel: true,
  state: COUNTERS,
  create(context) {
    const causes = new CommonCauses(context);
    return { bytes: ({ count }) => causes.countRows(count), end: () => causes.end() };
  },
  createForFaults(context) {
    const causes = new CommonCauses(context);
    const checkRow = (at: EntryAt): void => {
      const { batch, row, entry } = at;
      const isInBlock = causes.hasAddedColumn(at);
      const diagnosis = diagnose(at, isInBlock);
      const hasLostRows = ['glued', 'restarted', 'cut-short'].includes(diagnosis.kind);
      const place = { row, identity: String(batch.width), hasLostRows };
      const mayBeNew = entry.fields.length > batch.width && mayHaveNewValue(diagnosis);
      const isShort = lacksLastFields(at, diagnosis);
      causes.countWrongRow(isShort);
      if (mayBeNew && !isInBlock) causes.countWideRow(at);
      if (causes.isUneven) return context.reportOnce('uneven rows', place, () => describeUnevenRows(at));
      if (isShort && causes.hasOptionalFields)
        return context.reportOnce('optional fields', place, () => describeOptionalFields(at), paddingFix(at));
      if (isInBlock && (mayBeNew ? !fixFor(at, diagnosis) : isNewValueBlank(at, diagnosis)))
        return context.reportOnce(`${entry.fields.length} fields`, place, () => {
          const column = splitColumn(at);
          return column === undefined ? describeAddedColumn(at) : describeSplitValues(context, at, column);
        });
      context.report(place, () => describeRow(context, at, diagnosis), fixFor(at, diagnosis));
    };
    return {
      problems: {
        section({ batch: { text }, row, entry }) {
          const start = entry.start + (/^\s*/.exec(text.slice(entry.start, entry.end))?.[0].length ?? 0);
          context.reportOnce('sections', { row, start }, REPEATED_SECTION);
        },
        'other-table'(at) {
          if (at.batch.text.isBlankLine(at.entry.start)) return;
          context.reportOnce('other table', { row: at.row, hidesRows: true }, () => describeOtherTable(context, at));
        },
        width(at) {
          if (!at.entry.fields.every(isIntact)) return;
          if (at.entry.role !== 'header') checkRow(at);
          else context.report({ row: at.row, identity: String(at.batch.width) }, () => describeHeader(at));
        },
      },
    };
  },
} satisfies ByteRule;
