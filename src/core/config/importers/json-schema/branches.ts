// Schemas often allow an empty cell with a branch of its own: { "anyOf": [X, { "type": "null" }] }. An empty cell needs
// no such branch here, so X applies to every value, and its keywords can become settings.
import type { JsonType } from '../../../model/imported';
import type { JsonNode } from '../common/node';
import type { SchemaGraph } from './graph';
import type { TypeFinder } from './types';

/** A schema that every value of a column must be valid under. */
export interface CellSchema {
  schema: JsonNode;
  /** Its `anyOf` and `oneOf` keywords that have been replaced by their one real branch. */
  unwrapped: string[];
  /** True if another branch allows null, so that this schema does not apply to null. */
  skipsNull: boolean;
}

function allowsOnlyEmptyText(schema: JsonNode): boolean {
  const [choices, constant] = [schema.get('enum').value, schema.get('const').value];
  const hasOnlyEmpty =
    constant === '' || (Array.isArray(choices) && choices.every((one) => one === '' || one === null));
  return hasOnlyEmpty || schema.get('maxLength').value === 0 || schema.get('pattern').value === '^$';
}

/** `types` are those that a cell can stand for. */
export function cellSchemasOf(
  own: JsonNode[],
  types: JsonType[],
  graph: SchemaGraph,
  finder: TypeFinder,
): CellSchema[] {
  const fitsSomeValue = (branch: JsonNode): boolean =>
    finder
      .admittedBy([branch])
      .some(
        (type) =>
          type !== 'null' &&
          types.includes(type) &&
          !(type === 'string' && graph.conjunctsOf([branch]).some(allowsOnlyEmptyText)),
      );
  const found = new Map<unknown, CellSchema>();
  const add = (schemas: JsonNode[], skipsNull: boolean): void => {
    for (const schema of graph.conjunctsOf(schemas))
      if (!found.has(schema.value)) found.set(schema.value, { schema, unwrapped: [], skipsNull });
  };
  add(own, false);
  for (const { schema, unwrapped, skipsNull } of found.values())
    for (const key of ['anyOf', 'oneOf']) {
      const branches = schema.get(key).items;
      const real = branches.filter(fitsSomeValue);
      if (real.length !== 1) continue;
      unwrapped.push(key);
      add(real, skipsNull || branches.some((one) => one !== real[0] && finder.admittedBy([one]).includes('null')));
    }
  return [...found.values()];
}
