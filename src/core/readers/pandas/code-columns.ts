// Writes how each column gets its declared type in pandas: with a dtype, or by converting its text after reading.
import { type ColumnSpec, isTemporal } from '../../contract/values/column';
import type { TableColumn } from '../loading/table-plan';
import { numberSteps, type TextStep, TRIM_STEP, whitespaceSteps } from '../loading/text-steps';
import { hasAny, ValueTrait } from '../loading/traits';
import { builtInDates, dateDtype, dateParser } from './code-dates';
import { bracketed, pyList, pyRegex, pyText, type PythonScript } from './python';

export interface PandasColumn {
  name: string;
  /** For read_csv. */
  dtype: string;
  naValues: string[];
  /** The statements that convert the column after reading. */
  statements: string[];
}

/** pandas takes every spelling of a number in `na_values` for missing: "-999" also matches "-999.0". */
const isNumeric = (text: string): boolean => /\p{Nd}|inf/iu.test(text);

function withSteps(text: string, steps: readonly TextStep[], script: PythonScript): string {
  return steps.reduce((value, step) => {
    if ('text' in step) return `${value}.replace(${pyText(step.text)}, ${pyText(step.to)})`;
    // In Python, $ also matches before a last line break.
    const regex = step.regex.replace(/(?<!\\)\$$/, '\\Z');
    return `${script.use('re')}.sub(${pyRegex(regex)}, ${step.to === '' ? '""' : pyRegex(step.to)}, ${value})`;
  }, text);
}

function booleanFrom(text: string, { options: { trueValues, falseValues } }: ColumnSpec): string {
  if (trueValues) return `${text} in ${pyList(trueValues)}`;
  const isTrue = `${text}.lower() in ["true", "t", "yes", "y", "1"]`;
  return falseValues ? `${text} not in ${pyList(falseValues)} and ${isTrue}` : isTrue;
}

/** Returns the expression that converts one value, which is in the variable `text`, and the dtype of the results. */
function converterOf(column: TableColumn, script: PythonScript): { value: string; dtype: string } {
  const { spec, traits } = column;
  const { type } = spec;
  if (type === 'string' || spec.datatype) return { value: 'text', dtype: 'str' };
  if (type === 'boolean') return { value: booleanFrom('text', spec), dtype: '"boolean"' };
  if (isTemporal(type)) return { value: `${dateParser(column, script)}(text)`, dtype: dateDtype(column) };
  const plain = withSteps('text', numberSteps(spec, hasAny(traits, ValueTrait.unusual)), script);
  const isExact = hasAny(traits, ValueTrait.beyond64Bits);
  if (type === 'integer') return { value: `int(${plain})`, dtype: isExact ? 'object' : '"Int64"' };
  return isExact
    ? { value: `${script.use('decimal', 'Decimal')}(${plain})`, dtype: 'object' }
    : { value: `float(${plain})`, dtype: '"float64"' };
}

function listConverter(column: TableColumn, separator: string, script: PythonScript): { value: string; dtype: string } {
  const { spec, traits } = column;
  const split = `cell.split(${pyText(separator)})`;
  const trims = spec.trimsItems && hasAny(traits, ValueTrait.rewritten);
  const steps = trims ? [TRIM_STEP] : [];
  const item = withDefault(withSteps('item', steps, script), spec);
  const items = item === 'item' ? split : `[${item} for item in ${split}]`;
  const { value } = converterOf(column, script);
  const orMissing = spec.nullValues.size > 0 ? `None if text in ${pyList([...spec.nullValues])} else ${value}` : value;
  return { value: `[${orMissing} for text in ${items}]`, dtype: 'object' };
}

function withDefault(text: string, { options }: ColumnSpec): string {
  return options.default ? `${text} or ${pyText(options.default)}` : text;
}

function conversion(column: TableColumn, texts: string, script: PythonScript): string {
  const { spec } = column;
  const builtIn = isTemporal(spec.type) && !spec.datatype ? builtInDates(column, texts) : undefined;
  if (builtIn) return builtIn;
  const { separator } = spec.options;
  const { value, dtype } =
    separator === undefined ? converterOf(column, script) : listConverter(column, separator, script);
  if (value === 'text') return texts;
  if (value === 'float(text)') return `${texts}.astype("float64")`;
  // Series.map would turn integers into floats if a value is missing.
  const convert = script.define('convert', 'texts, parse, dtype', [
    'return pd.Series([None if pd.isna(text) else parse(text) for text in texts], texts.index, dtype)',
  ]);
  const parse = /^(\w+)\(text\)$/.exec(value)?.[1] ?? `lambda ${separator === undefined ? 'text' : 'cell'}: ${value}`;
  return bracketed(`${convert}(`, [texts, parse, dtype], ')');
}

/** Returns the dtype with which read_csv itself gives the exact values, if there is one. */
function nativeDtype({ spec, traits }: TableColumn): string | undefined {
  if (!spec.readNumber || spec.form.isList || numberSteps(spec, hasAny(traits, ValueTrait.unusual)).length > 0)
    return undefined;
  if (spec.type === 'integer') return hasAny(traits, ValueTrait.beyond64Bits) ? undefined : '"Int64"';
  // Before 3.1, pandas can round a long number to the wrong float.
  return hasAny(traits, ValueTrait.longNumber) ? undefined : '"float64"';
}

export function pandasColumn(column: TableColumn, script: PythonScript): PandasColumn {
  const { name, spec, traits } = column;
  const series = `df[${pyText(name)}]`;
  const steps = hasAny(traits, ValueTrait.rewritten) ? whitespaceSteps(spec) : [];
  const normalized = withDefault(withSteps('text', steps, script), spec);
  const statements =
    normalized === 'text' ? [] : [`${series} = ${series}.map(lambda text: ${normalized}, na_action="ignore")`];
  const words = [...spec.nullValues];
  const naValues = words.filter((word) => statements.length === 0 && !isNumeric(word) && !word.includes('\0'));
  const later = words.filter((word) => !naValues.includes(word));
  const dtype = later.length + statements.length === 0 ? nativeDtype(column) : undefined;
  if (dtype) return { name, dtype, naValues, statements };
  const converted = conversion(
    column,
    later.length > 0 ? `${series}.mask(${series}.isin(${pyList(later)}))` : series,
    script,
  );
  if (converted !== series) statements.push(`${series} = ${converted}`);
  return { name, dtype: 'str', naValues, statements };
}
