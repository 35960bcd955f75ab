// The files whose findings can change though they did not: those that refer to the keys of a changed file, or share them.
import type { Project } from '../config/project';
import { dependentDatasets, givesKeys } from '../run/linking';
import type { Target } from '../run/target';
import type { Snapshot } from './snapshot';

/**
 * The datasets, in the current version, whose keys may differ from those of a parent. During a merge, a difference from
 * either side counts: one side can have deleted a key, and the other added a row that refers to it.
 */
async function changedDatasets(
  current: Snapshot,
  parents: Snapshot[],
  isChosen: (path: string) => boolean,
): Promise<Map<Project, Set<number>>> {
  const changed = new Map<Project, Set<number>>();
  for (const parent of parents) {
    for (const path of [...new Set([...current.paths, ...parent.paths])].filter(isChosen)) {
      if (await current.isSameAs(parent, path)) continue;
      // A file that was deleted, or has left its dataset, gave keys under the config of that time.
      for (const target of [await current.peek(path), await parent.peek(path)]) {
        if (!target || !givesKeys(target)) continue;
        const project = await current.selection.finder.projectOf(target.project.folder).catch(() => undefined);
        if (!project) continue;
        const indexes = changed.get(project) ?? new Set<number>();
        for (const [index, { settings }] of project.datasets.entries())
          if (settings.dataset === target.settings.dataset) indexes.add(index);
        changed.set(project, indexes);
      }
    }
  }
  return changed;
}

export async function findDependents(
  current: Snapshot,
  parents: Snapshot[],
  isChosen: (path: string) => boolean,
): Promise<Target[]> {
  const dependents: Target[][] = [];
  for (const [project, indexes] of await changedDatasets(current, parents, isChosen))
    for (const index of new Set([...indexes].flatMap((changed) => dependentDatasets(project, changed))))
      dependents.push(await current.filesOf(project, index));
  return dependents.flat();
}
