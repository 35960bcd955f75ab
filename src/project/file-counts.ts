// Finds the datasets that have fewer files than `minFiles`. Such a dataset has no file to report that in, so it gets a
// stand-in: an empty file that is named after one of its globs, and that only the rule `file-count` checks.
import { resolve } from 'node:path';
import type { Settings } from '../core/model/settings';
import type { ProjectDataset } from './datasets';
import { leavesFolder, relativePath } from './paths';
import type { Project } from './project';

export interface StandIn {
  file: string;
  settings: Settings;
}

export function datasetsToCount({ datasets }: Project): ProjectDataset[] {
  return datasets.filter(({ settings, isLookup }) => !isLookup && (settings.minFiles ?? 0) > 0);
}

/** Returns the globs of a dataset as absolute paths, without those that exclude files. */
export function globPathsOf({ folder }: Project, { globs }: ProjectDataset): string[] {
  return globs.filter((glob) => !glob.startsWith('!')).map((glob) => resolve(folder, glob));
}

/** True if every file that the dataset can have is in the folder. */
export function isWithin(folder: string, project: Project, dataset: ProjectDataset): boolean {
  return globPathsOf(project, dataset).every((path) => !leavesFolder(relativePath(folder, path)));
}

/** Returns the files that belong to the dataset: they are not ignored, and no earlier dataset has them. */
export function filesAmong(files: readonly string[], project: Project, dataset: ProjectDataset): string[] {
  return files.filter(
    (file) => !project.ignores(file) && project.candidatesFor(file).find(({ matches }) => matches(file)) === dataset,
  );
}

/** Returns undefined if the dataset's `files` are enough. */
export function standInFor(project: Project, dataset: ProjectDataset, files: readonly string[]): StandIn | undefined {
  const { settings } = dataset;
  if (files.length >= (settings.minFiles ?? 0)) return undefined;
  const file = globPathsOf(project, dataset).find((path) => !files.includes(path)) ?? project.file ?? project.folder;
  return { file, settings: { ...settings, relations: undefined, foundFiles: files.length } };
}
