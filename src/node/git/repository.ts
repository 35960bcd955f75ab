import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { causeOf, errorCode, UserError } from '../../core/common/errors';
import { childProcess } from '../system/lazy';

export type GitEntryKind = 'file' | 'link' | 'submodule';

/** The object that a git tree or the index has at a path. */
export interface GitEntry {
  kind: GitEntryKind;
  id: string;
}

/** A path that differs between a commit and the index. `entry` is undefined if the file was deleted. */
export interface Change {
  path: string;
  oldPath: string;
  entry: GitEntry | undefined;
}

export interface GitOptions {
  env?: NodeJS.ProcessEnv;
  input?: string;
}

/**
 * Git options that turn off the user's own line-ending settings, which do not affect what other people check out.
 * /dev/null also works in Git for Windows.
 */
export const NEUTRAL_CHECKOUT = ['core.autocrlf=false', 'core.eol=lf', 'core.attributesFile=/dev/null'].flatMap(
  (one) => ['-c', one],
);

export const MODES: Record<GitEntryKind, string> = { file: '100644', link: '120000', submodule: '160000' };

function failure(args: readonly string[], stderr: string): UserError {
  const command = args.find((arg, index) => arg !== '-c' && args[index - 1] !== '-c');
  const cause = causeOf(stderr.replace(/^(?:fatal|error): /, '')) || 'failed';
  // If another user owns the repository, git prints the fix on a later line.
  const remedy = /git config --global --add safe\.directory .+/.exec(stderr)?.[0];
  return new UserError(`git ${command}: ${cause}${remedy ? `; if you trust it, run: ${remedy}` : ''}`);
}

function entryOf(mode: string, id: string): GitEntry {
  return { kind: mode === MODES.link ? 'link' : mode === MODES.submodule ? 'submodule' : 'file', id };
}

/** Runs git commands in one repository. Paths are relative to the repository's root. */
export class Repository {
  private constructor(readonly root: string) {}

  static around(folder: string): Repository {
    // Git for Windows writes forward slashes.
    return new Repository(resolve(new Repository(folder).text(['rev-parse', '--show-toplevel']).replace(/\n$/, '')));
  }

  bytes(args: readonly string[], { env, input }: GitOptions = {}): Buffer {
    const options = {
      cwd: env?.GIT_WORK_TREE ?? this.root,
      input,
      maxBuffer: 1 << 30,
      env: { ...process.env, GIT_OPTIONAL_LOCKS: '0', GIT_LITERAL_PATHSPECS: '1', ...env },
    };
    const { status, stdout, stderr, error } = childProcess().spawnSync('git', args, options);
    if (error)
      throw new UserError(
        errorCode(error) === 'ENOENT' ? 'git is needed, but is not on the PATH' : `git: ${causeOf(error)}`,
      );
    if (status !== 0) throw failure(args, stderr.toString());
    return stdout;
  }

  text(args: readonly string[], options?: GitOptions): string {
    return this.bytes(args, options).toString();
  }

  /** Runs a git command and returns its trimmed output, or undefined if the command fails. */
  ask(args: readonly string[]): string | undefined {
    try {
      return this.text(args).trim();
    } catch {
      return undefined;
    }
  }

  list(args: readonly string[], options?: GitOptions): string[] {
    return this.text(args, options).split('\0').slice(0, -1);
  }

  /** Returns the absolute path of a file or folder inside .git. */
  gitPath(name: string): string {
    return resolve(this.root, this.text(['rev-parse', '--git-path', name]).replace(/\n$/, ''));
  }

  /** Lists staged changes, except `git add -N` files. Avoids `git diff`, which uses user settings and can write. */
  stagedChanges(commit: string): Change[] {
    const format = ['--raw', '-z', '--no-abbrev'];
    const scope = ['-M', '--cached', '--ita-invisible-in-index', '--ignore-submodules=none'];
    const words = this.list(['diff-index', ...format, ...scope, commit, '--']);
    const changes: Change[] = [];
    for (let at = 0; at < words.length;) {
      const [, mode, , id, status] = words[at++].split(' ');
      const oldPath = words[at++];
      const path = /^[RC]/.test(status) ? words[at++] : oldPath;
      changes.push({ path, oldPath, entry: /^0+$/.test(mode) ? undefined : entryOf(mode, id) });
    }
    return changes;
  }

  tree(commit: string): Map<string, GitEntry> {
    const entries = new Map<string, GitEntry>();
    for (const line of this.list(['ls-tree', '-r', '-z', '--full-tree', commit])) {
      const [mode, , id] = line.split(/[ \t]/, 3);
      entries.set(line.slice(line.indexOf('\t') + 1), entryOf(mode, id));
    }
    return entries;
  }

  /** Returns the text of many small objects, with one git call. */
  blobs(ids: readonly string[]): Map<string, string> {
    const texts = new Map<string, string>();
    if (ids.length === 0) return texts;
    const output = this.bytes(['cat-file', '--batch=%(objectsize)'], { input: `${ids.join('\n')}\n` });
    let at = 0;
    for (const id of ids) {
      const start = output.indexOf('\n', at) + 1;
      const size = Number(output.toString('latin1', at, start));
      if (Number.isNaN(size)) throw new UserError(`git cat-file: the object ${id} is missing`);
      texts.set(id, output.toString('utf8', start, start + size));
      at = start + size + 1;
    }
    return texts;
  }

  /** Yields an object's bytes as a checkout would write them, after Git LFS and the attributes of its path. */
  async *checkedOut(id: string, path: string, env: NodeJS.ProcessEnv = {}): AsyncGenerator<Buffer> {
    const args = [...NEUTRAL_CHECKOUT, 'cat-file', '--filters', `--path=${path}`, id];
    const child = childProcess().spawn('git', args, {
      cwd: env.GIT_WORK_TREE ?? this.root,
      env: { ...process.env, ...env },
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    let stderr = '';
    child.stderr.on('data', (chunk: Buffer) => (stderr += chunk.toString()));
    const status = new Promise((resolve) => child.once('close', resolve).once('error', resolve));
    yield* child.stdout as AsyncIterable<Buffer>;
    if ((await status) !== 0) throw failure(args, stderr);
  }

  /** Returns the commit at HEAD, or the empty tree if there is no commit yet. */
  head(): string {
    return (
      this.ask(['rev-parse', '--verify', '--quiet', 'HEAD']) ??
      this.text(['hash-object', '-t', 'tree', '--stdin']).trim()
    );
  }

  /** Returns the commits that are being merged, if a merge is in progress. */
  mergeHeads(): string[] {
    const file = this.gitPath('MERGE_HEAD');
    return existsSync(file) ? readFileSync(file, 'utf8').split('\n').filter(Boolean) : [];
  }

  /** True if a file's line endings on disk say nothing about those that git commits. */
  convertsLineEndings(path: string): boolean {
    return !/^i\/(\S*) +w\/\1 +attr\/(?:-text)?\s*\t/.test(this.ask(['ls-files', '--eol', '--', path]) ?? '');
  }

  isShallow(): boolean {
    return this.ask(['rev-parse', '--is-shallow-repository']) === 'true';
  }

  /** Returns the commit that `ref` names, or undefined if this clone has no such commit. */
  commitOf(ref: string): string | undefined {
    return this.ask(['rev-parse', '--verify', '--quiet', '--end-of-options', `${ref}^{commit}`]);
  }

  /** Returns the merge base of `ref` and the next commit (HEAD, plus any commits being merged). */
  mergeBase(ref: string): string {
    const commit = this.commitOf(ref);
    const base = commit && this.ask(['merge-base', commit, 'HEAD', ...this.mergeHeads()]);
    if (base) return base;
    const problem = `--since ${ref}: ${commit ? 'it shares no history with HEAD' : 'no such commit'}`;
    if (!this.isShallow()) throw new UserError(`${problem}${commit ? '' : '; check the name, or fetch it first'}`);
    const branch = /^origin\/(.+)/.exec(ref)?.[1];
    const fetch = `git fetch --unshallow origin${branch ? ` ${branch}:refs/remotes/origin/${branch}` : ''}`;
    const clone = 'clone with full history (GitHub Actions: "fetch-depth: 0", GitLab: "GIT_DEPTH: 0")';
    throw new UserError(`${problem} in this shallow clone; run "${fetch}", or ${clone}`);
  }
}
