// Turns ajv's errors for one row into one message about columns and cells.
import type { ErrorObject } from 'ajv';
import { isRecord } from '../../src/core/common/record';
import { listOf, quoted, shorten, visible } from '../../src/core/common/wording';

const MAX_SHOWN = { alternatives: 4, values: 8, pattern: 100, problem: 200 };
const NAME_KEYWORDS = ['additionalProperties', 'unevaluatedProperties', 'propertyNames'];

/** Returns the text of a column in the row. Undefined if the file has no such column. */
type TextOf = (name: string) => string | undefined;

export interface Explained {
  /** The column to point at. */
  name: string | undefined;
  /** True if the fault is that the column exists, so that all rows share it. */
  isAboutName: boolean;
  message: string;
  /** The `errorMessage` of the schema that fails, or else the `message` of the column. */
  ownMessage: string | undefined;
}

const paramOf = ({ params }: ErrorObject, key: string): string | undefined =>
  typeof params[key] === 'string' ? params[key] : undefined;

/** Returns the column whose value has the error, if it is not an error of the whole row. */
export function columnOf({ instancePath }: ErrorObject): string | undefined {
  return instancePath.split('/')[1]?.replaceAll('~1', '/').replaceAll('~0', '~');
}

/** Returns a column whose cell failed as a number or a boolean, where the schema asks for text. */
export function columnWantingText(errors: ErrorObject[], textOf: TextOf): string | undefined {
  for (const error of errors) {
    const { keyword, schema, data, instancePath } = error;
    const name = instancePath.lastIndexOf('/') === 0 ? columnOf(error) : undefined;
    const text = name === undefined || data === null || typeof data === 'string' ? undefined : textOf(name);
    const wanted = keyword === 'type' ? 'string' : keyword === 'enum' || keyword === 'const' ? text : undefined;
    if (text !== undefined && wanted !== undefined && [schema].flat().includes(wanted)) return name;
  }
  return undefined;
}

const shownValue = (value: unknown): string =>
  typeof value === 'string' ? quoted(value) : visible(shorten(JSON.stringify(value), 60));

/** Says what a value must be, as in "must be >= 1". A team's own message takes the place of a regular expression. */
function demandOf(error: ErrorObject, hidesPatterns: boolean): string {
  const { keyword, schema, message = 'is not valid', instancePath } = error;
  if (instancePath.split('/').length > 2)
    return `is not valid: ${visible(shorten(`${instancePath.replace(/^\/[^/]*/, '')} ${message}`, MAX_SHOWN.problem))}`;
  if (keyword === 'const' || keyword === 'enum')
    return `must be ${listOf(
      (keyword === 'enum' ? (schema as unknown[]) : [schema]).map((value, index) =>
        index < MAX_SHOWN.values ? shownValue(value) : '',
      ),
      'or',
      MAX_SHOWN.values,
    )}`;
  if (keyword === 'pattern')
    return hidesPatterns ? 'is not valid' : `must match ${visible(shorten(String(schema), MAX_SHOWN.pattern))}`;
  if (keyword === 'type' && schema === 'null') return 'must be empty';
  if (keyword === 'type') return `must be of the type ${listOf([schema].flat().map(String), 'or')}`;
  if (keyword === 'false schema' || (keyword === 'maxLength' && schema === 0)) return 'must be empty';
  if (keyword === 'not') return 'is ruled out by "not" in the schema';
  return keyword === 'oneOf'
    ? `fits ${Array.isArray(error.params.passingSchemas) ? 'more than one' : 'none'} of the schemas in "oneOf"`
    : visible(message.replace('NOT', 'not'));
}

function problemOf(error: ErrorObject, textOf: TextOf, hidesPatterns: boolean): string {
  const [column, missing, present] = [columnOf(error), paramOf(error, 'missingProperty'), paramOf(error, 'property')];
  if (column !== undefined)
    return `${quoted(textOf(column) ?? '')} in ${quoted(column)} ${demandOf(error, hidesPatterns)}`;
  if (missing !== undefined) {
    const state = textOf(missing) === undefined ? 'the file has no such column' : 'it has no value';
    return `${quoted(missing)} is required ${present === undefined ? 'in this row' : `when ${quoted(present)} has a value`}, but ${state}`;
  }
  const together = error.keyword === 'not' && isRecord(error.schema) ? error.schema : {};
  if (
    Array.isArray(together.required) &&
    Object.keys(together).every((key) => ['required', 'errorMessage'].includes(key))
  )
    return `${listOf(together.required.map(String).map(quoted), 'or')} must be empty in this row`;
  return error.keyword === 'false schema'
    ? 'the schema allows no such row'
    : `the row ${demandOf(error, hidesPatterns).replace('properties', 'values')}`;
}

/** Says why each alternative of an `anyOf` or a `oneOf` fails. */
function alternativesOf(last: ErrorObject, causes: ErrorObject[], textOf: TextOf, hidesPatterns: boolean): string {
  const column = columnOf(last);
  const distinct = (texts: string[]): string => listOf([...new Set(texts)], 'or', MAX_SHOWN.alternatives);
  if (column === undefined)
    return `the row fits no alternative of "${last.keyword}": ${[...new Set(causes.map((cause) => problemOf(cause, textOf, hidesPatterns)))].slice(0, MAX_SHOWN.alternatives).join('; or ')}`;
  const demands = hidesPatterns ? 'is not valid' : distinct(causes.map((cause) => demandOf(cause, false)));
  return `${quoted(textOf(column) ?? '')} in ${quoted(column)} ${demands}`;
}

/** `messageOf` returns the `message` of a column. */
export function explainErrors(
  all: ErrorObject[],
  textOf: TextOf,
  messageOf: (name: string) => string | undefined,
): Explained {
  // ajv lists the errors inside a keyword before the keyword's own. "if" only says that "then" or "else" failed.
  const errors = all.filter(({ keyword }) => keyword !== 'if');
  const last = errors.at(-1) ?? all[0];
  const column = columnOf(last);
  const written = [last, ...errors].map(({ parentSchema }): unknown => parentSchema?.errorMessage).find(Boolean);
  const ownMessage = typeof written === 'string' ? written : column === undefined ? undefined : messageOf(column);
  if (column === undefined && NAME_KEYWORDS.includes(last.keyword)) {
    const name = ['additionalProperty', 'unevaluatedProperty', 'propertyName']
      .map((key) => paramOf(last, key))
      .find((one) => one !== undefined);
    return {
      name,
      ownMessage,
      isAboutName: true,
      message: `the schema does not allow a value in the column ${quoted(name ?? '')}`,
    };
  }
  const isChoice = ({ keyword }: ErrorObject): boolean => keyword === 'anyOf' || keyword === 'oneOf';
  const causes = errors.filter((error) => !isChoice(error));
  const fitsNone = isChoice(last) && !Array.isArray(last.params.passingSchemas) && causes.length > 0;
  const hidesPatterns = ownMessage !== undefined;
  const candidates = [column, paramOf(last, 'missingProperty'), paramOf(last, 'property')];
  return {
    name: candidates.find((name) => name !== undefined && textOf(name) !== undefined),
    ownMessage,
    isAboutName: false,
    message: fitsNone ? alternativesOf(last, causes, textOf, hidesPatterns) : problemOf(last, textOf, hidesPatterns),
  };
}
