// Finds in git what the rules about changes need: each file's earlier content, and the files that were deleted.
import { Memo, once } from '../../core/common/memo';
import { type Content, NO_CONTENT, type Past, type Siblings, type Target } from '../run/target';
import type { Snapshot } from './snapshot';
import type { Version } from './version';
import type { WorkTree } from './work-tree';

export interface Parent {
  snapshot: Snapshot;
  oldPaths: ReadonlyMap<string, string>;
}

/** Adds the files that were compressed or unpacked. git cannot see that they were renamed, because no bytes are alike. */
export function withCompressed(oldPaths: Parent['oldPaths'], before: Version, now: Version): Parent['oldPaths'] {
  const all = new Map(oldPaths);
  for (const path of now.entries.keys()) {
    const other = path.endsWith('.gz') ? path.slice(0, -3) : `${path}.gz`;
    if (before.entries.has(other) && !before.entries.has(path) && !now.entries.has(other)) all.set(path, other);
  }
  return all;
}

export class Pasts {
  private readonly siblingsByDataset = new Memo();

  constructor(
    private readonly tree: WorkTree,
    private readonly current: Snapshot,
    private readonly parents: readonly Parent[],
  ) {}

  /** Returns undefined if a parent has the same content. */
  async of(target: Target, path: string): Promise<Past | undefined> {
    if (this.parents.some((parent) => this.isSameIn(parent, path))) return undefined;
    const versions: Content[] = [];
    for (const parent of this.parents) {
      const version = await this.contentIn(parent, path, target);
      if (version) versions.push(version);
    }
    return { versions, siblings: this.siblingsOf(target) };
  }

  /** Returns a target with no content for each data file that every parent has, and that is gone. */
  async deleted(isChosen: (path: string) => boolean): Promise<Target[]> {
    const { current, parents } = this;
    const [{ snapshot, oldPaths }] = parents;
    const newPaths = new Map([...oldPaths].map(([path, oldPath]) => [oldPath, path]));
    const isGone = (path: string): boolean =>
      !current.has(this.tree.absolute(path)) &&
      !this.tree.unmerged.includes(path) &&
      parents.every((parent) => parent.snapshot.version.entries.get(path)?.kind === 'file');
    const targets: Target[] = [];
    for (const path of snapshot.paths.filter(
      (one) => !current.version.entries.has(one) && isChosen(one) && isGone(one),
    )) {
      const [old, target] = [await snapshot.peek(path), await current.peek(path)];
      const newPath = newPaths.get(path) ?? path;
      const renamed = current.version.entries.has(newPath) ? await current.peek(newPath) : undefined;
      // A file that was renamed is compared under its new name, unless it has left its dataset.
      if (!old || !target || (renamed && [renamed.settings.dataset, null].includes(target.settings.dataset))) continue;
      const past = { versions: [old], siblings: this.siblingsOf(target), isDeleted: true };
      targets.push({ ...target, read: () => NO_CONTENT, past });
    }
    return targets;
  }

  private isSameIn({ snapshot, oldPaths }: Parent, path: string): boolean {
    const { version, checkout } = this.current;
    const oldPath = oldPaths.get(path) ?? path;
    return (
      version.fileId(path) === snapshot.version.fileId(oldPath) &&
      checkout.convertsLike(snapshot.checkout, version.resolve(path))
    );
  }

  /** The earlier content is read with the config of its own version or, if that did not cover it, with today's. */
  private async contentIn({ snapshot, oldPaths }: Parent, path: string, target: Target): Promise<Content | undefined> {
    const oldPath = oldPaths.get(path) ?? path;
    if (snapshot.version.fileId(oldPath) === undefined) return undefined;
    return (await snapshot.peek(oldPath)) ?? { ...target, read: () => snapshot.contentOf(oldPath) };
  }

  /** Files that no dataset covers count as one dataset. */
  private siblingsOf({ project, settings: { dataset } }: Target): Siblings {
    const { current, parents } = this;
    const find: Siblings = async () => {
      const found: Awaited<ReturnType<Siblings>> = [];
      for (const path of current.paths.filter((one) => !this.isSameIn(parents[0], one))) {
        const now = await current.peek(path);
        if (!now || (dataset !== null && (now.settings.dataset !== dataset || now.project.folder !== project.folder)))
          continue;
        found.push({ now, before: await this.contentIn(parents[0], path, now) });
      }
      return found;
    };
    return this.siblingsByDataset.get(JSON.stringify([project.folder, dataset]), () => once(find));
  }
}
