import type { LineSeparator } from '../src/core/model/settings';
import {
  type Batch,
  type ByteContext,
  type ByteRule,
  CR,
  type Details,
  type EntryAt,
  type Field,
  type FileFacts,
  isSoundRow,
  isUnquoted,
  LF,
  LINE_ENDINGS,
  readStrict,
  type RowChange,
} from '../src/core/engine/rule/bytes';
import { FileDoubt } from './support/file-doubt';
import { mayBreakValue, mayEndInsideQuotes } from './support/line-break-rivals';
import { setting } from '../src/core/contract/values/advice';
import { COUNTERS } from './support/common/counters';

type Ending = LineSeparator | 'cr cr lf';

function endingOf(bytes: Buffer, start: number, end: number): Ending {
  if (bytes[end - 1] !== LF) return 'cr';
  return end - start === 1 ? 'lf' : end - start === 2 ? 'crlf' : 'cr cr lf';
}

/** Where a field has a CR that ends no line: in its unquoted value, or between its closing quote and the delimiter. */
function bareReturnIn(bytes: Buffer, fields: Field[], index: number): number | undefined {
  const field = fields[index];
  const [start, end] = isUnquoted(field) ? [field.start, field.end] : [field.end, fields[index + 1]?.start ?? 0];
  for (let at = start; at < end; at++) if (bytes[at] === CR) return at;
  return undefined;
}

/** Columns were added after this one, to lines that ended in CRLF. */
function endsEveryValue({ table }: FileFacts, field: number): boolean {
  const { text } = table.sample;
  const rows = table.sample.rows(3);
  return (
    rows.length > 1 &&
    rows.every(({ fields }) => text.bytes[(fields[field + 1]?.start ?? 0) - text.syntax.delimiter.length - 1] === CR)
  );
}

function checkBareReturns(context: ByteContext, { batch, row, entry }: EntryAt): void {
  const { fields } = entry;
  if (!batch.hasReturns) return;
  for (let field = 0; field < fields.length; field++) {
    const start = bareReturnIn(batch.text.bytes, fields, field);
    if (start === undefined) continue;
    const column = context.columnLabel(field);
    const isAfterQuote = start >= fields[field].end;
    if (batch.text.isDelimiter(start + 1) && endsEveryValue(context.file, field)) {
      context.reportOnce(`column ${field + 1}`, { row, field, start }, () => ({
        message: `a bare CR follows the values of column ${field + 1}, as when columns are added to lines that end in CRLF`,
        help: 'most readers end the row there; remove it',
        meant: true,
      }));
      batch.blame(row, field);
    } else {
      context.report({ row, field, start }, () => ({
        message: `a bare CR ${isAfterQuote ? 'after the quoted' : 'in the unquoted'} value of ${column}`,
        help: `most readers end the row there; remove it${isAfterQuote ? '' : ', or put the value in quotes'}`,
        meant: true,
      }));
    }
  }
}

/** A delimiter after a lone CR may belong to the same row. */
function mayBeInsideRow(batch: Batch, row: number, end: number): boolean {
  const { text } = batch;
  const isBeforeDelimiter = text.bytes[end - 1] === CR && text.isDelimiter(end);
  return isBeforeDelimiter || mayBreakValue(batch, row);
}

/** The end of a line in a title or a footer. Those can have quoted line breaks too. */
function endInBlock({ text, ends }: Batch, row: number, start: number): number {
  const lineEnd = text.lineEnd(start);
  if (lineEnd >= ends[row]) return lineEnd;
  const { isWellFormed, isMultiline, end } = readStrict(text, start);
  return isWellFormed && isMultiline && end <= ends[row] ? text.lineEnd(end) : lineEnd;
}

export default {
  id: 'line-separator',
  level: 'error',
  summary: 'Another line separator on the whole file or on single lines, CR CR LF, or a bare CR in an unquoted value.',
  finds: 'syntax',
  traits: ['line-endings'],
  docs: {
    why: 'A reader that is told LF keeps the CR of a CRLF on each last value, and one that is told CRLF joins the rows that end in LF. With none declared, the commonest in the file holds.',
    howToFix: 'End every row the same way. Line breaks inside quotes are data, and can be of any kind.',
    fixes: 'Safe: rewrites the separators between rows. Unsafe: rewrites one that may be inside a value.',
    whySafe:
      'A separator that most lines have ends a row, unless it stands between an open quote and a line that may belong to it. One that differs could be a line break in a value that was written without quotes. It is rewritten only when its row is sound, and that row and the next line cannot be one record: a quoted cell, a number or a date stands in the way, or the value would hold delimiters as no text does. While such a line is in doubt, the file is not converted to its kind of ending either.',
    example: { settings: { lineSeparator: 'lf' }, bad: 'id,n\n1,4\r\n2,5\n', good: 'id,n\n1,4\n2,5\n' },
  },
  parallel: true,
  state: COUNTERS,
  create(context) {
    const { table, settings } = context.file;
    const actual = table.syntax.options.lineSeparator;
    const wanted = settings.lineSeparator ?? actual;
    const head = table.sample.text;
    // Converting CRLF again doubles every CR, which shows on the first line.
    const usual: Ending = head.breakLength(head.lineEnd(table.tableStart)) > 2 ? 'cr cr lf' : actual;
    const readWith = { lineEnding: settings.lineSeparator && LINE_ENDINGS[wanted] };
    const describeFile = (): Details => ({
      message: `lines end in ${usual.toUpperCase()}, not ${wanted.toUpperCase()}`,
      help:
        usual === actual
          ? `convert the file, or set ${setting('lineSeparator', actual)}`
          : "CRLF was converted twice; in Python, open the file with newline=''",
      readWith,
      meant: true,
    });

    const doubt = new FileDoubt(context, 'conversion');
    // Among NULs, the bytes of CR and LF may be halves of wider characters.
    const nulDoubt = new FileDoubt(context, 'NUL');

    function checkEnding(batch: Batch, row: number, start: number, end: number): void {
      const ending = endingOf(batch.text.bytes, start, end);
      if (end === start) return;
      const mayBeInside = ending !== usual && ending !== actual && mayBeInsideRow(batch, row, end);
      // Once every line ends as this one does, nothing would show that it may be half a row.
      if (ending === wanted) return mayBeInside && isSoundRow(batch, row) ? doubt.raise() : undefined;
      const change = (): RowChange => ({ edits: [{ start, end, text: LINE_ENDINGS[wanted] }] });
      const place = { row, start, end, identity: `${ending} for ${wanted}` };
      if (ending === usual) {
        const safe = !mayEndInsideQuotes(batch, row) && doubt.allowsFix() && nulDoubt.allowsFix();
        context.reportOnce('file', place, describeFile, { safe, change });
      } else if (batch.entries[row]?.problem !== 'blank') {
        const message = `this line ends in ${ending.toUpperCase()}, not ${wanted.toUpperCase()}`;
        const help = `end it in ${wanted.toUpperCase()}${mayBeInside ? ', or quote the value if it goes on in the next line' : ''}`;
        const fix = isSoundRow(batch, row) ? { safe: !mayBeInside && nulDoubt.allowsFix(), change } : undefined;
        context.report(place, { message, help, readWith, meant: true }, fix);
      }
    }

    /** A block of lines that are no rows has separators inside it too. */
    function checkBlock(batch: Batch, row: number): void {
      for (let end = endInBlock(batch, row, batch.starts[row]); end < batch.ends[row];) {
        const next = end + batch.text.breakLength(end);
        checkEnding(batch, row, end, next);
        end = endInBlock(batch, row, next);
      }
    }

    function checkRow(batch: Batch, row: number): void {
      if (batch.entries[row]?.role === 'other') checkBlock(batch, row);
      checkEnding(batch, row, batch.ends[row], batch.starts[row + 1]);
    }

    return {
      entry: (at) => checkBareReturns(context, at),
      bytes(batch) {
        if (batch.hasNul) nulDoubt.raise();
        if (actual === wanted) for (const row of batch.irregular) checkRow(batch, row);
        else for (let row = 0; row < batch.count; row++) checkRow(batch, row);
      },
      end: () => [doubt, nulDoubt].forEach((one) => one.end()),
    };
  },
} satisfies ByteRule;
