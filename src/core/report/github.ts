import { plural, shorten, visible } from '../common/wording';
import { type FileReport, type Finding, NO_HEADER_NOTE, type Report, type Severity } from '../model/report';
import type { FormatOptions, Formatter } from './formatter';
import { escapeForLog, escapeMarkup, withoutCommands } from '../common/escape';
import {
  countsByDataset,
  detailLines,
  fixText,
  fullMessage,
  isHeaderless,
  locationOf,
  mostImportant,
  summaryText,
} from './phrases';

/** GitHub shows this many annotations of each level for a step. */
const MAX_ANNOTATIONS = 10;
const MAX_CHARACTERS = 4000;
/** GitHub discards a job summary that is larger than 1 MiB. */
export const MAX_SUMMARY_BYTES = 900_000;
const MAX_SUMMARY_ROWS = 1000;

export function workflowCommand(
  level: Severity | 'notice',
  properties: Record<string, string | number>,
  lines: string[],
): string {
  const escape = (text: string, special: RegExp): string => text.replace(special, encodeURIComponent);
  const written = Object.entries(properties).map(
    ([key, value]) => `${key}=${escape(withoutCommands(visible(String(value))), /[%:,]/g)}`,
  );
  let message = lines.map(escapeForLog).join('\n');
  while (escape(message, /[%\n]/g).length > MAX_CHARACTERS)
    message = shorten(message, Math.floor(message.length * 0.8));
  return `::${level} ${written.join(',')}::${escape(message, /[%\n]/g)}\n`;
}

function annotation(file: FileReport, finding: Finding, options: FormatOptions): string {
  const { line, endLine, column: col, endColumn } = finding;
  // GitHub does not accept columns for a range of several lines.
  const range: Record<string, number> = line === endLine ? { line, endLine, col, endColumn } : { line, endLine };
  const properties = { file: options.pathInRepository(file.path), ...range, title: `csvlint ${finding.rule}` };
  return workflowCommand(finding.severity, properties, [fullMessage(finding), ...detailLines(finding, options.rules)]);
}

function onlyWith(severity: Severity, report: Report): Report {
  const files = report.files.map((file) => ({
    ...file,
    findings: file.findings.filter((finding) => finding.severity === severity),
  }));
  return { ...report, files };
}

export const format: Formatter = function* (report, options) {
  const failures = (report.failures ?? []).slice(0, MAX_ANNOTATIONS);
  for (const { path, message } of failures)
    yield workflowCommand('error', { file: options.pathInRepository(path), title: 'csvlint' }, [`${path}: ${message}`]);
  const listed = [
    ...mostImportant(onlyWith('error', report), MAX_ANNOTATIONS - failures.length),
    ...mostImportant(onlyWith('warning', report), MAX_ANNOTATIONS),
  ];
  for (const { file, finding } of listed) yield annotation(file, finding, options);
  for (const { path } of report.files.filter(isHeaderless).slice(0, MAX_ANNOTATIONS))
    yield workflowCommand('notice', { file: options.pathInRepository(path), title: 'csvlint' }, [
      `${path}: ${NO_HEADER_NOTE}`,
    ]);
  const left = report.summary.errors + report.summary.warnings - listed.length;
  yield `${summaryText(report)}.${left > 0 ? ` ${plural(left, 'finding')} not annotated: see the job summary.` : ''}\n`;
};

/** Returns an HTML table of the rows that fit in `maxBytes`. GitHub does not interpret Markdown inside it. */
function table(heads: string[], rows: (string | number)[][], maxBytes: number): string {
  let bytes = 0;
  const lines = rows.map(
    (cells) => `<tr>${cells.map((cell) => `<td>${escapeMarkup(String(cell))}</td>`).join('')}</tr>\n`,
  );
  const fitting = lines.filter((line) => (bytes += Buffer.byteLength(line)) <= maxBytes);
  return rows.length === 0
    ? ''
    : `<table>\n<tr>${heads.map((head) => `<th>${head}</th>`).join('')}</tr>\n${fitting.join('')}</table>\n\n`;
}

export function jobSummary(report: Report): string {
  const listed = mostImportant(report, MAX_SUMMARY_ROWS);
  const isCut = listed.length < report.summary.errors + report.summary.warnings;
  const failures = (report.failures ?? []).map(({ path, message }) => [path, message]);
  const notes = report.files.filter(isHeaderless).map(({ path }) => [path, NO_HEADER_NOTE]);
  const findings = listed.map((one) => [
    locationOf(one),
    one.finding.severity,
    one.finding.rule,
    fullMessage(one.finding),
  ]);
  return [
    `## csvlint\n\n${summaryText(report)}. ${fixText(report) ?? ''}\n\n`,
    table(['File', 'Why it could not be processed'], failures, 0.1 * MAX_SUMMARY_BYTES),
    table(['Dataset', 'Rule', 'Findings'], countsByDataset(report), 0.1 * MAX_SUMMARY_BYTES),
    table(['Where', 'Level', 'Rule', 'Finding'], findings, 0.75 * MAX_SUMMARY_BYTES),
    table(['File', 'Note'], notes, 0.05 * MAX_SUMMARY_BYTES),
    isCut ? 'Not every finding is listed here. The JSON report has more.\n' : '',
  ].join('');
}
