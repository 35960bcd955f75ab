import { type ByteFix, type ByteRule, type EntryAt, isIntact } from '../src/core/engine/rule/bytes';
import { AddedColumns } from './support/width/added-column';
import { describeAddedColumn, describeOtherTable, describeRow } from './support/width/describe';
import { describeHeader } from './support/width/describe-header';
import { diagnose, type Diagnosis } from './support/width/diagnose';
import { isWritable, repairRow } from './support/width/repair';
import { COUNTERS } from './support/common/counters';

function fixFor({ batch: { text }, entry: { fields } }: EntryAt, diagnosis: Diagnosis): ByteFix | undefined {
  if (diagnosis.kind !== 'slips' || !diagnosis.isKnown || !isWritable(text, fields, diagnosis.slips)) return undefined;
  return { safe: false, change: () => repairRow(text, fields, diagnosis.slips).change };
}

/** Blanks and punctuated text explain a wide row well enough. Anything else could be the value of a new column. */
function mayHoldNewValue(diagnosis: Diagnosis): boolean {
  if (diagnosis.kind !== 'slips') return diagnosis.kind === 'unknown' || diagnosis.kind === 'glued';
  return diagnosis.slips.some(
    (slip) => slip.kind === 'extra' || (slip.kind === 'joined' && slip.join !== 'spaced-text'),
  );
}

function isNewValueBlank({ batch }: EntryAt, diagnosis: Diagnosis): boolean {
  return (
    diagnosis.kind === 'slips' &&
    diagnosis.slips.every(({ kind, column }) => kind === 'blank' && column === batch.width)
  );
}

export default {
  id: 'column-count',
  level: 'error',
  summary: 'A row with too many or too few fields, when no other rule explains it, or a second table below the first.',
  finds: 'syntax',
  traits: ['header-columns', 'shifts-values'],
  docs: {
    why: 'Every value after the fault lands in the wrong column, and lenient readers pad or cut the row in silence. When the rows agree with each other and not with the header, the header is blamed, once.',
    howToFix:
      'The message names the cause where one stands out: a missing field, a delimiter in an unquoted value, a trailing, doubled, lost or mistyped delimiter, curly quotes, two rows on one line, a comment, or a column that was added midway. It is chosen by the kinds, shapes, values and blanks of the columns in the first rows. Where two causes fit about as well, none is named.',
    fixes:
      'Unsafe: repairs the row where one cause stands out. It adds an empty field, removes an empty one, puts a value in quotes, or puts a delimiter between two values. It never drops a value, and it leaves a row that has lost several values or may be cut off by the end of the file.',
    example: {
      bad: 'id,name,age\n1,Ann Lee,31\n2,Ray, Jr.,45\n',
      good: 'id,name,age\n1,Ann Lee,31\n2,"Ray, Jr.",45\n',
    },
  },
  parallel: true,
  state: COUNTERS,
  create: (context) => ({ end: () => new AddedColumns(context).end() }),
  createForFaults(context) {
    const addedColumns = new AddedColumns(context);
    const checkRow = (at: EntryAt): void => {
      const { batch, row, entry } = at;
      const isInBlock = addedColumns.isKnown(at);
      const diagnosis = diagnose(at, isInBlock);
      const hasLostRows = diagnosis.kind === 'glued' || diagnosis.kind === 'cut-short';
      const place = { row, identity: String(batch.width), hasLostRows };
      const mayBeNew = entry.fields.length > batch.width && mayHoldNewValue(diagnosis);
      if (mayBeNew && !isInBlock) addedColumns.note(at);
      if (isInBlock && (mayBeNew ? !fixFor(at, diagnosis) : isNewValueBlank(at, diagnosis)))
        return context.reportOnce(`${entry.fields.length} fields`, place, () => describeAddedColumn(at));
      context.report(place, () => describeRow(context, at, diagnosis), fixFor(at, diagnosis));
    };
    return {
      problems: {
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
