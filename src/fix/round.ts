// One round of fixing: applies the fixes that do not overlap, and checks the result against the cells that they promise.
import { kindOf } from '../decode/encodings';
import type { Decoding } from '../decode/text-stream';
import { detect } from '../detect/detect';
import type { AnyRule, Edit, FileChange, FileFacts, Fix } from '../engine/built-in';
import type { Examined, Task } from '../engine/check';
import { Pass } from '../engine/pass';
import { Mend, mendOf } from '../engine/tally';
import type { Batch } from '../parse/batch';
import { parse } from '../parse/parser';
import type { Source } from '../source/bytes';
import { Spool } from '../source/spool';
import { convert } from './convert';
import { CellDigest } from './digest';
import { EditWriter } from './edit-writer';

export interface FixOptions {
  unsafe: boolean;
  /** Where to keep what does not fit in memory. */
  folder?: string;
}

export interface Round {
  source: Source;
  /** It reads as the fixes promised. */
  isSound: boolean;
  /** How many single findings it mended, and which of those that run through the file. */
  count: number;
  keys: Set<string>;
}

interface Offer {
  fix: Extract<Fix, { change: unknown }>;
  row: number;
  key: string | undefined;
}

/** Picks the fixes of a batch that can be made together. The others come up again in the next round. */
function choose(
  offers: Offer[],
  round: Pick<Round, 'count' | 'keys'>,
): { edits: Edit[]; values: Map<number, Map<number, string>> } {
  const edits: Edit[] = [];
  const values = new Map<number, Map<number, string>>();
  const taken = new Map<number, { start: number; end: number }[]>();
  // A change to the whole file goes first, as half of it would leave the file in two dialects.
  for (const { fix, row, key } of offers.sort((a, b) => Number(a.key === undefined) - Number(b.key === undefined))) {
    const change = fix.change();
    if (!change || change.edits.length === 0) continue;
    const [start, end] = [change.edits[0].start, change.edits[change.edits.length - 1].end];
    const inRow = taken.get(row) ?? [];
    const clashes = inRow.some(
      (other) => (start < other.end && other.start < end) || (start === other.start && end === other.end),
    );
    if (clashes || [...(change.values?.keys() ?? [])].some((field) => values.get(row)?.has(field))) continue;
    taken.set(row, inRow);
    inRow.push({ start, end });
    for (const edit of change.edits) edits.push(edit);
    for (const [field, value] of change.values ?? [])
      values.set(row, (values.get(row) ?? new Map<number, string>()).set(field, value));
    if (key === undefined) round.count++;
    else round.keys.add(key);
  }
  return { edits: edits.sort((a, b) => a.start - b.start || a.end - b.end), values };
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

/** Undefined when there was nothing to do. */
export function fixOnce(
  source: Source,
  examined: Examined,
  task: Task,
  rules: readonly AnyRule[],
  options: FixOptions,
): Round | undefined {
  const { file, hindsight, tally } = examined;
  const least = options.unsafe ? Mend.unsafe : Mend.safe;
  const canEdit = kindOf(file.encoding.encoding) !== 'stateful';
  const made = { count: 0, keys: new Set<string>() };
  const expected = new CellDigest();
  const spool = new Spool(options.folder);
  const writer = new EditWriter(source, file.encoding, spool);
  let offers: Offer[] = [];
  let conversion: { key: string; change: FileChange } | undefined;

  const onFix = (fix: Fix, row: number, key: string | undefined): void => {
    const spread = key === undefined ? { count: 1, mend: mendOf(fix) } : tally.spreads.get(key);
    if (!spread?.count || spread.mend < least) return;
    if ('file' in fix) conversion ??= { key: key ?? '', change: fix.file };
    else if (canEdit) offers.push({ fix, row, key });
  };
  const afterBatch = (batch: Batch): void => {
    const { edits, values } = choose(offers, made);
    offers = [];
    writer.writeBatch(batch, edits);
    expected.addBatch(batch, values);
  };
  try {
    new Pass(source, file, rules, hindsight.memos, { ...task, listed: 0, onFix, afterBatch }).read({});
    // Converting makes a round of its own, once there is nothing left to edit.
    const isEdited = made.count + made.keys.size > 0;
    let decoding: Decoding = file.encoding;
    if (isEdited) writer.finish();
    else if (!conversion) return undefined;
    else {
      decoding = convert(source, file, conversion.change, spool);
      made.keys.add(conversion.key);
    }
    const result = spool.finish();
    const isSound = (!isEdited || writer.isAligned) && digestOf(result, file, decoding) === expected.value;
    return { source: result, isSound, ...made };
  } catch (error) {
    spool.discard();
    throw error;
  }
}
