// Sets up a run from the flags, for the commands that read data files.
import { BUILT_IN_RULES } from '../../../rules';
import type { DatasetOptions } from '../../core/model/settings';
import { ConfigFinder } from '../../node/config/load';
import type { RunOptions } from '../../node/run/run';
import { Selection } from '../../node/run/select';
import { configOptions, type Flags, JOBS_FLAG, grouped, valued } from './flags';
import type { Output } from './output';

export const INPUT_FLAGS = {
  'stdin-filename': valued('File name for the data on stdin, used to choose its dataset'),
  ...JOBS_FLAG,
};

export const MAX_FINDINGS_FLAG = grouped('Output:', {
  'max-findings': valued('Maximum findings to list per rule and file (default: 1000; 0 lists all)'),
});

export function runLimits(flags: Flags, { needs }: Output): Pick<RunOptions, 'maxFindings' | 'foldsAfter' | 'jobs'> {
  return { ...needs, maxFindings: flags.count('max-findings', 0) ?? needs.maxFindings, jobs: flags.count('jobs', 1) };
}

/** Returns a `Selection` with no files yet, set up from the flags. The settings in `forced` override the flags. */
export async function openSelection(flags: Flags, forced: DatasetOptions = {}): Promise<Selection> {
  const options = configOptions(flags);
  const finder = await ConfigFinder.open({ ...options, settings: { ...options.settings, ...forced } }, BUILT_IN_RULES);
  return new Selection(finder, options.cwd, flags.toggle('from-hook'));
}
