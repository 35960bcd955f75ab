import { listOf, quoted } from '../src/core/common/wording';
import { buddhistYear, type Damage, damageOf } from '../src/core/patterns/dates/damage';
import { guessPatterns, patternsOfForm } from '../src/core/patterns/dates/guess';
import type { DatePattern } from '../src/core/patterns/dates/pattern';
import { type PatternFamily, PatternCounts } from '../src/core/patterns/dates/pattern-counts';
import type { Batch, ByteContext, ByteRule, FileFacts } from '../src/core/engine/rule/bytes';
import { undeclaredFields } from './support/common/columns';
import {
  areCodes,
  dateColumns,
  hasUsualYear,
  possibleDates,
  rowsNotMatching,
  unusualDates,
} from './support/common/date-columns';
import { checkOffsets, NO_OFFSET, zonedColumns } from './support/missing-offset';
import { addCount, COUNTERS, countsOf } from './support/common/counters';

/** A column of dates, and the pattern that most of its first values have. */
interface ColumnPattern {
  field: number;
  /** The names of the most common `PatternFamily`: several if the sample does not show the order of day and month. */
  families: string[];
  patterns: DatePattern[];
  /** True if many of the first dates have a year from 1500 to 2199. */
  hasUsualYears: boolean;
}

/** Returns the fields that have no declared type and no date pattern. */
function untypedFields(file: FileFacts): number[] {
  const declared = file.columns.filter(({ options }) => options.type === undefined).map(({ field }) => field);
  const untyped = [...undeclaredFields(file), ...declared];
  if (untyped.length === 0) return untyped;
  const held = new Set(dateColumns(file).map(({ field }) => field));
  return untyped.filter((field) => !held.has(field));
}

/**
 * Returns the column's main date pattern as a list of one, or [] if it has none. `recalled` names the `PatternFamily`
 * that an earlier pass chose.
 */
function patternOf(file: FileFacts, field: number, recalled: string | undefined): ColumnPattern[] {
  const { locale } = file.settings;
  const isDate = (value: string): boolean => guessPatterns(value, locale).some((pattern) => pattern.hasLetter('d'));
  const values = possibleDates(file, field, isDate);
  if (areCodes(values.filter((value) => !buddhistYear(value)))) return [];
  const patternCounts = new PatternCounts(locale);
  for (const value of values) patternCounts.add(value);
  const [first] = patternCounts.leaders() as (PatternFamily | undefined)[];
  if (!first?.name.includes('d') || first.count < 2 || first.count < 0.4 * values.length) return [];
  // Some eight-digit ids are valid dates by chance, so a pattern without separators must fit 90% of the numbers.
  if (/^\w+$/.test(first.name) && first.count < 0.9 * values.filter((value) => !/\D/.test(value)).length) return [];
  const layoutOf = ({ name }: PatternFamily): string => name.replace(/[dMy]+/g, '_');
  const families = patternCounts
    .leaders()
    .filter((family) => (recalled === undefined ? layoutOf(family) === layoutOf(first) : family.name === recalled));
  const patterns = families.map((family) => patternCounts.patternOf(family));
  const hasUsualYears = 3 * values.filter(hasUsualYear).length > values.length;
  return [{ field, families: families.map(({ name }) => name), patterns, hasUsualYears }];
}

const textsOf = (patterns: DatePattern[]): string[] => patterns.map(({ text }) => text);

/** A quick test on bytes. It returns the rows whose cell has "25" or "26" at the start of four digits. */
function rowsWithBuddhistYear(batch: Batch, field: number, rows: Int32Array): Int32Array {
  const { bytes } = batch.text;
  const isDigit = (at: number): boolean => bytes[at] >= 0x30 && bytes[at] <= 0x39;
  return rows.filter((row) => {
    for (let at = batch.cellStart(row, field), last = batch.cellEnd(row, field) - 4; at <= last; at++)
      if (bytes[at] === 0x32 && (bytes[at + 1] === 0x35 || bytes[at + 1] === 0x36) && isDigit(at + 2)) return true;
    return false;
  });
}

function reportDamage(context: ByteContext, batch: Batch, row: number, field: number, { problem, help }: Damage): void {
  const message = `${quoted(batch.value(row, field) ?? '')} in ${context.columnLabel(field)} ${problem}`;
  context.report({ row, field }, { message, help });
}

/** Reports dates in the Buddhist era. They match the pattern of their column, so only their year is checked. */
function checkEras(context: ByteContext, batch: Batch, field: number, candidates: Int32Array): void {
  for (const row of rowsWithBuddhistYear(batch, field, candidates)) {
    const value = batch.value(row, field) ?? '';
    const damage = buddhistYear(value);
    if (damage && patternsOfForm(value, context.file.settings.locale).length > 0)
      reportDamage(context, batch, row, field, damage);
  }
}

function checkColumn(
  context: ByteContext,
  batch: Batch,
  { field, families, patterns, hasUsualYears }: ColumnPattern,
  nullValues: ReadonlySet<string>,
): void {
  const candidates = unusualDates(batch, field, patterns[0]);
  if (hasUsualYears) checkEras(context, batch, field, candidates);
  for (const row of rowsNotMatching(batch, field, patterns.slice(0, 1), nullValues, candidates)) {
    const value = batch.value(row, field) ?? '';
    if (batch.hasWarning(row, field) && buddhistYear(value)) continue;
    const damage = /^\w+$/.test(patterns[0].text)
      ? undefined
      : damageOf(value, patterns[0].hasTime ? 'timestamp' : 'date');
    if (damage) {
      reportDamage(context, batch, row, field, damage);
      continue;
    }
    const fitting = guessPatterns(value, context.file.settings.locale);
    const own = fitting.map(({ family }) => family).find((family) => families.includes(family));
    if (own !== undefined) {
      if (own !== families[0]) addCount(context, `${field} ${own}`);
      continue;
    }
    const bytes = Buffer.from(value);
    const isInvalidDate =
      fitting.length === 0 &&
      /[1-9]/.test(value) &&
      patterns.some((pattern) => pattern.hasForm(bytes, 0, bytes.length));
    if (fitting.length === 0 && !isInvalidDate) continue;
    if (patterns[0].hasLetter('X') && fitting[0]?.hasTime && !/[Xz]/.test(fitting[0].text)) {
      reportDamage(context, batch, row, field, NO_OFFSET);
      continue;
    }
    context.report({ row, field }, () => ({
      message: `${quoted(value)} in ${context.columnLabel(field)} ${isInvalidDate ? 'is not a valid date' : `fits ${listOf([...new Set(textsOf(fitting))], 'or')}`}; the rest of the column uses ${listOf(textsOf(patterns), 'or')}`,
      help: isInvalidDate ? 'correct the value' : 'use one pattern for the whole column, and declare it',
    }));
  }
  if (families.length === 1) return;
  const onlyFirst = rowsNotMatching(batch, field, patterns.slice(1), nullValues).filter((row) =>
    patterns[0].parse(batch.value(row, field) ?? ''),
  );
  if (onlyFirst.length > 0) addCount(context, `${field} ${families[0]}`, onlyFirst.length);
}

export default {
  id: 'mixed-dates',
  level: 'warn',
  summary: 'A date that is written differently from the rest of its column, when no pattern is declared.',
  docs: {
    why: "Readers infer one pattern for a column, and drop or misread values in any other pattern. Padding and fractions of a second may vary, and text that is not a date at all is left to `odd-value`. The rule also names a spreadsheet's serial number, a timestamp cut to `56:33.4`, a year of three or five digits, and a year of the Buddhist era. ISO 8601 allows a time with no offset, so the rule reports one in a declared column too, if most of the first values have an offset.",
    howToFix:
      'Use one pattern for the whole column. If you declare that pattern, this warning becomes a `date-format` error.',
    example: {
      bad: 'id,day\n1,2024-01-15\n2,2024-01-16\n3,17/01/2024\n',
      good: 'id,day\n1,2024-01-15\n2,2024-01-16\n3,2024-01-17\n',
    },
  },
  parallel: true,
  state: COUNTERS,
  create(context) {
    const { file } = context;
    // A worker thread calls `create` for each segment that it reads, so the result is cached.
    const columns = untypedFields(file).flatMap((field) => {
      const recalled = context.recall(String(field));
      return file.table.sample.memo.get(`own pattern ${field} ${recalled}`, () => patternOf(file, field, recalled));
    });
    const zoned = zonedColumns(file);
    if (columns.length + zoned.length === 0) return {};
    const nullValues = new Set([...file.settings.nullValues, '']);
    return {
      bytes(batch) {
        for (const column of columns) checkColumn(context, batch, column, nullValues);
        for (const column of zoned) checkOffsets(context, batch, column);
      },
      end() {
        // If the file has both day-first and month-first dates, read it again and expect the more common order.
        for (const { field, families } of columns) {
          const countOf = (family: string): number => countsOf(context).get(`${field} ${family}`) ?? 0;
          const met = families.filter(countOf).sort((a, b) => countOf(b) - countOf(a));
          if (met.length > 1) context.readAgain(String(field), met[0]);
        }
      },
    };
  },
} satisfies ByteRule;
