import type { LineSeparator } from '../src/core/model/settings';
import type {
  Batch,
  ByteContext,
  ByteRule,
  Details,
  EntryAt,
  Field,
  FileFacts,
  RowChange,
} from '../src/core/engine/rule/bytes';
import { CR, isWellFormedRow, isUnquoted, LF, LINE_ENDINGS, readStrict } from '../src/core/engine/rule/bytes';
import { SafetyVeto } from './support/safety-veto';
import { mayBreakValue, mayEndInsideQuotes } from './support/ambiguous-line-breaks';
import { setting } from '../src/core/contract/values/advice';
import { COUNTERS } from './support/common/counters';

type Ending = LineSeparator | 'cr cr lf';

function endingOf(bytes: Buffer, start: number, end: number): Ending {
  if (bytes[end - 1] !== LF) return 'cr';
  return end - start === 1 ? 'lf' : end - start === 2 ? 'crlf' : 'cr cr lf';
}

/** Returns the offset of a CR that ends no line: in an unquoted value, or between a closing quote and the delimiter. */
function bareReturnIn(bytes: Buffer, fields: Field[], index: number): number | undefined {
  const field = fields[index];
  const [start, end] = isUnquoted(field) ? [field.start, field.end] : [field.end, fields[index + 1]?.start ?? 0];
  for (let at = start; at < end; at++) if (bytes[at] === CR) return at;
  return undefined;
}

/** True if a CR follows this field in each of the first rows, as when columns are appended to CRLF lines. */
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
        message: `a bare CR follows the values of column ${field + 1}; columns may have been appended to lines that ended in CRLF`,
        help: 'most readers end the row there; remove the CR',
        meant: true,
      }));
      batch.markError(row, field);
    } else {
      context.report({ row, field, start }, () => ({
        message: `a bare CR ${isAfterQuote ? 'after the quoted' : 'in the unquoted'} value of ${column}`,
        help: `most readers end the row there; remove the CR${isAfterQuote ? '' : ', or put the value in quotes'}`,
        meant: true,
      }));
    }
  }
}

/** True if this line break may be inside a row: it is a CR before a delimiter, or may be part of an unquoted value. */
function mayBeInsideRow(batch: Batch, row: number, end: number): boolean {
  const { text } = batch;
  const isBeforeDelimiter = text.bytes[end - 1] === CR && text.isDelimiter(end);
  return isBeforeDelimiter || mayBreakValue(batch, row);
}

/** Returns the end of a line in a preamble or a footer, skipping any line breaks inside quotes. */
function endInBlock({ text, ends }: Batch, row: number, start: number): number {
  const lineEnd = text.lineEnd(start);
  if (lineEnd >= ends[row]) return lineEnd;
  const { isWellFormed, isMultiline, end } = readStrict(text, start);
  return isWellFormed && isMultiline && end <= ends[row] ? text.lineEnd(end) : lineEnd;
}

export default {
  id: 'line-separator',
  level: 'error',
  summary:
    'The wrong line separator in the whole file or on single lines, CR CR LF, or a bare CR in an unquoted value.',
  finds: 'syntax',
  traits: ['line-endings'],
  docs: {
    why: 'A reader that expects LF keeps the CR of a CRLF in the last value of each row. A reader that expects CRLF joins the rows that end in LF. If the config declares no separator, the most common one in the file is expected.',
    howToFix: 'End every row the same way. Line breaks inside quotes are data, and can be of any kind.',
    fixes: 'Safe: rewrites the separators between rows. Unsafe: rewrites one that may be inside a value.',
    whySafe:
      'csvlint assumes that the most common separator in the file ends a row, unless it comes after an unclosed quote and the next line may continue that value. Any other separator could be a line break in a value that was written without quotes. Rewriting it is safe only if its row is valid and cannot form one record with the next line. Two lines cannot form one record if the joined value would include a quoted cell, a number or a date, or more delimiters than ordinary text has. If a line that may be half a row already has the declared separator, converting the rest of the file is unsafe, because it would hide that line.',
    example: { settings: { lineSeparator: 'lf' }, bad: 'id,n\n1,4\r\n2,5\n', good: 'id,n\n1,4\n2,5\n' },
  },
  parallel: true,
  state: COUNTERS,
  create(context) {
    const { table, settings } = context.file;
    const actual = table.syntax.options.lineSeparator;
    const wanted = settings.lineSeparator ?? actual;
    const head = table.sample.text;
    // Converting a CRLF file to CRLF again gives CR CR LF on every line, so testing the first line is enough.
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

    const veto = new SafetyVeto(context, 'conversion');
    // In a file with NUL bytes, a CR or LF byte may be half of a UTF-16 character.
    const nulVeto = new SafetyVeto(context, 'NUL');

    function checkEnding(batch: Batch, row: number, start: number, end: number): void {
      const ending = endingOf(batch.text.bytes, start, end);
      if (end === start) return;
      const mayBeInside = ending !== usual && ending !== actual && mayBeInsideRow(batch, row, end);
      // This line may be half a row, and only its unusual ending shows that. Converting the other lines would hide it.
      if (ending === wanted) return mayBeInside && isWellFormedRow(batch, row) ? veto.raise() : undefined;
      const change = (): RowChange => ({ edits: [{ start, end, text: LINE_ENDINGS[wanted] }] });
      const place = { row, start, end, identity: `${ending} for ${wanted}` };
      if (ending === usual) {
        const safe = !mayEndInsideQuotes(batch, row) && veto.allowsSafeFix() && nulVeto.allowsSafeFix();
        context.reportOnce('file', place, describeFile, { safe, change });
      } else if (batch.entries[row]?.problem !== 'blank') {
        const message = `this line ends in ${ending.toUpperCase()}, not ${wanted.toUpperCase()}`;
        const help = `end it in ${wanted.toUpperCase()}${mayBeInside ? ', or quote the value if it continues on the next line' : ''}`;
        const fix = isWellFormedRow(batch, row) ? { safe: !mayBeInside && nulVeto.allowsSafeFix(), change } : undefined;
        context.report(place, { message, help, readWith, meant: true }, fix);
      }
    }

    /** Checks the separators inside a block of lines that are not rows, such as a preamble. */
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
        if (batch.hasNul) nulVeto.raise();
        if (actual === wanted) for (const row of batch.irregular) checkRow(batch, row);
        else for (let row = 0; row < batch.count; row++) checkRow(batch, row);
      },
      end: () => [veto, nulVeto].forEach((one) => one.end()),
    };
  },
} satisfies ByteRule;
