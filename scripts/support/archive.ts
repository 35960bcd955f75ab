import { readdirSync, readFileSync, statSync } from 'node:fs';
import { zipSync } from 'fflate';

/** File contents by path. The paths use forward slashes. */
export type Files = Record<string, Buffer | string>;

/** A fixed timestamp, so that the same sources always produce the same archive. */
const ARCHIVE_TIME = new Date(2020, 0, 1);
const [UNIX, READABLE_FILE] = [3, 0o100644];

/** Reads the given files, and all the files in the given folders. */
export function readAll(...paths: string[]): Files {
  const below = (path: string): string[] =>
    statSync(path).isDirectory()
      ? readdirSync(path)
          .sort()
          .flatMap((name) => below(`${path}/${name}`))
      : [path];
  return Object.fromEntries(paths.flatMap(below).map((path) => [path, readFileSync(path)]));
}

export function under(folder: string, files: Files): Files {
  return Object.fromEntries(Object.entries(files).map(([path, content]) => [`${folder}/${path}`, content]));
}

export function zip(files: Files): Uint8Array {
  const entries = Object.entries(files).map(([path, content]): [string, Buffer] => [path, Buffer.from(content)]);
  return zipSync(Object.fromEntries(entries), { level: 9, mtime: ARCHIVE_TIME, os: UNIX, attrs: READABLE_FILE << 16 });
}

export const toJson = (value: object): string => `${JSON.stringify(value, undefined, 2)}\n`;
