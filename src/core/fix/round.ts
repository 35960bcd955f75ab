// One round of fixing: applies the fixes that do not overlap, and verifies that the result has the expected cells.
import type { Source, Spool } from '../common/source';
import type { TableChange } from '../diff/table-change';
import type { Decoding } from '../read/decode/text-stream';
import { describeForeign, findForeignText } from '../read/detect/mixed-pages';
import { allNonAsciiLines } from '../read/detect/non-ascii';
import type { Examined, Task } from '../engine/check';
import type { Engine } from '../engine/engine';
import { Pass } from '../engine/pass';
import { dialectsAfterFix } from '../engine/strict-check';
import { Fixability, fixabilityOf } from '../engine/tally';
import type { ByteFix, Conversion, Restoration } from '../engine/rule/bytes';
import type { FileFacts } from '../contract/table/columns';
import { openTypedTable, type TypedTable } from '../contract/table/open';
import { type AppliedFixes, chooseFixes, type FixCandidate } from './choose-fixes';
import { convert } from './convert';
import { CellDigest } from './digest';
import { EditWriter } from './edit-writer';
import { restore } from './restore';

const NOT_RESTORED =
  'the earlier version was not restored: the file has a broken row, invalid bytes, or text that its encoding cannot hold';

export interface FixOptions {
  unsafe: boolean;
  /** Creates the temporary storage that a fixed copy is written to. */
  createSpool: () => Spool;
}

export interface Round extends AppliedFixes {
  /** The fixed copy. Undefined if nothing was fixed, or if the copy did not have the expected cells. */
  source: Source | undefined;
  /** The reason, if a fix of the whole file was cancelled. */
  note?: string;
  /** True if the round took values or the dialect from the earlier version. */
  isRestoration?: boolean;
}

/**
 * Hashes the cells of the fixed copy. It is read with the dialect and the sample rows of the original, so that a cell
 * can differ only because of a fix, and not because detection or recovery decided differently.
 */
function digestOf(
  source: Source,
  original: TypedTable,
  decoding: Decoding,
  syntax = original.file.table.syntax.options,
): string {
  const { settings, table, wrapped, isHeaderless } = original.file;
  const { delimiter, quote, escape } = syntax;
  const keepsDelimiter = !wrapped && (settings.delimiter ?? delimiter) === delimiter;
  const corrections = {
    encoding: { ...decoding, differs: false, isCertain: true },
    quote,
    escape,
    hasOtherTable: table.hasOtherTable,
    ...(!wrapped && { isHeaderless }),
    ...(keepsDelimiter && { delimiter }),
    ...(!wrapped && { width: table.width }),
  };
  const fixed = openTypedTable(source, settings, { corrections });
  const digest = new CellDigest();
  for (const batch of (wrapped ? fixed : fixed.withSampleOf(original)).batches()) digest.addBatch(batch);
  return digest.value;
}

/** Returns a note if the code page was guessed from the first cells, but other lines are in a different encoding. */
function mixedEncodingNote(source: Source, { encoding: { encoding, lenient } }: FileFacts): string | undefined {
  const foreign = lenient ? findForeignText(allNonAsciiLines(source), encoding, true) : undefined;
  if (!foreign) return undefined;
  return `the file was not converted from ${encoding}: ${describeForeign(foreign, encoding)}; if the whole file is ${encoding}, set "convertFrom"`;
}

/** Restoring writes every row anew, so it takes a round of its own. `wanted` has the key of each finding's fix. */
function restoreOnce(
  table: TypedTable,
  change: TableChange,
  wanted: Map<Restoration, string>,
  { createSpool }: FixOptions,
): Round {
  const round = { count: 0, keys: new Set(wanted.values()), isRestoration: true };
  const spool = createSpool();
  let source: Source | undefined;
  try {
    const restored = restore(change, new Set(wanted.keys()), spool, createSpool);
    const copy = spool.finish();
    if (restored && digestOf(copy, table, restored.decoding, restored.syntax) === restored.digest) source = copy;
    return {
      ...round,
      source,
      hasRefused: restored !== undefined && !source,
      ...(!restored && { note: NOT_RESTORED }),
    };
  } finally {
    if (!source) spool.discard();
  }
}

export function fixOnce({ table, hints, tally }: Examined, task: Task, engine: Engine, options: FixOptions): Round {
  const { source, file } = table;
  const minFixability = options.unsafe ? Fixability.unsafe : Fixability.safe;
  const applied: Omit<Round, 'source'> = { count: 0, keys: new Set(), hasRefused: false };
  const dialects = dialectsAfterFix(file);
  const expected = new CellDigest();
  const spool = options.createSpool();
  const writer = new EditWriter(source, file.encoding, spool);
  const candidates: FixCandidate[] = [];
  let conversion: { key: string; change: Conversion } | undefined;
  const restorations = new Map<Restoration, string>();

  const onFix = (fix: ByteFix, row: number, key: string | undefined): void => {
    const group = key === undefined ? { count: 1, fixability: fixabilityOf(fix) } : tally.groups.get(key);
    if (!group?.count || group.fixability < minFixability) return;
    if (!('file' in fix)) candidates.push({ fix, row, key });
    else if ('restores' in fix.file) restorations.set(fix.file.restores, key ?? '');
    else conversion ??= { key: key ?? '', change: fix.file };
  };
  try {
    for (const batch of new Pass(table, engine, hints, { ...task, listed: 0, onFix }).batches()) {
      const { edits, cells } = chooseFixes(batch, candidates.splice(0), dialects, applied);
      writer.writeBatch(batch, edits);
      expected.addBatch(batch, cells);
    }
    // Restoring comes before other fixes, which would change the cells that show what was only rewritten.
    const restoring =
      hints.change && restorations.size > 0 && restoreOnce(table, hints.change.table, restorations, options);
    if (restoring && restoring.source) {
      spool.discard();
      return restoring;
    }
    if (restoring)
      Object.assign(applied, { hasRefused: applied.hasRefused || restoring.hasRefused, note: restoring.note });
    // The encoding is converted in a round of its own, when no edits are left.
    const isEdited = applied.count + applied.keys.size > 0;
    let decoding: Decoding = file.encoding;
    if (isEdited) writer.finish();
    else if (!conversion) return { source: undefined, ...applied };
    else {
      const note = options.unsafe || 'bom' in conversion.change ? undefined : mixedEncodingNote(source, file);
      if (note !== undefined) return { source: undefined, ...applied, note };
      decoding = convert(source, file, conversion.change, spool);
      applied.keys.add(conversion.key);
    }
    const result = spool.finish();
    const isVerified = (!isEdited || writer.isAligned) && digestOf(result, table, decoding) === expected.value;
    if (isVerified) return { source: result, ...applied };
    result.close();
    return { source: undefined, ...applied, hasRefused: true };
  } catch (error) {
    spool.discard();
    throw error;
  }
}
