// Detection sees only the start of a file. If the rest shows a different dialect, the file is read again in it.
import type { Source } from '../common/source';
import { type Corrections, detectSourceEncoding } from '../read/detect/detect';
import { mayLackQuoting } from '../read/detect/quoting';
import type { LineSeparator } from '../model/settings';
import type { Entry } from '../read/parse/recover/entry';
import { provesOtherTable } from '../read/parse/recover/other-table';
import type { Batch } from '../read/parse/scan/batch';
import { isIntact } from '../read/parse/strict/field';
import type { Field } from '../read/parse/strict/record';
import { CR, LF } from '../read/parse/strict/syntax';
import type { FileFacts } from '../contract/table/columns';
import type { Tally } from './tally';

const SEPARATORS: LineSeparator[] = ['lf', 'crlf', 'cr'];

/** Adds to `tally.evidence` the signs that the detected dialect is wrong, whichever rules are on. */
export function countEvidence(batch: Batch, tally: Tally): void {
  const { bytes, syntax } = batch.text;
  const { evidence } = tally;
  for (const row of batch.irregular) {
    const entry = batch.entries[row];
    if (entry && mayOpenTable(entry) && provesOtherTable(batch.text, entry.start, batch.table)) evidence.otherTable++;
    if (!entry || entry.role === 'other') continue;
    const { problem, fields, end, next } = entry;
    if (next > end && bytes[end] === LF) evidence.lf++;
    else if (next > end && bytes[next - 1] === CR) evidence.cr++;
    else if (next > end) evidence.crlf++;
    const isDamaged = !fields.every(isIntact);
    if (isDamaged || problem === 'width' || problem === 'other-delimiter') evidence.misread++;
    if (problem === 'width') evidence.ragged++;
    if (isDamaged && fields.some(hasOtherEscape)) evidence.otherEscape++;
    if (!isDamaged && !problem && fields.some(({ form }) => form === 'stray')) evidence.stray++;
    if (entry.role === 'row' && problem === 'width' && fields.length === batch.table.names?.length)
      evidence.headerWidth++;
  }
  evidence[syntax.options.lineSeparator] += batch.count - batch.irregular.length;
  if (batch.hasBadBytes) evidence.badBytes++;
  if (batch.hasNul) evidence.nul++;
}

function mayOpenTable({ role, problem }: Entry): boolean {
  return problem === 'blank' || problem === 'footer' || (problem === 'width' && role === 'row');
}

function hasOtherEscape({ form }: Field): boolean {
  return form === 'other-escape' || form === 'backslash-end';
}

/** Returns the number of records that did not fit the dialect. Of two dialects, the one with fewer is chosen. */
export function misreadCount(tally: Tally): number {
  return tally.evidence.misread;
}

/** Returns a correction of the dialect that the whole file proves, if there is one. */
export function certainCorrections(
  source: Source,
  file: FileFacts,
  { evidence }: Tally,
  rows: number,
  earlier: Corrections,
): Corrections | undefined {
  const { table, encoding, settings } = file;
  const mayHaveSections = evidence.nul > 0 && !encoding.sections;
  if (!earlier.encoding && ((encoding.isProvisional && evidence.badBytes > 0) || mayHaveSections)) {
    const detected = detectSourceEncoding(source, settings, true);
    if (detected.encoding !== encoding.encoding || detected.sections) return { encoding: detected };
  }
  const used = table.syntax.options.lineSeparator;
  const commonest = SEPARATORS.reduce((best, other) => (evidence[other] > evidence[best] ? other : best));
  if (!earlier.lineSeparator && evidence[commonest] > evidence[used]) return { lineSeparator: commonest };
  if (!earlier.hasOtherTable && evidence.otherTable > 0) return { hasOtherTable: true };
  if (!earlier.width && table.names && evidence.headerWidth > rows / 10) return { width: table.names.length };
  return undefined;
}

/** Returns changes to the dialect that may fit better. None of them changes a setting that the config declares. */
export function possibleCorrections({ table, settings, fallbackDelimiter }: FileFacts, tally: Tally): Corrections[] {
  const { delimiter, quote, escape } = table.syntax.options;
  if (misreadCount(tally) === 0) return [];
  const options: Corrections[] = [];
  if (settings.escape === undefined && tally.evidence.otherEscape > 0)
    options.push({ escape: escape === '\\' ? quote : '\\' });
  if (settings.quote === undefined && quote !== '"') options.push({ quote: '"' });
  const showsQuoting = (): boolean =>
    table.sample.rows().filter(({ fields }) => fields.some(({ form }) => form === 'quoted')).length >
    table.sample.rows().filter(({ hasStrayQuote }) => hasStrayQuote).length;
  const mayBeUnquoted = settings.quote === undefined && quote === '"' && mayLackQuoting(delimiter);
  if (mayBeUnquoted && tally.evidence.stray >= 2 && !showsQuoting()) options.push({ quote: null });
  if (fallbackDelimiter !== undefined) options.push({ delimiter: fallbackDelimiter });
  return options;
}
