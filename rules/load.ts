import { quoted } from '../src/core/common/wording';
import type { Batch, ByteContext, ByteRule, FileFacts, LoadLimits } from '../src/core/engine/rule/bytes';
import { hasAll, readerOf, traitScanner } from '../src/core/engine/rule/bytes';
import { paddingCheck, reportFields, reportStrayQuotes } from './support/load/fields';
import { isIntactRow } from './support/load/limits';
import { reportLines } from './support/load/lines';
import { isAnyRelaxed, relaxedCheck } from './support/load/relaxed';

type Check = (batch: Batch) => void;

function valueChecks(context: ByteContext, { valueLimits }: LoadLimits): Check[] {
  return context.file.columns.flatMap((column): Check[] => {
    const { field } = column;
    const scan = traitScanner(column);
    const limits = valueLimits.filter(({ type = column.type }) => type === column.type);
    const check: Check = (batch) =>
      scan?.(batch, (row, traits) => {
        const limit = limits.find((one) => hasAll(traits, one.traits));
        if (!limit) return;
        const message = `${quoted(batch.value(row, field) ?? '')} in ${context.columnLabel(field)} ${limit.message}`;
        context.report({ row, field }, { message, help: limit.help });
      });
    return scan ? [check] : [];
  });
}

function sizeCheck(context: ByteContext, limits: LoadLimits): Check | undefined {
  const problemOf = limits.rowLimit?.(context.file);
  if (!problemOf) return undefined;
  return (batch) => {
    for (let row = 0; row < batch.count; row++) {
      const problem = isIntactRow(batch, row) && problemOf(batch, row);
      if (problem) context.report({ row }, problem);
    }
  };
}

/** True if another rule fails the file because its encoding or delimiter is not the declared one. */
function hasDialectError(file: FileFacts): boolean {
  const { delimiter = file.table.syntax.options.delimiter } = file.settings;
  const differs = file.encoding.differs || delimiter !== file.table.syntax.options.delimiter;
  return differs && !isAnyRelaxed(file, ['encoding', 'delimiter']);
}

export default {
  id: 'load',
  level: 'error',
  summary: 'Valid CSV that the `reader` pandas or postgres refuses or changes, whatever its options.',
  docs: {
    why: 'With these two readers, a file that passes loads exactly with the code of `csvlint load-code`. This rule reports what that code cannot load. PostgreSQL, for example, takes an inch mark for an opening quote and joins the following rows, and it fails on a blank line.',
    howToFix: 'Follow the advice of the finding. `csvlint split` sets these rows aside.',
    fixes:
      'Safe: puts a value in quotes. Unsafe: does the same where a quote may be a sign of damage, and removes blank lines.',
    whySafe:
      'The value stays the same. The fix is unsafe if a quote of the row may have another cause: a lost opening quote, a space before an opening quote, a backslash escape, or a spreadsheet formula.',
    example: { settings: { reader: 'postgres' }, bad: 'sku,item\nA1,shelf 24"\n', good: 'sku,item\nA1,"shelf 24"""\n' },
  },
  parallel: true,
  needsSettings: (settings) => readerOf(settings).limits !== undefined,
  create(context) {
    const { file } = context;
    const { limits } = readerOf(file.settings);
    if (!limits) return {};
    const problem = limits.fileProblem(file);
    if (problem)
      return {
        end: () => (hasDialectError(file) ? undefined : context.report({ identity: 'file', hidesRows: true }, problem)),
      };
    const fieldLimits = limits.fieldLimits(file);
    const checksPadding = limits.trimsInsideQuotes && file.settings.trim;
    const checks = [
      relaxedCheck(context, limits),
      (batch: Batch) => reportLines(context, limits, batch),
      (batch: Batch) => reportFields(context, fieldLimits, batch),
      limits.opensQuotesAnywhere(file) ? (batch: Batch) => reportStrayQuotes(context, limits, batch) : undefined,
      checksPadding ? paddingCheck(context, limits) : undefined,
      ...valueChecks(context, limits),
      sizeCheck(context, limits),
    ];
    return { needsWholeFile: checksPadding, bytes: (batch) => checks.forEach((check) => check?.(batch)) };
  },
} satisfies ByteRule;
