import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { BUILT_IN_RULES } from '../../../rules';
import { causeOf, UserError } from '../../core/common/errors';
import type { Failure, Report } from '../../core/model/report';
import type { Command } from '../common/flags';
import { Output, OUTPUT_FLAGS } from '../common/output';

/** In a folder: its JSON files, and the part files that the Spark job leaves. */
function reportFiles(path: string): string[] {
  if (!statSync(path).isDirectory()) return [path];
  const names = readdirSync(path).filter((name) => /^[^.].*\.json$|^part-\d+$/.test(name));
  if (names.length === 0) throw new UserError('the folder holds no JSON report');
  return names.sort().map((name) => join(path, name));
}

export const mergeCommand: Command = {
  usage: 'merge REPORT...',
  summary: 'Join JSON reports, or folders of them, into one',
  examples: ['merge shard-1.json shard-2.json --format junit'],
  flags: OUTPUT_FLAGS,
  async run(flags) {
    if (flags.positionals.length === 0) throw new UserError('merge needs at least one JSON report');
    const output = new Output(flags);
    const { mergeReports, parseReport } = await import('../../core/report/read');
    const unread: Failure[] = [];
    const trying = <Result>(path: string, read: () => Result[]): Result[] => {
      try {
        return read();
      } catch (error) {
        unread.push({ path, message: causeOf(error) });
        return [];
      }
    };
    const files = flags.positionals.flatMap((path) => trying(path, () => reportFiles(path)));
    const reports = files.flatMap((file) => trying<Report>(file, () => [parseReport(readFileSync(file, 'utf8'))]));
    return output.deliver(mergeReports(reports, unread), BUILT_IN_RULES);
  },
};
