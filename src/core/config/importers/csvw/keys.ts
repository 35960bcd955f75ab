// Translates the primary key and the foreign keys of a CSVW schema.
import { didYouMean, quoted } from '../../../common/wording';
import { type TableDraft, noticeUnreadParent } from '../common/draft';
import { NAMES, type JsonNode, RECORD, TEXT } from '../common/node';
import type { ColumnKeys } from './columns';
import { identityOf, type ScopedNode } from './links';
import { objectsIn } from './vocabulary';

/** A table, with the information that is needed to translate its keys. */
export interface CsvwTable {
  draft: TableDraft;
  /** The table's URL, normalized by `identityOf`. */
  url: string;
  schema?: ScopedNode;
  keys: ColumnKeys;
}

/** Returns the settings' name of each column that `node` lists (undefined if virtual), or an error message. */
function columnsIn(node: JsonNode, keys: ColumnKeys): (string | undefined)[] | string {
  const names = NAMES.is(node.value) ? [node.value].flat() : [];
  const unknown = names.find((name) => !keys.has(name));
  if (unknown !== undefined)
    return `no column has the "name" ${quoted(unknown)}${didYouMean(unknown, [...keys.keys()])}`;
  return names.length > 0 ? names.map((name) => keys.get(name)) : `must be ${NAMES.label}`;
}

/** A CSVW primary key does not make its columns required, so it becomes a unique key. */
function translatePrimaryKey(node: JsonNode, { draft, keys }: CsvwTable): void {
  const columns = columnsIn(node, keys);
  if (typeof columns === 'string') return node.notice(`${columns}, so the key is not enforced`);
  const real = columns.filter((column) => column !== undefined);
  if (real.length > 0) draft.set('uniqueKeys', [real], node);
}

function refuseOtherKeys(node: JsonNode, allowed: string[]): void {
  const other = node.keys.find((key) => !allowed.includes(key));
  if (other !== undefined) node.get(other).refuse(`is not allowed here; allowed: ${allowed.join(', ')}`);
}

function schemaIdOf({ schema }: CsvwTable): string | undefined {
  if (!schema) return undefined;
  const id = schema.node.get('@id').value;
  return TEXT.is(id) ? identityOf(schema, id) : schema.node.chain.length > 1 ? schema.node.document : undefined;
}

/** Returns the table that a foreign key refers to. Returns undefined if no table matches but some were not loaded. */
function parentOf(reference: JsonNode, schema: ScopedNode, tables: CsvwTable[]): CsvwTable | undefined {
  const [byUrl, bySchema] = [reference.get('resource'), reference.get('schemaReference')];
  if (byUrl.exists === bySchema.exists) reference.refuse('needs either "resource" or "schemaReference"');
  const node = byUrl.exists ? byUrl : bySchema;
  const wanted = identityOf(schema, node.required(TEXT));
  const found = tables.filter((table) => (byUrl.exists ? table.url : schemaIdOf(table)) === wanted);
  const invalid = found.length === 0 ? tables.find(({ draft }) => draft.isInvalid) : undefined;
  if (invalid && bySchema.exists) return invalid;
  if (found.length === 0 && (tables.some(({ draft }) => draft.failure && !draft.isInvalid) || tables[0].url === ''))
    return undefined;
  if (found.length === 0) node.refuse(`this schema file has no table ${quoted(String(node.value))}`);
  if (found.length > 1 && bySchema.exists) node.refuse('more than one table has that schema');
  return found[0];
}

function translateForeignKey(key: JsonNode, table: CsvwTable, schema: ScopedNode, tables: CsvwTable[]): void {
  const reference = key.get('reference');
  reference.required(RECORD);
  refuseOtherKeys(key, ['columnReference', 'reference']);
  refuseOtherKeys(reference, ['resource', 'schemaReference', 'columnReference']);
  const parent = parentOf(reference, schema, tables);
  if (!parent) return key.notice('is not enforced, because the table that it refers to is not read');
  if (parent !== table && !parent.draft.isReadable) return noticeUnreadParent(key, parent.draft);
  const sideOf = (owner: JsonNode, { keys }: CsvwTable): (string | undefined)[] => {
    const columns = columnsIn(owner.get('columnReference'), keys);
    return typeof columns === 'string' ? owner.get('columnReference').refuse(columns) : columns;
  };
  const [columns, to] = [sideOf(key, table), sideOf(reference, parent)];
  if (!columns.every(TEXT.is) || !to.every(TEXT.is)) return key.notice('is not enforced: it uses a virtual column');
  const { options } = table.draft;
  // In CSVW, a foreign key must match exactly one row. So if its columns refer to themselves, it is a unique key.
  if (parent === table && JSON.stringify(columns) === JSON.stringify(to)) (options.uniqueKeys ??= []).push(columns);
  else {
    const all = (options.foreignKeys ??= []);
    table.draft.from(key, 'foreignKeys', all.length);
    const datasetIndex = parent === table ? undefined : tables.indexOf(parent);
    all.push({ columns, to, datasetIndex, matchesExactlyOne: true });
  }
}

export function translateKeys(table: CsvwTable, tables: CsvwTable[]): void {
  const { schema } = table;
  if (!schema) return;
  if (schema.node.get('primaryKey').exists) translatePrimaryKey(schema.node.get('primaryKey'), table);
  for (const key of objectsIn(schema.node.get('foreignKeys')))
    table.draft.translateKey(() => translateForeignKey(key, table, schema, tables));
}
