import { codePointName, listOf, quoted, visible } from '../src/core/common/wording';
import { formatExactly, sameMoment } from '../src/core/patterns/dates/format';
import { buddhistYear, damageOf } from '../src/core/patterns/dates/damage';
import { guessPatterns } from '../src/core/patterns/dates/guess';
import type { Moment } from '../src/core/patterns/dates/parts';
import { compilePattern, firstMatch } from '../src/core/patterns/dates/pattern';
import type { Batch, ByteContext, ByteFix, ByteRule, Column, Details } from '../src/core/engine/rule/bytes';
import {
  asField,
  canRewrite,
  everyRow,
  inQuotes,
  isWellFormedRow,
  isSurelyEncoded,
} from '../src/core/engine/rule/bytes';
import { surelyAllows } from '../src/core/contract/checks/column-checks';
import { isBeyondShortYears, withCentury } from './support/century';
import { dateColumns, fitsAny, isSurelyDate, mayBeCode, mismatchedRows } from './support/common/date-columns';
import { dependsOnUnconfirmedOrder } from './support/declared-order';
import { ColumnEvidence, type Judgement, swappedPatterns } from './support/date-interpretations';
import { spellingHelp, withOwnMessage } from '../src/core/contract/values/advice';
import { timeFormatNamed } from '../src/core/contract/values/time-formats';
import { formatSetting } from './support/format-advice';
import { checkOtherDates, otherDateColumns } from './support/other-dates';
import { ValueMemo } from './support/value-memo';
import { COUNTERS } from './support/common/counters';

const MAX_SEARCHED_BYTES = 4096;

/** A value that does not match the patterns of its column. */
interface Mismatch {
  judgement: Judgement;
  column: Column;
  value: string;
  /** The value in the declared pattern. Undefined if it cannot be written that way without loss. */
  rewritten: string | undefined;
  /** True if the year has two digits, and its century is unknown or is not the one that the pattern assumes. */
  isCenturyUncertain: boolean;
  /** True if writing `rewritten` is safe, provided that the meaning of the value is certain. */
  isSafe: boolean;
  /** `rewritten` as a CSV field. `asPlain` has quotes only if it needs them, and `asQuoted` always has them. */
  asPlain: string | undefined;
  asQuoted: string | undefined;
}

interface WatchedColumn {
  column: Column;
  evidence: ColumnEvidence;
  /** Created at the first value that does not match. */
  mismatches?: ValueMemo<Mismatch>;
}

function otherCause(
  context: ByteContext,
  { column, value }: Mismatch,
  isQuoted: boolean,
): { cause?: string; help?: string } {
  const settingFor = (name: string): string | undefined => {
    const accepts = (other: string): boolean => timeFormatNamed(name)?.read(other) !== undefined;
    return accepts(value) ? formatSetting(context.file, column, { name, accepts, conflicts: false }, false) : undefined;
  };
  const damage = damageOf(value, column.type);
  if (damage) return { cause: `it ${damage.problem}`, help: damage.help };
  const oddSpace = /[^\S ]|[\u200b-\u200f\u202a-\u202e]/.exec(value)?.[0];
  if (oddSpace) {
    const cause = `it contains the invisible character ${codePointName(oddSpace)}`;
    return { cause, help: 'replace the character with a plain space, or remove it' };
  }
  if (/^1\d{9}(\d{3})?$/.test(value)) {
    const instant = new Date(Number(value.padEnd(13, '0'))).toISOString();
    const format = column.type === 'timestamp' ? settingFor(value.length > 10 ? 'epoch-millis' : 'epoch') : undefined;
    return {
      cause: `it looks like a Unix time, ${instant}`,
      help: format && `if the column has Unix times, set ${format}`,
    };
  }
  const elapsed = column.type === 'time' && /^(?:2[4-9]|[3-9]\d):[0-5]\d/.test(value) && settingFor('elapsed');
  if (elapsed) return { help: `if hours can go past 23, set ${elapsed}` };
  return { help: spellingHelp(column, value, fitsAny(column.datePatterns, value.trim()), isQuoted) };
}

function namesProblem({ locale }: Column, value: string): string {
  return guessPatterns(value, locale).length > 0
    ? 'has a month abbreviation that the reader does not know'
    : `has ${/\p{L}{3}/u.test(value) ? 'English month or day names' : 'an English AM or PM'}, but the locale is ${locale}`;
}

/** Returns the advice to declare the pattern that a value fits, or "" if that would cause other errors. */
function declaringAdvice(context: ByteContext, evidence: ColumnEvidence, mismatch: Mismatch, name: string): string {
  const { file } = context;
  const { column, isCenturyUncertain } = mismatch;
  const pattern = compilePattern(name, { locale: column.locale, looseMonths: !file.settings.strictMonthNames });
  const conflicts = swappedPatterns(column).some(({ family }) => family === pattern.family);
  const accepts = (value: string): boolean => pattern.parse(value) !== undefined;
  const format =
    accepts(mismatch.value) && formatSetting(file, column, { name, accepts, conflicts }, evidence.hasValidValues());
  const needsFirstYear = isCenturyUncertain && file.settings.twoDigitYearFrom === undefined;
  return format ? `, or declare ${format}${needsFirstYear ? ' and set the century with "twoDigitYearFrom"' : ''}` : '';
}

function describe(context: ByteContext, evidence: ColumnEvidence, mismatch: Mismatch, isQuoted: boolean): Details {
  const { column, value, isCenturyUncertain, rewritten } = mismatch;
  const { interpretations, isSwapped, isAmPmUnknown } = mismatch.judgement;
  const subject = `${quoted(value)} in ${context.columnLabel(column.field)}`;
  const declared =
    column.isIso && column.type !== 'date'
      ? 'ISO 8601'
      : visible(listOf([...new Set(column.datePatterns.map(({ text }) => text.trim()))], 'or'));
  const bytes = Buffer.from(value);
  const { cause, help } = otherCause(context, mismatch, isQuoted);
  const fitting = [...new Set(interpretations.map((interpretation) => evidence.patternToName(interpretation, value)))];
  if (fitting.length === 0 || cause) {
    const isInvalidDate = column.datePatterns.some((pattern) => pattern.hasForm(bytes, 0, bytes.length));
    // 29/02/2567 is a leap day, because that year is 2024.
    const era = isInvalidDate && /\b29\b/.test(value) ? buddhistYear(value) : undefined;
    const problem = isInvalidDate
      ? `is not a valid ${column.type} in ${declared}${era ? `: it ${era.problem}` : ''}`
      : `does not match ${declared}${cause ? `: ${cause}` : ''}`;
    return { message: `${subject} ${problem}`, help: era?.help ?? help ?? 'fix the value' };
  }
  const hasOtherNames = column.datePatterns.some(({ text }) => text === interpretations[0].pattern.text);
  const problem = hasOtherNames
    ? namesProblem(column, value)
    : `does not match ${declared}; it fits ${listOf(fitting, 'or')}`;
  const advice =
    rewritten !== undefined && !isSwapped
      ? `write ${quoted(rewritten)}`
      : isSwapped
        ? 'day and month seem to be swapped; fix the value'
        : !interpretations[0].pattern.hasShortYear &&
            isBeyondShortYears(context.file, column, interpretations[0].moment)
          ? 'with two digits, the year would be read in another century; change "twoDigitYearFrom"'
          : `write it as ${declared}${isAmPmUnknown ? ', after checking at the source whether it is AM or PM' : ''}`;
  return {
    message: `${subject} ${problem}`,
    help:
      fitting.length > 1
        ? 'the column does not show whether the day or the month comes first; check the source'
        : hasOtherNames
          ? advice
          : context.file.settings.schema !== undefined
            ? `${advice}, or change the format in the schema`
            : advice + declaringAdvice(context, evidence, mismatch, fitting[0]),
    meant: isSwapped ? undefined : rewritten,
    fitsPattern:
      fitting.length === 1 && !hasOtherNames && !isCenturyUncertain
        ? { type: column.type, pattern: fitting[0] }
        : undefined,
  };
}

/** True if a value may be truncated: it looks like 2024-03-2, or it ends the file and is the start of a date. */
function mayBeCutOff({ value, rewritten = '' }: Mismatch, endsFile: boolean): boolean {
  const isStart = rewritten.length > value.length && rewritten.startsWith(value.slice(0, -1));
  return isStart && (endsFile || /(?<!\d)0\d\D\d$/.test(value));
}

function fixFor(context: ByteContext, batch: Batch, row: number, mismatch: Mismatch): ByteFix | undefined {
  const { column, judgement, isSafe, rewritten, asPlain, asQuoted } = mismatch;
  if (!judgement.isCertain || rewritten === undefined || !isWellFormedRow(batch, row)) return undefined;
  const span = batch.span(row, column.field);
  const text = batch.isQuoted(row, column.field) ? asQuoted : asPlain;
  if (text === undefined || !canRewrite(context, batch, span, text)) return undefined;
  const endsFile = span.end === batch.starts[row + 1] && !batch.isQuoted(row, column.field);
  const isUncertain = mayBeCutOff(mismatch, endsFile);
  // Mark an error even if the rule only warns, so that --fix adds no final line ending, which would hide the cut.
  if (endsFile && isUncertain) batch.markError(row, column.field);
  return {
    safe: isSafe && !isUncertain,
    change: () => ({
      edits: [{ start: span.start, end: span.end, text }],
      values: new Map([[column.field, rewritten]]),
    }),
  };
}

/** False if the new text would be read as another date by one of the patterns, or as a missing value. */
function keepsMeaning({ datePatterns, nullValues }: Column, text: string, moment: Moment): boolean {
  return !nullValues.has(text) && datePatterns.every((pattern) => sameMoment(pattern.parse(text) ?? moment, moment));
}

function mismatchOf(context: ByteContext, value: string, { column, evidence }: WatchedColumn): Mismatch {
  const { options } = context.file.table.syntax;
  const judgement = evidence.judge(value);
  const { interpretations, isAmPmUnknown } = judgement;
  let [rewritten, dropsCentury]: [string | undefined, boolean] = [undefined, false];
  const [first] = interpretations;
  const moment = first?.pattern.hasShortYear ? withCentury(context.file, column, first.moment) : first?.moment;
  if (moment && interpretations.length === 1 && !isAmPmUnknown)
    // Prefer a pattern with a four-digit year.
    for (const pattern of column.datePatterns.toSorted((a, b) => Number(a.hasShortYear) - Number(b.hasShortYear))) {
      if (rewritten !== undefined) break;
      rewritten = formatExactly(pattern, moment);
      dropsCentury = pattern.hasShortYear && !first.pattern.hasShortYear;
    }
  const isCenturyUncertain = first !== undefined && moment?.year !== first.moment.year;
  const [asPlain, asQuoted] =
    rewritten === undefined ? [] : [asField(rewritten, options), inQuotes(rewritten, options)];
  const isSafe =
    moment !== undefined &&
    rewritten !== undefined &&
    (column.name === '' ? isSurelyDate(context.file, column, value) : !mayBeCode(context.file, column, value)) &&
    !dropsCentury &&
    !dependsOnUnconfirmedOrder(context.file, column, first.pattern, rewritten) &&
    keepsMeaning(column, rewritten, moment) &&
    isSurelyEncoded(context, value, rewritten) &&
    surelyAllows(column, rewritten);
  return { judgement, column, value, rewritten, isCenturyUncertain, isSafe, asPlain, asQuoted };
}

/** Records the dates in cells that have another fault. Such a date still shows the order of day and month. */
function noteUnchecked(batch: Batch, { column: { field }, evidence }: WatchedColumn): void {
  const mayHaveErrors = batch.hasBadBytes || batch.suspectSpans().length > 0;
  for (const row of mayHaveErrors ? everyRow(batch) : batch.irregular) {
    if (batch.entries[row]?.problem === 'repeated-header') evidence.noteJoin();
    if (batch.hasValue(row, field) || batch.roleOf(row) !== 'row') continue;
    const { start, end } = isWellFormedRow(batch, row)
      ? batch.span(row, field)
      : { start: batch.starts[row], end: batch.ends[row] };
    evidence.noteUnchecked(batch.text.slice(start, Math.min(end, start + MAX_SEARCHED_BYTES)));
  }
}

function checkColumn(context: ByteContext, batch: Batch, watched: WatchedColumn): void {
  const { column, evidence } = watched;
  const { field } = column;
  for (const row of mismatchedRows(batch, column)) {
    const value = batch.value(row, field);
    if (value === undefined) continue;
    const mismatch = (watched.mismatches ??= new ValueMemo((text) => mismatchOf(context, text, watched))).of(value);
    const fix = fixFor(context, batch, row, mismatch);
    const details = (): Details =>
      withOwnMessage(describe(context, evidence, mismatch, batch.isQuoted(row, field)), column.options.message);
    context.report({ row, field }, details, fix);
  }
}

function hasValidValue(batch: Batch, column: Column): boolean {
  const { field, datePatterns, nullValues } = column;
  // If the batch has no mismatches, every value that is not missing is valid, so there is no need to match one.
  const last = mismatchedRows(batch, column).length === 0 ? batch.value(batch.count - 1, field) : undefined;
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
  summary: 'A value that does not match its declared date pattern, or is not a valid date.',
  finds: 'type',
  docs: {
    why: 'Spark reads the value as null. Readers that guess the pattern can swap day and month. The message names the pattern that the value does match, using the rest of the column as evidence.',
    howToFix:
      'Write the value in the declared pattern, or declare the pattern that the column uses. `format` can be a list of patterns.',
    fixes:
      'Safe: rewrites a value that has only one meaning, if the fix neither loses nor invents any part of it: precision, century, offset, AM or PM. Unsafe (the config may be wrong, and not the data): shortens a year to two digits, writes a date in an order that no other date in the column confirms, or rewrites a value such as 2023.10.12 that could be a version or a code.',
    whySafe: [
      'An ambiguous value such as 04/03/2024 is rewritten only if its whole column uses one pattern that is not the declared one, and a day above 12 proves the order. 01/01/2024 is not proof, and neither is a placeholder such as 12/31/9999. The proof is rejected if any value shows the opposite order (even an invalid value, or one in a broken row), if some values have leading zeros and some do not, if several files were joined, or if the values could be the first days of months.',
      'A value that may be cut off, such as 2024-03-2, is not changed. Neither is a value that matches the declared pattern with day and month swapped, because it is the only sign that other values are wrong too. In a column that has a swapped value, a date is not changed if its day and month could be confused.',
      'In an undeclared column, the column name, the other values or the form of the value must show that it is a date. In a declared column, the fix is unsafe if the year is implausible, or if the column has a name such as `version` and none of its first values match the pattern.',
    ].join('\n\n'),
    example: {
      settings: { columns: { day: { type: 'date', format: 'yyyy-MM-dd' } } },
      bad: 'id,day\n1,25.03.2024\n',
      good: 'id,day\n1,2024-03-25\n',
    },
  },
  parallel: true,
  state: COUNTERS,
  create(context) {
    const columns = dateColumns(context.file).map((column): WatchedColumn => ({
      column,
      evidence: new ColumnEvidence(context, column),
    }));
    const others = otherDateColumns(context.file);
    return {
      bytes(batch) {
        for (const column of others) checkOtherDates(context, batch, column);
        for (const watched of columns) {
          if (hasValidValue(batch, watched.column)) watched.evidence.countValidValue();
          noteUnchecked(batch, watched);
          checkColumn(context, batch, watched);
        }
      },
      end: () => columns.forEach(({ evidence }) => evidence.end()),
    };
  },
} satisfies ByteRule;
