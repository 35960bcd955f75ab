import { spawnSync, type SpawnSyncOptions } from 'node:child_process';
import { chmodSync, cpSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import type { Report } from '../../src/core/model/report';

export const ROOT = join(__dirname, '..', '..');
export const CLI = join(ROOT, 'dist', 'csvlint.js');
export const GOOD = 'id,note\n1,fine\n2,"also, fine"\n';
export const BAD = 'id,note\n1,fine\n2,"a "b" c"\n';
export const FIXED = 'id,note\n1,fine\n2,"a ""b"" c"\n';

/** Keeps the machine's git settings, a hook that runs the tests, and a CI job's summary out of the tests. */
export const ENV = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(GIT|FORCE_COLOR|NO_COLOR|NODE_EXTRA_CA_CERTS)/.test(name)),
  ),
  ...{ GIT_CONFIG_GLOBAL: '/dev/null', GIT_CONFIG_NOSYSTEM: '1', GIT_AUTHOR_NAME: 'test', GIT_COMMITTER_NAME: 'test' },
  ...{ GIT_AUTHOR_EMAIL: 'test@example.com', GIT_COMMITTER_EMAIL: 'test@example.com' },
};

type Files = Record<string, string | Buffer | object>;

const made: string[] = [];
afterAll(() => made.forEach((path) => rmSync(path, { recursive: true, force: true })));

export const IS_ROOT = process.getuid?.() === 0;
const NOBODY = 65534;

/** A temporary folder in which to run the built command. */
export class Folder {
  readonly path = realpathSync(mkdtempSync(join(tmpdir(), 'csvlint-test-')));

  constructor(files: Files = {}) {
    made.push(this.path);
    this.write(files);
  }

  /** A repository with the files in its first commit, or with no commit when there are none. */
  static repository(files?: Files) {
    const folder = new Folder();
    folder.git('init', '-b', 'main');
    return files ? folder.commit(files) : folder;
  }

  at(name: string) {
    return join(this.path, name);
  }

  write(files: Files) {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(this.at(name)), { recursive: true });
      writeFileSync(
        this.at(name),
        typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content),
      );
    }
    return this;
  }

  read(name: string) {
    return readFileSync(this.at(name), 'utf8');
  }

  spawn(command: string, args: string[], { cwd = '', env, ...options }: SpawnSyncOptions = {}) {
    return spawnSync(command, args, {
      cwd: this.at(String(cwd)),
      env: { ...ENV, ...env },
      maxBuffer: 1 << 28,
      ...options,
      encoding: 'utf8',
    });
  }

  run(args: string[], options?: SpawnSyncOptions) {
    return this.spawn(process.execPath, [CLI, ...args], options);
  }

  /** Under root, as a user with no rights but those of `groups`. That user gets copies of Node and the package. */
  runUnprivileged(args: string[], groups: number[] = []) {
    if (!IS_ROOT) return this.run(args);
    const copy = new Folder();
    for (const name of ['dist', 'package.json']) cpSync(join(ROOT, name), copy.at(name), { recursive: true });
    cpSync(process.execPath, copy.at('node'));
    chmodSync(copy.path, 0o755);
    const user = [`--reuid=${NOBODY}`, `--regid=${NOBODY}`, `--groups=${[NOBODY, ...groups].join()}`];
    return this.spawn('setpriv', [...user, copy.at('node'), copy.at('dist/csvlint.js'), ...args]);
  }

  report(args: string[], options?: SpawnSyncOptions): Report {
    const { stdout, stderr } = this.run([...args, '-f', 'json'], options);
    if (!stdout) throw new Error(stderr);
    return JSON.parse(stdout);
  }

  /** The findings, as "path:line rule". */
  found(args: string[], options?: SpawnSyncOptions) {
    const { files, failures = [] } = this.report(args, options);
    return [
      ...files.flatMap(({ path, findings }) => findings.map(({ line, rule }) => `${path}:${line} ${rule}`)),
      ...failures.map(({ message }) => message),
    ];
  }

  git(...args: string[]) {
    const { status, stdout, stderr } = this.spawn('git', args);
    if (status !== 0) throw new Error(stderr);
    return stdout;
  }

  stage(files: Files) {
    this.write(files).git('add', '--all');
    return this;
  }

  commit(files: Files) {
    this.stage(files).git('commit', '--no-verify', '-m', 'change');
    return this;
  }
}
