// Data Package, Data Resource and Table Schema, versions 1 and 2 (https://datapackage.org/standard/).
import { quoted } from '../../../common/wording';
import type { DescribedTable } from '../common/described';
import { TableDraft } from '../common/draft';
import { LIST, NAMES, type JsonNode, RECORD, TEXT } from '../common/node';
import { locateData, openReference } from '../common/paths';
import { translateDialect } from './dialect';
import { noticeMetadataFlaws, noticeMisplacedKeys, noticeMisspeltKeys } from './metadata';
import { type Resource, translateForeignKeys, translateSchema } from './schema';

const DELIMITED = /^(?:[ctp]sv|text\/(?:csv|tab-separated-values))(?:$|;)/i;
const OTHER_FORMATS =
  /^(?:xls[xm]?|ods|(?:geo|topo|nd)?jsonl?|ya?ml|xml|html?|parquet|sqlite3?|db|zip|bz2|xz|sav|dta|shp|pdf)$/i;
const SCHEMA_KEYS = ['fields', 'primaryKey', 'primaryKeys', 'foreignKeys', 'missingValues'];

const declaresVersion2 = (node: JsonNode): boolean => /\/profiles\/[2-9]/.test(String(node.get('$schema').value));

/** If the node is a path, returns the root of that file. A path is always relative to the package's folder. */
function dereference(node: JsonNode): JsonNode {
  return TEXT.is(node.value) ? dereference(openReference(node, node.value, '')) : node;
}

function pathsOf(resource: JsonNode): [JsonNode, string][] {
  const node = resource.get(resource.get('path').exists || !resource.get('url').exists ? 'path' : 'url');
  const nodes = Array.isArray(node.optional(NAMES)) ? node.items : node.value ? [node] : [];
  // The frictionless library writes the first path as "path" and the others as "extrapaths".
  return [...nodes, ...resource.get('extrapaths').items].map((one) => [one, one.required(TEXT)]);
}

/** True for CSV-like data. The file extension wins over `format`, which real packages often get wrong. */
function isDelimited(resource: JsonNode, path: string): boolean {
  const extension = /\.(\w+)(?:\.gz)?$/.exec(path.replace(/\.gz$/, ''))?.[1] ?? '';
  const [format, mediatype] = ['format', 'mediatype'].map((key) => resource.get(key).tolerated(TEXT) ?? '');
  if (DELIMITED.test(extension)) return true;
  if (OTHER_FORMATS.test(extension) || OTHER_FORMATS.test(format)) return false;
  return DELIMITED.test(format) || DELIMITED.test(mediatype) || resource.get('schema').exists;
}

function translateEncoding(node: JsonNode, isVersion2: boolean, draft: TableDraft): void {
  const name = node.optional(TEXT) || (isVersion2 ? undefined : 'utf-8');
  // "utf-8-sig" is Python's name for UTF-8 that may have a byte-order mark.
  draft.set('encoding', name?.replace(/^utf.?8.?(?:sig|bom)$/i, 'utf-8'), node);
}

/** Translates the encoding, dialect and schema of a resource. Returns the schema, if there is one. */
function translateTable(
  resource: JsonNode,
  path: string,
  inVersion2: boolean,
  draft: TableDraft,
): JsonNode | undefined {
  const [schema, dialect] = ['schema', 'dialect'].map((key) => dereference(resource.get(key)));
  const isVersion2 = inVersion2 || [resource, schema, dialect].some(declaresVersion2);
  translateEncoding(resource.get('encoding'), isVersion2, draft);
  if (/\.tsv(?:\.gz)?$/i.test(path) && schema.get('fields').items.length === 1) draft.options.delimiter = '\t';
  const layout = translateDialect(dialect, isVersion2, draft);
  const hasSchema = schema.optional(RECORD) !== undefined && schema.keys.length > 0;
  if (hasSchema) translateSchema(schema, layout, draft);
  if (draft.files.length > 1) draft.add({ keyScope: 'dataset', mayLackHeader: true });
  noticeMisplacedKeys(resource, SCHEMA_KEYS, 'it belongs in "schema"');
  for (const key of ['bytes', 'hash', 'rows'].filter((one) => resource.get(one).value))
    resource.get(key).notice(`${quoted(key)} is not compared with the file`);
  return hasSchema ? schema : undefined;
}

/** `isAlone` means it is the only resource. Its schema is then translated even if its own data files are not read. */
function translateResource(resource: JsonNode, inVersion2: boolean, isAlone: boolean): Resource {
  resource.required(RECORD);
  const paths = pathsOf(resource);
  const draft = new TableDraft(resource.get('name').tolerated(TEXT) ?? paths[0]?.[1] ?? 'table', resource);
  noticeMetadataFlaws(resource, inVersion2 || declaresVersion2(resource));
  noticeMisspeltKeys(resource, ['path', 'schema', 'dialect', 'encoding']);
  const isTable = paths.length > 0 && isDelimited(resource, paths[0][1]);
  if (isTable) Object.assign(draft, locateData(paths, ''));
  else if (resource.get('schema').exists) {
    const cause =
      paths.length > 0 ? 'it is not CSV' : resource.get('data').exists ? 'its data is inline' : 'it has no "path"';
    draft.unread = { message: `${resource.place}: ${quoted(draft.name)} is not checked: ${cause}`, isFatal: false };
  }
  if (draft.files.length === 0 && !(isAlone && draft.unread)) return { draft, schema: undefined };
  return { draft, schema: draft.translate(() => translateTable(resource, paths[0]?.[1] ?? '', inVersion2, draft)) };
}

function translatePackage(root: JsonNode): DescribedTable[] {
  const isVersion2 = declaresVersion2(root);
  noticeMetadataFlaws(root, isVersion2);
  const list = root.get('resources');
  const isAlone = list.required(LIST).length === 1;
  const resources = list.items.map((item) => {
    const name = TEXT.is(item.value) ? item.value : item.get('name').tolerated(TEXT);
    const draft = new TableDraft(name ?? 'table', item);
    const resource = draft.translate(() => translateResource(dereference(item), isVersion2, isAlone));
    if (!resource) draft.unread = { message: draft.failure ?? '', isFatal: draft.isInvalid };
    return resource ?? { draft, schema: undefined };
  });
  const names = resources.map(({ draft }) => draft.name);
  for (const [index, name] of names.entries()) {
    if (names.indexOf(name) < index)
      list.items[index].notice(`duplicate resource name ${quoted(name)}; foreign keys refer to the first one`);
  }
  // A package can also list documents and images, which are not tables.
  const tables = resources.filter(({ draft }) => draft.files.length > 0 || draft.unread);
  const others = resources.filter((resource) => !tables.includes(resource));
  for (const table of tables) translateForeignKeys(table, [...tables, ...others]);
  return tables.map(({ draft }) => draft);
}

function translateBareSchema(schema: JsonNode): Resource {
  const draft = new TableDraft(schema.get('name').tolerated(TEXT) ?? schema.document, schema);
  translateSchema(schema, translateDialect(schema.get('dialect'), declaresVersion2(schema), draft), draft);
  return { draft, schema };
}

export function translateFrictionless(root: JsonNode): DescribedTable[] {
  if (root.get('resources').exists) return translatePackage(root);
  const resource = root.get('fields').exists ? translateBareSchema(root) : translateResource(root, false, true);
  translateForeignKeys(resource);
  return [resource.draft];
}
