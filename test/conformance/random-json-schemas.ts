// Random JSON Schemas for a table, with rows. A row is made as a JSON object, so the oracle needs no rule for cells.
import type { Random } from '../../bench/support/random';

type Value = string | number | boolean | null;
type Schema = Record<string, unknown>;
type Kind = keyof typeof KINDS;

const WORDS = ['a', 'ab', 'Abc', 'x y', 'é😀', 'a,"b', 'r1.fq', 'NA', '2024-02-29', '2023-02-29'];
const INTEGERS = [0, 1, 2, 3, -4, 10, 12];
const FRACTIONS = [0.5, -1.25, 2.5];

/** The `type` of each kind of column, and its values. Text that looks like a number occurs only where it is certain. */
const KINDS = {
  text: { type: 'string', values: [...WORDS, '7', '007', 'true'] },
  untyped: { type: undefined, values: WORDS },
  integer: { type: 'integer', values: INTEGERS },
  number: { type: 'number', values: [...INTEGERS, ...FRACTIONS] },
  boolean: { type: 'boolean', values: [true, false] },
  textOrInteger: { type: ['string', 'integer'], values: [...WORDS, ...INTEGERS, '007'] },
  numberOrBoolean: { type: ['number', 'boolean'], values: [...INTEGERS, ...FRACTIONS, true] },
};
const DRAFTS = {
  4: 'http://json-schema.org/draft-04/schema#',
  7: 'http://json-schema.org/draft-07/schema#',
  2019: 'https://json-schema.org/draft/2019-09/schema',
  2020: 'https://json-schema.org/draft/2020-12/schema',
};

export interface RandomTable {
  schema: Schema;
  header: string[];
  rows: Record<string, Value>[];
}

export function randomTable(random: Random, rowCount: number): RandomTable {
  const draft = random.pick([4, 7, 7, 2019, 2020, 2020, 2020] as const);
  const isArray = random.chance(0.5);
  const names = ['a', 'b c', 'd/e', 'A', 'constructor'].slice(0, random.between(2, 5));
  const kinds = new Map(names.map((name) => [name, random.pick(Object.keys(KINDS) as Kind[])]));
  const [definitions, defsKey]: [Schema, string] = [{}, draft < 2019 ? 'definitions' : '$defs'];
  const some = <Item>(items: Item[]): Item[] => [
    ...new Set([random.pick(items), ...items.filter(() => random.chance(0.5))]),
  ];
  const several = (make: () => Schema) => Array.from({ length: random.between(1, 3) }, make);
  const referred = (schema: Schema): Schema => {
    if (!random.chance(0.15)) return schema;
    const name = `d${Object.keys(definitions).length}`;
    definitions[name] = schema;
    return { $ref: `#/${defsKey}/${name}` };
  };

  const valueTest = (kind: Kind, depth: number): Schema => {
    const values: Value[] = KINDS[kind].values;
    const inner = () => referred(valueTest(kind, depth - 1));
    const tests = [
      () => ({ enum: some(values) }),
      () => (draft > 4 && random.chance(0.3) ? { const: random.pick(values) } : {}),
      () => ({ pattern: random.pick(['^\\S+$', '^[a-z]', 'b|1', '^.{1,3}$', '[^A-Z]$']) }),
      () => ({ minLength: random.between(0, 2) }),
      () => ({ maxLength: random.between(2, 10) }),
      () => (draft > 4 && random.chance(0.3) ? { format: 'date' } : {}),
      () => ({ minimum: random.pick([-4, 0, 0.5, 3]), ...(draft === 4 && { exclusiveMinimum: random.chance(0.5) }) }),
      () => ({ maximum: random.pick([2, 2.5, 10, 12]) }),
      () => (draft > 4 ? { [random.pick(['exclusiveMinimum', 'exclusiveMaximum'])]: random.pick([0, 2.5, 10]) } : {}),
      () => ({ multipleOf: random.pick([2, 0.5, 0.25, 1]) }),
    ];
    const nested = [
      () => ({ [random.pick(['anyOf', 'anyOf', 'oneOf', 'allOf'])]: several(inner) }),
      () => ({ not: { enum: [random.pick(values)] } }),
      () => (draft > 4 ? { if: inner(), [random.pick(['then', 'else'])]: inner() } : {}),
    ];
    return random.pick<() => Schema>(depth > 0 && random.chance(0.3) ? nested : tests)();
  };
  const testOf = (name: string) => valueTest(kinds.get(name)!, 1);

  const rowTest = (depth: number): Schema => {
    const [name, other] = [random.pick(names), random.pick(names)];
    const inner = () => referred(rowTest(depth - 1));
    const tests = [
      () => ({ required: [name] }),
      () => ({ properties: { [name]: testOf(name) } }),
      () => ({ [draft < 2019 ? 'dependencies' : 'dependentRequired']: { [name]: [other] } }),
      () => ({ [random.pick(['minProperties', 'maxProperties'])]: random.between(3, 5) }),
    ];
    const nested = [
      () => ({ [random.pick(['anyOf', 'anyOf', 'oneOf', 'allOf'])]: several(inner) }),
      () => ({ not: { required: [...new Set([name, other])] } }),
      () => (draft > 4 ? { if: inner(), then: inner(), ...(random.chance(0.3) && { else: inner() }) } : {}),
      () => ({ [draft < 2019 ? 'dependencies' : 'dependentSchemas']: { [name]: inner() } }),
    ];
    return random.pick<() => Schema>(depth > 0 && random.chance(0.7) ? nested : tests)();
  };

  const required = ['id', ...names.filter(() => random.chance(0.2))];
  // In the schema of one row, an empty cell is null if its column is required and may be null.
  const nullable = (isArray ? names : required.slice(1)).filter(
    (name) => kinds.get(name) !== 'untyped' && random.chance(0.4),
  );
  const propertyOf = (name: string): Schema => {
    const { type } = KINDS[kinds.get(name)!];
    const tests = Array.from({ length: random.between(0, 2) }, () => valueTest(kinds.get(name)!, 2));
    const types = nullable.includes(name) ? [type, 'null'].flat() : type;
    const typed =
      Array.isArray(types) && random.chance(0.3)
        ? { allOf: [{ anyOf: types.map((one) => ({ type: one })) }] }
        : { type: types };
    return referred(Object.assign({}, ...tests, typed, random.chance(0.3) && { errorMessage: 'ask' }));
  };
  const extras = [
    ...[{}, {}, {}, { additionalProperties: false }, { additionalProperties: { type: 'integer', minimum: 1 } }],
    { patternProperties: { '^n_': { type: 'integer', maximum: 3 } }, additionalProperties: random.chance(0.5) },
    ...(draft > 7 ? [{ unevaluatedProperties: false }] : []),
    ...(draft > 4 ? [{ propertyNames: { pattern: '^[^_]*$' } }] : []),
  ];
  const row = referred({
    type: 'object',
    properties: { id: { type: 'string' }, ...Object.fromEntries(names.map((name) => [name, propertyOf(name)])) },
    required,
    ...(random.chance(0.6) && { allOf: several(() => referred(rowTest(2))) }),
    ...random.pick<Schema>(extras),
  });
  const schema = { $schema: DRAFTS[draft], ...(isArray ? { type: 'array', items: row } : row), [defsKey]: definitions };

  const present = names.filter((name) => random.chance(required.includes(name) ? 0.97 : 0.85));
  const header = ['id', ...present, ...(random.chance(0.2) ? ['n_1'] : [])];
  const cellOf = (name: string, index: number): [string, Value][] => {
    if (name === 'id') return [[name, `r${index}`]];
    if (name === 'n_1') return [[name, random.pick(INTEGERS)]];
    if (random.chance(0.2)) return !isArray && nullable.includes(name) ? [[name, null]] : [];
    return [[name, random.chance(0.04) ? 'junk' : random.pick<Value>(KINDS[kinds.get(name)!].values)]];
  };
  const rows = Array.from({ length: rowCount }, (_, index) =>
    Object.fromEntries(header.flatMap((name) => cellOf(name, index))),
  );
  return { schema, header: random.chance(0.5) ? header : header.toReversed(), rows };
}
