import type { Source } from '../../core/common/source';
import type { Checked } from '../../core/engine/check';
import type { Failure } from '../../core/model/report';
import type { Settings } from '../../core/model/settings';
import type { Descriptor } from '../../project/descriptors';
import type { Project } from '../../project/project';
import { type Input, withSource } from '../source/open';

/** The files on disk, or those of one version in git. Keys are looked up among them. */
export interface Catalog {
  /** The files that the globs of a dataset match, each with that dataset's settings. */
  matchesOf(project: Project, datasetIndex: number): Target[];
  /** Whether a run gives the file those settings. It may be ignored, or have an earlier dataset or a nearer config. */
  owns(match: Target): Promise<boolean>;
  /** Whether the run was asked to check the file. Absent: only its targets were. */
  isAskedFor?: ((file: string) => boolean) | undefined;
}

/** A file as it was, with the config of that time. */
export interface Earlier extends Target {
  onFailure: (error: unknown) => void;
}

/** One thing to lint. */
export interface Target {
  /** The absolute path, which picks the config and the dataset. */
  file: string;
  /** As reports give it. */
  path: string;
  project: Project;
  settings: Settings;
  catalog: Catalog;
  /** The content, where it is not that of the file on disk. */
  read?: () => Input;
  /** The versions that `--since` compares it with: two during a merge. */
  earlier?: Earlier[];
  /** No file stands behind it. */
  isStream?: boolean;
  /** Why `--fix` must leave it alone. */
  refusesFix?: string;
  /** `--fix` was not asked for this file, and only checks it. */
  isCheckedOnly?: boolean;
  /** Called once `--fix` has replaced the file. */
  onFixed?(): void;
}

/** The one that gives the target its settings, where there is one. */
export function descriptorOf({ project, settings }: Target): Descriptor | undefined {
  return project.descriptors.find(({ label }) => label === settings.schema);
}

/** Opens the target's content for as long as `use` takes. */
export function withContent<Result>(target: Target, use: (source: Source) => Promise<Result>): Promise<Result> {
  return withSource(target.read?.() ?? target.file, target.file, use);
}

/** Things to tell the user that are not findings. */
export type Notify = (notice: string) => void;

export interface Outcome {
  results: (Checked & { target: Target })[];
  failures: Failure[];
}

/** A stream can be read only once. This keeps it, for a run that has to go back to it. */
export async function keepStream(target: Target): Promise<void> {
  const input = target.isStream ? target.read?.() : undefined;
  if (input === undefined || typeof input === 'string' || ArrayBuffer.isView(input)) return;
  const bytes = await (await import('node:stream/consumers')).buffer(input);
  target.read = () => bytes;
}
