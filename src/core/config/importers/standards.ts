import { isRecord } from '../../common/record';

/** Which standard a parsed document follows. Undefined for any other JSON, such as a JSON Schema or a package.json. */
export function standardOf(content: unknown): 'csvw' | 'frictionless' | undefined {
  if (!isRecord(content)) return undefined;
  const { resources, fields, tables, schema, path } = content;
  const listsObjectsWith = (list: unknown, ...keys: string[]): boolean =>
    Array.isArray(list) && list.some((item) => isRecord(item) && keys.some((key) => key in item));
  if (JSON.stringify(content['@context'] ?? '').includes('www.w3.org/ns/csvw')) return 'csvw';
  if ('tableSchema' in content || listsObjectsWith(tables, 'tableSchema')) return 'csvw';
  const isResource = path !== undefined && (typeof schema === 'string' || (isRecord(schema) && 'fields' in schema));
  return isResource || listsObjectsWith(resources, 'path', 'schema', 'data') || listsObjectsWith(fields, 'name')
    ? 'frictionless'
    : undefined;
}
