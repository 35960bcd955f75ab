import { dirname, sep } from 'node:path';
import { causeOf, UserError } from '../../../core/common/errors';
import { withProgress } from '../../../core/common/source';
import type { Config, DatasetOptions } from '../../../core/model/settings';
import type { RunOptions } from '../../../node/run/run';
import type { Target } from '../../../node/run/target';
import { withSource } from '../../../node/source/open';
import { TrackedPaths } from '../../../node/source/tracked';
import { walk } from '../../../node/source/walk';
import { leavesFolder, relativePath } from '../../../project/paths';
import type { RowSample } from './dependency-hints';
import { declaresNames, draftDatasets } from './draft';
import { mergeFamilies } from './families';
import { coverGroups } from './globs';
import { Grouping } from './group';
import { extensionOf } from './path-pattern';
import type { SchemaDatasets } from './schemas';
import { Surveyor } from './survey';

interface InferredConfig {
  config: Config;
  notes: string[];
  /** An error message for each file that could not be read. */
  unread: string[];
  /** Some rows of each inferred dataset, by its name. */
  samples: Map<string, RowSample>;
}

/** Returns nearby data files that the user did not ask for. The globs must not match them. */
function othersAround(targets: Target[], cwd: string): string[] {
  const asked = new Set(targets.map(({ file }) => file));
  const extensions = new Set(targets.map(({ path }) => extensionOf(path)));
  let top = dirname(targets[0].file);
  while (dirname(top) !== top && targets.some(({ file }) => !file.startsWith(top + sep))) top = dirname(top);
  // Search from `cwd` if possible, because a glob also has wildcards for the dates in parent folder names.
  const start = leavesFolder(relativePath(cwd, top)) ? top : cwd;
  return walk(start, new TrackedPaths(), () => undefined)
    .filter((file) => !asked.has(file) && extensions.has(extensionOf(file)))
    .map((file) => relativePath(cwd, file));
}

/** Infers a config by reading all targets that no schema file describes. `given` are the command line's settings. */
export async function inferConfig(
  targets: Target[],
  cwd: string,
  given: DatasetOptions,
  fromSchemas: SchemaDatasets,
  onProgress: RunOptions['onProgress'],
): Promise<InferredConfig> {
  const surveyor = new Surveyor(given);
  const grouping = new Grouping();
  const [notes, unread]: string[][] = [[...fromSchemas.notes], []];
  const described = new Set(fromSchemas.files);
  for (const [index, { file, path }] of targets.entries()) {
    onProgress?.(index, path);
    if (described.has(file)) continue;
    const surveyed = await withSource(file, file, (source) =>
      surveyor.survey(onProgress ? withProgress(source, (share) => onProgress(index + share, path)) : source),
    ).catch((error: unknown) => void unread.push(`${path}: ${causeOf(error)}`));
    if (!surveyed) continue;
    notes.push(...surveyed.file.notes.map((note) => `${path}: ${note}`));
    if (surveyed.commentedRow !== undefined)
      notes.push(
        `${path}: line ${surveyed.commentedRow} looks like a row that was commented out, so it is not checked`,
      );
    if (surveyed.file.otherFormat)
      notes.push(`${path} gets no dataset, because it is ${surveyed.file.otherFormat.name}`);
    else grouping.add(path, surveyed);
  }
  const groups = declaresNames(given) ? grouping.finish() : mergeFamilies(grouping.finish());
  if (groups.length + fromSchemas.datasets.length === 0)
    throw new UserError(`no config was written: ${[...unread, ...notes][0] ?? 'no CSV, TSV or PSV file was found'}`);
  const inferred = targets.filter(({ file }) => !described.has(file));
  const coverages = groups.length > 0 ? coverGroups(groups, othersAround(inferred, cwd)) : [];
  const drafted = draftDatasets(coverages, given, notes);
  const datasets = [...fromSchemas.datasets.map((dataset) => ({ ...dataset, ...given })), ...drafted];
  const samples = new Map(drafted.map(({ name = '' }, index) => [name, coverages[index].group.sample]));
  return { config: { datasets }, notes, unread, samples };
}
