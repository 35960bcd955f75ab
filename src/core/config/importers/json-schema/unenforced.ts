// A keyword that is not enforced counts as true. Under `not`, `if` and `oneOf`, that would reject valid rows.
import { JSON_FORMATS } from '../../../contract/values/json-formats';
import type { JsonNode } from '../common/node';
import type { SchemaGraph } from './graph';
import { APPLICATORS } from './keywords';

function hasUnenforcedKeyword(schema: JsonNode): boolean {
  const { exists, value } = schema.get('format');
  return (
    (exists && !JSON_FORMATS.has(String(value))) || schema.get('exists').exists || schema.get('dynamicEnum').exists
  );
}

/** True if one of the schemas, or a schema inside them, has a test that other validators make and csvlint does not. */
export function dependsOnUnenforced(schemas: JsonNode[], graph: SchemaGraph): boolean {
  const found = new Map(schemas.map((schema) => [schema.value, schema]));
  for (const schema of found.values()) {
    if (hasUnenforcedKeyword(schema)) return true;
    const inner = [
      ...graph.targetsOf(schema),
      ...APPLICATORS.one.map((key) => schema.get(key)),
      ...[...APPLICATORS.list, 'items'].flatMap((key) => schema.get(key).items),
      ...APPLICATORS.byName.flatMap((key) => schema.get(key).members),
    ].filter(({ keys }) => keys.length > 0);
    graph.step(1 + inner.length);
    for (const one of inner) if (!found.has(one.value)) found.set(one.value, one);
  }
  return false;
}
