// Translates the constraints of a Table Schema field.
import { causeOf } from '../../../common/errors';
import { isRecord } from '../../../common/record';
import { didYouMean, quoted, visible } from '../../../common/wording';
import type { ColumnSettings } from '../../../model/settings';
import { type BoundKey, canonicalChoice } from '../../../contract/values/column';
import { compileJsonSchema } from '../../../contract/values/json-schema';
import { compileAlone, shortRegExpProblem } from '../common/draft';
import { BOUND, COUNT, FLAG, LIST, type JsonNode, RECORD, TEXT } from '../common/node';
import { toJavaScript, Untranslatable } from './pattern';

type Choice = string | number | boolean;

interface FieldConstraint {
  /** The field types that it applies to. If absent, it applies to all. */
  types?: string[];
  translate(node: JsonNode, column: ColumnSettings): ColumnSettings;
}

const ORDERED = ['integer', 'number', 'date', 'time', 'datetime', 'duration', 'year', 'yearmonth'];
const SIZED = ['string', 'any', 'array', 'object', 'list'];

const bound = (key: BoundKey): FieldConstraint => ({
  types: ORDERED,
  translate(node, column) {
    const value = node.required(BOUND);
    // A bound that is a string may be in the column's number format, such as "1,5".
    return { [key]: typeof value === 'string' ? (compileAlone(column).readNumber?.(value) ?? value) : value };
  },
});

const length = (ofValue: 'minLength' | 'maxLength', ofList: 'minItems' | 'maxItems'): FieldConstraint => ({
  types: SIZED,
  translate(node, { separator, datatype }) {
    const count = node.required(COUNT);
    // Table Schema counts the characters of Base64, but csvlint counts the decoded bytes, so convert the limit.
    if (datatype !== 'base64') return { [separator === undefined ? ofValue : ofList]: count };
    const bytes = ofValue === 'minLength' ? Math.max(0, 3 * Math.ceil(count / 4) - 2) : 3 * Math.floor(count / 4);
    return { [ofValue]: bytes };
  },
});

function pattern(node: JsonNode): ColumnSettings {
  const written = node.required(TEXT);
  try {
    const source = toJavaScript(written);
    const problem = shortRegExpProblem(source);
    if (problem !== undefined) node.refuse(`${quoted(written)} is not a valid regular expression: ${problem}`);
    return { pattern: source, patternAsWritten: visible(written) };
  } catch (error) {
    if (!(error instanceof Untranslatable)) throw error;
    node.notice(`${quoted(written)} is not enforced, because ${error.message}`);
    return {};
  }
}

function jsonSchema(node: JsonNode): ColumnSettings {
  // The schema file's parser keeps long numbers as strings to preserve their digits, but ajv needs numbers.
  const asNumber = (key: string, value: unknown): unknown =>
    /^(?:exclusive)?m(?:in|ax)imum$|^multipleOf$/i.test(key) && TEXT.is(value) ? Number(value) : value;
  const schema = JSON.parse(JSON.stringify(node.required(RECORD)), asNumber) as object;
  let ignored: string[];
  try {
    ({ ignored } = compileJsonSchema(schema));
  } catch (error) {
    return node.refuse(`cannot be used: ${visible(causeOf(error))}`);
  }
  for (const message of ignored)
    node.notice(`a part of this JSON Schema is not enforced: ${visible(message.replace('strict mode: ', ''))}`);
  if (/"format":"/.test(JSON.stringify(schema))) node.notice('"format" keywords are not enforced');
  return { jsonSchema: schema };
}

/** Returns the settings that allow only `values`. With both `enum` and `categories`, a value must be in both. */
export function allowOnly(node: JsonNode, values: unknown[], column: ColumnSettings): ColumnSettings {
  if (column.separator !== undefined && values.some(Array.isArray)) {
    node.notice('is not enforced, because csvlint compares single items, not whole lists');
    return {};
  }
  const asChoice = (value: unknown): Choice => {
    if (Array.isArray(value) && column.datatype === 'geopoint') return value.join(',');
    return Array.isArray(value) || isRecord(value) ? JSON.stringify(value) : (value as Choice);
  };
  const spec = compileAlone(column);
  const earlier = column.enum && new Set(column.enum.map((choice) => canonicalChoice(spec, choice)));
  const choices = values.filter((value) => value !== null).map(asChoice);
  for (const choice of choices) {
    if (choice !== '' && canonicalChoice(spec, choice) === undefined)
      node.notice(`${quoted(String(choice))} does not have the field's type, so no cell can match it`);
  }
  return {
    enum: choices.filter((choice) => earlier?.has(canonicalChoice(spec, choice)) ?? true),
    enumByValue: (column.type ?? column.datatype) === undefined ? undefined : true,
  };
}

const CONSTRAINTS: Record<string, FieldConstraint> = {
  required: { translate: (node) => ({ required: node.required(FLAG) }) },
  unique: { translate: (node) => ({ unique: node.required(FLAG) }) },
  enum: { translate: (node, column) => allowOnly(node, node.required(LIST), column) },
  minLength: length('minLength', 'minItems'),
  maxLength: length('maxLength', 'maxItems'),
  minimum: bound('min'),
  maximum: bound('max'),
  exclusiveMinimum: bound('exclusiveMin'),
  exclusiveMaximum: bound('exclusiveMax'),
  pattern: { types: ['string', 'any'], translate: pattern },
  jsonSchema: { types: ['array', 'object', 'geojson'], translate: jsonSchema },
};

export const CONSTRAINT_NAMES = Object.keys(CONSTRAINTS);

/** Returns the settings that one constraint adds to a column. */
export function translateConstraint(
  name: string,
  node: JsonNode,
  type: string,
  column: ColumnSettings,
): ColumnSettings {
  if (node.value === null) return {};
  if (!CONSTRAINT_NAMES.includes(name))
    node.notice(`unknown constraint ${quoted(name)}${didYouMean(name, CONSTRAINT_NAMES)}, so it is not enforced`);
  else if (CONSTRAINTS[name].types?.includes(type) === false)
    node.notice(`${quoted(name)} does not apply to the type ${type}, so it is not enforced`);
  else return CONSTRAINTS[name].translate(node, column);
  return {};
}
