import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { causeOf, UserError } from '../../../core/common/errors';
import { Engine } from '../../../core/engine/engine';
import type { Config, DatasetOptions } from '../../../core/model/settings';
import { columnNames } from '../../../core/table/columns';
import type { Target } from '../../../node/run/target';
import { openInput } from '../../../node/source/open';
import { TrackedPaths } from '../../../node/source/tracked';
import { walk } from '../../../node/source/walk';
import { relativePath } from '../../../node/system/paths';
import { sha256 } from '../../../node/system/sha256';
import { draftConfig } from './draft';
import { Group, surveyFile } from './survey';

/** A path that holds on every teammate's machine once the package is installed in the project. */
function schemaPath(cwd: string): string {
  const installed = 'node_modules/csvlint-cli/schema.json';
  for (let folder = cwd; dirname(folder) !== folder; folder = dirname(folder)) {
    if (folder !== cwd && existsSync(join(folder, installed)) && !existsSync(join(cwd, installed)))
      return relativePath(cwd, join(folder, installed));
  }
  return `./${installed}`;
}

/** Reads every target whole, and drafts their config. `given` are settings that the user states. */
export async function inferConfig(
  targets: Target[],
  cwd: string,
  given: DatasetOptions,
): Promise<{ config: Config; notes: string[]; unread: string[] }> {
  const engine = new Engine([], sha256);
  const groups = new Map<string, Group[]>();
  const [notes, unread]: string[][] = [[], []];
  for (const { file, path } of targets) {
    const opened = await openInput(file, file).catch(
      (error: unknown) => void unread.push(`${path}: ${causeOf(error)}`),
    );
    if (!opened) continue;
    try {
      const surveyed = await surveyFile(opened.source, given, engine);
      const { otherFormat, wrapped } = surveyed.table.file;
      notes.push(...surveyed.table.file.notes.map((note) => `${path}: ${note}`));
      if (otherFormat) {
        notes.push(`${path} is left out: it is ${otherFormat.name}`);
        continue;
      }
      const names = wrapped ? [] : columnNames(surveyed.table.file);
      const key = JSON.stringify([dirname(file), surveyed.dialect, names]);
      const alike = groups.get(key) ?? [];
      groups.set(key, alike);
      let group = alike.find((other) => other.suits(surveyed));
      if (!group) alike.push((group = new Group(surveyed.dialect, names)));
      group.add(path, surveyed);
    } finally {
      opened.source.close();
    }
  }
  if (groups.size === 0)
    throw new UserError(`no config was written: ${[...unread, ...notes][0] ?? 'no CSV, TSV or PSV file was found'}`);
  const folders = new Set(targets.map(({ file }) => dirname(file)));
  const tracked = new TrackedPaths();
  const neighbours = [...folders].flatMap((folder) =>
    walk(folder, tracked, () => undefined).filter((file) => dirname(file) === folder),
  );

  const allPaths = [
    ...new Set([...targets.map(({ path }) => path), ...neighbours.map((file) => relativePath(cwd, file))]),
  ];
  return { config: draftConfig([...groups.values()].flat(), allPaths, schemaPath(cwd), notes), notes, unread };
}
