/** Normalizes a column name, so that comparisons ignore letter case and surrounding spaces. */
export function foldName(name: string): string {
  return name.trim().toLowerCase();
}

/** Returns every position of a column name in a header. Letter case is ignored only if there is no exact match. */
export function positionsOf(names: readonly string[], wanted: string): number[] {
  const where = (matches: (name: string) => boolean): number[] => {
    const positions: number[] = [];
    for (let index = 0; index < names.length; index++) if (matches(names[index])) positions.push(index);
    return positions;
  };
  const exact = where((name) => name.trim() === wanted.trim());
  return exact.length > 0 ? exact : where((name) => foldName(name) === foldName(wanted));
}
