import { listOf, quoted } from '../src/core/common/wording';
import { guessPatterns } from '../src/core/patterns/dates/guess';
import type { DatePattern } from '../src/core/patterns/dates/pattern';
import { type Family, PatternCounts } from '../src/core/patterns/dates/pattern-counts';
import type { Batch, ByteContext, ByteRule, FileFacts } from '../src/core/engine/rule/bytes';
import { areCodes, dateColumns, missingPatterns, possibleDates, undeclaredFields } from './support/date-columns';
import { addCount, COUNTERS, countsOf } from './support/common/counters';

/** A column of dates, and the way of writing them that most of its first values share. */
interface OwnPattern {
  field: number;
  /** More than one while the column has not shown which of day and month comes first. */
  families: string[];
  patterns: DatePattern[];
}

/** The fields that nothing gives a type or a pattern. */
function openFields(file: FileFacts): number[] {
  const declared = file.columns.filter(({ options }) => options.type === undefined).map(({ field }) => field);
  const untyped = [...undeclaredFields(file), ...declared];
  if (untyped.length === 0) return untyped;
  const held = new Set(dateColumns(file).map(({ field }) => field));
  return untyped.filter((field) => !held.has(field));
}

/** `recalled` is the family that an earlier pass has found the commonest. */
function ownPattern(file: FileFacts, field: number, recalled: string | undefined): OwnPattern[] {
  const { locale } = file.settings;
  const isDate = (value: string): boolean => guessPatterns(value, locale).some((pattern) => pattern.hasLetter('d'));
  const values = possibleDates(file, field, isDate);
  if (areCodes(values)) return [];
  const patternCounts = new PatternCounts(locale);
  for (const value of values) patternCounts.add(value);
  const [first] = patternCounts.leaders() as (Family | undefined)[];
  if (!first?.name.includes('d') || first.count < 2 || first.count < 0.4 * values.length) return [];
  // Ids are eight digits too, and some of them are dates by chance.
  if (/^\w+$/.test(first.name) && first.count < 0.9 * values.filter((value) => !/\D/.test(value)).length) return [];
  const layoutOf = ({ name }: Family): string => name.replace(/[dMy]+/g, '_');
  const families = patternCounts
    .leaders()
    .filter((family) => (recalled === undefined ? layoutOf(family) === layoutOf(first) : family.name === recalled));
  return [
    {
      field,
      families: families.map(({ name }) => name),
      patterns: families.map((family) => patternCounts.patternOf(family)),
    },
  ];
}

function checkColumn(
  context: ByteContext,
  batch: Batch,
  { field, families, patterns }: OwnPattern,
  nullValues: ReadonlySet<string>,
): void {
  for (const row of missingPatterns(batch, field, patterns.slice(0, 1), nullValues)) {
    const value = batch.value(row, field) ?? '';
    const fitting = guessPatterns(value, context.file.settings.locale);
    const own = fitting.map(({ family }) => family).find((family) => families.includes(family));
    if (own !== undefined) {
      if (own !== families[0]) addCount(context, `${field} ${own}`);
      continue;
    }
    const bytes = Buffer.from(value);
    const isUnreal =
      fitting.length === 0 &&
      /[1-9]/.test(value) &&
      patterns.some((pattern) => pattern.hasForm(bytes, 0, bytes.length));
    if (fitting.length === 0 && !isUnreal) continue;
    context.report({ row, field }, () => ({
      message: `${quoted(value)} in ${context.columnLabel(field)} ${isUnreal ? 'is no real date' : `fits ${listOf([...new Set(fitting.map(({ text }) => text))], 'or')}`}, while the column is ${listOf(
        patterns.map(({ text }) => text),
        'or',
      )}`,
      help: isUnreal ? 'correct the value' : 'write the whole column one way, and declare its pattern',
    }));
  }
  if (families.length === 1) return;
  const onlyFirst = missingPatterns(batch, field, patterns.slice(1), nullValues).filter((row) =>
    patterns[0].parse(batch.value(row, field) ?? ''),
  );
  if (onlyFirst.length > 0) addCount(context, `${field} ${families[0]}`, onlyFirst.length);
}

export default {
  id: 'mixed-dates',
  level: 'warn',
  summary: "In a date column with no declared pattern, a value that is off the column's own pattern.",
  docs: {
    why: 'Readers infer one pattern for a column, and drop or misread the values in another. Padding and fractions of a second may vary, and text that is no date at all is left alone.',
    howToFix: 'Write the column one way. Declaring its pattern turns this warning into a `date-format` error.',
    example: {
      bad: 'id,day\n1,2024-01-15\n2,2024-01-16\n3,17/01/2024\n',
      good: 'id,day\n1,2024-01-15\n2,2024-01-16\n3,2024-01-17\n',
    },
  },
  parallel: true,
  state: COUNTERS,
  create(context) {
    const { file } = context;
    // A thread comes here for each part of the file that it reads.
    const columns = openFields(file).flatMap((field) => {
      const recalled = context.recall(String(field));
      return file.table.sample.memo.get(`own pattern ${field} ${recalled}`, () => ownPattern(file, field, recalled));
    });
    if (columns.length === 0) return {};
    const nullValues = new Set([...file.settings.nullValues, '']);
    return {
      bytes(batch) {
        for (const column of columns) checkColumn(context, batch, column, nullValues);
      },
      end() {
        // Both orders turned up below the first rows. The commoner one is the column's own.
        for (const { field, families } of columns) {
          const countOf = (family: string): number => countsOf(context).get(`${field} ${family}`) ?? 0;
          const met = families.filter(countOf).sort((a, b) => countOf(b) - countOf(a));
          if (met.length > 1) context.readAgain(String(field), met[0]);
        }
      },
    };
  },
} satisfies ByteRule;
