// Checks the JSON in a cell, or a row as an object, against a JSON Schema, with ajv.
import type { Ajv, CodeKeywordDefinition, ErrorObject, Options, ValidateFunction } from 'ajv';
import { ajv, ajv2019, ajv2020 } from '../../common/lazy';
import { memoize } from '../../common/memo';
import { plural, quoted, visible } from '../../common/wording';
import { matcherOf, PatternLimitError } from '../../patterns/regex/matcher';
import { isMultipleOf } from './fraction';
import { formatTests } from './json-formats';
import { canonicalJson, parsedJson, unlessTooDeep } from './datatypes/json';

/** Limits the `$ref`s followed for one value. If each schema refers to the next twice, the time is exponential. */
const MAX_REFERENCES = { perValue: 100_000, perCharacter: 1000 };

const MAX_KEPT_RESULTS = 1000;

export interface JsonSchemaCheck {
  validate: ValidateFunction;
  /** The warnings from ajv about parts of the schema that it ignores. */
  ignored: string[];
  /** How many more references the validator may follow for the current value. */
  budget: { references: number };
}

class TooManyReferences extends Error {}

/**
 * Makes ajv use our matcher, which cannot hang. References can lead to one pattern many times, so its recent results are
 * kept. `toString` is needed because ajv caches patterns by their text.
 */
function patternForAjv(source: string): { test(text: string): boolean; toString(): string } {
  const matcher = matcherOf(source);
  const results = new Map<string, boolean>();
  const test = (text: string): boolean => {
    const result = results.get(text) ?? matcher.test(text);
    if (results.size >= MAX_KEPT_RESULTS) results.clear();
    results.set(text, result);
    return result;
  };
  return { test, toString: () => source };
}

/** Each draft has its own bundled copy of ajv, so generated code must come from that copy's `code` function. */
interface Draft {
  Validator: new (options: Options) => Ajv;
  code: ReturnType<typeof ajv>['_'];
}

/** Draft 7, unless `$schema` names a later one, or the schema has the `prefixItems` of 2020-12. */
function draftOf(schema: object): Draft {
  const name = '$schema' in schema ? String(schema.$schema) : '';
  if (name.includes('2019-09')) return { Validator: ajv2019().Ajv2019, code: ajv2019()._ };
  const is2020 = name.includes('2020-12') || JSON.stringify(schema).includes('"prefixItems":[');
  return is2020 ? { Validator: ajv2020().Ajv2020, code: ajv2020()._ } : { Validator: ajv().Ajv, code: ajv()._ };
}

/** An exact `multipleOf`. The one in ajv divides in floating point, where 19.99 is not a multiple of 0.01. */
const isMultiple = (step: number, value: number): boolean => isMultipleOf(String(value), String(step));

function useExactMultiples(validator: Ajv): void {
  validator.removeKeyword('multipleOf').addKeyword({
    keyword: 'multipleOf',
    type: 'number',
    schemaType: 'number',
    errors: false,
    validate: isMultiple,
    error: { message: ({ schema }) => `must be a multiple of ${String(schema)}` },
  });
}

/** The `uniqueItems` of ajv compares every pair of items, which takes minutes for a long list. */
function useLinearUniqueItems(validator: Ajv): void {
  validator.removeKeyword('uniqueItems').addKeyword({
    keyword: 'uniqueItems',
    type: 'array',
    schemaType: 'boolean',
    errors: false,
    validate: (isUnique: boolean, items: unknown[]) =>
      !isUnique || new Set(items.map(canonicalJson)).size === items.length,
    error: { message: 'must NOT have duplicate items' },
  });
}

/** Makes the validator call `onReference` each time it follows a reference. */
function watchReferences(validator: Ajv, draft: Draft, onReference: () => void): void {
  for (const keyword of ['$ref', '$dynamicRef', '$recursiveRef']) {
    const definition = validator.getKeyword(keyword) as CodeKeywordDefinition | false;
    if (!definition) continue;
    validator.removeKeyword(keyword).addKeyword({
      ...definition,
      code(context, type) {
        context.gen.code(draft.code`${context.gen.scopeValue('func', { ref: onReference })}()`);
        definition.code(context, type);
      },
    });
  }
}

/** For the schema of a row: formats are enforced, errors come with their schemas, and every reference is counted. */
const rowOptions = (): Options => ({ validateFormats: true, formats: formatTests(), verbose: true, inlineRefs: false });

/** Throws when the schema is not valid, or refers to another document. */
export const compileJsonSchema = memoize(
  (schema: object, isOfRow?: boolean) => JSON.stringify([schema, isOfRow]),
  (schema: object, isOfRow?: boolean): JsonSchemaCheck => {
    const ignored: string[] = [];
    const note = (message: unknown): void => void ignored.push(String(message));
    const draft = draftOf(schema);
    const validator = new draft.Validator({
      strict: false,
      strictSchema: 'log',
      ownProperties: true,
      validateFormats: false,
      logger: { log: note, warn: note, error: note },
      code: { regExp: Object.assign(patternForAjv, { code: 'patternForAjv' }) },
      ...(isOfRow && rowOptions()),
    });
    const budget = { references: Infinity };
    useExactMultiples(validator);
    useLinearUniqueItems(validator);
    watchReferences(validator, draft, () => {
      if (--budget.references < 0) throw new TooManyReferences();
    });
    return { validate: validator.compile({ ...schema, $schema: undefined, $async: undefined }), ignored, budget };
  },
);

/** Returns ajv's errors, or undefined if the stack overflows. Throws a PatternLimitError after `limit` references. */
export function errorsUnder(
  { validate, budget }: JsonSchemaCheck,
  value: unknown,
  limit: number,
  label: () => string,
): ErrorObject[] | undefined {
  budget.references = limit;
  try {
    return unlessTooDeep(() => (validate(value) ? [] : (validate.errors ?? [])), undefined);
  } catch (error) {
    if (!(error instanceof TooManyReferences)) throw error;
    throw new PatternLimitError(
      `its JSON Schema follows more than ${plural(limit, 'reference')} to check ${label()}; simplify the schema`,
    );
  }
}

export const TOO_DEEP = 'cannot be checked: it is nested too deeply, or its JSON Schema refers to itself without end';

/** Returns what is wrong with a value, as the end of a sentence. Can throw a PatternLimitError. */
export function jsonSchemaProblem(check: JsonSchemaCheck, text: string): string | undefined {
  const limit = MAX_REFERENCES.perValue + MAX_REFERENCES.perCharacter * text.length;
  const errors = errorsUnder(check, parsedJson(text), limit, () => quoted(text));
  if (!errors) return TOO_DEEP;
  const first = errors.at(0);
  return first && `does not match its JSON Schema: ${visible(`${first.instancePath || 'it'} ${first.message}`)}`;
}
