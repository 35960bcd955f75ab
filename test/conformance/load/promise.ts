// Checks the promise: if the files pass under a reader, its printed code loads exactly their values.
import { BUILT_IN_RULES } from '../../../rules';
import { lint } from '../../../src';
import { findSubject } from '../../../src/cli/commands/load-code/dataset';
import { canonicalNumber } from '../../../src/core/contract/values/fraction';
import type { Finding } from '../../../src/core/model/report';
import type { ColumnOptions } from '../../../src/core/model/settings';
import { readerOf } from '../../../src/core/readers';
import { ConfigFinder } from '../../../src/node/config/load';
import { Selection } from '../../../src/node/run/select';
import type { Loaded, LoadedValue, Loader } from './programs';
import type { Value } from './values';

/** What `csvlint load-code` prints in a folder. */
export async function codeFor(cwd: string, name: string, reader: Loader) {
  const selection = new Selection(await ConfigFinder.open({ cwd }, BUILT_IN_RULES), cwd);
  const generator = await readerOf({ reader }).codeGenerator!();
  return generator.generate(
    await (await findSubject(selection, [name], true)).describe(generator),
    generator.languages[0],
  );
}

export async function errorsUnder(cwd: string, paths: string[], reader: Loader): Promise<Finding[]> {
  const { files, failures } = await lint(paths, { cwd, settings: { reader }, jobs: 1 });
  if (failures) throw new Error(`${cwd}: ${failures[0].message}`);
  return files.flatMap(({ findings }) => findings.filter(({ severity }) => severity === 'error'));
}

const TYPES = {
  string: /^(?:text|str|object)$/,
  integer: /^(?:bigint|numeric|Int64|object)$/,
  number: /^(?:numeric|float64|object)$/,
  boolean: /^boolean$/,
  date: /^date/,
  time: /^(?:time |interval|timedelta|object|datetime)/,
  timestamp: /^(?:timestamp|datetime|object)/,
};

/** A float must be the nearest one, and must have all the digits of a value that is written with at most 15. */
function isSame(loaded: LoadedValue, value: Value, { type }: ColumnOptions): boolean {
  if (Array.isArray(value))
    return (
      Array.isArray(loaded) &&
      loaded.length === value.length &&
      value.every((item, at) => isSame(loaded[at], item, { type }))
    );
  // pandas has one value for both NaN and "missing".
  if (loaded === null || value === null) return loaded === value || value === 'NaN';
  if (type !== 'number' && type !== 'integer') return loaded === value;
  if (typeof loaded === 'string') return canonicalNumber(loaded) === canonicalNumber(value);
  const float = Number((loaded as { float: string }).float);
  const digits = canonicalNumber(value)
    .replace(/[-.]/g, '')
    .replace(/^0+|0+$/g, '').length;
  const keepsDigits =
    !/\d/.test(value) ||
    [String(float), float.toPrecision(Math.min(digits, 100) || 1)].some(
      (text) => canonicalNumber(text) === canonicalNumber(value),
    );
  return type === 'number' && float === Number(value) && keepsDigits;
}

/** Returns the first difference between a loaded table and the values of the files, if there is one. */
export function differenceIn(table: Loaded, columns: ColumnOptions[], rows: Value[][]): string | undefined {
  const [problem = table.error] = table.warnings ?? [];
  if (problem !== undefined) return problem;
  if (table.rows.length !== rows.length) return `${table.rows.length} rows, not ${rows.length}`;
  if (table.types.length !== columns.length) return `${table.types.length} columns, not ${columns.length}`;
  const wrong = columns.findIndex(
    ({ type = 'string', separator }, at) => !separator && !TYPES[type].test(table.types[at]),
  );
  if (wrong >= 0) return `column ${wrong + 1} has the type ${table.types[wrong]}`;
  // A database may store a row in an earlier gap, so the rows need not be in order.
  const left = [...table.rows];
  for (const row of rows) {
    const at = left.findIndex((loaded) => row.every((value, field) => isSame(loaded[field], value, columns[field])));
    if (at < 0) return `${JSON.stringify(left[0])} is loaded for ${JSON.stringify(row)}`;
    left.splice(at, 1);
  }
  return undefined;
}
