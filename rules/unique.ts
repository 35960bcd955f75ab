import { quoted } from '../src/core/common/wording';
import type { ByteRule, Column } from '../src/core/rule/bytes';
import { ByteKeySet } from '../src/core/values/key-set';

/** Numbers are the same key however they are spelt: 7, +7, 007 and 7.0. */
function keyOf({ readNumber }: Column, value: string): string {
  const plain = /^[1-9]\d*$/.test(value) ? undefined : readNumber?.(value);
  const [, sign, whole, fraction = ''] = /^([+-]?)0*(\d*)(?:\.(\d*?)0*)?$/.exec(plain ?? 'none') ?? [];
  if (whole === undefined) return value;
  const digits = (whole || '0') + (fraction && `.${fraction}`);
  return sign === '-' && digits !== '0' ? `-${digits}` : digits;
}

const isUnique = ({ options }: Column): boolean => options.unique === true;

export default {
  id: 'unique',
  level: 'error',
  summary: 'A value that comes twice in a column that is `unique`.',
  docs: {
    why: 'A repeated key multiplies rows in a join, or fails a load halfway. The check is exact and covers one file. Missing values do not count, and in a numeric column 7 and 007 are one value.',
    howToFix: 'Remove or renumber one of the two rows.',
    example: {
      settings: { columns: { id: { unique: true } } },
      bad: 'id,name\n1,cog\n1,pin\n',
      good: 'id,name\n1,cog\n2,pin\n',
    },
  },
  needs: isUnique,
  create(context) {
    const columns = context.file.columns.filter(isUnique).map((column) => ({ column, seen: new ByteKeySet() }));
    return {
      bytes(batch) {
        for (const { column, seen } of columns) {
          const { field } = column;
          for (let row = 0; row < batch.count; row++) {
            const value = batch.value(row, field);
            if (value === undefined || column.nullValues.has(value)) continue;
            const key = keyOf(column, value);
            const bytes = key === value && !batch.isQuoted(row, field) ? undefined : Buffer.from(key);
            const line = batch.line(row);
            const earlier = bytes
              ? seen.add(bytes, 0, bytes.length, line)
              : seen.add(batch.text.bytes, batch.cellStart(row, field), batch.cellEnd(row, field), line);
            if (earlier === undefined) continue;
            context.report({ row, field }, () => ({
              message: `${quoted(value)} in ${context.columnLabel(field)} is already on line ${earlier}`,
              help: 'remove or renumber one of the two rows',
            }));
          }
        }
      },
    };
  },
} satisfies ByteRule;
