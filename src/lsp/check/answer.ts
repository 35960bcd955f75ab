// Runs the jobs of the language server: checks a buffer, fixes it, or describes the column under the cursor.
import type { TextEdit } from 'vscode-languageserver';
import { UserError } from '../../core/common/errors';
import { memorySource, readRange, type Source, withProgress } from '../../core/common/source';
import { canEncode } from '../../core/read/decode/encodings';
import { checkSource, settleTable, type Task } from '../../core/engine/check';
import { createTask } from '../../core/engine/create-task';
import { Engine } from '../../core/engine/engine';
import type { Trait } from '../../core/engine/rule/bytes';
import { rulesWith } from '../../core/engine/rule/settings';
import { fixSource } from '../../core/fix/fix-source';
import type { Settings } from '../../core/model/settings';
import type { Target } from '../../node/run/target';
import { TemporarySpool } from '../../node/source/spool';
import { sha256 } from '../../node/system/sha256';
import type { Dependency, Job, OpenText, Results, Setup } from '../common/jobs';
import { Lines } from '../common/lines';
import { hoverAt } from './hover';
import { canFixEndings, editsBetween } from './positions';
import { isGarbled, problemsOf } from './problems';
import { SavedFile } from './saved-file';
import { Workspace } from './workspace';

const CR_ONLY =
  'lines end in CR alone, so the line numbers of this editor are unknown; run csvlint on the file, or save it with LF';

function withRulesOff(trait: Trait, settings: Settings, { rules }: Engine): Settings {
  const levels = Object.fromEntries(rulesWith(trait, rules).map(({ id }) => [id, 'off' as const]));
  return { ...settings, rules: { ...settings.rules, ...levels } };
}

async function fixAll(
  source: Source,
  lines: Lines,
  task: Task,
  engine: Engine,
  saved?: SavedFile,
): Promise<TextEdit[]> {
  const options = { unsafe: false, createSpool: () => new TemporarySpool() };
  const settings = canFixEndings(lines) ? task.settings : withRulesOff('line-endings', task.settings, engine);
  const { before, content } = await fixSource(source, { ...task, settings, listed: 1 }, engine, options);
  if (!content) return [];
  const fixed = readRange(content, 0, content.size).toString();
  content.close();
  if (isGarbled({ report: before.report, garbled: saved?.garbledIn(lines.text) ?? new Set() })) return [];
  const edits = editsBetween(lines, fixed);
  if (edits?.every(({ newText }) => canEncode(newText, saved?.report.dialect.encoding ?? 'utf-8'))) return edits;
  throw new UserError('the editor cannot save these fixes correctly; run "csvlint --fix" on the file');
}

export class JobRunner {
  private readonly workspace: Workspace;
  private readonly savedFiles = new Map<string, { id: number; stamp: string; saved: SavedFile | undefined }>();
  private diskVersion = 0;

  constructor(
    private readonly setup: Setup,
    onDependency: (dependency: Dependency) => void,
  ) {
    this.workspace = new Workspace(setup, onDependency);
  }

  async answer(job: Job): Promise<Results[keyof Results]> {
    const { workspace } = this;
    const { buffer } = job;
    if (job.diskVersion !== this.diskVersion) workspace.forgetKeys();
    this.diskVersion = job.diskVersion;
    const target = await workspace.targetOf(buffer);
    if (!target) return job.kind === 'hover' ? undefined : [];
    if (buffer.hasUnknownLines) throw new UserError(CR_ONLY);

    const { project } = target;
    const engine = new Engine(project.rules, sha256);
    const lines = new Lines(buffer.text, buffer.breaksAtCr);
    // The buffer is checked as UTF-8, whatever encoding it will be saved in.
    const settings: Settings = {
      ...withRulesOff('encoding', target.settings, engine),
      encoding: 'utf-8',
      bom: 'allow',
    };
    const source = withProgress(memorySource(Buffer.from(buffer.text)), () => {
      if (Atomics.load(this.setup.cancelled, 0) === job.id) throw new Error('the check was cancelled');
    });
    if (job.kind === 'hover') return hoverAt(await settleTable(source, settings, engine), lines, job.position);

    const saved = await this.savedFileOf(buffer, target, engine);
    const links = await workspace.linksOf(target, buffer.text, engine);
    const task = createTask(target, { settings, links });
    if (job.kind === 'fixAll') return fixAll(source, lines, task, engine, saved);
    const { report } = await checkSource(source, { ...task, wantsEdits: true }, engine);
    const garbled = saved?.garbledIn(buffer.text) ?? new Set();
    return problemsOf({ lines, report, saved: saved?.report, garbled, project, schemaErrors: settings.flaws ?? [] });
  }

  private async savedFileOf({ id, file }: OpenText, target: Target, engine: Engine): Promise<SavedFile | undefined> {
    if (file === undefined) return undefined;
    const stamp = this.workspace.noteData(file);
    const known = this.savedFiles.get(file);
    if (known?.id === id && known.stamp === stamp) return known.saved;
    // If the file cannot be read, for example because it was never saved, its encoding is not checked.
    const saved = await SavedFile.read(target, engine).catch(() => undefined);
    if (known?.id === id) saved?.inheritFrom(known.saved);
    this.savedFiles.set(file, { id, stamp, saved });
    return saved;
  }
}
