// Loads a config as it is in one git version, with everything that it imports or reads. If the disk differs from that
// version, the config is loaded from a mirror of the file system. In the mirror, the files that differ are written out,
// and everything else, including installed packages, is a link to the disk.
import { constants, copyFileSync, existsSync, lstatSync, mkdirSync, readdirSync, statSync, symlinkSync } from 'node:fs';
import { basename, dirname, join, parse } from 'node:path';
import { attempt, UserError } from '../../core/common/errors';
import { CONFIG_NAMES, hasDataExtension } from '../../project/file-names';
import { relativePath, isCode } from '../../project/paths';
import { inMirror, type Located, onDisk } from '../config/located';
import { foldersAbove } from '../system/paths';
import type { Checkout } from './checkout';
import { importingText, sourcesOf } from './config-sources';
import type { WorkTree } from './work-tree';

/** Links a file into the mirror, or else copies it. If both fail, a config that needs it reports it as missing. */
function link(target: string, path: string): void {
  // On Windows, anyone can create a junction to a folder, but a link to a file needs special rights.
  if (!attempt(() => symlinkSync(target, path, statSync(target).isDirectory() ? 'junction' : 'file')))
    attempt(() => copyFileSync(target, path, constants.COPYFILE_EXCL));
}

/** Finds the config files of one version. */
export class ConfigMirror {
  private readonly located = new Map<string, Located | undefined>();
  private mirror: string | undefined;

  constructor(
    private readonly tree: WorkTree,
    private readonly checkout: Checkout,
    /** The path given to --config. If git does not track that file, it is read from the disk. */
    private readonly named: string | undefined,
  ) {}

  readonly locate = (file: string): Located | undefined => {
    if (!this.located.has(file)) this.located.set(file, this.find(file));
    return this.located.get(file);
  };

  private find(file: string): Located | undefined {
    const { tree, checkout } = this;
    const { version } = checkout;
    const path = relativePath(tree.repository.root, file);
    const resolved = version.resolve(path);
    if (version.fileId(path) === undefined) {
      const target = tree.absolute(resolved);
      const isLocal = (): boolean =>
        tree.isUnversioned(resolved) || (file === this.named && tree.staged.fileId(path) === undefined);
      this.refuseOtherSubmodule([resolved], '');
      return existsSync(target) && isLocal() ? onDisk(tree.matchesDisk(version, path) ? file : target) : undefined;
    }
    const text = importingText(tree, version, path);
    const departures = tree.differencesFrom(version);
    const isAsOnDisk =
      text === undefined ? resolved === path && tree.matchesDisk(version, path) : departures.length === 0;
    if (isAsOnDisk) return { path: file };
    if (text !== undefined) {
      this.refuseOtherSubmodule([], text);
      const mirror = (this.mirror ??= this.makeMirror());
      return { path: inMirror(mirror, file), mirror, root: parse(file).root };
    }
    const [folder, own] = [tree.scratchFolder(), tree.scratchFolder()];
    checkout.write([resolved], folder);
    // Use the name of the link, not of its target, because the extension decides how the file is parsed.
    copyFileSync(join(folder, resolved), join(own, basename(file)));
    return { path: join(own, basename(file)) };
  }

  /** Throws if the config needs a submodule at a commit that is not checked out, because that cannot be read. */
  private refuseOtherSubmodule(paths: string[], text: string): void {
    const { tree, checkout } = this;
    for (const path of tree.differencesFrom(checkout.version)) {
      if (checkout.version.entries.get(path)?.kind !== 'submodule') continue;
      if (text.includes(`${basename(path)}/`) || paths.some((other) => other.startsWith(`${path}/`)))
        throw new UserError(`the config needs the submodule ${path}, which is not at the commit that git records`);
    }
  }

  /** Creates the mirror and returns its root. All the configs of the version share it. */
  private makeMirror(): string {
    const { tree, checkout, named } = this;
    const { version } = checkout;
    const configs =
      named === undefined
        ? [...version.entries.keys()].filter((path) => CONFIG_NAMES.includes(basename(path)))
        : [relativePath(tree.repository.root, named)];
    const { files: sources, packageLinks } = sourcesOf(tree, version, '.', configs);
    const departures = tree.differencesFrom(version);
    const mirror = tree.scratchFolder();
    const mirrored = (absolute: string): string => inMirror(mirror, absolute);
    const runsCode = [...sources].some(isCode);
    const differing = departures.filter((path) => !tree.sparse.has(path) && (runsCode || !hasDataExtension(path)));
    const paths = new Set([...sources, ...differing].filter((path) => version.entries.has(path)));
    const folders = new Set([...paths, ...differing].flatMap(foldersAbove).filter((path) => version.folders.has(path)));
    for (const path of version.links) {
      const target = version.resolve(path);
      if (!paths.has(target) && !folders.has(target)) continue;
      paths.add(path);
      for (const folder of foldersAbove(path)) folders.add(folder);
    }
    for (const folder of [...packageLinks.keys()].flatMap(foldersAbove)) folders.add(folder);
    checkout.write([...paths], mirrored(tree.repository.root));

    const isPresent = (path: string): boolean =>
      version.folders.has(path) ||
      (version.entries.has(path) && tree.matchesDisk(version, path)) ||
      tree.isUnversioned(path);
    const above = (folder: string): string[] =>
      dirname(folder) === folder ? [folder] : [folder, ...above(dirname(folder))];
    const opened = [...above(tree.repository.root), ...[...folders].map((path) => tree.absolute(path))];
    // Create all the folders before any link, so that nothing is written to the real disk through a link.
    for (const folder of opened) mkdirSync(mirrored(folder), { recursive: true });
    for (const [path, folder] of packageLinks) link(mirrored(tree.absolute(folder)), mirrored(tree.absolute(path)));
    for (const folder of opened) {
      attempt(() => {
        for (const entry of readdirSync(folder).map((name) => join(folder, name))) {
          const isTaken = lstatSync(mirrored(entry), { throwIfNoEntry: false }) !== undefined;
          if (!isTaken && isPresent(relativePath(tree.repository.root, entry))) link(entry, mirrored(entry));
        }
      });
    }
    return mirror;
  }
}
