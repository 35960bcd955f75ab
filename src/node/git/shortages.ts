// Finds the datasets that a change leaves with fewer files than `minFiles`.
import type { ProjectDataset } from '../../project/datasets';
import { datasetsToCount, globPathsOf } from '../../project/file-counts';
import type { Project } from '../../project/project';
import { countedFiles, shortageOf } from '../run/file-counts';
import type { Target } from '../run/target';
import type { Comparison } from './dependents';
import type { Snapshot } from './snapshot';

/** Returns a dataset as an earlier version had it, with its files. It is recognised by its config's folder and its name. */
async function earlierOf(
  parent: Snapshot,
  { folder }: Project,
  { settings }: ProjectDataset,
): Promise<{ dataset: ProjectDataset; files: string[] } | undefined> {
  for (const project of await parent.projects()) {
    const dataset =
      project.folder === folder && datasetsToCount(project).find((one) => one.settings.dataset === settings.dataset);
    if (dataset) return { dataset, files: await countedFiles(parent, parent.selection, project, dataset) };
  }
  return undefined;
}

const hasSameDemand = ({ settings: before }: ProjectDataset, { settings: now }: ProjectDataset): boolean =>
  (before.minFiles ?? 0) >= (now.minFiles ?? 0) && JSON.stringify(before.rules) === JSON.stringify(now.rules);

/** Leaves out a dataset that had no more files before, under the same demand. That fault is not the change's. */
export async function findNewShortages({ tree, current, parents, isChosen }: Comparison): Promise<Target[]> {
  const found = new Map<string, Target>();
  for (const project of await current.projects())
    for (const dataset of datasetsToCount(project)) {
      const files = await countedFiles(current, current.selection, project, dataset);
      const [target] = shortageOf(current.selection, project, dataset, files);
      if (!target) continue;
      const earlier = await Promise.all(parents.map((parent) => earlierOf(parent, project, dataset)));
      const isOld = earlier.some(
        (one) => one && one.files.length <= files.length && hasSameDemand(one.dataset, dataset),
      );
      const removed = earlier.flatMap((one) => one?.files ?? []).filter((file) => !files.includes(file));
      const isAskedFor = (file: string): boolean => isChosen(tree.relative(file));
      // A project is listed once more for each schema file that "auto" adds to it.
      if (!isOld && (globPathsOf(project, dataset).every(isAskedFor) || removed.some(isAskedFor)))
        found.set(JSON.stringify([target.file, target.settings.dataset]), target);
    }
  return [...found.values()];
}
