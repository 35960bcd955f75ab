/** Column names match whatever their case and the spaces around them. */
export function foldName(name: string): string {
  return name.trim().toLowerCase();
}

/** The position of a declared name in a header, or -1. Letter case is ignored only when nothing matches exactly. */
export function findName(names: readonly string[], wanted: string): number {
  const exact = names.findIndex((name) => name.trim() === wanted.trim());
  return exact >= 0 ? exact : names.findIndex((name) => foldName(name) === foldName(wanted));
}
