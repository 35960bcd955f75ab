// Builds one JSON Schema, for ajv, from the keywords that no setting can express. It is in draft 2020-12, and all its
// references lead into its own `$defs`. Each keyword that is left out of it gets a notice.
import { quoted } from '../../../common/wording';
import { JSON_FORMATS } from '../../../contract/values/json-formats';
import { shortRegExpProblem } from '../common/draft';
import { type JsonNode, LIST, RECORD, TEXT } from '../common/node';
import { REFERENCES, type SchemaGraph, schemaIn } from './graph';
import { APPLICATORS, ASSERTIONS, isAnnotation, isLongInteger, messageOf, noticeUnknown, TEXTS } from './keywords';
import { dependsOnUnenforced } from './unenforced';

export type Copy = Record<string, unknown>;

/** ajv needs about a second to compile this many schemas. */
const MAX_COPIES = 2000;
const PATH_FORMATS = ['file-path', 'directory-path', 'path', 'file-path-pattern'];

export function checkedPattern(node: JsonNode, source: string): string {
  const problem = shortRegExpProblem(source);
  return problem === undefined
    ? source
    : node.refuse(`${quoted(source)} is not a valid regular expression: ${problem}`);
}

/** Returns the name that a keyword has in 2020-12. Undefined if it has no effect there. */
export function currentName(schema: JsonNode, key: string): string | undefined {
  // In draft 4, "exclusiveMinimum": true changes the meaning of "minimum".
  const exclusive = { minimum: 'exclusiveMinimum', maximum: 'exclusiveMaximum' }[key as 'minimum'];
  if (TEXT.is(exclusive) && schema.get(exclusive).value === true) return exclusive;
  if (/^exclusiveM(?:in|ax)imum$/.test(key) && typeof schema.get(key).value === 'boolean') return undefined;
  const isTuple = LIST.is(schema.get('items').value);
  if (key === 'additionalItems') return isTuple ? 'items' : undefined;
  return key === 'items' && isTuple ? 'prefixItems' : key;
}

function copyAssertion(node: JsonNode, key: string): Copy {
  const { value } = node;
  if (key === 'pattern') checkedPattern(node, String(value));
  if (key === 'format' && !JSON_FORMATS.has(String(value))) {
    const what = PATH_FORMATS.includes(String(value))
      ? 'the formats of file paths are'
      : `the format ${quoted(String(value))} is`;
    node.notice(`${what} not enforced`);
    return {};
  }
  // A long integer may have been a string in the file, so both are allowed.
  const both = (one: unknown): unknown[] => (isLongInteger(one) ? [one, Number(one)] : [one]);
  if (key === 'enum' || (key === 'const' && isLongInteger(value))) return { enum: [value].flat().flatMap(both) };
  if (isLongInteger(value) && key !== 'pattern') return { [key]: Number(value) };
  return { [key]: key === 'required' || key === 'type' ? [...new Set([value].flat())] : value };
}

export class Remainder {
  private readonly parts: (Copy | boolean)[] = [];
  private readonly byColumn = new Map<string, (Copy | boolean)[]>();
  private readonly numbers = new Map<unknown, number>();
  private readonly targets: JsonNode[] = [];
  private copies = 0;

  constructor(private readonly graph: SchemaGraph) {}

  /** Adds a schema that every row must be valid under. */
  add(copy: Copy | boolean | undefined): void {
    if (copy !== undefined) this.parts.push(copy);
  }

  /** Adds a schema for the values of a column. These are kept apart, so that a config can replace the column. */
  addForColumn(name: string, copy: Copy | boolean): void {
    this.byColumn.set(name, [...(this.byColumn.get(name) ?? []), copy]);
  }

  /**
   * Copies one of the results of `conjunctsOf` without its `translated` keywords. Returns undefined if no test is left.
   * The `unevaluated` keywords depend on all the others, so a schema with one of them is copied whole.
   */
  restOf(schema: JsonNode, translated: readonly string[]): Copy | boolean | undefined {
    if (typeof schema.value === 'boolean') return schema.value ? undefined : false;
    const isWhole = schema.keys.some((key) => key.startsWith('unevaluated'));
    const copy = this.copyKeywords(
      schema,
      isWhole ? [] : [...translated, ...REFERENCES, 'allOf'],
      undefined,
      translated,
    );
    return Object.keys(copy).some((key) => key !== 'errorMessage') ? copy : undefined;
  }

  /** Returns undefined if the settings express the whole schema. */
  finish(): (Copy & { properties: object }) | undefined {
    const definitions: (Copy | boolean)[] = [];
    while (definitions.length < this.targets.length) definitions.push(this.copy(this.targets[definitions.length]));
    if (this.parts.length + this.byColumn.size === 0) return undefined;
    const properties = Object.fromEntries([...this.byColumn].map(([name, allOf]) => [name, { allOf }]));
    return { $schema: '2020-12', allOf: [true, ...this.parts], properties, $defs: { ...definitions } };
  }

  /** A schema with no `errorMessage` gets that of the schema around it. */
  private copy(schema: JsonNode, message?: string): Copy | boolean {
    const value = schemaIn(schema);
    if (++this.copies > MAX_COPIES) schema.refuse('the schema has too many parts that must be checked row by row');
    return typeof value === 'boolean' ? value : this.copyKeywords(schema, [], message);
  }

  private copyKeywords(
    schema: JsonNode,
    skipped: readonly string[],
    inherited?: string,
    known: readonly string[] = [],
  ): Copy {
    const errorMessage = messageOf(schema) ?? inherited;
    const copy: Copy = errorMessage === undefined ? {} : { errorMessage };
    for (const written of schema.keys) {
      const [key, node] = [currentName(schema, written), schema.get(written)];
      if (key === undefined || isAnnotation(key) || REFERENCES.includes(key) || skipped.includes(written)) continue;
      const copied = this.copyKeyword(node, key, errorMessage, known.includes(written));
      if (copied) Object.assign(copy, copied);
      else if (!known.includes(written)) noticeUnknown(node, key);
    }
    this.relax(schema, copy);
    // "additionalProperties" is about the columns that its own schema does not name.
    if ('additionalProperties' in copy)
      copy.properties ??= Object.fromEntries(schema.get('properties').keys.map((name) => [name, true]));
    const references = skipped.includes('$ref')
      ? []
      : this.graph.targetsOf(schema).map((target) => this.referenceTo(target));
    if (references.length > 0) copy.allOf = references.concat((copy.allOf ?? []) as Copy[]);
    return copy;
  }

  /** Weakens the keywords whose result depends on a test that is not enforced, so that they reject no valid row. */
  private relax(schema: JsonNode, copy: Copy): void {
    for (const key of ['not', 'if', 'oneOf'].filter((one) => one in copy)) {
      const node = schema.get(key);
      if (!dependsOnUnenforced(key === 'oneOf' ? node.items : [node], this.graph)) continue;
      node.notice(`${quoted(key)} is not fully enforced, because it depends on a keyword that is not enforced`);
      const anyOf = key === 'oneOf' ? copy.oneOf : key === 'if' ? [copy.then ?? true, copy.else ?? true] : [true];
      for (const removed of key === 'if' ? ['if', 'then', 'else'] : [key]) delete copy[removed];
      copy.allOf = [...((copy.allOf ?? []) as Copy[]), { anyOf, errorMessage: copy.errorMessage }];
    }
  }

  /** Returns undefined for an unknown keyword. A `known` keyword has been translated, and may have another form. */
  private copyKeyword(node: JsonNode, key: string, message: string | undefined, isKnown: boolean): Copy | undefined {
    const expected = ASSERTIONS.get(key);
    this.graph.step(LIST.is(node.value) ? node.value.length : 1);
    if (expected && isKnown && !expected.is(node.value)) return {};
    if (expected && key !== 'const') node.required(expected);
    if (expected) return copyAssertion(node, key);
    if (APPLICATORS.one.includes(key)) return { [key]: this.copy(node, message) };
    if (APPLICATORS.list.includes(key)) {
      if (node.required(LIST).length === 0) node.refuse('must not be empty');
      return { [key]: node.items.map((item) => this.copy(item, message)) };
    }
    if (!APPLICATORS.byName.includes(key)) return undefined;
    const members = Object.keys(node.required(RECORD)).map((name) => {
      const member = node.get(name);
      if (key === 'patternProperties') checkedPattern(member, name);
      return [
        name,
        key === 'dependencies' && TEXTS.is(member.value) ? member.value : this.copy(member, message),
      ] as const;
    });
    return { [key]: Object.fromEntries(members) };
  }

  private referenceTo(target: JsonNode): Copy {
    if (!this.numbers.has(target.value)) this.numbers.set(target.value, this.targets.push(target) - 1);
    return { $ref: `#/$defs/${this.numbers.get(target.value)}` };
  }
}
