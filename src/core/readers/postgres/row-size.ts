// Estimates the size of a row in PostgreSQL. Only a table with hundreds of columns can exceed the limit.
import { withCommas } from '../../common/wording';
import type { FileFacts } from '../../contract/table/columns';
import { type Column, isTemporal, presentIn } from '../../contract/values/column';
import type { Batch } from '../../read/parse/scan/batch';
import type { LoadProblem } from '../loading/limits';
import { isIsoOnly } from '../loading/simple-patterns';
import { numberSteps } from '../loading/text-steps';

const MAX_ROW_BYTES = 8160;
const HEADER_BYTES = 23;
/** A longer value is stored outside its row, and leaves a pointer of `POINTER_BYTES` there. */
const [MAX_INLINE_BYTES, POINTER_BYTES] = [24, 18];
const FIXED_BYTES: Record<string, number | undefined> = { integer: 8, boolean: 1, date: 4, time: 8, timestamp: 8 };

/** Returns the offset after a value, with the padding that aligns it. Without a column, the value is text. */
function endOfValue(offset: number, column: Column | undefined, text: string): number {
  if (column?.form.isList) return offset + POINTER_BYTES;
  const fixed = column && FIXED_BYTES[column.type];
  if (fixed !== undefined) return Math.ceil(offset / fixed) * fixed + fixed;
  const [whole, decimals = ''] = column?.type === 'number' ? text.replace(/^[-+0]+|(?<=\.\d*)0+$/g, '').split('.') : [];
  const bytes =
    whole === undefined
      ? 1 + Buffer.byteLength(text)
      : 3 + 2 * (Math.ceil(whole.length / 4) + Math.ceil(decimals.length / 4));
  return offset + (bytes > MAX_INLINE_BYTES ? POINTER_BYTES : bytes);
}

/** True if the config alone shows that the rows pass through a staging table, where every value is text. */
function isStaged({ columns, settings }: FileFacts): boolean {
  const isConverted = (column: Column): boolean =>
    column.form.isList ||
    (isTemporal(column.type) && !isIsoOnly(column)) ||
    (column.readNumber !== undefined && numberSteps(column, false).length > 0) ||
    (column.options.trueValues ?? column.options.falseValues) !== undefined;
  const words = new Set([...settings.nullValues, ...columns.flatMap(({ nullValues }) => [...nullValues])]);
  return settings.trim || words.size > 1 || columns.some(isConverted);
}

export function rowLimit(file: FileFacts): ((batch: Batch, row: number) => LoadProblem | undefined) | undefined {
  const {
    table: { width },
    columns,
    settings,
  } = file;
  if (width * (MAX_INLINE_BYTES + 1) < MAX_ROW_BYTES) return undefined;
  const byField = new Map(columns.map((column) => [column.field, column]));
  const hasStaging = isStaged(file);
  return (batch, row) => {
    let [stored, staged, hasNull] = [0, 0, false];
    for (let field = 0; field < width; field++) {
      const [column, cell] = [byField.get(field), batch.value(row, field)];
      const text = column ? presentIn(column, cell) : settings.nullValues.includes(cell ?? '') ? undefined : cell;
      if (text === undefined) hasNull = true;
      else stored = endOfValue(stored, column, text);
      if (hasStaging && cell) staged = endOfValue(staged, undefined, cell);
    }
    const size = Math.max(stored, staged) + 8 * Math.ceil((HEADER_BYTES + (hasNull ? Math.ceil(width / 8) : 0)) / 8);
    if (size <= MAX_ROW_BYTES) return undefined;
    const where = staged > stored ? 'as text in the staging table of PostgreSQL' : 'in PostgreSQL';
    return {
      message: `the row takes about ${withCommas(size)} bytes ${where}, which stores at most ${withCommas(MAX_ROW_BYTES)}`,
      help: 'divide the columns among several files',
    };
  };
}
