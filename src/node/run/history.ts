// Opens the earlier versions of a file, for the rules about changes and for `csvlint diff`.
import { causeOf, UserError } from '../../core/common/errors';
import { Memo } from '../../core/common/memo';
import { perOwner } from '../../core/common/per-owner';
import type { Source } from '../../core/common/source';
import { GainedRows } from '../../core/diff/gained-rows';
import { History } from '../../core/diff/history';
import { type Checked, settleTable } from '../../core/engine/check';
import type { Engine } from '../../core/engine/engine';
import { levelOf } from '../../core/engine/rule/settings';
import type { Settings } from '../../core/model/settings';
import type { Table } from '../../core/read/table/table';
import { openInput } from '../source/open';
import { TemporarySpool } from '../source/spool';
import type { Content, Past, Siblings, Target } from './target';

/** By the files of a dataset and then by column names. Many deleted files can then share one reading of the others. */
const gainedBySiblings = perOwner<Siblings, Memo>(() => new Memo());

class NotCsvError extends UserError {}

/** Opens tables, and closes them all at the end. */
export class OpenTables {
  private readonly sources: Source[] = [];

  /** `read` makes a table of a source. The default reads all of it first, to find the dialect that fits every row. */
  constructor(
    engine: Engine,
    private readonly read = (source: Source, settings: Settings): Promise<Table> | Table =>
      settleTable(source, settings, engine),
  ) {}

  async open({ file, read, settings }: Content): Promise<Table> {
    const { source } = await openInput(read?.() ?? file, file);
    this.sources.push(source);
    return this.read(source, settings);
  }

  /** Like `open`, but throws if the content is not CSV. `label` names it in errors. */
  async openCsv(content: Content, label: string): Promise<Table> {
    const table = await this.open(content).catch((error: unknown) => {
      throw new UserError(`${label} cannot be read: ${causeOf(error)}`);
    });
    if (table.file.otherFormat && table.file.otherFormat.id !== 'empty')
      throw new NotCsvError(`${label} is ${table.file.otherFormat.name}, not CSV`);
    return table;
  }

  close(): void {
    for (const source of this.sources.splice(0)) source.close();
  }
}

async function readGainedRows(siblings: Siblings, names: readonly string[], engine: Engine): Promise<GainedRows> {
  const gained = new GainedRows(names);
  for (const { now, before } of await siblings()) {
    const tables = new OpenTables(engine);
    try {
      gained.add(await tables.open(now), before && (await tables.open(before)));
    } catch {
      // A file that cannot be read has gained no rows. Its own check reports why.
    } finally {
      tables.close();
    }
  }
  return gained;
}

function gainedRowsOf(siblings: Siblings, names: readonly string[], engine: Engine): Promise<GainedRows> {
  return gainedBySiblings(siblings).get(JSON.stringify(names), () => readGainedRows(siblings, names, engine));
}

export async function openHistory(
  { versions, siblings, isDeleted, ignoresLineSeparator }: Past,
  tables: OpenTables,
  engine: Engine,
): Promise<History> {
  const olds: Table[] = [];
  for (const version of versions) olds.push(await tables.openCsv(version, `its earlier version, ${version.path},`));
  return new History(olds, {
    createSpool: () => new TemporarySpool(),
    isDeleted,
    ignoresLineSeparator,
    gainedRows: siblings && ((names) => gainedRowsOf(siblings, names, engine)),
  });
}

/** Calls `check` with the target's history, if it has a past and a rule about changes is on. */
export async function withHistory(
  target: Target,
  engine: Engine,
  check: (history?: History) => Promise<Checked>,
): Promise<Checked> {
  const { past, settings } = target;
  if (!past?.versions.length) return check();
  const levels = target.project.rules
    .filter((rule) => rule.needsChange && (rule.needsSettings?.(settings) ?? true))
    .map((rule) => levelOf(rule, settings));
  if (!past.isNamed && levels.every((level) => level === 'off')) return check();
  const tables = new OpenTables(engine);
  let history: History | undefined;
  let note: string | undefined;
  try {
    try {
      history = await openHistory(past, tables, engine);
    } catch (error) {
      // A limit that was not checked must not pass. But a file that was not CSV had no rows to lose.
      if (past.isNamed || (levels.includes('error') && !(error instanceof NotCsvError))) throw error;
      note = `the changes were not checked: ${causeOf(error)}`;
    }
    const checked = await check(history);
    if (note !== undefined) checked.report.notes = [...(checked.report.notes ?? []), note];
    return checked;
  } finally {
    history?.close();
    tables.close();
  }
}
