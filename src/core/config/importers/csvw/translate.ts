// Translates CSV on the Web (https://www.w3.org/TR/tabular-metadata/): a group of tables, one table, or only a schema.
import type { DescribedTable } from '../common/described';
import { TableDraft } from '../common/draft';
import { FILLED_TEXT, type JsonNode } from '../common/node';
import { locateData } from '../common/paths';
import { translateColumns } from './columns';
import { translateDialect } from './dialect';
import { type CsvwTable, translateKeys } from './keys';
import { folderFor, identityOf, objectAt, pathOf, type ScopedNode } from './links';
import { checkObject, contextOf, objectsIn } from './vocabulary';

/** Translates one table. `owners` is the table, followed by its group if it has one. */
function translateTable(owners: ScopedNode[]): CsvwTable {
  const [own] = owners;
  const url = own.node.get('url').required(FILLED_TEXT);
  const draft = new TableDraft(pathOf(url), own.node);
  Object.assign(draft, locateData([[own.node.get('url'), pathOf(url)]], folderFor(own)));
  const table: CsvwTable = { draft, url: identityOf(own, url), keys: new Map() };
  draft.translate(() => {
    const [dialect] = owners.flatMap((owner) => objectAt(owner, 'dialect', 'Dialect') ?? []);
    const [schema] = owners.flatMap((owner) => objectAt(owner, 'tableSchema', 'Schema') ?? []);
    const layout = translateDialect(dialect?.node ?? own.node.get('dialect'), pathOf(url), draft);
    const above = owners.map(({ node }) => node);
    if (schema?.node.get('columns').exists)
      Object.assign(table, { schema, keys: translateColumns(schema, above, layout, draft) });
    else own.node.notice('describes no columns, so only the structure of the file is checked');
  });
  return table;
}

function tablesOf(root: ScopedNode): CsvwTable[] {
  const { node } = root;
  if (node.get('columns').exists && !node.get('url').exists) {
    checkObject(node, 'Schema', true);
    const draft = new TableDraft(node.document, node);
    const keys = translateColumns(root, [], { hasNames: true, skippedColumns: 0 }, draft);
    return [{ draft, url: '', schema: root, keys }];
  }
  const isGroup = node.get('tables').exists || node.get('@type').value === 'TableGroup';
  checkObject(node, isGroup ? 'TableGroup' : 'Table', true);
  if (!isGroup) return [translateTable([root])];
  const tables = objectsIn(node.get('tables'));
  if (tables.length === 0) node.get('tables').refuse('must be a list of one table or more');
  for (const table of tables) checkObject(table, 'Table');
  return tables.map((table) => translateTable([{ ...root, node: table }, root]));
}

export function translateCsvw(root: JsonNode): DescribedTable[] {
  const tables = tablesOf({ ...contextOf(root), node: root });
  for (const table of tables) translateKeys(table, tables);
  return tables.map(({ draft }) => draft);
}
