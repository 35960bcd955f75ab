// A schema file is untrusted: csvlint fetches no URL for it, and reads no file outside its folder.
import { quoted } from '../../../common/wording';
import type { DescribedTable } from './described';
import type { JsonNode } from './node';

/** True if it starts with "//" or a scheme and "://". A one-letter scheme does not count: it is a Windows drive. */
export const isUrl = (reference: string): boolean => /^(?:[a-z][a-z\d+.-]+:\/\/|\/\/)/i.test(reference);

/** Thrown when a schema or a dialect is given as a URL. Only the table that needs it fails. */
export class RemoteDocument extends Error {}

export const folderOf = (path: string): string => path.slice(0, path.lastIndexOf('/') + 1);

/** Joins two paths and resolves "." and "..". A result outside the top folder starts with "..". */
export function joinPath(folder: string, reference: string): string {
  const names: string[] = [];
  for (const name of `${folder}/${reference}`.split(/[/\\]/)) {
    if (name === '..' && names.length > 0 && names.at(-1) !== '..') names.pop();
    else if (name !== '' && name !== '.') names.push(name);
  }
  return names.join('/');
}

function pathProblem({ session }: JsonNode, reference: string, path: string): string | undefined {
  if (/^(?:[/\\~]|[a-z]:|file:)/i.test(reference)) return 'is an absolute path';
  if (path === '' || path.includes('\0')) return 'is not a file name';
  if (path.split('/')[0] === '..') return 'leaves the folder of the schema file';
  if (/(?:^|\/)\./.test(path)) return 'is hidden (a name in its path starts with a dot)';
  if (session.documents.linksOut(path)) return 'is a link that leaves the folder of the schema file';
  return session.documents.isSpecial(path) ? 'is a pipe or a device' : undefined;
}

const isOnWeb = (reference: string): boolean => isUrl(reference) && !/^file:/i.test(reference);

/** Returns a table's data files, or why they are not read. Each reference is a path and the node that contains it. */
export function locateData(references: [JsonNode, string][], folder: string): Pick<DescribedTable, 'files' | 'unread'> {
  const files: string[] = [];
  for (const [node, reference] of references) {
    const subject = `${node.place}: ${quoted(reference)}`;
    if (isOnWeb(reference))
      return { files: [], unread: { message: `${subject} is not checked: URLs are not fetched`, isFatal: false } };
    const path = joinPath(folder, reference);
    const problem = pathProblem(node, reference, path);
    const advice = 'to check it, pass it as an argument, and pass the schema file with --schema';
    if (problem)
      return { files: [], unread: { message: `${subject} ${problem}, and is not read; ${advice}`, isFatal: true } };
    files.push(path);
  }
  return { files: [...new Set(files)] };
}

/** Opens the file that a reference points to. Throws for a URL or a forbidden path. */
export function openReference(node: JsonNode, reference: string, folder: string): JsonNode {
  const advice = 'csvlint does not fetch URLs, so save a copy next to the schema file and use its path';
  if (isOnWeb(reference)) throw new RemoteDocument(`${node.place}: ${quoted(reference)} is a URL; ${advice}`);
  const path = joinPath(folder, reference);
  const problem = pathProblem(node, reference, path);
  if (problem) node.refuse(`${quoted(reference)} ${problem}, and is not read`);
  return node.session.open(path, node);
}
