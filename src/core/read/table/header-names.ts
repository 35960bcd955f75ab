// Matches header names to declared columns. A schema may match by position, allow several titles, or ignore case.
import type { Settings } from '../../model/settings';
import { foldName } from '../../common/column-names';

/** Returns the header's names, each replaced by the declared name of its column. Unknown names are unchanged. */
export function namesAsDeclared(names: readonly string[], settings: Settings): readonly string[] {
  const { header, ignoresHeaderCase } = settings;
  const listed =
    ignoresHeaderCase && Array.isArray(header) ? header.map((name) => ({ name, titles: [name] })) : undefined;
  const declared = settings.positions ?? listed;
  if (!declared) return names;
  const fold = (name: string): string => (ignoresHeaderCase ? foldName(name) : name.trim()).normalize();
  return names.map((name, index) => {
    const hasTitle = ({ titles }: { titles?: string[] }): boolean =>
      titles?.some((title) => fold(title) === fold(name)) ?? false;
    const own = declared.at(index);
    if (own && (!own.titles || hasTitle(own))) return own.name;
    if (name === '') return name;
    return (declared.find(({ titles }) => titles?.includes(name)) ?? declared.find(hasTitle))?.name ?? name;
  });
}

/** Like `namesAsDeclared`, but if the column counts match, an unknown name gets the unused name at its position. */
export function namesByPosition(names: readonly string[], settings: Settings): readonly string[] {
  const found = namesAsDeclared(names, settings);
  const declared = settings.positions?.map(({ name }) => name);
  if (declared?.length !== found.length) return found;
  return found.map((name, index) =>
    declared.includes(name) || found.includes(declared[index]) ? name : declared[index],
  );
}

/** True if the header is optional (`mayLackHeader`), and no cell of the first line is a declared column title. */
export function lacksHeader(names: readonly string[] | undefined, { mayLackHeader, positions }: Settings): boolean {
  if (!mayLackHeader || !names || !positions) return false;
  const titles = new Set(positions.flatMap((column) => column.titles ?? []).map(foldName));
  return !names.some((name) => titles.has(foldName(name)));
}
