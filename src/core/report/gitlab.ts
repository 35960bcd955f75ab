import { visible } from '../common/wording';
import type { Formatter } from './formatter';
import { inertJson } from './inert';
import { distinguisher, fullMessage, mostImportant } from './phrases';

/** A merge request compares the whole report with its base's, which is slow for a long one. */
const MAX_ITEMS = 5000;

export const format: Formatter = function* (report, options) {
  const repeat = distinguisher();
  const item = (
    description: string,
    rule: string,
    fingerprint: string,
    severity: string,
    path: string,
    line: number,
  ): string => {
    // GitLab shows items with equal fingerprints as one.
    const count = repeat(fingerprint);
    const location = { path: options.pathInRepository(path), lines: { begin: line } };
    return inertJson({
      description: visible(description),
      check_name: rule,
      fingerprint: count > 1 ? `${fingerprint}-${count}` : fingerprint,
      severity,
      location,
    });
  };
  const items = [
    ...(report.failures ?? []).map(({ path, message }) =>
      item(message, 'failure', `failure-${path}`, 'blocker', path, 1),
    ),
    ...mostImportant(report, MAX_ITEMS).map(({ file, finding }) =>
      item(
        fullMessage(finding),
        finding.rule,
        finding.fingerprint,
        finding.severity === 'error' ? 'major' : 'minor',
        file.path,
        finding.line,
      ),
    ),
  ];
  yield items.length === 0 ? '[]\n' : `[\n${items.join(',\n')}\n]\n`;
};
