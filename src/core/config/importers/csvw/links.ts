// CSVW refers to files by URL. This module resolves those URLs to paths, and never fetches one.
import { attempt } from '../../../common/errors';
import { type JsonNode, RECORD, TEXT } from '../common/node';
import { folderOf, isUrl, joinPath, openReference } from '../common/paths';
import { checkObject, type JsonLdContext, contextOf, type ObjectType } from './vocabulary';

/** An object, with the JSON-LD context of the file that contains it. */
export interface ScopedNode extends JsonLdContext {
  node: JsonNode;
}

/** Converts a relative URL to a path. An absolute URL is returned unchanged. */
export function pathOf(url: string): string {
  if (isUrl(url)) return url;
  let path = url.replace(/[?#].*/s, '');
  // Decoding can fail, because a name such as "100%.csv" is often not escaped.
  attempt(() => void (path = decodeURIComponent(path)));
  return path;
}

/** Returns the folder that links are relative to. If `base` is absent or a URL, it is the folder of `node`'s file. */
export function folderFor({ node, base }: ScopedNode): string {
  const own = folderOf(node.document);
  return base === undefined || isUrl(base) ? own : joinPath(own, folderOf(pathOf(base)));
}

/** Normalizes a link, so that all links to the same target are equal. */
export function identityOf(owner: ScopedNode, url: string): string {
  if (isUrl(owner.base ?? '') && URL.canParse(url, owner.base)) return new URL(url, owner.base).href;
  if (/^[a-z][a-z\d+.-]+:/i.test(url)) return url;
  const path = pathOf(url);
  return (path === '' ? owner.node.document : joinPath(folderFor(owner), path)) + (/#.*/s.exec(url)?.[0] ?? '');
}

/** Returns the object that `key` contains or links to, or undefined if absent. A wrong type is treated as `{}`. */
export function objectAt(owner: ScopedNode, key: string, kind: ObjectType): ScopedNode | undefined {
  const node = owner.node.get(key);
  if (!node.exists) return undefined;
  if (!TEXT.is(node.value)) {
    node.tolerated(RECORD);
    checkObject(node, kind);
    return { ...owner, node };
  }
  const document = openReference(node, pathOf(node.value), folderFor(owner));
  document.required(RECORD);
  checkObject(document, kind, true);
  return { ...contextOf(document), node: document };
}
