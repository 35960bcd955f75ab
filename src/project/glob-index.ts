// Finds the few of many globs that can match a path, so that the cost does not grow with files times datasets.
// Each glob is filed under one piece of its plain text, which any path that it matches must have: the rarest one.
import { globFrom } from './globs';
import { relativePath } from './paths';

const PIECE_LENGTH = 4;
/** Trying this many is faster than looking a path up. */
const FEW = 8;

function piecesOf(text: string): string[] {
  return Array.from({ length: text.length - PIECE_LENGTH + 1 }, (_, at) => text.slice(at, at + PIECE_LENGTH));
}

/** It stays clear of all that may be optional: what is in brackets or braces, or beside a bar. */
function certainPiecesOf(glob: string): string[] {
  if (/[|!]/.test(glob)) return [];
  const withoutSimpleGroups = `/${glob}/`.replace(/\\./gs, '*').replace(/\{[\w,.*-]*\}|\[[\w-]+\]/g, '*');
  const outside = withoutSimpleGroups.replace(/[[{("].*[\]})"]/s, '*');
  return outside.split(/[^\w ./\u0080-\uffff-]/).flatMap(piecesOf);
}

/** Gives the items that a path may be a match for, in their order. An item without globs may match any. */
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
  const counts = new Map<string, number>();
  for (const piece of globs.flatMap(({ pieces }) => pieces)) counts.set(piece, (counts.get(piece) ?? 0) + 1);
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
