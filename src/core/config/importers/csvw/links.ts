// CSVW names files by URL. These are resolved to paths, and nothing is fetched.
import { attempt } from '../../../common/errors';
import { type Part, RECORD, TEXT } from '../common/part';
import { folderOf, isUrl, joinPath, openReference } from '../common/paths';
import { checkObject, type Context, contextOf, type Kind } from './vocabulary';

/** An object, with the context of the document that it stands in. */
export interface Scoped extends Context {
  part: Part;
}

/** The path that a relative URL stands for. */
export function pathOf(url: string): string {
  if (isUrl(url)) return url;
  let path = url.replace(/[?#].*/s, '');
  // A name such as "100%.csv" is often written as it is.
  attempt(() => void (path = decodeURIComponent(path)));
  return path;
}

/** A base on the web is where the files were published, so their copies are looked for beside the document. */
export function folderFor({ part, base }: Scoped): string {
  const own = folderOf(part.document);
  return base === undefined || isUrl(base) ? own : joinPath(own, folderOf(pathOf(base)));
}

/** One spelling for all the links that name the same thing. */
export function identityOf(owner: Scoped, url: string): string {
  if (isUrl(owner.base ?? '') && URL.canParse(url, owner.base)) return new URL(url, owner.base).href;
  if (/^[a-z][a-z\d+.-]+:/i.test(url)) return url;
  const path = pathOf(url);
  return (path === '' ? owner.part.document : joinPath(folderFor(owner), path)) + (/#.*/s.exec(url)?.[0] ?? '');
}

/** The object that a property holds, or links to. Undefined when it is absent, and an empty one when it is neither. */
export function objectAt(owner: Scoped, key: string, kind: Kind): Scoped | undefined {
  const part = owner.part.get(key);
  if (!part.exists) return undefined;
  if (!TEXT.is(part.value)) {
    part.tolerated(RECORD);
    checkObject(part, kind);
    return { ...owner, part };
  }
  const document = openReference(part, pathOf(part.value), folderFor(owner));
  document.required(RECORD);
  checkObject(document, kind, true);
  return { ...contextOf(document), part: document };
}
