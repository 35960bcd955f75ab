// Finds the config that applies to a file. Node and the web page differ only in how they open a config file.
import { dirname, join } from 'node:path';
import { CONFIG_NAMES } from './file-names';
import type { Project } from './project';

export class ConfigSearch {
  private readonly byFolder = new Map<string, Promise<Project | undefined>>();

  constructor(
    /** Returns undefined if the file does not exist or contains no config. */
    private readonly open: (file: string) => Promise<Project | undefined> | undefined,
    /** The file names to try in each folder. The first config that is found is used. */
    private readonly names: readonly string[] = CONFIG_NAMES,
  ) {}

  /** Returns the config in `folder` or in the nearest folder above it. Each folder is searched only once. */
  nearest(folder: string): Promise<Project | undefined> {
    let project = this.byFolder.get(folder);
    if (!project) this.byFolder.set(folder, (project = this.search(folder)));
    return project;
  }

  private async search(folder: string): Promise<Project | undefined> {
    for (const name of this.names) {
      const project = await this.open(join(folder, name));
      if (project) return project;
    }
    return dirname(folder) === folder ? undefined : this.nearest(dirname(folder));
  }
}
