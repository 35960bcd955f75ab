// Quickly finds the globs that may match a path, so that the cost does not grow with files times datasets. Each glob is
// indexed by its rarest piece of literal text. Any path that it matches must contain that piece.
import { countEach } from '../core/common/arrays';
import { globFrom } from './globs';
import { relativePath } from './paths';

const PIECE_LENGTH = 4;
/** With this many items or fewer, trying them all is faster than using the index. */
const FEW = 8;

function piecesOf(text: string): string[] {
  return Array.from({ length: text.length - PIECE_LENGTH + 1 }, (_, at) => text.slice(at, at + PIECE_LENGTH));
}

/** Returns pieces of text that every matching path contains. Text in brackets, braces or alternatives is skipped. */
function certainPiecesOf(glob: string): string[] {
  if (/[|!]/.test(glob)) return [];
  const withoutSimpleGroups = `/${glob}/`.replace(/\\./gs, '*').replace(/\{[\w,.*-]*\}|\[[\w-]+\]/g, '*');
  const outside = withoutSimpleGroups.replace(/[[{("].*[\]})"]/s, '*');
  return outside.split(/[^\w ./\u0080-\uffff-]/).flatMap(piecesOf);
}

/** Returns a function that lists, in order, the items that may match a path. Items without globs are always listed. */
export function globIndex<Item>(
  items: readonly Item[],
  globsOf: (item: Item) => readonly string[] | undefined,
  folder: string,
): (path: string) => readonly Item[] {
  if (items.length <= FEW) return () => items;
  const globs = items.flatMap((item, index) =>
    (globsOf(item) ?? ['**'])
      .filter((glob) => !glob.startsWith('!'))
      .map((glob) => ({ index, pieces: certainPiecesOf(globFrom(folder, glob)) })),
  );
  const counts = countEach(globs.flatMap(({ pieces }) => pieces));
  const filed = new Map<string, number[]>();
  for (const { index, pieces } of globs) {
    const [rarest = ''] = pieces.sort((a, b) => (counts.get(a) ?? 0) - (counts.get(b) ?? 0));
    const others = filed.get(rarest);
    if (others) others.push(index);
    else filed.set(rarest, [index]);
  }
  return (path) => {
    const text = `/${relativePath(folder, path).normalize()}/`;
    const found = new Set(filed.get(''));
    for (let at = 0; at + PIECE_LENGTH <= text.length; at++)
      for (const index of filed.get(text.slice(at, at + PIECE_LENGTH)) ?? []) found.add(index);
    return [...found].sort((a, b) => a - b).map((index) => items[index]);
  };
}
