// Finds the files that are linked to a target by keys, and reads their keys.
import { UserError } from '../../core/common/errors';
import { once } from '../../core/common/memo';
import type { Engine } from '../../core/engine/engine';
import { rulesWith } from '../../core/engine/rule/settings';
import type { FileLinks } from '../../core/contract/keys/file-links';
import { Linker, type KeyFile } from '../../core/contract/keys/linker';
import type { Failure } from '../../core/model/report';
import { keyLoaderOf } from '../../core/rows/gather-keys';
import type { Project } from '../../project/project';
import type { Baseline } from './baseline';
import { type Catalog, keepStream, type Outcome, type Target, withContent } from './target';

export type LinksOf = (target: Target) => Promise<FileLinks | undefined>;

export function memberOf(target: Target): KeyFile {
  const { file, path, settings } = target;
  return { file, path, settings, open: async (use) => withContent(target, use) };
}

/** True if other files use this file's keys, so that their findings can depend on it. */
export function givesKeys({ settings: { relations } }: Pick<Target, 'settings'>): boolean {
  return relations !== undefined && relations.referenced.length + relations.shared.length > 0;
}

/** Returns the indexes of the datasets whose findings can change when a file of the given dataset changes. */
export function dependentDatasets({ datasets }: Project, datasetIndex: number): number[] {
  return datasets.flatMap(({ settings: { relations } }, index) =>
    relations?.references.some((reference) => reference.datasetIndex === datasetIndex) ||
    (index === datasetIndex && relations?.shared.length)
      ? [index]
      : [],
  );
}

export async function filesOf(catalog: Catalog, project: Project, datasetIndex: number): Promise<Target[]> {
  const own: Target[] = [];
  for (const match of catalog.matchesOf(project, datasetIndex)) if (await catalog.owns(match)) own.push(match);
  return own;
}

export interface LinkingOptions {
  baseline?: Baseline | undefined;
  /**
   * Report a duplicate key in the later file by path, even if that file is not checked. Splitting needs this: when
   * files are split one at a time, both rows would otherwise be rejected.
   */
  keepsPathOrder?: boolean | undefined;
}

/**
 * Returns a function that finds the keys that a target is checked against, and caches them. `chosen` are the selected
 * files. Each counts as a file of its dataset, even if it is a stream or a folder walk would skip it.
 */
export function linking(chosen: readonly Target[], engine: Engine, options: LinkingOptions = {}): LinksOf {
  const linkers = new Map<Catalog, Map<Project, Linker>>();
  const streams = chosen.filter((target) => target.isStream && givesKeys(target));
  const chosenFiles = once(() => new Set(chosen.flatMap(({ file, catalog }) => (catalog.isAskedFor ? [] : file))));
  const toMember = (target: Target): KeyFile => {
    const { file, catalog, project, settings } = target;
    const member = memberOf(target);
    if (options.keepsPathOrder || !settings.relations?.shared.length) return member;
    if (catalog.isAskedFor?.(file) ?? chosenFiles().has(file)) return member;
    const rules = [...rulesWith('unique-keys', project.rules), ...rulesWith('dependencies', project.rules)];
    const known = new Map(rules.flatMap(({ id }) => [...(options.baseline?.knownIn(file, id) ?? [])]));
    const accepted = known.size > 0 ? { known, knownAs: options.baseline?.keyOf(file) } : undefined;
    return { ...member, isUnchecked: true, accepted };
  };
  const linkerOf = ({ catalog, project }: Target): Linker => {
    const membersOf = async (datasetIndex: number): Promise<KeyFile[]> => {
      const named = chosen.filter(({ settings }) => settings === project.datasets[datasetIndex].settings);
      const own = [...(await filesOf(catalog, project, datasetIndex)), ...named];
      // A referenced dataset may own no file, if all are ignored or belong elsewhere. Their keys are still needed.
      const all = own.length > 0 ? own : catalog.matchesOf(project, datasetIndex);
      return [...new Map(all.map((target) => [target.file, toMember(target)])).values()];
    };
    const byProject = linkers.get(catalog) ?? new Map<Project, Linker>();
    const linker = byProject.get(project) ?? new Linker(membersOf, keyLoaderOf(engine.withRules(project.rules)));
    linkers.set(catalog, byProject.set(project, linker));
    return linker;
  };
  return async (target) => {
    if (!target.settings.relations) return undefined;
    for (const stream of streams.splice(0)) await keepStream(stream);
    return linkerOf(target).linksOf(toMember(target));
  };
}

const unreadMessage = ({ message }: Failure): string => `its keys are needed, but cannot be read: ${message}`;

/** Returns the links of one file. Throws if another file's keys cannot be read, because the caller has no report. */
export async function linksOfOne(target: Target, engine: Engine): Promise<FileLinks | undefined> {
  const links = await linking([target], engine, { keepsPathOrder: true })(target);
  const failure = links?.unread.find(({ path }) => path !== target.path);
  if (failure) throw new UserError(`${failure.path}: ${unreadMessage(failure)}`);
  return links;
}

/**
 * Returns a failure for each file whose keys could not be read, because other files were then not fully checked. A file
 * is skipped if it already has an error in this run, or if another shard reports it.
 */
export function unreadFailures(
  unread: Iterable<Failure>,
  { results, failures }: Outcome,
  isElsewhere: (path: string) => boolean,
): Failure[] {
  const withErrors = results.filter(({ report }) => report.errors > 0).map(({ target }) => target);
  const failing = new Set([...withErrors, ...failures].map(({ path }) => path));
  const byPath = new Map([...unread].map((failure) => [failure.path, failure]));
  return [...byPath.values()]
    .filter(({ path }) => !failing.has(path) && !isElsewhere(path))
    .map((failure) => ({ path: failure.path, message: unreadMessage(failure) }));
}
