import { plural, shorten, visible } from '../common/wording';
import { NO_HEADER_NOTE } from '../model/report';
import type { FormatOptions, Formatter } from './formatter';
import { escapedJson } from '../common/escape';
import { detailLines, fullMessage, isHeaderless, mostImportant, occurrenceCounter } from './phrases';

/** GitHub keeps no more results than this. */
const MAX_RESULTS = 5000;

/** Builds a SARIF message. Braces and brackets are escaped, because SARIF reads them as placeholders and links. */
function plainText(lines: string[]): { text: string } {
  return { text: shorten(lines.map(visible).join('\n'), 1500).replace(/[{}]/g, '$&$&').replace(/[[\]]/g, '\\$&') };
}

function describeRule(id: string, { rules }: FormatOptions): object {
  const { summary = id, docs } = rules.find((rule) => rule.id === id) ?? {};
  return {
    id,
    shortDescription: { text: summary },
    fullDescription: { text: docs?.why ?? summary },
    help: { text: docs?.howToFix ?? summary },
  };
}

export const format: Formatter = function* (report, options) {
  const listed = mostImportant(report, MAX_RESULTS);
  const ids = [...new Set(listed.map(({ finding }) => finding.rule))].sort();
  const countOccurrence = occurrenceCounter();
  const uriOf = (path: string): string =>
    options
      .pathInRepository(path)
      .split('/')
      .map((part) => encodeURIComponent(Buffer.from(part).toString()))
      .join('/');
  const results = listed.map(({ file, finding }) => {
    const { rule, severity, line, column, endLine, endColumn, fingerprint } = finding;
    const region = { startLine: line, startColumn: column, endLine, endColumn };
    return {
      ruleId: rule,
      ruleIndex: ids.indexOf(rule),
      level: severity,
      message: plainText([fullMessage(finding), ...detailLines(finding, options.rules)]),
      locations: [{ physicalLocation: { artifactLocation: { uri: uriOf(file.path) }, region } }],
      // primaryLocationLineHash is left out: GitHub computes it on upload, and warns if the report has a different one.
      partialFingerprints: { 'csvlintFingerprint/v1': `${fingerprint}:${countOccurrence(fingerprint)}` },
    };
  });
  const left = report.summary.errors + report.summary.warnings - results.length;
  const notification = (level: string, text: string): object => ({ level, message: plainText([text]) });
  const notifications = (report.failures ?? []).map(({ path, message }) =>
    notification('error', `${path}: ${message}`),
  );
  for (const { path } of report.files.filter(isHeaderless).slice(0, MAX_RESULTS))
    notifications.push(notification('note', `${path}: ${NO_HEADER_NOTE}`));
  if (left > 0) notifications.push(notification('note', `${plural(left, 'more finding')} not listed`));
  const rules = ids.map((id) => describeRule(id, options));
  const run = {
    tool: { driver: { name: 'csvlint', version: options.toolVersion(), rules } },
    columnKind: 'unicodeCodePoints',
    invocations: [{ executionSuccessful: !report.failures, toolExecutionNotifications: notifications }],
    results,
  };
  yield `${escapedJson({ $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] })}\n`;
};
