// Where a config file is read from: its own path, or a temporary copy of a version in git.
import { existsSync } from 'node:fs';
import { join, parse, sep } from 'node:path';

export interface Located {
  path: string;
  /** The root folder of the temporary copy ("mirror") that contains `path`, if any. See git/config-mirror.ts. */
  mirror?: string;
  /** The real root that the mirror represents. On Windows it can be on a different drive than the mirror. */
  root?: string;
}

/** Returns where to read a file from, or undefined if it does not exist. */
export type Locator = (file: string) => Located | undefined;

/** The hint for a file that is on disk but not in the git version that is being checked. */
export const NOT_IN_GIT = ' (this run reads only files that are in git: is it staged?)';

export const onDisk: Locator = (path) => (existsSync(path) ? { path } : undefined);

export const inMirror = (mirror: string, path: string): string => join(mirror, path.slice(parse(path).root.length));

/** Replaces mirror paths with real paths, in a config or a message. */
export function unmirrored(value: unknown, located: Located): unknown {
  const { mirror, root = sep } = located;
  if (mirror === undefined) return value;
  if (typeof value === 'string') return value.replaceAll(mirror + sep, root);
  if (Array.isArray(value)) return value.map((member) => unmirrored(member, located));
  if (typeof value !== 'object' || value === null || Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, unmirrored(member, located)]));
}

/** Runs `load` with the working folder moved into the mirror, because config code can read relative paths. */
export async function loadingFrom<Result>({ mirror }: Located, load: () => Promise<Result>): Promise<Result> {
  const cwd = process.cwd();
  const mirrored = mirror && inMirror(mirror, cwd);
  if (!mirrored || !existsSync(mirrored)) return load();
  process.chdir(mirrored);
  try {
    return await load();
  } finally {
    process.chdir(cwd);
  }
}
