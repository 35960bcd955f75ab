// Counts the files of datasets, on disk or in one version in git, for `minFiles`.
import { dirname } from 'node:path';
import type { ProjectDataset } from '../../project/datasets';
import { datasetsToCount, filesAmong, isWithin, standInFor } from '../../project/file-counts';
import { leavesFolder, relativePath } from '../../project/paths';
import type { Project } from '../../project/project';
import type { Selection } from './select';
import { type Catalog, NO_CONTENT, type Target } from './target';

/** Returns the files of a dataset, without those that belong to a nearer config. */
export async function countedFiles(
  catalog: Catalog,
  { finder }: Selection,
  project: Project,
  dataset: ProjectDataset,
): Promise<string[]> {
  const own: string[] = [];
  for (const { file } of catalog.matchesOf(project, project.datasets.indexOf(dataset))) {
    const nearest = await finder.projectOf(dirname(file)).catch(() => undefined);
    if (nearest?.file === project.file || leavesFolder(relativePath(project.folder, file))) own.push(file);
  }
  return filesAmong(own, project, dataset);
}

/** Returns the target that reports a dataset with too few `files`, or no target if it has enough. */
export function shortageOf(
  selection: Selection,
  project: Project,
  dataset: ProjectDataset,
  files: readonly string[],
): Target[] {
  const standIn = standInFor(project, dataset, files);
  return standIn ? [{ ...selection.targetOf(standIn.file, project, standIn.settings), read: () => NO_CONTENT }] : [];
}

/** Returns a target for each dataset that the selection covers whole, and that has too few files. */
export async function findShortages(selection: Selection): Promise<Target[]> {
  const covered = new Map<ProjectDataset, Project>();
  for (const { configFolder, within } of selection.scopes) {
    // A broken config has already been recorded as a failure.
    const project = await selection.finder.projectOf(configFolder).catch(() => undefined);
    if (!project) continue;
    for (const dataset of datasetsToCount(project))
      if (within === undefined || isWithin(within, project, dataset)) covered.set(dataset, project);
  }
  const targets: Target[] = [];
  for (const [dataset, project] of covered)
    targets.push(
      ...shortageOf(selection, project, dataset, await countedFiles(selection, selection, project, dataset)),
    );
  return targets;
}
