// The files whose findings can change though they did not: those that refer to the keys of a changed file, or share them.
import { relativePath } from '../../project/paths';
import type { Project } from '../../project/project';
import { dependentDatasets, filesOf, givesKeys } from '../run/linking';
import type { Target } from '../run/target';
import { matcherOf, type Snapshot } from './snapshot';
import type { WorkTree } from './work-tree';

export interface Comparison {
  tree: WorkTree;
  current: Snapshot;
  parents: Snapshot[];
  /** Only changes to these paths count. */
  isChosen: (path: string) => boolean;
}

/**
 * During a merge, a difference from either side counts: one side can have deleted a key, and the other added a row that
 * refers to it.
 */
async function mayHaveOtherKeys(
  { tree, current, parents, isChosen }: Comparison,
  project: Project,
  index: number,
): Promise<boolean> {
  const matches = matcherOf(project, index);
  const submodules = current
    .matchesOf(project, index)
    .flatMap(({ file }) => tree.working.submoduleOf(relativePath(tree.repository.root, file)) ?? []);
  for (const parent of parents) {
    const hasMoved = (path: string): boolean =>
      current.version.entries.get(path)?.id !== parent.version.entries.get(path)?.id;
    if (submodules.some((path) => isChosen(path) && hasMoved(path))) return true;
    for (const path of new Set([...current.paths, ...parent.paths]))
      if (matches(tree.absolute(path)) && isChosen(path) && !(await current.isSameAs(parent, path))) return true;
  }
  return false;
}

export async function findDependents(comparison: Comparison): Promise<Target[]> {
  const dependents: Target[][] = [];
  for (const project of await comparison.current.projects()) {
    const indexes = new Set<number>();
    for (const [index, dataset] of project.datasets.entries()) {
      if (!givesKeys(dataset) || !(await mayHaveOtherKeys(comparison, project, index))) continue;
      for (const dependent of dependentDatasets(project, index)) indexes.add(dependent);
    }
    for (const index of indexes) dependents.push(await filesOf(comparison.current, project, index));
  }
  return dependents.flat();
}
