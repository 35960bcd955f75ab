// Keeps the dropped tables and their settings. It uses no browser API: the worker passes in the sources.
import { causeOf, UserError } from '../../core/common/errors';
import { memorySource, type Source, type Spool } from '../../core/common/source';
import { compareText, listOf } from '../../core/common/wording';
import { checkSource, type Examined, type Task } from '../../core/engine/check';
import { createTask } from '../../core/engine/create-task';
import { Engine } from '../../core/engine/engine';
import { fixSource } from '../../core/fix/fix-source';
import { Linker, type KeyFile } from '../../core/contract/keys/linker';
import { keyLoaderOf } from '../../core/rows/gather-keys';
import type { Settings } from '../../core/model/settings';
import { hasFindingWith } from '../../core/report/assemble';
import { datasetsToCount, filesAmong, isWithin, standInFor } from '../../project/file-counts';
import { hasDataExtension } from '../../project/file-names';
import type { Project } from '../../project/project';
import type { CheckedTable, Dropped, Fixed, Inventory, Sheet } from '../common/messages';
import { isLoose, isSettingsFile, labelOf, mayHoldSettings, openConfigs, ROOT } from './configs';
import { guessDataset } from './guess-dataset';
import { sheetAround } from './sheet';

interface OpenTable {
  file: string;
  source: Source;
  project: Project;
  /** The index of the file's dataset in the project, or -1 for none. */
  dataset: number;
  /** Only for the stand-in of a dataset that has too few files. */
  settings?: Settings;
  examined?: Examined;
}

function settingsOf({ project, dataset, settings: own }: OpenTable): Settings {
  if (own) return own;
  const { settings, failure } = project.datasets[dataset] ?? { settings: project.uncovered() };
  if (failure !== undefined) throw new UserError(failure);
  return settings;
}

function memberOf(entry: OpenTable): KeyFile {
  return { file: entry.file, path: labelOf(entry.file), settings: settingsOf(entry), open: (use) => use(entry.source) };
}

/** The page shows no fingerprints, so it needs no hash. */
const engineOf = ({ rules }: Project): Engine => new Engine(rules, () => '');

export class Workbook {
  private readonly entries = new Map<string, OpenTable>();
  private readonly linkers = new Map<Project, Linker>();

  async open(dropped: Dropped<Source>[], choices: ReadonlyMap<string, number>): Promise<Inventory> {
    const files = new Map(dropped.map(({ path, content }) => [ROOT + path, content]));
    const others = [...files].filter(([file]) => !isSettingsFile(file)).sort(([a], [b]) => compareText(a, b));
    try {
      const configs = await openConfigs(files);
      const skipped: string[] = [];
      for (const [file, source] of others) {
        const project = await configs.projectFor(file);
        const exact = project.datasets.findIndex(({ matches }) => matches(file));
        // Inside one dropped folder the paths are known, so globs match as on the command line, without guessing.
        const mayGuess = exact < 0 && (isLoose(file) || isLoose(project.file ?? project.descriptors[0]?.file ?? file));
        const isNamedAsData = isLoose(file) || hasDataExtension(file);
        if (!isLoose(file) && project.ignores(file)) continue;
        const guess = mayGuess ? guessDataset(project.datasets, file, source, isNamedAsData) : exact;
        const dataset = choices.get(labelOf(file)) ?? guess;
        if (isNamedAsData || guess >= 0) this.entries.set(labelOf(file), { file, source, project, dataset });
        else if (/\.(?:xls[xmb]?|ods|numbers|txt|dat)$/i.test(file)) skipped.push(labelOf(file));
      }
      for (const project of configs.ofFolders) this.addShortages(project);
      if (skipped.length > 0)
        configs.notices.push(`skipped ${listOf(skipped, 'and', 3)}: only the CSV files in a folder are checked`);
      return { tables: [...this.entries.keys()], settingsFiles: configs.used, notices: configs.notices };
    } catch (error) {
      const settingsFiles = [...files.keys()].filter((file) => mayHoldSettings(file)).map(labelOf);
      return { tables: [], settingsFiles, notices: [], failure: causeOf(error) };
    }
  }

  async check(path: string): Promise<CheckedTable> {
    const entry = this.tableAt(path);
    const datasets = entry.project.datasets.flatMap(({ settings, isLookup }, index): CheckedTable['datasets'] =>
      isLookup || entry.settings ? [] : [[index, settings.dataset ?? '']],
    );
    try {
      const { report, table } = await this.examine(entry);
      const isOtherFormat = hasFindingWith('other-format', report, entry.project.rules);
      return { report, isOtherFormat, failure: table.file.settings.flaws?.[0], datasets, dataset: entry.dataset };
    } catch (error) {
      return { failure: causeOf(error), datasets, dataset: entry.dataset };
    }
  }

  async sheet(path: string, line: number): Promise<Sheet> {
    const entry = this.tableAt(path);
    return sheetAround(await this.examine(entry), engineOf(entry.project), line);
  }

  async fix(path: string, unsafe: boolean, createSpool: () => Spool): Promise<Fixed<Source>> {
    const entry = this.tableAt(path);
    const task = await this.taskOf(entry);
    const { content, after } = await fixSource(entry.source, task, engineOf(entry.project), { unsafe, createSpool });
    return { content, report: after.report };
  }

  private addShortages(project: Project): void {
    const files = [...this.entries.values()]
      .filter((entry) => entry.project.file === project.file)
      .map(({ file }) => file);
    for (const dataset of datasetsToCount(project).filter((one) => isWithin(project.folder, project, one))) {
      const standIn = standInFor(project, dataset, filesAmong(files, project, dataset));
      if (standIn)
        this.entries.set(labelOf(standIn.file), {
          ...standIn,
          source: memorySource(Buffer.alloc(0)),
          project,
          dataset: -1,
        });
    }
  }

  private tableAt(path: string): OpenTable {
    const entry = this.entries.get(path);
    if (!entry) throw new Error(`${path} is not open`);
    return entry;
  }

  private async examine(entry: OpenTable): Promise<Examined> {
    return (entry.examined ??= await checkSource(entry.source, await this.taskOf(entry), engineOf(entry.project)));
  }

  private async taskOf(entry: OpenTable): Promise<Task> {
    const { project } = entry;
    const linker =
      this.linkers.get(project) ??
      new Linker((index) => Promise.resolve(this.membersOf(project, index)), keyLoaderOf(engineOf(project)));
    this.linkers.set(project, linker);
    const member = memberOf(entry);
    return createTask(member, { links: await linker.linksOf(member) });
  }

  /** Returns a dataset's files. If none was dropped, returns an unreadable one, so foreign keys to it are skipped. */
  private membersOf(project: Project, index: number): KeyFile[] {
    const own = [...this.entries.values()].filter((entry) => entry.project === project && entry.dataset === index);
    const { settings, globs } = project.datasets[index];
    const path = `${globs[0] ?? settings.dataset}, which is not on this page,`;
    return own.length > 0
      ? own.map(memberOf)
      : [{ file: path, path, settings, open: () => Promise.reject(new Error(path)) }];
  }
}
