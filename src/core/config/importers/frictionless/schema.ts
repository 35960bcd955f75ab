// A Table Schema: its fields, how they match the header, and its keys.
import { didYouMean, quoted } from '../../../common/wording';
import type { ColumnSettings } from '../../../model/settings';
import { distinctNames, type Draft, noticeUnreadParent, withoutUndefined } from '../common/draft';
import { BOUND, LIST, NAMES, oneOf, type Part, RECORD, TEXT } from '../common/part';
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

/** What the dialect has to say about a schema. */
export interface Layout {
  /** False when there is no header, or it is skipped. */
  hasNames: boolean;
  nullSequence: string | undefined;
}

/** The items of a list in which each is a value, or an object with a `value` and a label. */
function labelledValues(part: Part): unknown[] | undefined {
  return (
    part.optional(LIST) &&
    part.items.map((item) => (RECORD.is(item.value) ? item.get('value').required(BOUND) : item.value))
  );
}

function nullValuesOf(owner: Part, { nullSequence }: Layout, otherwise?: string[]): string[] | undefined {
  const values =
    labelledValues(owner.get('missingValues'))?.map((value) =>
      TEXT.is(value) ? value : value === null ? '' : JSON.stringify(value),
    ) ?? otherwise;
  return values && nullSequence !== undefined ? [...values, nullSequence] : values;
}

function translateField(field: Part, name: string, layout: Layout, draft: Draft): ColumnSettings {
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
  noticeMisspeltKeys(field, [
    'type',
    'format',
    'constraints',
    'categories',
    'missingValues',
    'trueValues',
    'falseValues',
  ]);
  return withoutUndefined(column);
}

function fieldNamesOf(schema: Part): string[] {
  schema.required(RECORD);
  schema.get('fields').required(LIST);
  return schema.get('fields').items.map((field) => field.required(RECORD) && String(field.get('name').required(BOUND)));
}

function keyOf(part: Part, names: string[], owner = 'the schema'): string[] {
  const key = [part.required(NAMES)].flat();
  const unknown = key.find((name) => !names.includes(name));
  if (unknown !== undefined) part.refuse(`${owner} has no field ${quoted(unknown)}${didYouMean(unknown, names)}`);
  return key;
}

/** Version 1 and some tools write an empty key for none. */
const isGiven = ({ value }: Part): boolean => [value ?? []].flat().some((name) => name !== '');

export function translateSchema(schema: Part, layout: Layout, draft: Draft): void {
  const titles = fieldNamesOf(schema);
  if (titles.length === 0) return schema.get('fields').notice('is empty, so only the structure of the file is checked');
  // Version 1 allows one name twice.
  const names = distinctNames(titles);
  const { options } = draft;
  const matchPart = schema.get('fieldsMatch');
  const match =
    matchPart.optional(oneOf(...(Object.keys(HEADER_MATCHES) as (keyof typeof HEADER_MATCHES)[]))) ?? 'exact';
  if (match !== 'exact' && !layout.hasNames) matchPart.notice('is not enforced with no header; fields go by position');
  if (layout.hasNames) draft.add({ header: names, headerMatch: HEADER_MATCHES[match] });
  if (match === 'exact' || !layout.hasNames)
    options.positions = names.map((name, index) => ({ name, titles: [titles[index]] }));
  else if (match === 'partial') options.allowsOtherColumns = true;
  // With one field, nothing in the file could show the delimiter.
  if (names.length === 1 && options.positions) options.delimiter ??= ',';
  options.nullValues = nullValuesOf(schema, layout, ['']);
  options.columns = Object.fromEntries(
    schema
      .get('fields')
      .items.map((field, index) => [names[index], translateField(field, names[index], layout, draft)]),
  );
  // As in strptime.
  if (Object.values(options.columns).some(({ format }) => String(format).includes('%y')))
    options.twoDigitYearFrom = 1969;

  const [primaryKey, uniqueKeys] = [schema.get('primaryKey'), schema.get('uniqueKeys')];
  if (isGiven(primaryKey)) draft.translateKey(() => draft.set('primaryKey', keyOf(primaryKey, names), primaryKey));
  draft.translateKey(() => uniqueKeys.optional(LIST) && draft.set('uniqueKeys', [], uniqueKeys));
  for (const key of uniqueKeys.items.filter(isGiven))
    draft.translateKey(() => options.uniqueKeys?.push(keyOf(key, names)));
  noticeMisspeltKeys(schema, ['primaryKey', 'uniqueKeys', 'foreignKeys', 'missingValues', 'fieldsMatch']);
  noticeMisplacedKeys(schema, ['uniqueNulls'], 'a row with a missing part is exempt from a unique key');
}

/** A table, with the schema that it was made from. */
export interface Resource {
  draft: Draft;
  schema: Part | undefined;
}

function translateForeignKey(key: Part, draft: Draft, schema: Part, resources: Resource[] | undefined): void {
  const columns = keyOf(key.get('fields'), fieldNamesOf(schema));
  const reference = key.get('reference');
  reference.required(RECORD);
  const name = reference.get('resource').optional(TEXT) || draft.name;
  const names = resources?.map((resource) => resource.draft.name) ?? [];
  const datasetIndex = names.indexOf(name);
  const isElsewhere = ['package', 'datapackage'].some((one) => reference.get(one).value);
  const isOwn = name === draft.name || (name === 'self' && datasetIndex < 0);
  if (isElsewhere || (!isOwn && !resources))
    return key.notice(`is not enforced, as the resource ${quoted(name)} is not in this descriptor`);
  const parent = isOwn ? { draft, schema } : resources?.[datasetIndex];
  if (!parent)
    return reference.get('resource').refuse(`no resource is named ${quoted(name)}${didYouMean(name, names)}`);
  if (!isOwn && !parent.draft.isReadable) return noticeUnreadParent(key, parent.draft);
  const fields = reference.get('fields');
  const to = parent.schema ? keyOf(fields, fieldNamesOf(parent.schema), quoted(name)) : [fields.required(NAMES)].flat();
  // Every row matches itself.
  if (isOwn && JSON.stringify(columns) === JSON.stringify(to)) return;
  const all = (draft.options.foreignKeys ??= []);
  draft.from(key, 'foreignKeys', all.length);
  all.push(isOwn ? { columns, to } : { columns, to, datasetIndex });
}

/** `resources` is absent for a schema that is in no package. */
export function translateForeignKeys({ draft, schema }: Resource, resources?: Resource[]): void {
  if (!schema) return;
  const keys = schema.get('foreignKeys');
  draft.translateKey(() => keys.optional(LIST));
  for (const key of keys.items) draft.translateKey(() => translateForeignKey(key, draft, schema, resources));
}
