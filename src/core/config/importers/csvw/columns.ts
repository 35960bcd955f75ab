// The columns of a CSVW schema, with what they inherit from the schema, the table and the group.
import { quoted } from '../../../common/wording';
import type { PlacedColumn } from '../../../model/imported';
import type { ColumnSettings } from '../../../model/settings';
import { canonicalIn, itemsOf } from '../../../contract/values/column';
import { compiled, distinctNames, type Draft, withoutUndefined } from '../common/draft';
import { type Expected, expected, FILLED_TEXT, FLAG, type Part, RECORD, TEXT } from '../common/part';
import { translateDatatype } from './datatype';
import type { Layout } from './dialect';
import type { Scoped } from './links';
import { checkObject, LANGUAGE, objectsIn } from './vocabulary';

const NAME = expected<string>(
  'a name of letters, digits and underscores',
  (value) => TEXT.is(value) && /^(?!_)(?:\w|%[\da-f]{2})(?:\.?(?:\w|%[\da-f]{2}))*$/i.test(value),
);
const TEXTS = expected('a string or a list of strings', (value) => TEXT.is(value) || Array.isArray(value));
const SEPARATOR = expected<string | null>('a string or null', (value) => value === null || FILLED_TEXT.is(value));
const DATATYPE = expected('a name or an object', (value) => TEXT.is(value) || RECORD.is(value));

/** From the name of each column to its key in the settings. Virtual columns have none. */
export type ColumnKeys = Map<string, string | undefined>;

function textsIn(part: Part): string[] {
  if (part.tolerated(TEXTS) === undefined) return [];
  return (TEXT.is(part.value) ? [part] : part.items).flatMap((item) => item.tolerated(TEXT) ?? []);
}

/** `owners` has the nearest first. */
function inherited<Value>(
  owners: Part[],
  key: string,
  wanted: Expected<Value>,
): { part: Part; value: Value } | undefined {
  for (const part of owners.map((owner) => owner.get(key))) {
    const value = part.tolerated(wanted);
    if (value !== undefined) return { part, value };
  }
  return undefined;
}

function translateColumn(owners: Part[], trims: boolean): ColumnSettings {
  const datatype = inherited(owners, 'datatype', DATATYPE)?.part;
  const nulls = inherited(owners, 'null', TEXTS)?.part;
  const separator = inherited(owners, 'separator', SEPARATOR)?.value ?? undefined;
  const forEmpty = inherited(owners, 'default', TEXT);
  const column: ColumnSettings = withoutUndefined({
    whitespace: trims ? 'trim' : undefined,
    ...(datatype && translateDatatype(datatype)),
    separator,
    // An empty cell is an empty list, whatever else is null.
    nullValues: nulls && [...textsIn(nulls), ...(separator === undefined ? [] : [''])],
    default: forEmpty?.value || undefined,
    required: inherited(owners, 'required', FLAG)?.value || undefined,
  });
  const spec = column.default === undefined ? undefined : compiled(column);
  if (spec && itemsOf(spec, '').some((item) => canonicalIn(spec, item) === undefined))
    forEmpty?.part.notice("is not of the column's datatype, so it is no value for an empty cell");
  return column;
}

function isSameLanguage(a: string, b: string): boolean {
  const [one, other] = [a, b].map((tag) => `${tag.toLowerCase()}-`);
  return a === 'und' || b === 'und' || one.startsWith(other) || other.startsWith(one);
}

function titlesOf(column: Part, defaultLanguage = 'und'): { text: string; language: string }[] {
  const titles = column.get('titles');
  if (!RECORD.is(titles.value)) return textsIn(titles).map((text) => ({ text, language: defaultLanguage }));
  return titles.keys.flatMap((language) => {
    if (LANGUAGE.is(language)) return textsIn(titles.get(language)).map((text) => ({ text, language }));
    titles.get(language).notice('is no language tag, so its titles are ignored');
    return [];
  });
}

/** The settings know a column by what the header calls it, as a config does. */
function placeColumn(owners: Part[], position: number, { language }: Scoped, { hasNames }: Layout): PlacedColumn {
  const [column] = owners;
  const name = column.get('name').tolerated(NAME);
  const all = titlesOf(column, language);
  const lang = inherited(owners, 'lang', LANGUAGE)?.value ?? 'und';
  const titles = all.filter((title) => isSameLanguage(title.language, lang)).map(({ text }) => text);
  if (!hasNames) return { name: name ?? all[0]?.text ?? `_col.${position}` };
  // A blank cell in the header gives its column no title, and so fits any description.
  if (titles.length > 0) return { name: titles[0], titles: [...titles, ''] };
  if (all.length > 0) {
    column.get('titles').notice(`none is in the language of the column, ${quoted(lang)}, so no header can match`);
    return { name: `${all[0].text}@${all[0].language}`, titles: [] };
  }
  if (name === undefined) return { name: `_col.${position}` };
  // The titles that it meant to have are not known, and the standard lets no name stand for them.
  if (column.get('titles').exists) column.get('titles').refuse('holds no title, so the column can match no header');
  column.notice('has no "titles", so its name is compared with the header, which other CSVW validators refuse');
  return { name, titles: [name] };
}

/** `above` are the table and its group. */
export function translateColumns(schema: Scoped, above: Part[], layout: Layout, draft: Draft): ColumnKeys {
  const keys: ColumnKeys = new Map();
  const real: Part[][] = [];
  const all = objectsIn(schema.part.get('columns'));
  for (const [index, column] of all.entries()) {
    checkObject(column, 'Column');
    const name = column.get('name').tolerated(NAME);
    if (name !== undefined && keys.has(name))
      column.get('name').refuse(`an earlier column is named ${quoted(name)} too`);
    if (name !== undefined) keys.set(name, undefined);
    if (column.get('virtual').tolerated(FLAG)) continue;
    if (real.length < index) column.refuse('comes after a virtual column, and those must be last');
    real.push([column, schema.part, ...above]);
  }
  if (real.length === 0) schema.part.get('columns').refuse('must list the columns of the file');

  const skipped = Array.from({ length: layout.skippedColumns }, () => ({ name: '_skipped' }));
  const placed = [...skipped, ...real.map((owners, index) => placeColumn(owners, index + 1, schema, layout))];
  const names = distinctNames(placed.map(({ name }) => name));
  draft.options.positions = placed.map((column, index) => ({ ...column, name: names[index] }));
  if (layout.hasNames) draft.options.header = names;
  const columns = real.map((owners, index): [string, ColumnSettings] => {
    const [key, name] = [names[skipped.length + index], owners[0].get('name').value];
    if (NAME.is(name)) keys.set(name, key);
    draft.from(inherited(owners, 'datatype', DATATYPE)?.part ?? owners[0], 'columns', key);
    return [key, translateColumn(owners, draft.options.trim === true)];
  });
  draft.options.columns = Object.fromEntries(columns);
  return keys;
}
