import { visible } from '../common/wording';
import { NO_HEADER_NOTE } from '../model/report';
import type { Formatter } from './formatter';
import { escapedJson } from '../common/escape';
import { fullMessage, isHeaderless, mostImportant, occurrenceCounter } from './phrases';

/** GitLab compares the whole report with the report of the base branch, which is slow for a long one. */
const MAX_ITEMS = 5000;

const SEVERITIES = { error: 'major', warning: 'minor' };

export const format: Formatter = function* (report, options) {
  const countOccurrence = occurrenceCounter();
  const item = (text: string, rule: string, id: string, severity: string, path: string, line: number): string => {
    // GitLab shows items with equal fingerprints as one.
    const count = countOccurrence(id);
    const fingerprint = count > 1 ? `${id}-${count}` : id;
    const location = { path: options.pathInRepository(path), lines: { begin: line } };
    return escapedJson({ description: visible(text), check_name: rule, fingerprint, severity, location });
  };
  const { failures = [] } = report;
  const items = failures.map(({ path, message }) => item(message, 'failure', `failure-${path}`, 'blocker', path, 1));
  for (const { file, finding } of mostImportant(report, MAX_ITEMS)) {
    const { rule, fingerprint, severity, line } = finding;
    items.push(item(fullMessage(finding), rule, fingerprint, SEVERITIES[severity], file.path, line));
  }
  for (const { path, dialect } of report.files.filter(isHeaderless).slice(0, Math.max(0, MAX_ITEMS - items.length)))
    items.push(item(NO_HEADER_NOTE, 'note', `no-header-${path}`, 'info', path, dialect.preamble + 1));
  yield items.length === 0 ? '[]\n' : `[\n${items.join(',\n')}\n]\n`;
};
