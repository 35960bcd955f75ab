// The keywords of JSON Schema, from draft 4 to 2020-12, and those that nf-schema and qsv add.
import { isRecord } from '../../../common/record';
import { didYouMean, quoted } from '../../../common/wording';
import { JSON_TYPES } from '../../../model/imported';
import { choicesLabel } from '../../settings/check-schema';
import { COUNT, expected, type Expected, FLAG, type JsonNode, LIST, listWhere, TEXT } from '../common/node';
import { REFERENCES } from './graph';

/** The parser of schema files keeps an integer of 16 or more digits as a string. */
export const isLongInteger = (value: unknown): value is string => TEXT.is(value) && /^-?\d{16,}$/.test(value);

export const NUMBER = expected<number | string>(
  'a number',
  (value) => typeof value === 'number' || isLongInteger(value),
);
export const TEXTS = listWhere<string>('a list of names', TEXT.is);
export const TYPES = expected<string | string[]>(
  `${choicesLabel(JSON_TYPES)}, or a list of those`,
  (value) => [value].flat().length > 0 && [value].flat().every((name) => JSON_TYPES.some((type) => type === name)),
);
const SIZE = expected<number | string>(COUNT.label, (value) => COUNT.is(value) || isLongInteger(value));
const ANY = expected<unknown>('a value', () => true);

export const NUMBER_KEYWORDS = ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf'];
export const TEXT_KEYWORDS = ['pattern', 'minLength', 'maxLength', 'format'];
export const ARRAY_KEYWORDS = ['items', 'prefixItems', 'contains', 'minItems', 'maxItems', 'uniqueItems'];

/** The keywords that test a value and contain no schema, each with the value that it must have. */
export const ASSERTIONS = new Map<string, Expected<unknown>>([
  ...['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum'].map((key) => [key, NUMBER] as const),
  ...['Length', 'Items', 'Contains', 'Properties'].flatMap((size) =>
    [`min${size}`, `max${size}`].map((key) => [key, SIZE] as const),
  ),
  ...Object.entries({
    type: TYPES,
    enum: expected('a list of one value or more', (value) => LIST.is(value) && value.length > 0),
    const: ANY,
    multipleOf: expected('a number above 0', (value) => NUMBER.is(value) && Number(value) > 0),
    pattern: TEXT,
    format: TEXT,
    uniqueItems: FLAG,
    required: TEXTS,
    dependentRequired: expected(
      'an object of lists of names',
      (value) => isRecord(value) && Object.values(value).every(TEXTS.is),
    ),
  }),
]);

/** The keywords that contain schemas: one, a list, or an object of them. */
export const APPLICATORS = {
  one: ['not', 'if', 'then', 'else', 'additionalProperties', 'unevaluatedProperties', 'propertyNames'].concat([
    'items',
    'additionalItems',
    'unevaluatedItems',
    'contains',
  ]),
  list: ['allOf', 'anyOf', 'oneOf', 'prefixItems'],
  byName: ['properties', 'patternProperties', 'dependentSchemas', 'dependencies'],
};

/** The keywords that say nothing about what is valid. */
const ANNOTATIONS = new Set([
  ...[
    '$schema',
    '$id',
    'id',
    '$anchor',
    '$dynamicAnchor',
    '$recursiveAnchor',
    '$vocabulary',
    '$comment',
    '$defs',
    'definitions',
  ],
  ...['title', 'description', 'default', 'examples', 'deprecated', 'readOnly', 'writeOnly'],
  ...['errorMessage', 'meta', 'help_text', 'fa_icon', 'hidden', 'mimetype'],
]);

export const isAnnotation = (key: string): boolean => ANNOTATIONS.has(key);

export function noticeUnknown(node: JsonNode, key: string): void {
  const known = [
    ...ASSERTIONS.keys(),
    ...Object.values(APPLICATORS).flat(),
    ...REFERENCES,
    'uniqueEntries',
    'errorMessage',
  ];
  if (key === 'exists') node.notice('"exists" is not enforced, because the files are often on another machine');
  else if (key === 'unique')
    node.notice('"unique" is not enforced, as in nf-schema; write "uniqueEntries" beside "items"');
  else if (known.includes(key)) node.notice(`${quoted(key)} is not enforced in this place`);
  else node.notice(`unknown keyword ${quoted(key)}${didYouMean(key, known)}, so it is not enforced`);
}

export function messageOf(schema: JsonNode): string | undefined {
  return schema.get('errorMessage').tolerated(TEXT)?.trim() || undefined;
}
