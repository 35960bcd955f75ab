// The constraints of a Table Schema field.
import { causeOf } from '../../../common/errors';
import { isRecord } from '../../../common/record';
import { didYouMean, quoted, visible } from '../../../common/wording';
import type { ColumnSettings } from '../../../model/settings';
import { type BoundKey, canonicalChoice } from '../../../contract/values/column';
import { compileJsonSchema } from '../../../contract/values/json-schema';
import { compiled, regExpProblem } from '../common/draft';
import { BOUND, COUNT, FLAG, LIST, type Part, RECORD, TEXT } from '../common/part';
import { toJavaScript, Untranslatable } from './pattern';

type Choice = string | number | boolean;

interface Constraint {
  /** The types that it means something for. Absent: all. */
  types?: string[];
  translate(part: Part, column: ColumnSettings): ColumnSettings;
}

const ORDERED = ['integer', 'number', 'date', 'time', 'datetime', 'duration', 'year', 'yearmonth'];
const SIZED = ['string', 'any', 'array', 'object', 'list'];

const bound = (key: BoundKey): Constraint => ({
  types: ORDERED,
  translate(part, column) {
    const value = part.required(BOUND);
    // A string may be spelt as the cells are.
    return { [key]: typeof value === 'string' ? (compiled(column).readNumber?.(value) ?? value) : value };
  },
});

const length = (ofValue: 'minLength' | 'maxLength', ofList: 'minItems' | 'maxItems'): Constraint => ({
  types: SIZED,
  translate(part, { separator, datatype }) {
    // Here the length of Base64 is that of its text, and not of its bytes.
    if (datatype !== 'base64') return { [separator === undefined ? ofValue : ofList]: part.required(COUNT) };
    const count = part.required(COUNT);
    return {
      [ofValue]: ofValue === 'minLength' ? Math.max(0, 3 * Math.ceil(count / 4) - 2) : 3 * Math.floor(count / 4),
    };
  },
});

function pattern(part: Part): ColumnSettings {
  const written = part.required(TEXT);
  try {
    const source = toJavaScript(written);
    const problem = regExpProblem(source);
    if (problem !== undefined) part.refuse(`${quoted(written)} is no regular expression: ${problem}`);
    return { pattern: source, patternAsWritten: visible(written) };
  } catch (error) {
    if (!(error instanceof Untranslatable)) throw error;
    part.notice(`${quoted(written)} is not enforced, as ${error.message}`);
    return {};
  }
}

function jsonSchema(part: Part): ColumnSettings {
  // Long numbers were read as strings, to keep their digits.
  const asNumber = (key: string, value: unknown): unknown =>
    /^(?:exclusive)?m(?:in|ax)imum$|^multipleOf$/i.test(key) && TEXT.is(value) ? Number(value) : value;
  const schema = JSON.parse(JSON.stringify(part.required(RECORD)), asNumber) as object;
  let ignored: string[];
  try {
    ({ ignored } = compileJsonSchema(schema));
  } catch (error) {
    return part.refuse(`cannot be used: ${visible(causeOf(error))}`);
  }
  for (const message of ignored)
    part.notice(`a part of it is not enforced: ${visible(message.replace('strict mode: ', ''))}`);
  if (/"format":"/.test(JSON.stringify(schema))) part.notice('its "format" keywords are not enforced');
  return { jsonSchema: schema };
}

/** Narrows the column to some values. Both `enum` and `categories` do. */
export function allowOnly(part: Part, values: unknown[], column: ColumnSettings): ColumnSettings {
  if (column.separator !== undefined && values.some(Array.isArray)) {
    part.notice('is not enforced, as its values are whole lists');
    return {};
  }
  const asChoice = (value: unknown): Choice => {
    if (Array.isArray(value) && column.datatype === 'geopoint') return value.join(',');
    return Array.isArray(value) || isRecord(value) ? JSON.stringify(value) : (value as Choice);
  };
  const spec = compiled(column);
  const earlier = column.enum && new Set(column.enum.map((choice) => canonicalChoice(spec, choice)));
  const choices = values.filter((value) => value !== null).map(asChoice);
  for (const choice of choices) {
    if (choice !== '' && canonicalChoice(spec, choice) === undefined)
      part.notice(`${quoted(String(choice))} is not of the field's type, so no cell can have it`);
  }
  return {
    enum: choices.filter((choice) => earlier?.has(canonicalChoice(spec, choice)) ?? true),
    enumByValue: (column.type ?? column.datatype) === undefined ? undefined : true,
  };
}

const CONSTRAINTS: Record<string, Constraint> = {
  required: { translate: (part) => ({ required: part.required(FLAG) }) },
  unique: { translate: (part) => ({ unique: part.required(FLAG) }) },
  enum: { translate: (part, column) => allowOnly(part, part.required(LIST), column) },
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

/** What one constraint adds to a column. */
export function translateConstraint(name: string, part: Part, type: string, column: ColumnSettings): ColumnSettings {
  if (part.value === null) return {};
  if (!CONSTRAINT_NAMES.includes(name))
    part.notice(
      `${quoted(name)} is no constraint of Table Schema${didYouMean(name, CONSTRAINT_NAMES)}, so it is not enforced`,
    );
  else if (CONSTRAINTS[name].types?.includes(type) === false)
    part.notice(`${quoted(name)} does not apply to the type ${type}, so it is not enforced`);
  else return CONSTRAINTS[name].translate(part, column);
  return {};
}
