// A descriptor is untrusted: it gets no URL fetched, and no file read outside its own folder.
import { quoted } from '../../../common/wording';
import type { DescribedTable } from './described';
import type { Part } from './part';

/** One letter before the colon is a Windows drive. */
export const isUrl = (reference: string): boolean => /^(?:[a-z][a-z\d+.-]+:\/\/|\/\/)/i.test(reference);

/** Thrown for a schema or a dialect on the web. It fails only the table that needs it. */
export class RemoteDocument extends Error {}

export const folderOf = (path: string): string => path.slice(0, path.lastIndexOf('/') + 1);

/** Resolves "." and "..". What leaves the top keeps its "..". */
export function joinPath(folder: string, reference: string): string {
  const names: string[] = [];
  for (const name of `${folder}/${reference}`.split(/[/\\]/)) {
    if (name === '..' && names.length > 0 && names.at(-1) !== '..') names.pop();
    else if (name !== '' && name !== '.') names.push(name);
  }
  return names.join('/');
}

function pathProblem({ reading }: Part, reference: string, path: string): string | undefined {
  if (/^(?:[/\\~]|[a-z]:|file:)/i.test(reference)) return 'is an absolute path';
  if (path === '' || path.includes('\0')) return 'names no file';
  if (path.split('/')[0] === '..') return 'leaves the folder of the descriptor';
  if (/(?:^|\/)\./.test(path)) return 'is hidden';
  if (reading.documents.linksOut(path)) return 'is a link that leaves the folder of the descriptor';
  return reading.documents.isSpecial(path) ? 'is a pipe or a device' : undefined;
}

const isOnWeb = (reference: string): boolean => isUrl(reference) && !/^file:/i.test(reference);

/** Where the files of a table are, or why they are not read. Each reference comes with the part that holds it. */
export function locateData(references: [Part, string][], folder: string): Pick<DescribedTable, 'files' | 'unread'> {
  const files: string[] = [];
  for (const [part, reference] of references) {
    const subject = `${part.place}: ${quoted(reference)}`;
    if (isOnWeb(reference))
      return { files: [], unread: { message: `${subject} is not checked, as no URL is fetched`, isFatal: false } };
    const path = joinPath(folder, reference);
    const problem = pathProblem(part, reference, path);
    const advice = 'to check such a file, name it, and give the descriptor to --schema';
    if (problem)
      return { files: [], unread: { message: `${subject} ${problem}, and is not read; ${advice}`, isFatal: true } };
    files.push(path);
  }
  return { files: [...new Set(files)] };
}

/** The document that a reference names. */
export function openReference(part: Part, reference: string, folder: string): Part {
  if (isOnWeb(reference))
    throw new RemoteDocument(
      `${part.place}: ${quoted(reference)} is a URL, and none is fetched; save a copy beside the descriptor, and give its path`,
    );
  const path = joinPath(folder, reference);
  const problem = pathProblem(part, reference, path);
  if (problem) part.refuse(`${quoted(reference)} ${problem}, and is not read`);
  return part.reading.open(path, part);
}
