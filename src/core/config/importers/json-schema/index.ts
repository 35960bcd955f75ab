import { isRecord } from '../../../common/record';
import type { Importer } from '../common/importer';

const KEYS = [
  'properties',
  'items',
  'patternProperties',
  'additionalProperties',
  'required',
  'allOf',
  'anyOf',
  'oneOf',
  '$ref',
];

const describesObject = (schema: unknown): boolean => isRecord(schema) && isRecord(schema.properties);

export const jsonSchema: Importer = {
  names: ['JSON Schema'],
  fileNames: {},
  detect: (schema) =>
    (/json-schema\.org\//.test(String(schema.$schema)) && KEYS.some((key) => key in schema)) ||
    (schema.type === 'object' && describesObject(schema)) ||
    (schema.type === 'array' && isRecord(schema.items)),
  keys: KEYS,
  translate: async (root) => [(await import('./translate')).translateJsonSchema(root)],
};
