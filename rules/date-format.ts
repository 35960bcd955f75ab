import { codePointName, listOf, quoted, visible } from '../src/core/common/wording';
import { formatExactly, sameMoment } from '../src/core/patterns/dates/format';
import { guessPatterns, spreadsheetSerialDate } from '../src/core/patterns/dates/guess';
import type { Moment } from '../src/core/patterns/dates/parts';
import { firstMatch } from '../src/core/patterns/dates/pattern';
import {
  asField,
  type Batch,
  type ByteContext,
  type ByteFix,
  type ByteRule,
  canRewrite,
  type Column,
  type Details,
  everyRow,
  inQuotes,
  isSoundRow,
  isSurelyEncoded,
} from '../src/core/engine/rule/bytes';
import { surelyAllows } from '../src/core/contract/checks/column-checks';
import { isBeyondShortYears, withCentury } from './support/century';
import { dateColumns, fitsAny, isSurelyDate, mayBeCode, missesOf } from './support/date-columns';
import { restsOnDeclaredOrder } from './support/date-order-doubt';
import { ColumnWitnesses, type Judgement } from './support/date-interpretations';
import { setting, spellingHelp } from '../src/core/contract/values/advice';
import { checkOtherDates, otherDateColumns } from './support/other-dates';
import { ValueMemo } from './support/value-memo';
import { COUNTERS } from './support/common/counters';

const MAX_SEARCHED_BYTES = 4096;

interface Miss extends Judgement {
  column: Column;
  value: string;
  /** The value in the declared pattern, where it can be written so exactly. */
  rewritten: string | undefined;
  /** Its year has two digits, and may not be of the 2000s. */
  isCenturyOpen: boolean;
  /** Nothing but a doubt about the value's meaning speaks against writing that. */
  isSafe: boolean;
  /** That as a field of the file, without needless quotes and with them. */
  asPlain: string | undefined;
  asQuoted: string | undefined;
}

interface Watched {
  column: Column;
  witnesses: ColumnWitnesses;
  /** Made at the first miss. */
  misses: ValueMemo<Miss> | undefined;
}

function otherCause({ column, value }: Miss, isQuoted: boolean): { cause?: string; help?: string } {
  const serial = spreadsheetSerialDate(value);
  if (serial)
    return {
      cause: `it looks like a spreadsheet's serial number for ${serial}`,
      help: 'format the column as dates before exporting it',
    };
  const oddSpace = /[^\S ]|[\u200b-\u200f\u202a-\u202e]/.exec(value)?.[0];
  if (oddSpace)
    return {
      cause: `it holds the invisible character ${codePointName(oddSpace)}`,
      help: 'replace that with a plain space, or remove it',
    };
  if (/^1\d{9}(\d{3})?$/.test(value)) {
    const instant = new Date(Number(value.padEnd(13, '0'))).toISOString();
    const format = setting('format', value.length > 10 ? 'epoch-millis' : 'epoch');
    return {
      cause: `it looks like a Unix time, ${instant}`,
      help: column.type === 'timestamp' ? `if the column counts so, set ${format}` : undefined,
    };
  }
  if (column.type === 'time' && /^(?:2[4-9]|[3-9]\d):[0-5]\d/.test(value))
    return { help: `if hours can go past 23, set ${setting('format', 'elapsed')}` };
  return { help: spellingHelp(value, fitsAny(column.datePatterns, value.trim()), isQuoted) };
}

function namesProblem({ locale }: Column, value: string): string {
  return guessPatterns(value, locale).length > 0
    ? 'has an abbreviation of the month that its reader does not know'
    : `has English names, but the locale is ${locale}`;
}

function describe(context: ByteContext, witnesses: ColumnWitnesses, miss: Miss, isQuoted: boolean): Details {
  const { column, value, interpretations, isSwapped, isHalfDayOpen, isCenturyOpen, rewritten } = miss;
  const subject = `${quoted(value)} in ${context.columnLabel(column.field)}`;
  const declared =
    column.isIso && column.type !== 'date'
      ? 'ISO 8601'
      : visible(listOf([...new Set(column.datePatterns.map(({ text }) => text.trim()))], 'or'));
  const bytes = Buffer.from(value);
  const { cause, help } = otherCause(miss, isQuoted);
  const fitting = [...new Set(interpretations.map((interpretation) => witnesses.patternToName(interpretation, value)))];
  if (fitting.length === 0 || cause) {
    const isUnreal = column.datePatterns.some((pattern) => pattern.hasForm(bytes, 0, bytes.length));
    const problem = isUnreal
      ? `is no real ${column.type} in ${declared}`
      : `does not match ${declared}${cause ? `: ${cause}` : ''}`;
    return { message: `${subject} ${problem}`, help: help ?? 'fix the value' };
  }
  const hasOtherNames = column.datePatterns.some(({ text }) => text === interpretations[0].pattern.text);
  const problem = hasOtherNames
    ? namesProblem(column, value)
    : `does not match ${declared}; it fits ${listOf(fitting, 'or')}`;
  const needsFirstYear = isCenturyOpen && context.file.settings.twoDigitYearFrom === undefined;
  const advice =
    rewritten !== undefined && !isSwapped
      ? `write ${quoted(rewritten)}`
      : isSwapped
        ? 'day and month seem exchanged; fix the value'
        : !interpretations[0].pattern.hasShortYear &&
            isBeyondShortYears(context.file, column, interpretations[0].moment)
          ? 'two digits would put its year in another century; change "twoDigitYearFrom"'
          : `write it as ${declared}${isHalfDayOpen ? ', once the source has shown whether it is AM or PM' : ''}`;
  return {
    message: `${subject} ${problem}`,
    help:
      fitting.length > 1
        ? 'nothing in the column tells day from month; check the source'
        : hasOtherNames
          ? advice
          : context.file.settings.schema !== undefined
            ? `${advice}, or change the format in the schema`
            : `${advice}, or declare ${setting('format', fitting[0])}${needsFirstYear ? ', and its century with "twoDigitYearFrom"' : ''}`,
    meant: isSwapped ? undefined : rewritten,
    fitsPattern:
      fitting.length === 1 && !hasOtherNames && !isCenturyOpen ? { type: column.type, pattern: fitting[0] } : undefined,
  };
}

/** 2024-03-2 is more often the start of a date than the 2nd. At the end of a file, any start of a good value may be. */
function mayBeCutOff({ value, rewritten = '' }: Miss, endsFile: boolean): boolean {
  const isStart = rewritten.length > value.length && rewritten.startsWith(value.slice(0, -1));
  return isStart && (endsFile || /(?<!\d)0\d\D\d$/.test(value));
}

function fixFor(context: ByteContext, batch: Batch, row: number, miss: Miss): ByteFix | undefined {
  const { column, isCertain, isSafe, rewritten, asPlain, asQuoted } = miss;
  if (!isCertain || rewritten === undefined || !isSoundRow(batch, row)) return undefined;
  const span = batch.span(row, column.field);
  const text = batch.isQuoted(row, column.field) ? asQuoted : asPlain;
  if (text === undefined || !canRewrite(context, batch, span, text)) return undefined;
  const endsFile = span.end === batch.starts[row + 1] && !batch.isQuoted(row, column.field);
  const isInDoubt = mayBeCutOff(miss, endsFile);
  // At any level, this keeps a line ending from being added, which would hide that the file may be cut off.
  if (endsFile && isInDoubt) batch.blame(row, column.field);
  return {
    safe: isSafe && !isInDoubt,
    change: () => ({
      edits: [{ start: span.start, end: span.end, text }],
      values: new Map([[column.field, rewritten]]),
    }),
  };
}

/** Under a list of patterns, or as one of the `nullValues`, the new text could be read as something else. */
function keepsMeaning({ datePatterns, nullValues }: Column, text: string, moment: Moment): boolean {
  return !nullValues.has(text) && datePatterns.every((pattern) => sameMoment(pattern.parse(text) ?? moment, moment));
}

function missOf(context: ByteContext, value: string, { column, witnesses }: Watched): Miss {
  const { options } = context.file.table.syntax;
  const { interpretations, isSwapped, isCertain, isHalfDayOpen } = witnesses.judge(value);
  let [rewritten, dropsCentury]: [string | undefined, boolean] = [undefined, false];
  const [first] = interpretations;
  const moment = first?.pattern.hasShortYear ? withCentury(context.file, column, first.moment) : first?.moment;
  if (moment && interpretations.length === 1 && !isHalfDayOpen)
    // A pattern that keeps the century comes first.
    for (const pattern of column.datePatterns.toSorted((a, b) => Number(a.hasShortYear) - Number(b.hasShortYear))) {
      if (rewritten !== undefined) break;
      rewritten = formatExactly(pattern, moment);
      dropsCentury = pattern.hasShortYear && !first.pattern.hasShortYear;
    }
  const isCenturyOpen = first !== undefined && moment?.year !== first.moment.year;
  const [asPlain, asQuoted] =
    rewritten === undefined ? [] : [asField(rewritten, options), inQuotes(rewritten, options)];
  const isSafe =
    moment !== undefined &&
    rewritten !== undefined &&
    (column.name === '' ? isSurelyDate(context.file, column, value) : !mayBeCode(context.file, column, value)) &&
    !dropsCentury &&
    !restsOnDeclaredOrder(context.file, column, first.pattern, rewritten) &&
    keepsMeaning(column, rewritten, moment) &&
    isSurelyEncoded(context, value, rewritten) &&
    surelyAllows(column, rewritten);
  return {
    interpretations,
    isSwapped,
    isCertain,
    isHalfDayOpen,
    isCenturyOpen,
    column,
    value,
    rewritten,
    isSafe,
    asPlain,
    asQuoted,
  };
}

/** A date in a broken row, or with a bad character beside it, still shows the order of day and month. */
function noteUnjudged(batch: Batch, { column: { field }, witnesses }: Watched): void {
  const mayBeBlamed = batch.hasBadBytes || batch.suspectSpans().length > 0;
  for (const row of mayBeBlamed ? everyRow(batch) : batch.irregular) {
    if (batch.entries[row]?.problem === 'repeated-header') witnesses.noteJoin();
    if (batch.hasValue(row, field) || batch.roleOf(row) !== 'row') continue;
    const { start, end } = isSoundRow(batch, row)
      ? batch.span(row, field)
      : { start: batch.starts[row], end: batch.ends[row] };
    witnesses.noteUnjudged(batch.text.slice(start, Math.min(end, start + MAX_SEARCHED_BYTES)));
  }
}

function checkColumn(context: ByteContext, batch: Batch, watched: Watched): void {
  const { column, witnesses } = watched;
  const { field } = column;
  for (const row of missesOf(batch, column)) {
    const value = batch.value(row, field);
    if (value === undefined) continue;
    const miss = (watched.misses ??= new ValueMemo((text) => missOf(context, text, watched))).of(value);
    context.report(
      { row, field },
      () => describe(context, witnesses, miss, batch.isQuoted(row, field)),
      fixFor(context, batch, row, miss),
    );
  }
}

function hasGoodValue(batch: Batch, column: Column): boolean {
  const { field, datePatterns, nullValues } = column;
  // With no misses, any value that is not missing is good, and need not be matched.
  const last = missesOf(batch, column).length === 0 ? batch.value(batch.count - 1, field) : undefined;
  if (last !== undefined && !nullValues.has(last)) return true;
  for (let row = 0; row < batch.count; row++) {
    const [start, end] = [batch.cellStart(row, field), batch.cellEnd(row, field)];
    if (start < end && firstMatch(datePatterns, batch.text.bytes, start, end)) return true;
  }
  return false;
}

export default {
  id: 'date-format',
  level: 'error',
  summary: 'A value that misses its declared date pattern, or is no real date.',
  finds: 'type',
  docs: {
    why: 'Spark turns the value into null. Readers that guess can exchange day and month. The message names the pattern that the value does fit, judged with the rest of its column.',
    howToFix:
      'Write the value in the declared pattern, or declare the pattern that the column has. `format` takes a list.',
    fixes:
      'Safe: rewrites a value that has one meaning, if no precision, century, offset, AM or PM is dropped or invented. Unsafe, as the config may be what is wrong: shortens a year to two digits, or writes a date in an order that the other dates of its column do not confirm. Also rewrites values such as 2023.10.12 where they can be versions or codes.',
    whySafe:
      'A value such as 04/03/2024 is rewritten only when its whole column is in one other pattern, and a day above 12 proves the order. 01/01/2024 proves nothing, nor does a stand-in such as 12/31/9999. The proof is void when any value shows the other order, even a flawed one or one in a broken row; when the values are padded in two ways; when files were joined; and when the values could be the firsts of months. A value that may be cut off, such as 2024-03-2, is left. A value that is the declared pattern with day and month exchanged is left, since it is the only sign that its neighbours are wrong too. So is any date in its column whose day could be a month. In a column that is not declared, the name, the neighbours or the form of the value must show that it is a date. In one that is declared, a year far from ours or a name such as `version` speaks against that.',
    example: {
      settings: { columns: { day: { type: 'date', format: 'yyyy-MM-dd' } } },
      bad: 'id,day\n1,25.03.2024\n',
      good: 'id,day\n1,2024-03-25\n',
    },
  },
  parallel: true,
  state: COUNTERS,
  create(context) {
    const columns = dateColumns(context.file).map((column): Watched => ({
      column,
      witnesses: new ColumnWitnesses(context, column),
      misses: undefined,
    }));
    const others = otherDateColumns(context.file);
    return {
      bytes(batch) {
        for (const column of others) checkOtherDates(context, batch, column);
        for (const watched of columns) {
          if (hasGoodValue(batch, watched.column)) watched.witnesses.countGoodValue();
          noteUnjudged(batch, watched);
          checkColumn(context, batch, watched);
        }
      },
      end: () => columns.forEach(({ witnesses }) => witnesses.end()),
    };
  },
} satisfies ByteRule;
