// A schema can know its columns by position, give one several titles, or not mind their letter case.
import type { Settings } from '../../model/settings';
import { foldName } from '../../common/column-names';

/** The names in a header, each as the settings call that column. One that they do not know stays as it is. */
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

/** The names to find columns by. A column that is only renamed is still the one that its position says. */
export function namesByPosition(names: readonly string[], settings: Settings): readonly string[] {
  const found = namesAsDeclared(names, settings);
  const declared = settings.positions?.map(({ name }) => name);
  if (declared?.length !== found.length) return found;
  return found.map((name, index) =>
    declared.includes(name) || found.includes(declared[index]) ? name : declared[index],
  );
}

/** For a part of a table that starts with a row: none of its first cells is a title. */
export function lacksHeader(names: readonly string[] | undefined, { mayLackHeader, positions }: Settings): boolean {
  if (!mayLackHeader || !names || !positions) return false;
  const titles = new Set(positions.flatMap((column) => column.titles ?? []).map(foldName));
  return !names.some((name) => titles.has(foldName(name)));
}
