// CSV on the Web (https://www.w3.org/TR/tabular-metadata/): a group of tables, one table, or a bare schema.
import type { DescribedTable } from '../common/described';
import { Draft } from '../common/draft';
import { FILLED_TEXT, type Part } from '../common/part';
import { locateData } from '../common/paths';
import { translateColumns } from './columns';
import { translateDialect } from './dialect';
import { type Table, translateKeys } from './keys';
import { folderFor, identityOf, objectAt, pathOf, type Scoped } from './links';
import { checkObject, contextOf, objectsIn } from './vocabulary';

/** `owners` are the table and its group. */
function translateTable(owners: Scoped[]): Table {
  const [own] = owners;
  const url = own.part.get('url').required(FILLED_TEXT);
  const draft = new Draft(pathOf(url), own.part);
  Object.assign(draft, locateData([[own.part.get('url'), pathOf(url)]], folderFor(own)));
  const table: Table = { draft, url: identityOf(own, url), keys: new Map() };
  draft.translate(() => {
    const [dialect] = owners.flatMap((owner) => objectAt(owner, 'dialect', 'Dialect') ?? []);
    const [schema] = owners.flatMap((owner) => objectAt(owner, 'tableSchema', 'Schema') ?? []);
    const layout = translateDialect(dialect?.part ?? own.part.get('dialect'), pathOf(url), draft);
    const above = owners.map(({ part }) => part);
    if (schema?.part.get('columns').exists)
      Object.assign(table, { schema, keys: translateColumns(schema, above, layout, draft) });
    else own.part.notice('describes no columns, so only the structure of the file is checked');
  });
  return table;
}

function tablesOf(root: Scoped): Table[] {
  const { part } = root;
  if (part.get('columns').exists && !part.get('url').exists) {
    checkObject(part, 'Schema', true);
    const draft = new Draft(part.document, part);
    return [
      { draft, url: '', schema: root, keys: translateColumns(root, [], { hasNames: true, skippedColumns: 0 }, draft) },
    ];
  }
  const isGroup = part.get('tables').exists || part.get('@type').value === 'TableGroup';
  checkObject(part, isGroup ? 'TableGroup' : 'Table', true);
  if (!isGroup) return [translateTable([root])];
  const tables = objectsIn(part.get('tables'));
  if (tables.length === 0) part.get('tables').refuse('must be a list of one table or more');
  for (const table of tables) checkObject(table, 'Table');
  return tables.map((table) => translateTable([{ ...root, part: table }, root]));
}

export function translateCsvw(root: Part): DescribedTable[] {
  const tables = tablesOf({ ...contextOf(root), part: root });
  for (const table of tables) translateKeys(table, tables);
  return tables.map(({ draft }) => draft);
}
