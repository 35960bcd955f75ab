import type { Source } from '../../core/common/source';
import type { Checked } from '../../core/engine/check';
import type { Failure } from '../../core/model/report';
import type { Settings } from '../../core/model/settings';
import type { Descriptor } from '../../project/descriptors';
import type { Project } from '../../project/project';
import { type Input, withSource } from '../source/open';

/** The files in which keys are looked up: those on disk, or those of one version in git. */
export interface Catalog {
  /** Returns the files that a dataset's globs match, each with that dataset's settings. */
  matchesOf(project: Project, datasetIndex: number): Target[];
  /** False if the matched file is ignored, or belongs to an earlier dataset or a nearer config. */
  owns(match: Target): Promise<boolean>;
  /** True if the run was asked to check the file. If this is absent, only the selected files count as asked for. */
  isAskedFor?: ((file: string) => boolean) | undefined;
}

/** An earlier version of a file, with the config of that version. */
export interface EarlierVersion extends Target {
  onFailure: (error: unknown) => void;
}

/** Something to read as a table. */
export type Content = Pick<Target, 'file' | 'path' | 'settings' | 'read' | 'isStream'>;

/** Returns the changed files of a dataset, each with its earlier version if it has one. */
export type Siblings = () => Promise<{ now: Content; before: Content | undefined }[]>;

/** What the rules about changes compare a file with. */
export interface Past {
  /** A new file has none, and there are two during a merge. */
  versions: Content[];
  siblings?: Siblings;
  isDeleted?: boolean;
  ignoresLineSeparator?: boolean;
  /** True if the user named the version, so that the run must fail if it cannot be compared. */
  isNamed?: boolean;
}

/** A file or stream to lint, with its settings. */
export interface Target {
  /** The absolute path, which determines the config and the dataset. */
  file: string;
  /** The path that reports show. */
  path: string;
  project: Project;
  settings: Settings;
  catalog: Catalog;
  /** Returns the content, if it does not come from the file on disk. */
  read?: () => Input;
  /** The versions whose findings `--since` hides. There are two during a merge. */
  earlier?: EarlierVersion[];
  /** Unlike `earlier`, this hides no finding. `--staged` and `--against` set it too. */
  past?: Past | undefined;
  /** True for stdin, or for bytes or a stream passed to the API. */
  isStream?: boolean;
  /** The reason why `--fix` must not change this file, if there is one. */
  refusesFix?: string;
  /** True if `--fix` does not apply to this file, so that it is only checked. */
  isCheckedOnly?: boolean;
  /** Called once `--fix` has replaced the file. */
  onFixed?(): void;
}

/** The content of a file that is absent. */
export const NO_CONTENT = new Uint8Array(0);

/** Returns the schema file that the target's settings come from, if any. */
export function descriptorOf({ project, settings }: Target): Descriptor | undefined {
  return project.descriptors.find(({ label }) => label === settings.schema);
}

/** Opens the target's content, calls `use`, and closes the content afterwards. */
export function withContent<Result>(target: Target, use: (source: Source) => Promise<Result>): Promise<Result> {
  return withSource(target.read?.() ?? target.file, target.file, use);
}

/** Shows the user a notice, which is a message that is not a finding. */
export type Notify = (notice: string) => void;

export interface Outcome {
  results: (Checked & { target: Target })[];
  failures: Failure[];
}

/** Buffers a target's stream in memory, so that the run can read it more than once. */
export async function keepStream(target: Target): Promise<void> {
  const input = target.isStream ? target.read?.() : undefined;
  if (input === undefined || typeof input === 'string' || ArrayBuffer.isView(input)) return;
  const bytes = await (await import('node:stream/consumers')).buffer(input);
  target.read = () => bytes;
}
