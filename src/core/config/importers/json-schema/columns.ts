// Translates the schemas of one property into the settings of a column.
import { quoted } from '../../../common/wording';
import { declaredConstraints } from '../../../contract/checks/column-checks';
import { JSON_FORMATS } from '../../../contract/values/json-formats';
import type { JsonType } from '../../../model/imported';
import type { ColumnSettings } from '../../../model/settings';
import { compileAlone } from '../common/draft';
import type { JsonNode } from '../common/node';
import {
  ARRAY_KEYWORDS,
  ASSERTIONS,
  isAnnotation,
  isLongInteger,
  messageOf,
  NUMBER_KEYWORDS,
  TEXT_KEYWORDS,
} from './keywords';
import { checkedPattern, currentName } from './remainder';

type Choice = string | number | boolean;

/** The column setting for each keyword that has the same value. */
const SAME_VALUE = new Map(
  Object.entries({
    minimum: 'min',
    maximum: 'max',
    exclusiveMinimum: 'exclusiveMin',
    exclusiveMaximum: 'exclusiveMax',
    multipleOf: 'multipleOf',
    minLength: 'minLength',
    maxLength: 'maxLength',
  }),
);

/** qsv, which takes the schema of one row, also reads 1 and 0 as booleans. */
function booleanWords(isOneRow: boolean): ColumnSettings {
  const [one, zero] = isOneRow ? [['1'], ['0']] : [[], []];
  return { trueValues: ['true', 'True', 'TRUE', ...one], falseValues: ['false', 'False', 'FALSE', ...zero] };
}

/** Returns the column type that has exactly these JSON types, if there is one. */
function columnTypeOf(types: readonly JsonType[]): 'string' | 'integer' | 'number' | 'boolean' | undefined {
  const name = types.filter((type) => type !== 'null').join();
  if (name === 'integer,number') return 'number';
  return name === 'string' || name === 'integer' || name === 'boolean' ? name : undefined;
}

function choicesOf(values: unknown[], type: string): ColumnSettings | undefined {
  const isNumeric = type === 'integer' || type === 'number';
  const fits = (value: unknown): value is Choice =>
    isNumeric ? typeof value === 'number' || isLongInteger(value) : typeof value === type;
  const choices = values.filter(fits);
  return choices.length === 0 ? undefined : { enum: choices, ...(type !== 'string' && { enumByValue: true }) };
}

/** Returns the values of an `anyOf` or a `oneOf` that is only a list of constants, as a code list with titles is. */
function constantsIn(node: JsonNode): unknown[] | undefined {
  const isConstant = (branch: JsonNode): boolean =>
    branch.get('const').exists &&
    branch.keys.every((key) => key === 'const' || (isAnnotation(key) && key !== 'errorMessage'));
  const values = node.items.map((branch) => branch.get('const').value);
  return values.length > 0 && node.items.every(isConstant) && new Set(values).size === values.length
    ? values
    : undefined;
}

/** True if the keyword tests a kind of value that no cell of the column can stand for. */
function isForOtherType(key: string, types: readonly JsonType[]): boolean {
  if (NUMBER_KEYWORDS.includes(key)) return !types.includes('integer');
  if (ARRAY_KEYWORDS.includes(key)) return !types.includes('array');
  return TEXT_KEYWORDS.includes(key) && !types.includes('string') && columnTypeOf(types) !== undefined;
}

/** Returns the settings that express a keyword, or undefined if none can. */
function settingsFor(node: JsonNode, key: string, types: readonly JsonType[]): ColumnSettings | undefined {
  const { value } = node;
  const type = columnTypeOf(types);
  // A cell that stands for no other type is a string.
  if (key === 'type') return type !== undefined || types.includes('string') ? {} : undefined;
  if (key === 'enum' || key === 'const')
    return type && choicesOf(key === 'enum' ? (value as unknown[]) : [value], type);
  if (key === 'pattern' && types.includes('string'))
    return { pattern: checkedPattern(node, String(value)), ...(type === undefined && { patternSkips: [...types] }) };
  if (key === 'format') return type && JSON_FORMATS.get(String(value));
  const setting = SAME_VALUE.get(key);
  return type && setting ? { [setting]: key.endsWith('Length') ? Number(value) : value } : undefined;
}

/** False if a config could not have these settings, as when `min` is above `max`. JSON Schema allows that. */
function isConsistent(column: ColumnSettings): boolean {
  const spec = compileAlone(column);
  return declaredConstraints(column).every(
    ([constraint, option]) => constraint.optionProblem?.(option, spec) === undefined,
  );
}

export interface TranslatedColumn {
  column: ColumnSettings;
  /** For each of the schemas: the keywords that `column` expresses. */
  translated: string[][];
}

/** `schemas` are conjuncts. `types` are those that a cell can stand for. */
export function translateColumn(schemas: JsonNode[], types: readonly JsonType[], isOneRow: boolean): TranslatedColumn {
  const type = columnTypeOf(types);
  const message = schemas.map(messageOf).find(Boolean);
  let column: ColumnSettings = {
    ...(type !== undefined && type !== 'string' && { type }),
    ...(type === 'boolean' && booleanWords(isOneRow)),
    ...(message !== undefined && { message }),
  };
  const translate = (schema: JsonNode, written: string): boolean => {
    const [key = '', node] = [currentName(schema, written), schema.get(written)];
    const isValid = ASSERTIONS.get(key)?.is(node.value) ?? false;
    if (isValid && isForOtherType(key, types)) {
      // qsv writes the lengths of every column, whatever its type.
      if (!(isOneRow && key.endsWith('Length')))
        node.notice(`${quoted(key)} does not apply to the type of this column, so it is not enforced`);
      return true;
    }
    const constants = type && (key === 'anyOf' || key === 'oneOf') ? constantsIn(node) : undefined;
    const added = type && constants ? choicesOf(constants, type) : isValid ? settingsFor(node, key, types) : undefined;
    if (!added || Object.keys(added).some((setting) => setting in column)) return false;
    if (!isConsistent({ ...column, ...added })) return false;
    column = { ...column, ...added };
    return true;
  };
  const translated = schemas.map((schema) => schema.keys.filter((key) => translate(schema, key)));
  return { column, translated };
}
