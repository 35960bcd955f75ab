// Where the content of a config file is read from: its own path, or a copy of another version that git holds.
import { existsSync } from 'node:fs';
import { join, parse, sep } from 'node:path';

export interface Located {
  path: string;
  /** Set when `path` is in a mirror of the file system: the folder that stands for its root. */
  mirror?: string;
  /** The root that it stands for. On Windows that can be another drive than the mirror's. */
  root?: string;
}

/** Undefined where there is no such file. */
export type Locator = (file: string) => Located | undefined;

export const onDisk: Locator = (path) => (existsSync(path) ? { path } : undefined);

export function inMirror(mirror: string, path: string): string {
  return join(mirror, path.slice(parse(path).root.length));
}

/** Turns the paths in a config or a message that lead into the mirror into real ones. */
export function unmirrored(value: unknown, located: Located): unknown {
  const { mirror, root = sep } = located;
  if (mirror === undefined) return value;
  if (typeof value === 'string') return value.replaceAll(mirror + sep, root);
  if (Array.isArray(value)) return value.map((member) => unmirrored(member, located));
  if (typeof value !== 'object' || value === null || Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, unmirrored(member, located)]));
}

/** Code can read files from the working folder, so that is in the mirror too while the code loads. */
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
