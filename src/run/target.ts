import type { Project } from '../config/project';
import type { Settings } from '../config/types';
import type { Input } from '../source/open';

/** One thing to lint. */
export interface Target {
  /** The absolute path, which picks the config and the dataset. */
  file: string;
  /** As reports give it. */
  path: string;
  project: Project;
  settings: Settings;
  /** The content, where it is not that of the file on disk. */
  read?(): Input;
  /** The version that `--since` compares it with. */
  earlier?: { settings: Settings; read(): Input; onFailure: (error: unknown) => void };
  /** No file stands behind it. */
  isStream?: boolean;
  /** Why `--fix` must leave it alone. */
  refusesFix?: string;
  /** Called once `--fix` has replaced the file. */
  onFixed?(): void;
}

/** Things to tell the user that are not findings. */
export type Notify = (notice: string) => void;
