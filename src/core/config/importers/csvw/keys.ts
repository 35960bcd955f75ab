// The primary key and the foreign keys of a CSVW schema.
import { didYouMean, quoted } from '../../../common/wording';
import { type Draft, noticeUnreadParent } from '../common/draft';
import { NAMES, type Part, RECORD, TEXT } from '../common/part';
import type { ColumnKeys } from './columns';
import { identityOf, type Scoped } from './links';
import { objectsIn } from './vocabulary';

/** A table, with what its keys are made of. */
export interface Table {
  draft: Draft;
  /** As `identityOf` spells it. */
  url: string;
  schema?: Scoped;
  keys: ColumnKeys;
}

/** The keys of the columns that a reference names, or what is wrong with it. Those of virtual columns are undefined. */
function columnsIn(part: Part, keys: ColumnKeys): (string | undefined)[] | string {
  const names = NAMES.is(part.value) ? [part.value].flat() : [];
  const unknown = names.find((name) => !keys.has(name));
  if (unknown !== undefined)
    return `no column has the "name" ${quoted(unknown)}${didYouMean(unknown, [...keys.keys()])}`;
  return names.length > 0 ? names.map((name) => keys.get(name)) : `must be ${NAMES.label}`;
}

/** Unlike that of a config, it does not make its columns required. */
function translatePrimaryKey(part: Part, { draft, keys }: Table): void {
  const columns = columnsIn(part, keys);
  if (typeof columns === 'string') return part.notice(`${columns}, so the key is not enforced`);
  const real = columns.filter((column) => column !== undefined);
  if (real.length > 0) draft.set('uniqueKeys', [real], part);
}

function refuseOtherKeys(part: Part, allowed: string[]): void {
  const other = part.keys.find((key) => !allowed.includes(key));
  if (other !== undefined) part.get(other).refuse(`is not allowed here; allowed: ${allowed.join(', ')}`);
}

function schemaIdOf({ schema }: Table): string | undefined {
  const id = schema?.part.get('@id').value;
  return (
    schema && (TEXT.is(id) ? identityOf(schema, id) : schema.part.chain.length > 1 ? schema.part.document : undefined)
  );
}

/** Undefined where the table may be one whose schema is on the web. */
function parentOf(reference: Part, schema: Scoped, tables: Table[]): Table | undefined {
  const [byUrl, bySchema] = [reference.get('resource'), reference.get('schemaReference')];
  if (byUrl.exists === bySchema.exists) reference.refuse('needs either "resource" or "schemaReference"');
  const part = byUrl.exists ? byUrl : bySchema;
  const wanted = identityOf(schema, part.required(TEXT));
  const found = tables.filter((table) => (byUrl.exists ? table.url : schemaIdOf(table)) === wanted);
  const invalid = found.length === 0 ? tables.find(({ draft }) => draft.isInvalid) : undefined;
  if (invalid && bySchema.exists) return invalid;
  if (found.length === 0 && (tables.some(({ draft }) => draft.failure && !draft.isInvalid) || tables[0].url === ''))
    return undefined;
  if (found.length === 0) part.refuse(`no table of this descriptor is ${quoted(String(part.value))}`);
  if (found.length > 1 && bySchema.exists) part.refuse('more than one table has that schema');
  return found[0];
}

function translateForeignKey(key: Part, table: Table, schema: Scoped, tables: Table[]): void {
  const reference = key.get('reference');
  reference.required(RECORD);
  refuseOtherKeys(key, ['columnReference', 'reference']);
  refuseOtherKeys(reference, ['resource', 'schemaReference', 'columnReference']);
  const parent = parentOf(reference, schema, tables);
  if (!parent) return key.notice('is not enforced, as the table that it refers to is not read');
  if (parent !== table && !parent.draft.isReadable) return noticeUnreadParent(key, parent.draft);
  const sideOf = (owner: Part, { keys }: Table): (string | undefined)[] => {
    const columns = columnsIn(owner.get('columnReference'), keys);
    return typeof columns === 'string' ? owner.get('columnReference').refuse(columns) : columns;
  };
  const [columns, to] = [sideOf(key, table), sideOf(reference, parent)];
  if (!columns.every(TEXT.is) || !to.every(TEXT.is)) return key.notice('is not enforced, as it has a virtual column');
  const { options } = table.draft;
  // A row matches itself, and must match no other.
  if (parent === table && JSON.stringify(columns) === JSON.stringify(to)) (options.uniqueKeys ??= []).push(columns);
  else {
    const all = (options.foreignKeys ??= []);
    table.draft.from(key, 'foreignKeys', all.length);
    all.push({
      columns,
      to,
      datasetIndex: parent === table ? undefined : tables.indexOf(parent),
      matchesExactlyOne: true,
    });
  }
}

export function translateKeys(table: Table, tables: Table[]): void {
  const { schema } = table;
  if (!schema) return;
  if (schema.part.get('primaryKey').exists) translatePrimaryKey(schema.part.get('primaryKey'), table);
  for (const key of objectsIn(schema.part.get('foreignKeys')))
    table.draft.translateKey(() => translateForeignKey(key, table, schema, tables));
}
