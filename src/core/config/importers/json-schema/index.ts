import { isRecord } from '../../../common/record';
import type { Importer } from '../common/importer';

const describesObject = (schema: unknown): boolean => isRecord(schema) && isRecord(schema.properties);

export const jsonSchema: Importer = {
  names: ['JSON Schema'],
  fileNames: {},
  detect: (schema) =>
    /json-schema\.org\//.test(String(schema.$schema)) ||
    (schema.type === 'object' && describesObject(schema)) ||
    (schema.type === 'array' && isRecord(schema.items)),
  keys: [
    'properties',
    'items',
    'patternProperties',
    'additionalProperties',
    'required',
    'allOf',
    'anyOf',
    'oneOf',
    '$ref',
  ],
  translate: async (root) => [(await import('./translate')).translateJsonSchema(root)],
};
