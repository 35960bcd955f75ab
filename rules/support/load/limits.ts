import { type FileFacts, type LoadLimits, readerOf } from '../../../src/core/engine/rule/bytes';

/** Returns the limits of the file's reader, unless `load` is off. Other rules then leave those faults to `load`. */
export function loadLimitsOf({ settings }: FileFacts): LoadLimits | undefined {
  return settings.rules.load === 'off' ? undefined : readerOf(settings).limits;
}
