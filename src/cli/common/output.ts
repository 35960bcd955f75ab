// Writes the reports and computes the exit code, for `lint`, `split` and `merge`.
import { appendFileSync, closeSync, existsSync, mkdirSync, openSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { causeOf, UserError } from '../../core/common/errors';
import { plural } from '../../core/common/wording';
import type { Failure, Format, Report } from '../../core/model/report';
import { FORMATS, toFormat } from '../../core/report/formats';
import type { RuleInfo } from '../../core/report/formatter';
import { SHOWN_PER_COLUMN } from '../../core/report/pretty';
import { writeAll } from '../../node/system/descriptors';
import { identityOf, placeOf } from '../../node/system/paths';
import { type RenderOptions, renderReport } from '../../node/write/render';
import { relativePath } from '../../project/paths';
import { COLOR_FLAG, type Flags, grouped, toggled, valued } from './flags';
import { batched, type Channel, notify, print, STDOUT, wantsColor } from './io';

export const OUTPUT_FLAGS = {
  ...grouped('Output:', {
    format: valued(`Report format: ${FORMATS.join(', ')} (default: pretty)`, { alias: 'f' }),
    'output-file': valued('Write the report to this file', { alias: 'o' }),
    report: valued('Also write a report, as FORMAT=FILE (repeatable)'),
    quiet: toggled('List errors only', { alias: 'q' }),
    'max-warnings': valued('Exit with code 1 if there are more warnings than this'),
    'exit-zero': toggled('Exit with code 0 even if errors are found'),
  }),
  ...COLOR_FLAG,
};

/** Limits for the `pretty` format. It shows only a few findings per rule, so listing more would waste time. */
export const TERMINAL_NEEDS = { maxFindings: 100, foldsAfter: SHOWN_PER_COLUMN };

interface Destination {
  format: Format;
  file: string | undefined;
}

function parseReportFlag(flag: string): Destination {
  const [, format, file] = /^([^=]+)=(.+)$/s.exec(flag) ?? [];
  if (file === undefined) throw new UserError(`--report must be FORMAT=FILE, such as junit=report.xml, not "${flag}"`);
  return { format: toFormat(format), file };
}

function folderInRepository(): string {
  for (let folder = process.cwd(); ; folder = dirname(folder)) {
    if (existsSync(join(folder, '.git'))) return relativePath(folder, process.cwd());
    if (dirname(folder) === folder) return '';
  }
}

function withoutWarnings(report: Report): Report {
  const files = report.files.map((file) => {
    const findings = file.findings.filter(({ severity }) => severity === 'error');
    return { ...file, omitted: file.errors + file.warnings - findings.length, notes: undefined, findings };
  });
  return { ...report, files };
}

/** Prints why files could not be checked. A shared message with a location, as for a bad config, is printed once. */
function printFailures(failures: readonly Failure[]): void {
  const byMessage = new Map<string, string[]>();
  for (const { path, message } of failures) {
    if (!byMessage.has(message)) byMessage.set(message, []);
    byMessage.get(message)?.push(path);
  }
  for (const [message, paths] of byMessage) {
    if (paths.length > 1 && message.includes(': '))
      notify(`${paths[0]} and ${plural(paths.length - 1, 'more file')}: ${message}`);
    else for (const path of paths) notify(`${path}: ${message}`);
  }
}

async function writeFile(file: string, chunks: Iterable<string>): Promise<void> {
  mkdirSync(dirname(resolve(file)), { recursive: true });
  const descriptor = openSync(file, 'w');
  try {
    for await (const chunk of batched(chunks)) writeAll(descriptor, Buffer.from(chunk));
  } finally {
    closeSync(descriptor);
  }
}

/** The destinations of a run's reports. Create it before linting, so that an invalid flag is reported at once. */
export class Output {
  private readonly destinations: Destination[];
  private readonly maxWarnings: number;

  constructor(private readonly flags: Flags) {
    const file = flags.text('output-file');
    this.destinations = [
      { format: toFormat(flags.text('format') ?? 'pretty'), file: file === '-' ? undefined : file },
      ...flags.all('report').map(parseReportFlag),
    ];
    this.maxWarnings = flags.count('max-warnings', 0) ?? Infinity;
    const files = this.files.map((file) => identityOf(file) ?? (existsSync(file) ? resolve(file) : placeOf(file)));
    if (new Set(files).size < files.length) throw new UserError('two reports would be written to the same file');
  }

  get needs(): { maxFindings?: number; foldsAfter?: number } {
    return this.destinations.every(({ format }) => format === 'pretty') ? TERMINAL_NEEDS : {};
  }

  get files(): string[] {
    return this.destinations.flatMap(({ file }) => file ?? []);
  }

  /** GitHub's job summary, if this run writes to it. */
  get summaryFile(): string | undefined {
    return this.destinations.some(({ format }) => format === 'github') ? process.env.GITHUB_STEP_SUMMARY : undefined;
  }

  refuseToOverwrite(inputs: readonly string[]): void {
    for (const file of this.files) {
      const identity = identityOf(file);
      if (identity && inputs.some((input) => identityOf(input) === identity))
        throw new UserError(`${file} is being linted, so a report cannot overwrite it; choose another file`);
    }
  }

  /** Writes every report and returns the exit code. */
  async deliver(whole: Report, rules: readonly RuleInfo[], channel: Channel = STDOUT): Promise<number> {
    const { flags } = this;
    const report = flags.toggle('quiet') ? withoutWarnings(whole) : whole;
    let hasFailed = report.failures !== undefined;
    printFailures(report.failures ?? []);
    for (const { format, file } of this.destinations) {
      const color = file === undefined ? wantsColor(flags.toggle('color'), channel) : false;
      const folder = /^(sarif|git)/.test(format) ? folderInRepository() : undefined;
      const options: RenderOptions = { rules, color, folderInRepository: folder };
      try {
        if (file !== undefined) await writeFile(file, renderReport(report, format, options));
        else if (format !== 'pretty' || report.files.length > 0 || !hasFailed)
          await print(renderReport(report, format, options), channel);
      } catch (error) {
        notify(`cannot write the report${file === undefined ? '' : ` to ${file}`}: ${causeOf(error)}`);
        hasFailed = true;
      }
    }
    if (this.summaryFile)
      appendFileSync(this.summaryFile, (await import('../../core/report/github')).jobSummary(report));
    const { errors, warnings } = report.summary;
    if (warnings > this.maxWarnings)
      notify(`${plural(warnings, 'warning')} found, but --max-warnings allows ${this.maxWarnings}`);
    if (hasFailed) return 2;
    return (errors > 0 || warnings > this.maxWarnings) && !flags.toggle('exit-zero') ? 1 : 0;
  }
}
