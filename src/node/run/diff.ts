import { statSync } from 'node:fs';
import { causeOf, UserError } from '../../core/common/errors';
import { compareText, didYouMean, quoted } from '../../core/common/wording';
import { fileDiffOf, type ListOptions } from '../../core/diff/file-diff';
import type { History } from '../../core/diff/history';
import { fieldNamed, type TableChange } from '../../core/diff/table-change';
import { Engine } from '../../core/engine/engine';
import { openUnsettled, UnsettledError } from '../../core/read/table/unsettled';
import type { Diff, FileDiff } from '../../core/model/diff';
import type { Failure } from '../../core/model/report';
import { sha256 } from '../system/sha256';
import { openHistory, OpenTables } from './history';
import type { Past, Target } from './target';

export interface DiffOptions extends ListOptions {
  /** The columns that identify a row. Default: the dataset's `primaryKey`. */
  key?: string[] | undefined;
}

function checkKey({ before, after, hasDeclaredKey }: TableChange, key: string[]): void {
  for (const version of hasDeclaredKey ? [] : [after, before]) {
    const missing = version.names.length > 0 ? key.find((name) => fieldNamed(version, name) === undefined) : undefined;
    if (missing !== undefined)
      throw new UserError(
        `--key: the ${version === after ? 'new' : 'old'} version has no column ${quoted(missing)}${didYouMean(missing, version.names)}`,
      );
  }
}

async function compare(
  target: Target,
  past: Past,
  tables: OpenTables,
  engine: Engine,
  options: DiffOptions,
): Promise<FileDiff> {
  const isAdded = past.versions.length === 0;
  const versions = isAdded ? [{ ...target, read: () => new Uint8Array(0) }] : past.versions;
  let history: History | undefined;
  try {
    history = await openHistory({ versions }, tables, engine);
    const change = history.compareWith(await tables.openCsv(target, 'the file'), options.key);
    if (options.key) checkKey(change, options.key);
    const [{ path }, { path: oldPath }] = [target, versions[0]];
    const status = isAdded ? 'added' : past.isDeleted ? 'deleted' : 'modified';
    return fileDiffOf(change, { path, ...(oldPath !== path && { oldPath }), status }, options);
  } finally {
    history?.close();
    tables.close();
  }
}

/** Most files are in the dialect that their start shows. To assume that saves reading each of them once. */
async function diffOne(target: Target, past: Past, engine: Engine, options: DiffOptions): Promise<FileDiff> {
  // A pipe can be read only once.
  const canReread = [target, ...past.versions].every(
    ({ file, read, isStream }) => !isStream && (read ?? statSync(file, { throwIfNoEntry: false })?.isFile()),
  );
  try {
    if (canReread) return await compare(target, past, new OpenTables(engine, openUnsettled), engine, options);
  } catch (error) {
    if (!(error instanceof UnsettledError)) throw error;
  }
  return compare(target, past, new OpenTables(engine), engine, options);
}

/** Compares each target that has a past. A failure in one does not stop the others. */
export async function diffTargets(targets: Target[], failed: readonly Failure[], options: DiffOptions): Promise<Diff> {
  const engine = new Engine([], sha256);
  const [files, failures]: [FileDiff[], Failure[]] = [[], [...failed]];
  for (const target of targets.toSorted((a, b) => compareText(a.path, b.path))) {
    try {
      if (target.past) files.push(await diffOne(target, target.past, engine, options));
    } catch (error) {
      failures.push({ path: target.path, message: causeOf(error) });
    }
  }
  return { version: 1, files, ...(failures.length > 0 && { failures }) };
}
