// JSON Schema for a table: the schema of one row, as qsv takes it, or of an array of rows, as nf-schema does.
// What csvlint's settings can express becomes settings. The rest goes to ajv, which judges it row by row.
import { causeOf } from '../../../common/errors';
import { visible } from '../../../common/wording';
import { compileJsonSchema } from '../../../contract/values/json-schema';
import { unlessTooDeep } from '../../../contract/values/datatypes/json';
import { JSON_TYPES, type JsonType } from '../../../model/imported';
import type { ColumnSettings } from '../../../model/settings';
import { matcherOf } from '../../../patterns/regex/matcher';
import { TableDraft } from '../common/draft';
import { COUNT, FLAG, type JsonNode, RECORD } from '../common/node';
import { type CellSchema, cellSchemasOf } from './branches';
import { translateColumn } from './columns';
import { REFERENCES, SCHEMA, SchemaGraph } from './graph';
import { isAnnotation, messageOf, noticeUnknown, TEXTS, TYPES } from './keywords';
import { checkedPattern, Remainder } from './remainder';
import { TypeFinder } from './types';

/** These columns together are unique, in nf-schema and in qsv. */
const UNIQUE_KEYWORDS = ['uniqueEntries', 'uniqueCombinedWith'];
/** The other keywords of the array that become settings. */
const TABLE_KEYWORDS = ['minItems', 'maxItems', 'uniqueItems'];

const allows = (schema: JsonNode, type: JsonType): boolean =>
  [schema.get('type').optional(TYPES) ?? type].flat().includes(type);

class Translation {
  private readonly graph: SchemaGraph;
  private readonly remainder: Remainder;
  private readonly columns = new Map<string, ColumnSettings>();
  private readonly isOneRow: boolean;
  /** The conjuncts of the schema of the array, if there is one, and of the schema of a row. */
  private readonly array: JsonNode[];
  private readonly row: JsonNode[];

  constructor(
    private readonly root: JsonNode,
    private readonly draft: TableDraft,
  ) {
    this.graph = new SchemaGraph(root);
    this.remainder = new Remainder(this.graph);
    const top = this.graph.conjunctsOf([root]);
    this.isOneRow = top.every((schema) => !schema.get('items').exists && allows(schema, 'object'));
    this.array = this.isOneRow ? [] : top;
    const items = this.array.map((schema) => schema.get('items')).filter(({ value }) => SCHEMA.is(value));
    this.row = this.isOneRow ? top : this.graph.conjunctsOf(items);
    const wrong =
      this.array.find((schema) => !allows(schema, 'array')) ?? this.row.find((schema) => !allows(schema, 'object'));
    wrong?.get('type').refuse('a schema for a table must describe an object for each row, or an array of such objects');
  }

  run(): void {
    const { draft, remainder, root } = this;
    const finder = new TypeFinder(this.graph, this.row);
    const { types, nullable, otherTypes } = this.translateColumns(finder);
    for (const schema of this.array) this.translateArray(schema);
    for (const schema of this.row) this.translateKeysOfRow(schema);
    for (const schema of this.row) this.translateRow(schema);
    draft.add({ rowsAreObjects: true, columns: Object.fromEntries(this.columns) });
    const schema = remainder.finish();
    if (!schema) return;
    try {
      compileJsonSchema(schema, true);
    } catch (error) {
      root.refuse(
        error instanceof RangeError
          ? 'has too many parts that must be checked row by row'
          : `cannot be used: ${visible(causeOf(error))}`,
      );
    }
    draft.add({ rowSchema: { schema, types: [...types], otherTypes, nullable } });
  }

  private translateColumns(finder: TypeFinder): {
    types: Map<string, JsonType[]>;
    otherTypes: [string, JsonType[]][];
    nullable: string[];
  } {
    const { graph, row, columns } = this;
    const required = new Set(row.flatMap((schema) => schema.get('required').optional(TEXTS) ?? []));
    const byPattern = [...finder.columnSchemas('patternProperties')].map(([pattern, schemas]) => ({
      pattern: checkedPattern(schemas[0], pattern),
      schemas,
    }));
    const byName = finder.columnSchemas('properties');
    const [types, nullable] = [new Map<string, JsonType[]>(), [] as string[]];
    const listed = row.flatMap((schema) => Object.keys(schema.get('properties').optional(RECORD) ?? {}));
    for (const name of new Set([...listed, ...required, ...byName.keys()])) {
      graph.step(row.length + byPattern.length);
      const own = row.map((schema) => schema.get('properties').get(name)).filter(({ exists }) => exists);
      const matching = byPattern
        .filter(({ pattern }) => matcherOf(pattern).test(name))
        .flatMap(({ schemas }) => schemas);
      const others = own.length + matching.length === 0 ? finder.otherSchemas() : [];
      const [admitted, mentioned] = [
        finder.admittedBy(own),
        finder.mentionedIn([...(byName.get(name) ?? []), ...matching, ...others]),
      ];
      const orMentioned = (some: JsonType[]): JsonType[] => (some.length < JSON_TYPES.length ? some : mentioned);
      const schemas = cellSchemasOf(own, orMentioned(admitted), graph, finder);
      const possible = orMentioned(finder.admittedBy(schemas.map(({ schema }) => schema)));
      types.set(name, possible);
      if (own.length === 0 && !required.has(name)) continue;
      // qsv reads an empty cell as null, and lists every column as required, even if its values may be null.
      const mayBeNull = this.isOneRow && required.has(name) && admitted.includes('null') && mentioned.includes('null');
      if (mayBeNull) nullable.push(name);
      const column = this.translateProperty(name, schemas, possible);
      columns.set(name, { ...column, ...(required.has(name) ? !mayBeNull && { required: true } : { optional: true }) });
    }
    const otherTypes = [...byPattern, { pattern: '', schemas: finder.otherSchemas() }];
    return {
      types,
      nullable,
      otherTypes: otherTypes.map(({ pattern, schemas }) => [pattern, finder.mentionedIn(schemas)]),
    };
  }

  private translateProperty(name: string, parts: CellSchema[], types: JsonType[]): ColumnSettings {
    const { remainder, draft } = this;
    const { column, translated } = translateColumn(
      parts.map(({ schema }) => schema),
      types,
      this.isOneRow,
    );
    if (parts.length > 0) draft.from(parts[0].schema, 'columns', name);
    for (const [index, { schema, unwrapped, skipsNull }] of parts.entries()) {
      const rest = remainder.restOf(schema, [
        ...translated[index],
        ...unwrapped,
        ...this.translateOlderKeywords(name, schema),
      ]);
      if (rest !== undefined) remainder.addForColumn(name, skipsNull ? { if: { type: 'null' }, else: rest } : rest);
    }
    return column;
  }

  /** Translates two keywords that nf-validation, the forerunner of nf-schema, has in a property. Returns those it found. */
  private translateOlderKeywords(name: string, schema: JsonNode): string[] {
    const [unique, needed] = [schema.get('unique'), schema.get('dependentRequired')];
    // nf-schema, which needs a later draft, ignores "unique". So its sample sheets need not meet it.
    const isUnique =
      !/20\d\d-/.test(String(this.root.get('$schema').value)) && (FLAG.is(unique.value) || TEXTS.is(unique.value));
    if (isUnique && unique.value !== false)
      this.addKey(unique, [name, ...unique.items.map(({ value }) => String(value))]);
    if (TEXTS.is(needed.value)) this.remainder.add({ dependentRequired: { [name]: needed.value } });
    return [...(isUnique ? ['unique'] : []), ...(TEXTS.is(needed.value) ? ['dependentRequired'] : [])];
  }

  private translateKeysOfRow(schema: JsonNode): void {
    if (this.isOneRow) this.translateUniqueEntries(schema);
    // Real sample sheets break such a misplaced keyword, because their pipeline has never checked it.
    const misplaced = [...(this.isOneRow ? [] : UNIQUE_KEYWORDS), ...TABLE_KEYWORDS].map((key) => schema.get(key));
    for (const node of misplaced.filter(({ exists }) => exists))
      node.notice('is not enforced in the schema of a row; it belongs in the schema of the array, beside "items"');
  }

  private translateRow(schema: JsonNode): void {
    const { draft } = this;
    const names = schema.get('properties').keys;
    const isClosed =
      schema.get('additionalProperties').value === false &&
      !schema.get('patternProperties').exists &&
      names.length > 0 &&
      names.length === this.columns.size &&
      draft.options.header === undefined;
    if (isClosed) draft.add({ header: names, headerMatch: 'any-order' });
    const translated = ['type', 'properties', 'required', ...UNIQUE_KEYWORDS, ...TABLE_KEYWORDS];
    this.remainder.add(this.remainder.restOf(schema, isClosed ? [...translated, 'additionalProperties'] : translated));
  }

  private translateArray(schema: JsonNode): void {
    const { options } = this.draft;
    const [fewest, most] = ['minItems', 'maxItems'].map((key) => schema.get(key).optional(COUNT));
    if (fewest !== undefined) this.draft.set('minRows', Math.max(fewest, options.minRows ?? 0), schema.get('minItems'));
    if (most !== undefined) this.draft.set('maxRows', Math.min(most, options.maxRows ?? most), schema.get('maxItems'));
    if (schema.get('uniqueItems').optional(FLAG)) options.rules = { ...options.rules, 'duplicate-row': 'error' };
    const translated = ['type', 'allOf', ...TABLE_KEYWORDS, ...REFERENCES, ...UNIQUE_KEYWORDS];
    this.translateUniqueEntries(schema);
    if (schema.get('prefixItems').exists && schema.get('items').exists)
      schema.get('prefixItems').refuse('is not supported: every row must have the same schema');
    if (SCHEMA.is(schema.get('items').value)) translated.push('items');
    for (const key of schema.keys)
      if (!isAnnotation(key) && !translated.includes(key)) noticeUnknown(schema.get(key), key);
  }

  /** In such a key a missing value equals another missing value, unless the whole key is missing. */
  private translateUniqueEntries(schema: JsonNode): void {
    const { options } = this.draft;
    for (const node of UNIQUE_KEYWORDS.map((key) => schema.get(key)).filter(({ exists }) => exists)) {
      const [key, message] = [this.addKey(node, node.tolerated(TEXTS) ?? []), messageOf(schema)];
      if (key.length > 1 && key.some((name) => !this.columns.get(name)?.required))
        (options.keysComparingMissing ??= []).push(key);
      if (message !== undefined) (options.keyMessages ??= []).push([key, message]);
    }
  }

  private addKey(node: JsonNode, names: string[]): string[] {
    const key = [...new Set(names)];
    if (key.length === 0) return key;
    // A key can name a column that no property describes. A file need not have it.
    for (const name of key) if (!this.columns.has(name)) this.columns.set(name, { optional: true });
    const keys = (this.draft.options.uniqueKeys ??= []);
    this.draft.from(node, 'uniqueKeys', keys.push(key) - 1);
    return key;
  }
}

export function translateJsonSchema(root: JsonNode): TableDraft {
  const draft = new TableDraft(root.document, root);
  const translate = (): boolean => {
    new Translation(root, draft).run();
    return true;
  };
  draft.translate(() => unlessTooDeep(translate, false) || root.refuse('its references are nested too deeply'));
  return draft;
}
