// Writes the type of each column in PostgreSQL, and the SQL that converts its text where COPY cannot.
import { type ColumnSpec, isTemporal } from '../../contract/values/column';
import type { TableColumn } from '../loading/table-plan';
import { numberSteps, type TextStep, TRIM_STEP, whitespaceSteps } from '../loading/text-steps';
import { hasAny, ValueTrait } from '../loading/traits';
import { dateConversion, dateType } from './code-dates';
import { sqlList, sqlText } from './sql';

function itemType(column: TableColumn): string {
  const { spec, traits } = column;
  if (spec.type === 'string' || spec.datatype) return 'text';
  if (isTemporal(spec.type)) return dateType(column);
  if (spec.type === 'boolean') return 'boolean';
  return spec.type === 'integer' && !hasAny(traits, ValueTrait.beyond64Bits) ? 'bigint' : 'numeric';
}

export const sqlType = (column: TableColumn): string => itemType(column) + (column.spec.form.isList ? '[]' : '');

function withSteps(text: string, steps: readonly TextStep[]): string {
  return steps.reduce(
    (value, step) =>
      'text' in step
        ? `replace(${value}, ${sqlText(step.text)}, ${sqlText(step.to)})`
        : `regexp_replace(${value}, ${sqlText(step.regex)}, ${sqlText(step.to)}, 'g')`,
    text,
  );
}

/** PostgreSQL cannot hold NUL, and a file that passes has none. */
const storable = (words: Iterable<string>): string[] => [...words].filter((word) => !word.includes('\0'));

/** PostgreSQL's own words for true and false include csvlint's default ones. */
function booleanConversion(text: string, { options: { trueValues, falseValues } }: ColumnSpec): string | undefined {
  const cases = Object.entries({ true: storable(trueValues ?? []), false: storable(falseValues ?? []) }).flatMap(
    ([value, words]) => (words.length > 0 ? `WHEN ${text} IN ${sqlList(words)} THEN ${value}` : []),
  );
  return cases.length === 0 ? undefined : `CASE ${cases.join(' ')} ELSE ${text}::boolean END`;
}

/** Returns the expression that converts one value. Undefined if a plain cast does that. */
function itemConversion(column: TableColumn, text: string): string | undefined {
  const { spec, traits } = column;
  if (spec.type === 'string' || spec.datatype) return undefined;
  if (spec.type === 'boolean') return booleanConversion(text, spec);
  if (isTemporal(spec.type)) return dateConversion(column, text);
  const steps = numberSteps(spec, hasAny(traits, ValueTrait.unusual));
  return steps.length === 0 ? undefined : `${withSteps(text, steps)}::${itemType(column)}`;
}

function withDefault(text: string, { options }: ColumnSpec): string {
  return options.default ? `CASE ${text} WHEN '' THEN ${sqlText(options.default)} ELSE ${text} END` : text;
}

const withoutWords = (text: string, words: string[]): string =>
  storable(words).reduce((value, word) => `nullif(${value}, ${sqlText(word)})`, text);

const cast = (text: string, type: string): string => (type === 'text' ? text : `${text}::${type}`);

function listConversion(column: TableColumn, text: string, separator: string): string {
  const { spec, traits } = column;
  const trims = spec.trimsItems && hasAny(traits, ValueTrait.rewritten);
  const item = withDefault(withSteps('item', trims ? [TRIM_STEP] : []), spec);
  const words = storable(spec.nullValues);
  const present = withoutWords(item, words);
  // string_to_array finds no item in an empty text, where csvlint finds one.
  const split = `string_to_array(${text}, ${sqlText(separator)})`;
  const items = words.includes('') ? split : `CASE ${text} WHEN '' THEN '{""}' ELSE ${split} END`;
  return [
    `CASE WHEN ${text} IS NOT NULL THEN ARRAY(`,
    `  SELECT ${(itemConversion(column, present) ?? cast(present, itemType(column))).replaceAll('\n', '\n  ')}`,
    `  FROM unnest(${items}) WITH ORDINALITY AS items (item, position)`,
    '  ORDER BY position',
    ') END',
  ].join('\n');
}

/** Returns the expression for a cell's text, after any changes to its spaces that a schema file asks for. */
export function normalized({ spec, traits }: TableColumn, text: string): string {
  return withDefault(withSteps(text, hasAny(traits, ValueTrait.rewritten) ? whitespaceSteps(spec) : []), spec);
}

/**
 * Returns the expression that turns `text` into the column's value, and `words` into NULL. `isCast` is true if that is
 * only the cast that COPY would do itself.
 */
export function conversionOf(column: TableColumn, text: string, words: string[]): { sql: string; isCast: boolean } {
  const present = withoutWords(text, words);
  const { separator } = column.spec.options;
  const converted =
    separator === undefined ? itemConversion(column, present) : listConversion(column, present, separator);
  return { sql: converted ?? cast(present, itemType(column)), isCast: converted === undefined && present === text };
}
