// Does the jobs of the server: checks a buffer, fixes it, or finds a column in it.
import type { TextEdit } from 'vscode-languageserver';
import { UserError } from '../../core/common/errors';
import { memorySource, readRange, type Source, watched } from '../../core/common/source';
import { survivesIn } from '../../core/read/decode/encodings';
import { checkSource, settleTable, type Task } from '../../core/engine/check';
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
import { canFixEndings, editsBetween } from './places';
import { isGarbled, problemsOf } from './problems';
import { SavedFile } from './saved-file';
import { Workspace } from './workspace';

const MAX_LISTED = 1000;
const CR_ONLY =
  'its lines end in CR alone, which this editor does not tell apart; run csvlint on the file, or save it with LF';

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
  if (isGarbled({ report: before.report, garbage: saved?.garbageIn(lines.text) ?? new Set() })) return [];
  const edits = editsBetween(lines, fixed);
  if (edits?.every(({ newText }) => survivesIn(newText, saved?.report.dialect.encoding ?? 'utf-8'))) return edits;
  throw new UserError('the editor could not save these fixes as they are meant; run "csvlint --fix" on the file');
}

export class Answerer {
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

    const engine = new Engine(target.project.rules, sha256);
    const lines = new Lines(buffer.text, buffer.breaksAtCr);
    // The buffer is checked as UTF-8, whatever encoding it will be saved in.
    const settings: Settings = {
      ...withRulesOff('encoding', target.settings, engine),
      encoding: 'utf-8',
      bom: 'allow',
    };
    const source = watched(memorySource(Buffer.from(buffer.text)), () => {
      if (Atomics.load(this.setup.cancelled, 0) === job.id) throw new Error('the check was cancelled');
    });
    if (job.kind === 'hover') return hoverAt(await settleTable(source, settings, engine), lines, job.position);

    const saved = await this.savedFileOf(buffer, target, engine);
    const links = await workspace.linksOf(target, buffer.text, engine);
    const task = { path: target.path, settings, links, listed: MAX_LISTED, finishesRules: true };
    if (job.kind === 'fixAll') return fixAll(source, lines, task, engine, saved);
    const { report } = await checkSource(source, { ...task, wantsEdits: true }, engine);
    const garbage = saved?.garbageIn(buffer.text) ?? new Set();
    const { rules, skippedPlugins } = target.project;
    return problemsOf({
      lines,
      report,
      saved: saved?.report,
      garbage,
      rules,
      skippedPlugins,
      flaws: settings.flaws ?? [],
    });
  }

  private async savedFileOf({ id, file }: OpenText, target: Target, engine: Engine): Promise<SavedFile | undefined> {
    if (file === undefined) return undefined;
    const stamp = this.workspace.noteData(file);
    const known = this.savedFiles.get(file);
    if (known?.id === id && known.stamp === stamp) return known.saved;
    // A file that cannot be read, as one that is yet to be saved, has no encoding.
    const saved = await SavedFile.read(target, engine).catch(() => undefined);
    if (known?.id === id) saved?.succeed(known.saved);
    this.savedFiles.set(file, { id, stamp, saved });
    return saved;
  }
}
