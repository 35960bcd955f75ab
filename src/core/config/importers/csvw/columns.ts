// Translates the columns of a CSVW schema, including properties inherited from the schema, table and group.
import { quoted } from '../../../common/wording';
import type { PlacedColumn } from '../../../model/imported';
import type { ColumnSettings } from '../../../model/settings';
import { canonicalIn, itemsOf } from '../../../contract/values/column';
import { compileAlone, distinctNames, type TableDraft, withoutUndefined } from '../common/draft';
import { type Expected, expected, FILLED_TEXT, FLAG, type JsonNode, RECORD, TEXT, textMatching } from '../common/node';
import { translateDatatype } from './datatype';
import type { CsvwLayout } from './dialect';
import type { ScopedNode } from './links';
import { checkObject, LANGUAGE, objectsIn } from './vocabulary';

const NAME_PATTERN = /^(?!_)(?:\w|%[\da-f]{2})(?:\.?(?:\w|%[\da-f]{2}))*$/i;
const NAME = textMatching('a name of letters, digits and underscores', NAME_PATTERN);
const TEXTS = expected('a string or a list of strings', (value) => TEXT.is(value) || Array.isArray(value));
const SEPARATOR = expected<string | null>('a string or null', (value) => value === null || FILLED_TEXT.is(value));
const DATATYPE = expected('a name or an object', (value) => TEXT.is(value) || RECORD.is(value));

/** Maps each column's CSVW `name` to its key in `columns`. A virtual column maps to undefined. */
export type ColumnKeys = Map<string, string | undefined>;
type Inherited<Value> = JsonNode & { value: Value };

function textsIn(node: JsonNode): string[] {
  if (node.tolerated(TEXTS) === undefined) return [];
  return (TEXT.is(node.value) ? [node] : node.items).flatMap((item) => item.tolerated(TEXT) ?? []);
}

/** Returns the nearest valid value of an inherited property. `owners` is the column, followed by its ancestors. */
function inherited<Value>(owners: JsonNode[], key: string, wanted: Expected<Value>): Inherited<Value> | undefined {
  const node = owners.map((owner) => owner.get(key)).find((one) => one.tolerated(wanted) !== undefined);
  return node as Inherited<Value> | undefined;
}

function translateColumn(owners: JsonNode[], trims: boolean): ColumnSettings {
  const datatype = inherited(owners, 'datatype', DATATYPE);
  const nulls = inherited(owners, 'null', TEXTS);
  const separator = inherited(owners, 'separator', SEPARATOR)?.value ?? undefined;
  const forEmpty = inherited(owners, 'default', TEXT);
  const column: ColumnSettings = withoutUndefined({
    whitespace: trims ? 'trim' : undefined,
    ...(datatype && translateDatatype(datatype)),
    separator,
    // In a list column, an empty cell is always an empty list, whatever `null` says.
    nullValues: nulls && [...textsIn(nulls), ...(separator === undefined ? [] : [''])],
    default: forEmpty?.value || undefined,
    required: inherited(owners, 'required', FLAG)?.value || undefined,
  });
  const spec = column.default === undefined ? undefined : compileAlone(column);
  if (spec && itemsOf(spec, '').some((item) => canonicalIn(spec, item) === undefined))
    forEmpty?.notice("does not have the column's datatype, so it is not valid for an empty cell");
  return column;
}

function isSameLanguage(a: string, b: string): boolean {
  const [one, other] = [a, b].map((tag) => `${tag.toLowerCase()}-`);
  return a === 'und' || b === 'und' || one.startsWith(other) || other.startsWith(one);
}

function titlesOf(column: JsonNode, defaultLanguage = 'und'): { text: string; language: string }[] {
  const titles = column.get('titles');
  if (!RECORD.is(titles.value)) return textsIn(titles).map((text) => ({ text, language: defaultLanguage }));
  return titles.keys.flatMap((language) => {
    if (LANGUAGE.is(language)) return textsIn(titles.get(language)).map((text) => ({ text, language }));
    titles.get(language).notice('is not a language tag, so its titles are ignored');
    return [];
  });
}

/** Returns a column's name and accepted titles. If the file has a header, the name is the text expected in it. */
function placeColumn(owners: JsonNode[], position: number, hasNames: boolean, language?: string): PlacedColumn {
  const [column] = owners;
  const name = column.get('name').tolerated(NAME);
  const all = titlesOf(column, language);
  const lang = inherited(owners, 'lang', LANGUAGE)?.value ?? 'und';
  const titles = all.filter((title) => isSameLanguage(title.language, lang)).map(({ text }) => text);
  if (!hasNames) return { name: name ?? all[0]?.text ?? `_col.${position}` };
  // In CSVW, an empty header cell matches any column.
  if (titles.length > 0) return { name: titles[0], titles: [...titles, ''] };
  if (all.length > 0) {
    column.get('titles').notice(`no title is in the column's language, ${quoted(lang)}, so no header can match`);
    return { name: `${all[0].text}@${all[0].language}`, titles: [] };
  }
  if (name === undefined) return { name: `_col.${position}` };
  // If "titles" exists, none of it is valid, and the standard does not allow the name to be used instead.
  if (column.get('titles').exists) column.get('titles').refuse('has no valid title, so no header can match');
  column.notice('has no "titles", so its name is compared with the header; other CSVW validators reject this');
  return { name, titles: [name] };
}

/** Translates all the columns of a schema. `above` is the table and its group. */
export function translateColumns(
  schema: ScopedNode,
  above: JsonNode[],
  layout: CsvwLayout,
  draft: TableDraft,
): ColumnKeys {
  const keys: ColumnKeys = new Map();
  const real: JsonNode[][] = [];
  const all = objectsIn(schema.node.get('columns'));
  for (const [index, column] of all.entries()) {
    checkObject(column, 'Column');
    const name = column.get('name').tolerated(NAME);
    if (name !== undefined && keys.has(name)) column.get('name').refuse(`duplicate column name ${quoted(name)}`);
    if (name !== undefined) keys.set(name, undefined);
    if (column.get('virtual').tolerated(FLAG)) continue;
    if (real.length < index) column.refuse('comes after a virtual column, but virtual columns must be last');
    real.push([column, schema.node, ...above]);
  }
  if (real.length === 0) schema.node.get('columns').refuse('must list the columns of the file');

  const skipped = Array.from({ length: layout.skippedColumns }, () => ({ name: '_skipped' }));
  const described = real.map((owners, index) => placeColumn(owners, index + 1, layout.hasNames, schema.language));
  const placed = [...skipped, ...described];
  const names = distinctNames(placed.map(({ name }) => name));
  draft.options.positions = placed.map((column, index) => ({ ...column, name: names[index] }));
  if (layout.hasNames) draft.options.header = names;
  const columns = real.map((owners, index): [string, ColumnSettings] => {
    const [key, name] = [names[skipped.length + index], owners[0].get('name').value];
    if (NAME.is(name)) keys.set(name, key);
    draft.from(inherited(owners, 'datatype', DATATYPE) ?? owners[0], 'columns', key);
    return [key, translateColumn(owners, draft.options.trim === true)];
  });
  draft.options.columns = Object.fromEntries(columns);
  return keys;
}
