// Finds unchanged files whose findings can change, because they refer to or share the keys of a changed file.
import type { Project } from '../../project/project';
import { dependentDatasets, filesOf, givesKeys } from '../run/linking';
import type { Target } from '../run/target';
import { matcherOf, type Snapshot } from './snapshot';
import type { WorkTree } from './work-tree';

export interface Comparison {
  tree: WorkTree;
  current: Snapshot;
  parents: Snapshot[];
  /** True for the paths that the run was asked to check. */
  isChosen: (path: string) => boolean;
}

/**
 * True if a file of the dataset has changed, among the paths that `counts` accepts. During a merge, a difference from
 * either parent counts: one side may have deleted a key while the other added a row that refers to it.
 */
async function hasChangedFile(
  { tree, current, parents }: Comparison,
  project: Project,
  index: number,
  counts: (path: string) => boolean,
): Promise<boolean> {
  const matches = matcherOf(project, index);
  const submodules = current
    .matchesOf(project, index)
    .flatMap(({ file }) => tree.working.submoduleOf(tree.relative(file)) ?? []);
  for (const parent of parents) {
    const hasMoved = (path: string): boolean =>
      current.version.entries.get(path)?.id !== parent.version.entries.get(path)?.id;
    if (submodules.some((path) => counts(path) && hasMoved(path))) return true;
    for (const path of new Set([...current.paths, ...parent.paths]))
      if (matches(tree.absolute(path)) && counts(path) && !(await current.isSameAs(parent, path))) return true;
  }
  return false;
}

/** Returns each file that depends on a changed file, if `isChosen` accepts at least one of those two files. */
export async function findDependents(comparison: Comparison): Promise<Target[]> {
  const { tree, current, isChosen } = comparison;
  const dependents: Target[][] = [];
  for (const project of await current.projects()) {
    const [ofChosen, ofOthers] = [new Set<number>(), new Set<number>()];
    for (const [index, dataset] of project.datasets.entries()) {
      if (!givesKeys(dataset)) continue;
      const hasChosenChange = await hasChangedFile(comparison, project, index, isChosen);
      if (!hasChosenChange && !(await hasChangedFile(comparison, project, index, (path) => !isChosen(path)))) continue;
      for (const dependent of dependentDatasets(project, index)) (hasChosenChange ? ofChosen : ofOthers).add(dependent);
    }
    for (const index of new Set([...ofChosen, ...ofOthers])) {
      const files = await filesOf(current, project, index);
      dependents.push(ofChosen.has(index) ? files : files.filter(({ file }) => isChosen(tree.relative(file))));
    }
  }
  return dependents.flat();
}
