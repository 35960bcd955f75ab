import { causeOf, errorCode, UserError } from '../errors';
import { childProcess } from '../lazy';

/** A path that differs between two versions. An object id is absent where that side has no regular file. */
export interface Change {
  path: string;
  oldPath: string;
  oldId: string | undefined;
  newId: string | undefined;
}

function failure(args: readonly string[], stderr: string): UserError {
  return new UserError(`git ${args[0]}: ${causeOf(stderr.replace(/^(?:fatal|error): /, '')) || 'failed'}`);
}

function regularFileId(mode: string, id: string): string | undefined {
  return mode.startsWith('100') ? id : undefined;
}

/** A git repository, through the git command. Paths are relative to its root. */
export class Repository {
  private constructor(readonly root: string) {}

  static around(folder: string): Repository {
    return new Repository(new Repository(folder).text(['rev-parse', '--show-toplevel']).replace(/\n$/, ''));
  }

  bytes(args: readonly string[], env: NodeJS.ProcessEnv = {}): Buffer {
    const options = {
      cwd: this.root,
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

  text(args: readonly string[], env?: NodeJS.ProcessEnv): string {
    return this.bytes(args, env).toString();
  }

  /** For questions to which failing is an answer. */
  ask(args: readonly string[]): string | undefined {
    try {
      return this.text(args).trim();
    } catch {
      return undefined;
    }
  }

  list(args: readonly string[]): string[] {
    return this.text(args).split('\0').slice(0, -1);
  }

  /** `plumbing` is diff-index with its arguments. Unlike `git diff`, it obeys no user settings and never writes the index. */
  changes(plumbing: readonly string[]): Change[] {
    const words = this.list([plumbing[0], '--raw', '-z', '--no-abbrev', ...plumbing.slice(1), '--']);
    const changes: Change[] = [];
    for (let at = 0; at < words.length;) {
      const [oldMode, newMode, oldId, newId, status] = words[at++].slice(1).split(' ');
      const oldPath = words[at++];
      const path = /^[RC]/.test(status) ? words[at++] : oldPath;
      changes.push({ path, oldPath, oldId: regularFileId(oldMode, oldId), newId: regularFileId(newMode, newId) });
    }
    return changes;
  }

  /** The regular files in the index, with their object ids. */
  indexed(): Map<string, string> {
    const entries = this.list(['ls-files', '--stage', '-z']).map((line) => /^100\d+ (\w+) 0\t(.*)$/s.exec(line));
    return new Map(entries.flatMap((found) => (found ? [[found[2], found[1]]] : [])));
  }

  /** An object's bytes as a checkout would write them: through Git LFS and line-ending conversion. */
  async *checkedOut(id: string, path: string, env: NodeJS.ProcessEnv = {}): AsyncGenerator<Buffer> {
    const args = ['cat-file', '--filters', `--path=${path}`, id];
    const child = childProcess().spawn('git', args, {
      cwd: this.root,
      env: { ...process.env, ...env },
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    let stderr = '';
    child.stderr.on('data', (chunk: Buffer) => (stderr += chunk.toString()));
    const status = new Promise((resolve) => child.once('close', resolve).once('error', resolve));
    yield* child.stdout as AsyncIterable<Buffer>;
    if ((await status) !== 0) throw failure(args, stderr);
  }

  /** The commit at HEAD, or the empty tree before the first commit. */
  head(): string {
    return (
      this.ask(['rev-parse', '--verify', '--quiet', 'HEAD']) ??
      this.text(['hash-object', '-t', 'tree', '--stdin']).trim()
    );
  }

  mergeBase(ref: string): string {
    const commit = this.ask(['rev-parse', '--verify', '--quiet', '--end-of-options', `${ref}^{commit}`]);
    const base = commit && this.ask(['merge-base', commit, 'HEAD']);
    if (base) return base;
    if (ref === 'HEAD') return this.head();
    const problem = `--since ${ref}: ${commit ? 'it shares no history with HEAD' : 'no such commit'}`;
    if (this.ask(['rev-parse', '--is-shallow-repository']) !== 'true')
      throw new UserError(`${problem}${commit ? '' : '; check the name, or fetch it first'}`);
    const branch = /^origin\/(.+)/.exec(ref)?.[1];
    const fetch = `git fetch --unshallow origin${branch ? ` ${branch}:refs/remotes/origin/${branch}` : ''}`;
    throw new UserError(
      `${problem} in this shallow clone; run "${fetch}", or clone with full history (GitHub Actions: "fetch-depth: 0", GitLab: "GIT_DEPTH: 0")`,
    );
  }
}
