// Translates a Table Schema: its fields, how they must match the header, and its keys.
import { didYouMean, quoted } from '../../../common/wording';
import type { ColumnSettings } from '../../../model/settings';
import { distinctNames, type TableDraft, noticeUnreadParent, withoutUndefined } from '../common/draft';
import { BOUND, LIST, NAMES, oneOf, type JsonNode, RECORD, TEXT } from '../common/node';
import { allowOnly, CONSTRAINT_NAMES, translateConstraint } from './constraints';
import { noticeMisplacedKeys, noticeMisspeltKeys } from './metadata';
import { typeOf } from './types';

const HEADER_MATCHES = {
  exact: 'exact',
  equal: 'any-order',
  subset: 'at-least',
  superset: 'at-most',
  partial: 'at-most',
} as const;
const FIELD_KEYS = ['type', 'format', 'constraints', 'categories', 'missingValues', 'trueValues', 'falseValues'];

/** The parts of the dialect that affect how a schema is translated. */
export interface DialectFacts {
  /** False when there is no header, or it is skipped. */
  hasNames: boolean;
  nullSequence: string | undefined;
}

/** Returns the values of a list whose items are plain values or `{ value, label }` objects. */
function labelledValues(node: JsonNode): unknown[] | undefined {
  if (!node.optional(LIST)) return undefined;
  return node.items.map((item) => (RECORD.is(item.value) ? item.get('value').required(BOUND) : item.value));
}

function nullValuesOf(owner: JsonNode, { nullSequence }: DialectFacts, otherwise?: string[]): string[] | undefined {
  const values =
    labelledValues(owner.get('missingValues'))?.map((value) =>
      TEXT.is(value) ? value : value === null ? '' : JSON.stringify(value),
    ) ?? otherwise;
  return values && nullSequence !== undefined ? [...values, nullSequence] : values;
}

function translateField(field: JsonNode, name: string, layout: DialectFacts, draft: TableDraft): ColumnSettings {
  const { name: type, column } = typeOf(field);
  draft.from(field, 'columns', name);
  column.nullValues = nullValuesOf(field, layout);
  const categories = labelledValues(field.get('categories'));
  if (categories) Object.assign(column, allowOnly(field.get('categories'), categories, column));
  const constraints = field.get('constraints');
  constraints.optional(RECORD);
  for (const key of constraints.keys) {
    const added = translateConstraint(key, constraints.get(key), type, column);
    for (const setting of Object.keys(added)) draft.from(constraints.get(key), 'columns', name, setting);
    Object.assign(column, added);
  }
  const misplaced = CONSTRAINT_NAMES.filter((key) => !constraints.keys.includes(key));
  noticeMisplacedKeys(field, misplaced, 'it belongs under "constraints"');
  noticeMisplacedKeys(field, ['arrayItem'], 'write it as a "jsonSchema"');
  noticeMisspeltKeys(field, FIELD_KEYS);
  return withoutUndefined(column);
}

function fieldNamesOf(schema: JsonNode): string[] {
  schema.required(RECORD);
  schema.get('fields').required(LIST);
  return schema.get('fields').items.map((field) => field.required(RECORD) && String(field.get('name').required(BOUND)));
}

function keyOf(node: JsonNode, names: string[], owner = 'the schema'): string[] {
  const key = [node.required(NAMES)].flat();
  const unknown = key.find((name) => !names.includes(name));
  if (unknown !== undefined) node.refuse(`${owner} has no field ${quoted(unknown)}${didYouMean(unknown, names)}`);
  return key;
}

/** False for an empty key, which version 1 and some tools write to mean "no key". */
const isGiven = ({ value }: JsonNode): boolean => [value ?? []].flat().some((name) => name !== '');

export function translateSchema(schema: JsonNode, layout: DialectFacts, draft: TableDraft): void {
  const titles = fieldNamesOf(schema);
  if (titles.length === 0) return schema.get('fields').notice('is empty, so only the structure of the file is checked');
  // Version 1 allows duplicate field names.
  const names = distinctNames(titles);
  const { options } = draft;
  const matchNode = schema.get('fieldsMatch');
  const match =
    matchNode.optional(oneOf(...(Object.keys(HEADER_MATCHES) as (keyof typeof HEADER_MATCHES)[]))) ?? 'exact';
  if (match !== 'exact' && !layout.hasNames)
    matchNode.notice('is not enforced without a header; fields are matched by position');
  if (layout.hasNames) draft.add({ header: names, headerMatch: HEADER_MATCHES[match] });
  if (match === 'exact' || !layout.hasNames)
    options.positions = names.map((name, index) => ({ name, titles: [titles[index]] }));
  else if (match === 'partial') options.allowsOtherColumns = true;
  // A file with one column has no delimiter that could be detected.
  if (names.length === 1 && options.positions) options.delimiter ??= ',';
  options.nullValues = nullValuesOf(schema, layout, ['']);
  const columns = schema.get('fields').items.map((field, index) => translateField(field, names[index], layout, draft));
  options.columns = Object.fromEntries(columns.map((column, index) => [names[index], column]));
  // Python's strptime reads a two-digit year as 1969 to 2068.
  if (columns.some(({ format }) => String(format).includes('%y'))) options.twoDigitYearFrom = 1969;

  const [primaryKey, uniqueKeys] = [schema.get('primaryKey'), schema.get('uniqueKeys')];
  if (isGiven(primaryKey)) draft.translateKey(() => draft.set('primaryKey', keyOf(primaryKey, names), primaryKey));
  draft.translateKey(() => uniqueKeys.optional(LIST) && draft.set('uniqueKeys', [], uniqueKeys));
  for (const key of uniqueKeys.items.filter(isGiven))
    draft.translateKey(() => options.uniqueKeys?.push(keyOf(key, names)));
  noticeMisspeltKeys(schema, [
    'primaryKey',
    'uniqueKeys',
    'foreignKeys',
    'missingValues',
    'fieldsMatch',
    'uniqueNulls',
  ]);
  noticeMisplacedKeys(schema, ['uniqueNulls'], 'a unique key ignores rows with a missing value in the key');
}

/** A table, with the schema that it was made from. */
export interface Resource {
  draft: TableDraft;
  schema: JsonNode | undefined;
}

function translateForeignKey(key: JsonNode, draft: TableDraft, schema: JsonNode, resources?: Resource[]): void {
  const columns = keyOf(key.get('fields'), fieldNamesOf(schema));
  const reference = key.get('reference');
  reference.required(RECORD);
  const name = reference.get('resource').optional(TEXT) || draft.name;
  const names = resources?.map((resource) => resource.draft.name) ?? [];
  const datasetIndex = names.indexOf(name);
  const isElsewhere = ['package', 'datapackage'].some((one) => reference.get(one).value);
  const isOwn = name === draft.name || (name === 'self' && datasetIndex < 0);
  if (isElsewhere || (!isOwn && !resources))
    return key.notice(`is not enforced, because the resource ${quoted(name)} is not in this schema file`);
  const parent = isOwn ? { draft, schema } : resources?.[datasetIndex];
  if (!parent)
    return reference.get('resource').refuse(`no resource is named ${quoted(name)}${didYouMean(name, names)}`);
  if (!isOwn && !parent.draft.isReadable) return noticeUnreadParent(key, parent.draft);
  const fields = reference.get('fields');
  const to = parent.schema ? keyOf(fields, fieldNamesOf(parent.schema), quoted(name)) : [fields.required(NAMES)].flat();
  // A foreign key whose columns refer to themselves is always satisfied, so it is left out.
  if (isOwn && JSON.stringify(columns) === JSON.stringify(to)) return;
  const all = (draft.options.foreignKeys ??= []);
  draft.from(key, 'foreignKeys', all.length);
  all.push(isOwn ? { columns, to } : { columns, to, datasetIndex });
}

/** Translates the foreign keys of a table. `resources` is absent if the schema is not part of a package. */
export function translateForeignKeys({ draft, schema }: Resource, resources?: Resource[]): void {
  if (!schema) return;
  const keys = schema.get('foreignKeys');
  draft.translateKey(() => keys.optional(LIST));
  for (const key of keys.items) draft.translateKey(() => translateForeignKey(key, draft, schema, resources));
}
