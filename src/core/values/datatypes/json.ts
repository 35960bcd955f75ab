// Cells that hold JSON.
import type { ValidateFunction } from 'ajv';
import { ajv } from '../../common/lazy';
import { memoize } from '../../common/memo';
import { isRecord } from '../../common/record';
import { compareText, visible } from '../../common/wording';
import { matcherOf } from '../../patterns/matcher';
import type { Datatype } from './datatype';

/** Undefined when the text is no JSON. */
export function parsedJson(text: string): unknown {
  try {
    return JSON.parse(text) as unknown;
  } catch {
    return undefined;
  }
}

/** Recursion overflows the stack on a value that is nested thousands of times. */
function unlessTooDeep<Result>(compute: () => Result, otherwise: Result): Result {
  try {
    return compute();
  } catch (error) {
    if (error instanceof RangeError) return otherwise;
    throw error;
  }
}

function withSortedKeys(_key: string, value: unknown): unknown {
  return isRecord(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => compareText(a, b))) : value;
}

export function jsonType(
  label: string,
  example: string,
  accepts: (value: unknown) => boolean,
  unit?: string,
): Datatype {
  return {
    label,
    example,
    fits: (text) => unlessTooDeep(() => accepts(parsedJson(text)), false),
    size: unit === undefined ? undefined : { unit, of: (text) => Object.keys(parsedJson(text) ?? {}).length },
    canonical: (text) => unlessTooDeep(() => JSON.stringify(parsedJson(text), withSortedKeys), text),
  };
}

export interface JsonSchemaCheck {
  validate: ValidateFunction;
  /** What the validator passes over, in its own words. */
  ignored: string[];
}

/** ajv tells patterns apart by their text. */
function patternForAjv(source: string): { test(text: string): boolean; toString(): string } {
  const matcher = matcherOf(source);
  return { test: (text) => matcher.test(text), toString: () => source };
}

/** Compiles it as draft 7, whatever its `$schema` says. Throws when it is not valid, or refers to another document. */
export const compileJsonSchema = memoize(
  (schema: object) => JSON.stringify(schema),
  (schema): JsonSchemaCheck => {
    const ignored: string[] = [];
    const note = (message: unknown): void => void ignored.push(String(message));
    const validate = new (ajv().Ajv)({
      strict: false,
      strictSchema: 'log',
      validateFormats: false,
      logger: { log: note, warn: note, error: note },
      code: { regExp: Object.assign(patternForAjv, { code: 'patternForAjv' }) },
    }).compile({ ...schema, $schema: undefined, $async: undefined });
    return { validate, ignored };
  },
);

/** What is wrong with a value, as the end of a sentence. */
export function jsonSchemaProblem({ validate }: JsonSchemaCheck, text: string): string | undefined {
  return unlessTooDeep(() => {
    if (validate(parsedJson(text))) return undefined;
    const [{ instancePath, message }] = validate.errors ?? [];
    return `does not fit its JSON Schema: ${visible(`${instancePath || 'it'} ${message}`)}`;
  }, 'cannot be held to its JSON Schema, which refers to itself without end');
}
