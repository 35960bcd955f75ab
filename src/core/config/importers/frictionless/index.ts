import { isRecord } from '../../../common/record';
import { type Importer, listsObjectsWith } from '../common/importer';

export const frictionless: Importer = {
  names: ['Table Schema', 'Data Package'],
  fileNames: {
    above: ['datapackage.json', 'datapackage.yaml', 'datapackage.yml'],
    endings: ['.schema.json', '.schema.yaml', '.schema.yml'],
  },
  detect: ({ resources, fields, schema, path }) =>
    (path !== undefined && (typeof schema === 'string' || (isRecord(schema) && 'fields' in schema))) ||
    listsObjectsWith(resources, 'path', 'schema', 'data') ||
    listsObjectsWith(fields, 'name'),
  keys: ['fields', 'resources'],
  translate: async (root) => (await import('./translate')).translateFrictionless(root),
};
