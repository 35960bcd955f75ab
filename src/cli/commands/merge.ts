import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { BUILT_IN_RULES } from '../../../rules';
import { causeOf, UserError } from '../../core/common/errors';
import type { Failure, Report } from '../../core/model/report';
import type { Command } from '../common/flags';
import { Output, OUTPUT_FLAGS } from '../common/output';

/** Returns the reports at a path: the file itself, or a folder's JSON files and the part files of the Spark job. */
function reportFiles(path: string): string[] {
  if (!statSync(path).isDirectory()) return [path];
  const names = readdirSync(path).filter((name) => /^[^.].*\.json$|^part-\d+(?:-.*\.txt)?$/.test(name));
  if (names.length === 0) throw new UserError('the folder contains no JSON report');
  return names.sort().map((name) => join(path, name));
}

export const mergeCommand: Command = {
  usage: 'merge REPORT...',
  summary: 'Combine JSON reports, or folders of them, into one report',
  examples: ['merge shard-1.json shard-2.json --format junit'],
  flags: OUTPUT_FLAGS,
  async run(flags) {
    if (flags.positionals.length === 0) throw new UserError('merge needs at least one JSON report');
    const output = new Output(flags);
    const { mergeReports, parseReport } = await import('../../core/report/read');
    const failures: Failure[] = [];
    const tryRead = <Result>(path: string, read: () => Result[]): Result[] => {
      try {
        return read();
      } catch (error) {
        failures.push({ path, message: causeOf(error) });
        return [];
      }
    };
    const files = flags.positionals.flatMap((path) => tryRead(path, () => reportFiles(path)));
    const reports = files.flatMap((file) => tryRead<Report>(file, () => [parseReport(readFileSync(file, 'utf8'))]));
    return output.deliver(mergeReports(reports, failures), BUILT_IN_RULES);
  },
};
