import { quoted } from '../src/core/common/wording';
import { ROUNDED } from '../src/core/contract/values/number-advice';
import { CUT_TIMESTAMP, MINUTES_AND_SECONDS } from '../src/core/patterns/dates/damage';
import { type ByteContext, type ByteRule, prefilterShortDates } from '../src/core/engine/rule/bytes';
import { wordsOf } from './support/common/columns';

const ERROR_VALUE = /^#(?:REF!|VALUE!|DIV\/0!|NAME\?|NUM!|NULL!|N\/A|SPILL!|CALC!|####+)$/;
const MONTH = '(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)';
const DAY_AND_MONTH = new RegExp(`^(?:\\d\\d?-${MONTH}|${MONTH}-\\d\\d)$`);
const CODE = /^(?:[A-Z][A-Z\d]*(?:[-_.][A-Z\d]+)*|[A-Z][a-z]{1,6}\d+[a-z]?|\d+[-/]\d+)$/;
const ID_NAME =
  /(?:^|[^a-z])(?:id|ean|upc|gtin|isbn|sku|imei|iban|barcode|phone|account|card|code|number|no)(?:$|[^a-z])/i;
const TIMESTAMP_NAME = /\b(?:timestamp|date ?time|date|created|updated|modified|logged)\b|ed (?:on|at)$/i;
const SMALL_FILE_ROWS = 100_000;

function hasLongIds({ file, names }: ByteContext, field: number): boolean {
  const values = file.table.sample.values(field, 200).filter((value) => value !== '' && !ROUNDED.test(value));
  const long = values.filter((value) => /^\d{11,}$/.test(value));
  // Long numbers with only one or two different lengths are ids. Amounts would vary more in length.
  const isUniform =
    long.length >= Math.max(1, 0.8 * values.length) && new Set(long.map(({ length }) => length)).size <= 2;
  return (
    isUniform ||
    (ID_NAME.test(names[field]?.replace(/([a-z])([A-Z])/g, '$1 $2') ?? '') &&
      values.every((value) => /^[\d+ -]+$/.test(value)))
  );
}

function hasCodes({ file }: ByteContext, field: number): boolean {
  const values = file.table.sample.values(field, 200).filter((value) => value !== '');
  return values.filter((value) => CODE.test(value)).length >= Math.max(1, 0.5 * values.length);
}

/** Returns the fields that start with a value such as 56:33.4. Only the name shows that it is not the time of a race. */
function cutTimestampFields({ file, names }: ByteContext): number[] {
  return names.flatMap((name, field) => {
    const isNamed = field < file.table.width && TIMESTAMP_NAME.test(wordsOf(name));
    return isNamed && file.table.sample.values(field, 12).some((value) => MINUTES_AND_SECONDS.test(value)) ? field : [];
  });
}

export default {
  id: 'spreadsheet-damage',
  level: 'warn',
  summary:
    'Values that a spreadsheet has changed: `1.23E+11` among long ids, `2-Sep` among codes, `56:33.4` for a timestamp, and errors such as `#REF!`.',
  docs: {
    why: 'Opening a CSV file in a spreadsheet and saving it rounds long numbers and turns codes into dates. The original values cannot be recovered from the file.',
    howToFix:
      'Restore the values from the source, and import such columns as text. If `#N/A` stands for a missing value, list it under `nullValues`.',
    example: {
      bad: 'ean,item\n4006381333931,pen\n4.00638E+12,ink\n',
      good: 'ean,item\n4006381333931,pen\n4006381333948,ink\n',
    },
  },
  parallel: true,
  create(context) {
    const { settings, columns } = context.file;
    const cache = new Map<string, boolean>();
    const columnHas = (kind: 'ids' | 'codes', field: number): boolean => {
      const key = `${kind} ${field}`;
      if (!cache.has(key)) cache.set(key, kind === 'ids' ? hasLongIds(context, field) : hasCodes(context, field));
      return cache.get(key) ?? false;
    };
    const report = (row: number, field: number, value: string, problem: string): void => {
      const column = columns.find((declared) => declared.field === field);
      if (column ? column.nullValues.has(value) : settings.nullValues.includes(value)) return;
      const help = value.startsWith('#')
        ? 'fix the formula and export again, or list the value under "nullValues"'
        : 'restore the value from the source, and import the column as text';
      context.report({ row, field }, () => ({
        message: `${quoted(value)} in ${context.columnLabel(field)} ${problem}`,
        help,
      }));
    };
    const cutFields = cutTimestampFields(context);
    return {
      bytes(batch) {
        for (const field of cutFields) {
          for (let row = 0; row < batch.count; row++) {
            const value = batch.value(row, field) ?? '';
            if (!MINUTES_AND_SECONDS.test(value) || batch.hasWarning(row, field)) continue;
            const message = `${quoted(value)} in ${context.columnLabel(field)} ${CUT_TIMESTAMP.problem}`;
            context.reportOnce(`cut ${field}`, { row, field }, { message, help: CUT_TIMESTAMP.help });
          }
        }
        for (const { row, field, start, end } of batch.suspectSpans()) {
          const value = end - start < 30 ? (batch.value(row, field) ?? '') : '';
          if (ERROR_VALUE.test(value)) report(row, field, value, "is a spreadsheet's error value");
          else if (ROUNDED.test(value) && columnHas('ids', field))
            report(row, field, value, 'looks like a long id that a spreadsheet has rounded');
        }
        // In a small file, testing every cell is cheaper than first finding out which columns have codes.
        const isLarge = batch.rowsBefore + batch.count > SMALL_FILE_ROWS;
        for (let field = 0; field < batch.width; field++) {
          if (isLarge && !columnHas('codes', field)) continue;
          for (const row of prefilterShortDates(batch, field)) {
            const value = batch.value(row, field) ?? '';
            if (DAY_AND_MONTH.test(value) && columnHas('codes', field))
              report(row, field, value, 'looks like a code that a spreadsheet has turned into a date');
          }
        }
      },
    };
  },
} satisfies ByteRule;
