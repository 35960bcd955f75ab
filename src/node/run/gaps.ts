import { dirname, resolve } from 'node:path';
import { compareText, listOf, plural, quoted } from '../../core/common/wording';
import type { Failure } from '../../core/model/report';
import type { ProjectDataset } from '../../project/datasets';
import { hasDataExtension } from '../../project/file-names';
import { relativePath } from '../../project/paths';
import type { Project } from '../../project/project';
import type { ConfigFinder } from '../config/load';
import type { Notify, Target } from './target';

const ALL_TAKEN = 'each matching file is ignored, or belongs to an earlier dataset or a nearer config';

interface Selected {
  finder: ConfigFinder;
  cwd: string;
  targets: Target[];
  failures: Failure[];
}

function matchingNone(project: Project, datasets: Iterable<ProjectDataset>, files: string[]): Set<ProjectDataset> {
  const left = new Set(datasets);
  for (const file of files)
    for (const dataset of left.size > 0 ? project.candidatesFor(file) : [])
      if (left.has(dataset) && dataset.matches(file)) left.delete(dataset);
  return left;
}

/** Warns about CSV files without a dataset, and datasets without files. Otherwise they would seem to have passed. */
export async function notifyOfGaps(
  { finder, cwd, targets, failures }: Selected,
  main: Project,
  around: string[],
  notify: Notify,
): Promise<void> {
  const chosen = new Set(targets.map(({ file }) => file));
  const projects = new Set([main]);
  const uncovered: string[] = [];
  for (const file of around) {
    if (!finder.isConfigFile(file) && (chosen.has(file) || !hasDataExtension(file))) continue;
    // A broken config has already been recorded as a failure.
    const project = await finder.projectOf(dirname(file)).catch(() => undefined);
    if (project) projects.add(project);
    if (project && hasDataExtension(file) && !project.ignores(file) && !project.covers(file))
      uncovered.push(relativePath(cwd, file));
  }
  const used = new Set(targets.map(({ settings }) => settings));
  // A dataset is still in use if its files got their settings from its schema, or were reported as failures.
  const described = targets.filter(({ settings }) => settings.schema !== undefined).map(({ file }) => file);
  const accountedFor = [...described, ...failures.map(({ path }) => resolve(cwd, path))];
  for (const project of projects) {
    const { datasets, descriptors, shadowedTables, file } = project;
    const unused = datasets.filter(({ settings, isLookup }) => !used.has(settings) && !isLookup);
    const idle = matchingNone(project, unused, accountedFor);
    const empty = matchingNone(project, idle, around);
    for (const table of shadowedTables)
      notify(`${table} is not checked against its schema, because an earlier dataset matches its file`);
    for (const { tables } of descriptors)
      if (tables.every(({ unread }) => unread)) for (const { unread } of tables) notify(unread?.message ?? '');
    const where = file === main.file || file === undefined ? '' : ` of ${relativePath(cwd, file)}`;
    for (const dataset of idle) {
      // The rule `file-count` reports this one.
      if (dataset.settings.minFiles && empty.has(dataset)) continue;
      // A dataset can exist only so that a foreign key refers to its files.
      if (!empty.has(dataset) && dataset.settings.relations?.referenced.length) continue;
      const reason = empty.has(dataset) ? '' : ` of its own: ${ALL_TAKEN}`;
      notify(`the dataset ${quoted(dataset.settings.dataset ?? '')}${where} matches no file${reason}`);
    }
  }
  if (uncovered.length === 0 || chosen.size === 0) return;
  const result = `${uncovered.length === 1 ? 'it is' : 'they are'} not checked`;
  const problem = `no dataset covers ${plural(uncovered.length, 'CSV file')}, so ${result}`;
  notify(`${problem}: ${listOf(uncovered.sort(compareText), 'and', 5)}; add a dataset, or add a glob under "ignore"`);
}

/** Warns about unused schema files. Users of the frictionless tool expect them to be found automatically. */
export async function notifyOfUnusedSchemas(
  { finder, cwd, targets }: Selected,
  descriptors: string[],
  notify: Notify,
): Promise<void> {
  if (descriptors.length === 0) return;
  const used = new Set(targets.map(({ settings }) => settings.schema));
  const unused: string[] = [];
  for (const file of descriptors.filter((one) => !used.has(relativePath(cwd, one)))) {
    const project = await finder.projectOf(dirname(file)).catch(() => undefined);
    if (project && !project.ignores(file) && !project.namesSchemaFor(file)) unused.push(relativePath(cwd, file));
  }
  if (unused.length > 0)
    notify(
      `the data is not checked against ${listOf(unused.sort(compareText), 'or', 3)}; to check it, add --schema auto`,
    );
}
