// One round of fixing: applies the fixes that do not overlap, and checks the result against the cells that they promise.
import { Spool } from '../../node/source/spool';
import type { Source } from '../common/source';
import { quoted } from '../common/wording';
import { decode } from '../decode/encodings';
import type { Decoding } from '../decode/text-stream';
import { detect } from '../detect/detect';
import { findForeignCell } from '../detect/mixed-pages';
import type { Examined, Task } from '../engine/check';
import { Pass } from '../engine/pass';
import { Fixability, fixabilityOf } from '../engine/tally';
import { parse } from '../parse/parser';
import type { Batch } from '../parse/scan/batch';
import type { AnyRule, FileChange, FileFacts, Fix } from '../rule/bytes';
import { type AppliedFixes, chooseFixes, type FixCandidate } from './choose-fixes';
import { convert } from './convert';
import { CellDigest } from './digest';
import { EditWriter } from './edit-writer';
import { dialectsAfterFix } from './strict-check';

export interface FixOptions {
  unsafe: boolean;
  /** Where to keep what does not fit in memory. */
  folder?: string;
}

export interface Round extends AppliedFixes {
  /** Undefined when there was nothing to do, or when the result did not read as the fixes promised. */
  source: Source | undefined;
  /** Why a conversion that seemed safe was not made. */
  doubt?: string;
}

/** Reads the result in the dialect of the original, weighing doubtful rows by the same sample, so that only a fix can change a cell. */
function digestOf(source: Source, { settings, table, wrapped }: FileFacts, decoding: Decoding): string {
  const { delimiter, quote, escape } = table.syntax.options;
  const keepsDelimiter = !wrapped && (settings.delimiter ?? delimiter) === delimiter;
  const encoding = { ...decoding, differs: false, isCertain: true };
  const fresh = detect(source, settings, {
    encoding,
    quote,
    escape,
    ...(keepsDelimiter && { delimiter }),
    ...(!wrapped && { width: table.width }),
  }).table;
  const digest = new CellDigest();
  parse(source, wrapped ? fresh : { ...fresh, sample: table.sample }, (batch) => digest.addBatch(batch));
  return digest.value;
}

/** A code page is guessed from the first cells. Rows further down may be in another, or in UTF-8. */
function doubtAboutCodePage(source: Source, { encoding: { encoding, lenient } }: FileFacts): string | undefined {
  const foreign = lenient ? findForeignCell(source, encoding) : undefined;
  if (!foreign) return undefined;
  const { cell, rival } = foreign;
  return `the file was not converted from ${encoding}: ${quoted(decode(cell, encoding))} may be ${quoted(decode(cell, rival))} in ${rival}`;
}

export function fixOnce(
  source: Source,
  examined: Examined,
  task: Task,
  rules: readonly AnyRule[],
  options: FixOptions,
): Round {
  const { file, hints, tally } = examined;
  const minFixability = options.unsafe ? Fixability.unsafe : Fixability.safe;
  const applied: AppliedFixes = { count: 0, keys: new Set(), hasRefused: false };
  const dialects = dialectsAfterFix(file);
  const expected = new CellDigest();
  const spool = new Spool(options.folder);
  const writer = new EditWriter(source, file.encoding, spool);
  let candidates: FixCandidate[] = [];
  let conversion: { key: string; change: FileChange } | undefined;

  const onFix = (fix: Fix, row: number, key: string | undefined): void => {
    const group = key === undefined ? { count: 1, fixability: fixabilityOf(fix) } : tally.groups.get(key);
    if (!group?.count || group.fixability < minFixability) return;
    if ('file' in fix) conversion ??= { key: key ?? '', change: fix.file };
    else candidates.push({ fix, row, key });
  };
  const afterBatch = (batch: Batch): void => {
    const { edits, values } = chooseFixes(batch, candidates, dialects, applied);
    candidates = [];
    writer.writeBatch(batch, edits);
    expected.addBatch(batch, values);
  };
  try {
    new Pass(source, file, rules, hints.memos, { ...task, listed: 0, onFix, afterBatch }).read({});
    // Converting makes a round of its own, once there is nothing left to edit.
    const isEdited = applied.count + applied.keys.size > 0;
    let decoding: Decoding = file.encoding;
    if (isEdited) writer.finish();
    else if (!conversion) return { source: undefined, ...applied };
    else {
      const doubt = options.unsafe || 'bom' in conversion.change ? undefined : doubtAboutCodePage(source, file);
      if (doubt !== undefined) return { source: undefined, ...applied, doubt };
      decoding = convert(source, file, conversion.change, spool);
      applied.keys.add(conversion.key);
    }
    const result = spool.finish();
    const isSound = (!isEdited || writer.isAligned) && digestOf(result, file, decoding) === expected.value;
    if (isSound) return { source: result, ...applied };
    result.close();
    return { source: undefined, ...applied, hasRefused: true };
  } catch (error) {
    spool.discard();
    throw error;
  }
}
