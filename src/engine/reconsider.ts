// Detection sees only the start of a file. When the rest disagrees, the file is read again as it really is.
import type { LineSeparator } from '../config/types';
import { type Corrections, surveyEncoding } from '../detect/detect';
import type { Batch } from '../parse/batch';
import { isIntact } from '../parse/field';
import { CR, LF } from '../parse/syntax';
import type { Source } from '../source/bytes';
import type { FileFacts } from './built-in';
import { addToCounter, type Tally } from './tally';

const ENGINE = '';
const SEPARATORS: LineSeparator[] = ['lf', 'crlf', 'cr'];

/** Counts the evidence against the dialect. That happens whichever rules are on. */
export function weighBatch(batch: Batch, tally: Tally): void {
  const { bytes } = batch.text;
  const counts = {
    lf: 0,
    crlf: 0,
    cr: 0,
    misread: 0,
    otherEscape: 0,
    headerWidth: 0,
    badBytes: Number(batch.hasBadBytes),
  };
  counts[batch.text.syntax.options.lineSeparator] = batch.count - batch.irregular.length;
  for (const row of batch.irregular) {
    const entry = batch.entries[row];
    if (!entry || entry.role === 'other') continue;
    if (entry.next > entry.end) counts[bytes[entry.end] === LF ? 'lf' : bytes[entry.next - 1] === CR ? 'cr' : 'crlf']++;
    if (entry.problem === 'width' || entry.problem === 'other-delimiter' || !entry.fields.every(isIntact))
      counts.misread++;
    if (entry.fields.some(({ form }) => form === 'other-escape' || form === 'backslash-end')) counts.otherEscape++;
    if (entry.role === 'row' && entry.problem === 'width' && entry.fields.length === batch.table.names?.length)
      counts.headerWidth++;
  }
  for (const [key, count] of Object.entries(counts)) if (count > 0) addToCounter(tally, ENGINE, key, count);
}

function evidence(tally: Tally, key: string): number {
  return tally.counters.get(ENGINE)?.get(key) ?? 0;
}

/** The records that did not fit the dialect. Of two dialects, the one with fewer is the file's. */
export function misreadCount(tally: Tally): number {
  return evidence(tally, 'misread');
}

/** What the whole file proves. */
export function certainCorrections(
  source: Source,
  file: FileFacts,
  tally: Tally,
  rows: number,
  earlier: Corrections,
): Corrections | undefined {
  const { table, encoding, settings } = file;
  if (encoding.isProvisional && evidence(tally, 'badBytes') > 0) {
    const surveyed = surveyEncoding(source, settings, true);
    if (surveyed.encoding !== encoding.encoding) return { encoding: surveyed };
  }
  const used = table.syntax.options.lineSeparator;
  const [commonest] = SEPARATORS.toSorted((a, b) => evidence(tally, b) - evidence(tally, a));
  if (!earlier.lineSeparator && evidence(tally, commonest) > evidence(tally, used)) return { lineSeparator: commonest };
  if (!earlier.width && table.names && evidence(tally, 'headerWidth') > rows / 10) return { width: table.names.length };
  return undefined;
}

/** Other dialects that are worth a try, among the settings that the config leaves open. */
export function possibleCorrections({ table, settings, fallbackDelimiter }: FileFacts, tally: Tally): Corrections[] {
  const { quote, escape } = table.syntax.options;
  if (misreadCount(tally) === 0) return [];
  const options: Corrections[] = [];
  if (settings.escape === undefined && evidence(tally, 'otherEscape') > 0)
    options.push({ escape: escape === '\\' ? quote : '\\' });
  if (settings.quote === undefined && quote !== '"') options.push({ quote: '"' });
  if (fallbackDelimiter !== undefined) options.push({ delimiter: fallbackDelimiter });
  return options;
}
