import { copyFileSync, mkdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { withLfsContent } from './lfs';
import { MODES, NEUTRAL_CHECKOUT } from './repository';
import { UNSTAGED, type Version } from './version';
import type { WorkTree } from './work-tree';

/** The attributes that change the bytes of a checkout. */
const CONVERSIONS = ['text', 'eol', 'crlf', 'filter', 'ident', 'working-tree-encoding'];

/** Git options that turn off the index features that could write files other than our temporary index. */
const OWN_INDEX = ['-c', 'core.splitIndex=false', '-c', 'core.fsmonitor=false', '-c', 'core.sparseCheckout=false'];

const isAttributesFile = (path: string): boolean => basename(path) === '.gitattributes';

/** Reads the files of one version as a fresh clone would have them, using that version's .gitattributes. */
export class Checkout {
  private readonly attributeFiles: string[];
  private knownEnv: NodeJS.ProcessEnv | undefined;
  private knownConversions: Map<string, string> | undefined;

  constructor(
    private readonly tree: WorkTree,
    readonly version: Version,
  ) {
    this.attributeFiles = [...version.entries.keys()].filter(isAttributesFile).sort();
  }

  /** Yields a file's content. With `isEdited`, yields the file on disk as it would be after a commit. */
  async *read(path: string, isEdited = false): AsyncGenerator<Buffer> {
    const id = this.version.fileId(path) ?? UNSTAGED;
    const stored = isEdited || id === UNSTAGED ? this.store(path) : { id, env: {} };
    const { repository } = this.tree;
    const chunks = repository.checkedOut(stored.id, path, { ...this.env, ...stored.env });
    const isInLfs = (): boolean => this.conversions.get(path)?.split(' ').includes('lfs') === true;
    yield* withLfsContent(chunks, repository, path, isInLfs);
  }

  /** Writes the given files and links into `folder`. */
  write(paths: readonly string[], folder: string): void {
    const { tree, version } = this;
    let entries = '';
    for (const path of paths) {
      const entry = version.entries.get(path);
      if (!entry || entry.kind === 'submodule') continue;
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      if (entry.kind === 'file' && tree.matchesDisk(version, path))
        copyFileSync(tree.absolute(path), join(folder, path));
      else if (entry.id !== UNSTAGED) entries += `${MODES[entry.kind]} ${entry.id}\t${path}\0`;
    }
    if (entries === '') return;
    const env = { GIT_INDEX_FILE: join(tree.scratchFolder(), 'index') };
    tree.repository.text([...OWN_INDEX, 'update-index', '-z', '--index-info'], { env, input: entries });
    const checkout = ['checkout-index', '--all', `--prefix=${folder}/`];
    tree.repository.text([...OWN_INDEX, ...NEUTRAL_CHECKOUT, ...checkout], { env });
  }

  /** True if both versions apply the same conversions, such as line endings, when they check out `path`. */
  convertsLike(other: Checkout, path: string): boolean {
    const { attributeFiles } = this;
    const hasSameFiles =
      attributeFiles.length === other.attributeFiles.length &&
      attributeFiles.every((file) => this.version.fileId(file) === other.version.fileId(file));
    return hasSameFiles || this.conversions.get(path) === other.conversions.get(path);
  }

  private get conversions(): Map<string, string> {
    if (this.knownConversions) return this.knownConversions;
    const input = [...this.version.entries.keys()].map((path) => `${path}\0`).join('');
    const args = [...NEUTRAL_CHECKOUT, 'check-attr', '-z', '--stdin', ...CONVERSIONS];
    const words = this.tree.repository.list(args, { env: this.env, input });
    const byPath = new Map<string, string>();
    for (let at = 0; at < words.length; at += 3)
      byPath.set(words[at], `${byPath.get(words[at]) ?? ''} ${words[at + 2]}`);
    return (this.knownConversions = byPath);
  }

  /** The environment for git. If the disk or the index has other .gitattributes, it points to this version's. */
  private get env(): NodeJS.ProcessEnv {
    if (this.knownEnv) return this.knownEnv;
    const { tree } = this;
    const departures = [this.version, tree.staged].flatMap((version) => tree.differencesFrom(version));
    if (!departures.some(isAttributesFile)) return (this.knownEnv = {});
    const folder = tree.scratchFolder();
    this.write(this.attributeFiles, folder);
    return (this.knownEnv = {
      GIT_DIR: tree.repository.text(['rev-parse', '--absolute-git-dir']).replace(/\n$/, ''),
      GIT_WORK_TREE: folder,
      GIT_INDEX_FILE: join(tree.scratchFolder(), 'index'),
    });
  }

  /** Stores the file on disk as `git add` would, but in a temporary index and object store. */
  private store(path: string): { id: string; env: NodeJS.ProcessEnv } {
    const { repository, staged } = this.tree;
    const env = {
      GIT_OBJECT_DIRECTORY: this.tree.scratchFolder(),
      GIT_ALTERNATE_OBJECT_DIRECTORIES: repository.gitPath('objects'),
    };
    const options = { env: { ...env, GIT_INDEX_FILE: join(this.tree.scratchFolder(), 'index') } };
    // Copy the staged entry first, because `git add` does not convert line endings if the staged file has CRs.
    const stagedId = staged.entries.get(path)?.id;
    const seed = stagedId === undefined ? [] : ['--cacheinfo', `${MODES.file},${stagedId},${path}`];
    const quick = ['-c', 'core.safecrlf=false', '-c', 'core.compression=0'];
    repository.text([...OWN_INDEX, ...quick, 'update-index', '--add', ...seed, '--', path], options);
    return { id: repository.text(['rev-parse', `:0:${path}`], options).trim(), env };
  }
}
