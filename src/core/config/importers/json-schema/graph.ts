// Follows the references of a JSON Schema. They can form cycles, so every walk over a schema goes through this class.
import { isRecord } from '../../../common/record';
import { quoted } from '../../../common/wording';
import { expected, type JsonNode, LIST, TEXT } from '../common/node';
import { folderOf, joinPath, openReference } from '../common/paths';

export const REFERENCES = ['$ref', '$dynamicRef', '$recursiveRef'];
export const SCHEMA = expected<object | boolean>(
  'a schema: an object, true or false',
  (value) => isRecord(value) || typeof value === 'boolean',
);

export const schemaIn = (node: JsonNode): object | boolean =>
  node.optional(SCHEMA) ?? node.refuse(`must be ${SCHEMA.label}, not null`);

/** Many columns can refer to one large schema, so the work is limited. Real schemas need a few thousand steps. */
const MAX_STEPS = 500_000;

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

export class SchemaGraph {
  private readonly documents = new Map<string, JsonNode>();
  /** For each document: its schemas by their `$id`, and by "#" and their anchor. */
  private readonly names = new Map<string, Map<string, JsonNode>>();
  private steps = 0;

  constructor(private readonly root: JsonNode) {
    this.documents.set(root.document, root);
  }

  step(count = 1): void {
    if ((this.steps += count) > MAX_STEPS) this.root.refuse('is too large, once its references are followed');
  }

  /** Returns the schemas that a schema refers to. */
  targetsOf(schema: JsonNode): JsonNode[] {
    return REFERENCES.map((key) => schema.get(key))
      .filter(({ exists }) => exists)
      .map((reference) => this.resolve(reference));
  }

  /** Returns the schemas that all apply, without a condition: the given ones, and their `$ref`s and `allOf`s. */
  conjunctsOf(schemas: JsonNode[]): JsonNode[] {
    const found = new Map<unknown, JsonNode>();
    const waiting = schemas.toReversed();
    for (let schema = waiting.pop(); schema; schema = waiting.pop()) {
      this.step(1 + schema.keys.length);
      if (found.has(schemaIn(schema))) continue;
      found.set(schema.value, schema);
      schema.get('allOf').optional(LIST);
      for (const next of [...this.targetsOf(schema), ...schema.get('allOf').items].reverse()) waiting.push(next);
    }
    return [...found.values()];
  }

  private resolve(reference: JsonNode): JsonNode {
    const text = reference.required(TEXT);
    const [address, fragment = ''] = text.split('#').map(decoded);
    const own = this.documents.get(reference.document) ?? this.root;
    let node: JsonNode | undefined =
      address === '' ? own : (this.namesIn(own).get(address) ?? this.open(reference, address));
    if (fragment !== '' && !fragment.startsWith('/'))
      node = this.namesIn(this.documents.get(node.document) ?? own).get(`#${fragment}`);
    else
      for (const key of fragment.split('/').slice(1))
        node = Array.isArray(node?.value)
          ? node.item(Number(key))
          : node?.get(key.replaceAll('~1', '/').replaceAll('~0', '~'));
    return node?.exists ? node : reference.refuse(`${quoted(text)} refers to nothing`);
  }

  private open(reference: JsonNode, address: string): JsonNode {
    const folder = folderOf(reference.document);
    const known = /^[/\\~]|:/.test(address) ? undefined : this.documents.get(joinPath(folder, address));
    const document = known ?? openReference(reference, address, folder);
    this.documents.set(document.document, document);
    return document;
  }

  private namesIn(document: JsonNode): Map<string, JsonNode> {
    let names = this.names.get(document.document);
    if (names) return names;
    this.names.set(document.document, (names = new Map<string, JsonNode>()));
    const waiting = [document];
    for (let node = waiting.pop(); node; node = waiting.pop()) {
      this.step();
      for (const [key, prefix] of Object.entries({ $id: '', id: '', $anchor: '#', $dynamicAnchor: '#' })) {
        const { value } = node.get(key);
        if (TEXT.is(value)) names.set(prefix + value.replace(/#$/, ''), node);
      }
      for (const child of [...node.items, ...node.members]) if (typeof child.value === 'object') waiting.push(child);
    }
    return names;
  }
}
