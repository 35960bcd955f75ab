/** Column names match whatever their case and the spaces around them. */
export function foldName(name: string): string {
  return name.trim().toLowerCase();
}

/** The positions of a declared name in a header, which can have it twice. Letter case is ignored only when nothing matches exactly. */
export function positionsOf(names: readonly string[], wanted: string): number[] {
  const where = (matches: (name: string) => boolean): number[] => {
    const positions: number[] = [];
    for (let index = 0; index < names.length; index++) if (matches(names[index])) positions.push(index);
    return positions;
  };
  const exact = where((name) => name.trim() === wanted.trim());
  return exact.length > 0 ? exact : where((name) => foldName(name) === foldName(wanted));
}
