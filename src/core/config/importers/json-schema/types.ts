// A cell is only text, so the schema must say which JSON value it stands for. This file finds the possible types.
import { JSON_TYPES, type JsonType } from '../../../model/imported';
import type { JsonNode } from '../common/node';
import type { SchemaGraph } from './graph';
import { ARRAY_KEYWORDS, isLongInteger, NUMBER_KEYWORDS, TYPES } from './keywords';

/** "number" always comes with "integer", so that lists of types can be intersected. */
const NUMBERS: JsonType[] = ['integer', 'number'];

function typesOfValue(value: unknown): JsonType[] {
  if (typeof value === 'number') return NUMBERS;
  if (isLongInteger(value)) return ['string', ...NUMBERS];
  return [value === null ? 'null' : Array.isArray(value) ? 'array' : (typeof value as JsonType)];
}

/** Returns one list of types for each of `type`, `enum` and `const` that a schema has. */
function statedTypes(schema: JsonNode): JsonType[][] {
  const [type, choices, constant] = ['type', 'enum', 'const'].map((key) => schema.get(key));
  const named = [type.optional(TYPES) ?? []]
    .flat()
    .flatMap((name) => (name === 'number' ? NUMBERS : [name as JsonType]));
  return [
    ...(type.exists ? [named] : []),
    ...(Array.isArray(choices.value) ? [[...new Set(choices.value.flatMap(typesOfValue))]] : []),
    ...(constant.exists ? [typesOfValue(constant.value)] : []),
  ];
}

/** Returns the schemas that test the same value as this one, with or without a condition. */
function schemasBeside(graph: SchemaGraph, start: JsonNode[]): JsonNode[] {
  const found = new Map(start.map((schema) => [schema.value, schema]));
  for (const schema of found.values()) {
    graph.step();
    const next = [
      ...graph.targetsOf(schema),
      ...['not', 'if', 'then', 'else'].map((key) => schema.get(key)),
      ...['allOf', 'anyOf', 'oneOf'].flatMap((key) => schema.get(key).items),
      ...['dependentSchemas', 'dependencies'].flatMap((key) => schema.get(key).members),
    ];
    graph.step(next.length);
    for (const one of next) if (one.keys.length > 0 && !found.has(one.value)) found.set(one.value, one);
  }
  return [...found.values()];
}

export class TypeFinder {
  private readonly admitted = new Map<unknown, readonly JsonType[]>();
  private readonly rows: JsonNode[];

  /** `rowSchemas` are the schemas of one row. */
  constructor(
    private readonly graph: SchemaGraph,
    rowSchemas: JsonNode[],
  ) {
    this.rows = schemasBeside(graph, rowSchemas);
  }

  /** Returns the types that a value can have if it is valid under all the schemas. Some may still be impossible. */
  admittedBy(schemas: JsonNode[]): JsonType[] {
    const lists = this.graph.conjunctsOf(schemas).map((schema) => this.admittedAlone(schema));
    return JSON_TYPES.filter((type) => lists.every((list) => list.includes(type)));
  }

  /** Returns "string", and the types that the schemas have a test for. */
  mentionedIn(schemas: JsonNode[]): JsonType[] {
    const mentioned = schemasBeside(this.graph, schemas).flatMap((schema) => [
      ...statedTypes(schema).flat(),
      ...(NUMBER_KEYWORDS.some((key) => schema.get(key).exists) ? NUMBERS : []),
      ...(ARRAY_KEYWORDS.some((key) => schema.get(key).exists) ? ['array'] : []),
      ...(schema.get('properties').exists ? ['object'] : []),
    ]);
    return JSON_TYPES.filter((type) => type === 'string' || mentioned.includes(type));
  }

  /** Returns the schemas that apply to columns, in some or all rows, by the name or the pattern under `key`. */
  columnSchemas(key: 'properties' | 'patternProperties'): Map<string, JsonNode[]> {
    const found = new Map<string, JsonNode[]>();
    for (const owner of this.rows.map((row) => row.get(key)))
      for (const name of owner.keys) {
        if (!found.has(name)) found.set(name, []);
        found.get(name)?.push(owner.get(name));
      }
    return found;
  }

  /** Returns the schemas that can apply to a column that no name and no pattern covers. */
  otherSchemas(): JsonNode[] {
    return this.rows.flatMap((row) => [row.get('additionalProperties'), row.get('unevaluatedProperties')]);
  }

  private admittedAlone(schema: JsonNode): readonly JsonType[] {
    const known = this.admitted.get(schema.value);
    if (known) return known;
    // A schema that refers to itself finds this entry.
    this.admitted.set(schema.value, JSON_TYPES);
    const choices = ['anyOf', 'oneOf'].map((key) => schema.get(key).items).filter(({ length }) => length > 0);
    const lists = [
      ...statedTypes(schema),
      ...choices.map((branches) => branches.flatMap((one) => this.admittedBy([one]))),
    ];
    const types = JSON_TYPES.filter((type) => schema.value !== false && lists.every((list) => list.includes(type)));
    this.admitted.set(schema.value, types);
    return types;
  }
}
