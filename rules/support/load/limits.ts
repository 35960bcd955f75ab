import {
  areBlankLinesRows,
  type Batch,
  type FileFacts,
  isIntact,
  type LoadLimits,
  readerOf,
} from '../../../src/core/engine/rule/bytes';

/** Returns the limits of the file's reader, unless `load` is off. Other rules then leave those faults to `load`. */
export function loadLimitsOf({ settings }: FileFacts): LoadLimits | undefined {
  return settings.rules.load === 'off' ? undefined : readerOf(settings).limits;
}

/** True if `load` reports the blank lines of the file, in place of `blank-line`. */
export function refusesBlankLines(file: FileFacts, width: number): boolean {
  return loadLimitsOf(file)?.skipsBlankLines === false && !areBlankLinesRows(file.settings, width);
}

/** True for a data row that is read as it is written, even if it could also be damage that looks valid. */
export function isIntactRow({ entries }: Batch, row: number): boolean {
  const entry = entries[row];
  return (
    !entry || (entry.role === 'row' && !entry.problem && entry.certainty !== 'tie' && entry.fields.every(isIntact))
  );
}
