import { resolve } from 'node:path';
import { BUILT_IN_RULES } from '../../../../rules';
import type { Report } from '../../../core/model/report';
import { assembleReport } from '../../../core/report/assemble';
import { ConfigFinder } from '../../../node/config/load';
import { type Locator, onDisk } from '../../../node/config/located';
import { shortageOf } from '../../../node/run/file-counts';
import { runTargets } from '../../../node/run/run';
import { Selection } from '../../../node/run/select';
import type { Target } from '../../../node/run/target';
import { datasetsToCount, filesAmong, isWithin } from '../../../project/file-counts';
import { globMatcher } from '../../../project/globs';
import { relativePath } from '../../../project/paths';
import { type Command, CONFIG_FLAGS, configOptions, type Flags, toggled, valued } from '../../common/flags';
import { print } from '../../common/io';

const pathsOf = (files: { path: string }[]): string[] => files.map(({ path }) => path);

async function selectionOf(flags: Flags, paths: string[], locate?: Locator): Promise<Selection> {
  const options = configOptions(flags);
  const selection = new Selection(await ConfigFinder.open(options, BUILT_IN_RULES, locate), options.cwd);
  for (const path of paths) await selection.consider(resolve(path), 'in-folder');
  return selection;
}

/** Returns the schema files that were looked for, and are not there. The job sends those that it has, and asks again. */
async function missingFiles(flags: Flags, paths: string[]): Promise<string[]> {
  const missing = new Set<string>();
  const locate: Locator = (file) => onDisk(file) ?? void missing.add(relativePath(process.cwd(), file));
  // A schema that is still missing at the end fails the next call, with its own message.
  await selectionOf(flags, paths, locate).catch(() => undefined);
  return [...missing];
}

/**
 * Returns the files that keys are read from, each with its flags for `__lint-part`. A referenced dataset can have no
 * file of its own, because its files are ignored or have another schema. They are then read once more, as that dataset.
 */
function keyTasks(targets: Target[], paths: string[]): string[][] {
  const linked = targets.filter(({ settings }) => settings.relations);
  const covered = new Set(linked.map(({ settings }) => settings));
  const lookups = linked.flatMap(({ path: child, project, settings }) =>
    (settings.relations?.references ?? []).flatMap(({ datasetIndex }) => {
      const dataset = project.datasets[datasetIndex];
      if (datasetIndex < 0 || covered.has(dataset.settings)) return [];
      covered.add(dataset.settings);
      const matches = globMatcher(dataset.globs, project.folder);
      return paths
        .filter((path) => matches(resolve(path)))
        .map((path) => [path, `--child=${child}`, `--dataset=${datasetIndex}`]);
    }),
  );
  return [...linked.map(({ path }) => [path]), ...lookups];
}

/** Returns a report for each dataset that lies within the landing folder, and has too few files there. */
async function fileCountReports(selection: Selection, paths: string[], landing: string): Promise<Report[]> {
  const project = await selection.finder.projectOf(selection.cwd);
  const files = paths.map((path) => resolve(path));
  const absent = datasetsToCount(project)
    .filter((dataset) => isWithin(resolve(landing), project, dataset))
    .flatMap((dataset) => shortageOf(selection, project, dataset, filesAmong(files, project, dataset)));
  const { results } = await runTargets([], BUILT_IN_RULES, { absent });
  return results.map(({ report }) => assembleReport([report], []));
}

/** An internal command for spark/csvlint_job.py, which lists folders that only the cluster can read. */
export const selectFilesCommand: Command = {
  usage: '__select-files',
  summary: 'Read a JSON list of paths from stdin, and print those that csvlint would check in a folder',
  isHidden: true,
  flags: {
    ...CONFIG_FLAGS,
    missing: toggled('Print the schema files that are looked for and not found'),
    covered: toggled('Print only the files that belong to a dataset'),
    'key-tasks': toggled('Print the files that keys are read from'),
    'file-counts': valued('Print the reports of the datasets in this folder that have too few files'),
    linked: toggled('Print only the files that are linked to other files by keys, for the job of an earlier release'),
  },
  async run(flags) {
    const paths = (await (await import('node:stream/consumers')).json(process.stdin)) as string[];
    const answer = async (): Promise<unknown[]> => {
      if (flags.toggle('missing')) return missingFiles(flags, paths);
      const landing = flags.text('file-counts');
      if (landing !== undefined) return fileCountReports(await selectionOf(flags, []), paths, landing);
      const { failures, targets } = await selectionOf(flags, paths);
      if (flags.toggle('key-tasks')) return keyTasks(targets, paths);
      if (flags.toggle('covered')) return pathsOf(targets.filter(({ settings }) => settings.dataset !== null));
      // A file with a broken schema gets a task too, which reports that.
      return pathsOf(
        flags.toggle('linked') ? targets.filter(({ settings }) => settings.relations) : [...targets, ...failures],
      );
    };
    await print([JSON.stringify(await answer())]);
    return 0;
  },
};
