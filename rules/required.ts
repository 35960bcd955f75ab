import { quoted } from '../src/core/common/wording';
import type { ByteRule, Column, Details } from '../src/core/engine/rule/bytes';
import { itemsOf } from '../src/core/contract/values/column';

const isRequired = ({ options }: Column): boolean => options.required === true;

export default {
  id: 'required',
  level: 'error',
  summary: 'A missing value in a column that is `required`.',
  docs: {
    why: 'A value is missing when it is one of the `nullValues`. It loads as null, and drops out of joins and sums.',
    howToFix: 'Fill the value in, or take `required` off the column.',
    example: { settings: { columns: { name: { required: true } } }, bad: 'id,name\n1,\n', good: 'id,name\n1,cog\n' },
  },
  parallel: true,
  needs: isRequired,
  create(context) {
    const columns = context.file.columns.filter(isRequired);
    return {
      bytes(batch) {
        for (const column of columns) {
          const { field, nullValues, options, normalize } = column;
          // Escapes can double the length of a value.
          const longest = Math.max(
            options.separator === undefined && !normalize ? 0 : Infinity,
            ...[...nullValues].map((value) => Buffer.byteLength(value) * (/["'\\]/.test(value) ? 2 : 1)),
          );
          for (let row = 0; row < batch.count; row++) {
            const value =
              batch.cellEnd(row, field) - batch.cellStart(row, field) <= longest ? batch.value(row, field) : undefined;
            if (value === undefined || itemsOf(column, value).length > 0) continue;
            context.report({ row, field }, () => ({
              message: `${context.columnLabel(field)} is required, but is ${value === '' ? 'empty' : quoted(value)}`,
              help: 'fill the value in',
            }));
          }
        }
      },
    };
  },
  createForFaults(context) {
    const column = context.file.columns.find((one) => isRequired(one) && itemsOf(one, '').length === 0);
    const { settings, table } = context.file;
    if (!column || settings.skipsBlankRows) return {};
    // Both standards for schemas read a blank line in a table of one column as a missing value.
    const isBlankARow = settings.schema !== undefined && table.width === 1;
    const describe = (field: number): Details => ({
      message: `${context.columnLabel(field)} is required, but the whole row is empty`,
      help: 'remove the row, or fill it in',
    });
    return {
      problems: {
        'empty-row': ({ row }) =>
          context.reportOnce('empty rows', { row, field: column.field }, () => describe(column.field)),
        blank: ({ row }) => isBlankARow && context.reportOnce('empty rows', { row }, () => describe(column.field)),
      },
    };
  },
} satisfies ByteRule;
