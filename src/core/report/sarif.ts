import { plural, shorten, visible } from '../common/wording';
import type { FormatOptions, Formatter } from './formatter';
import { inertJson } from './inert';
import { detailLines, distinguisher, fullMessage, mostImportant } from './phrases';

/** GitHub keeps no more results than this. */
const MAX_RESULTS = 5000;

/** Braces would be placeholders, and brackets links. */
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
  const repeat = distinguisher();
  const uriOf = (path: string): string =>
    options
      .pathInRepository(path)
      .split('/')
      .map((part) => encodeURIComponent(Buffer.from(part).toString()))
      .join('/');
  const results = listed.map(({ file, finding }) => {
    const { rule, severity, line, column, endLine, endColumn, fingerprint } = finding;
    return {
      ruleId: rule,
      ruleIndex: ids.indexOf(rule),
      level: severity,
      message: plainText([fullMessage(finding), ...detailLines(finding, options.rules)]),
      locations: [
        {
          physicalLocation: {
            artifactLocation: { uri: uriOf(file.path) },
            region: { startLine: line, startColumn: column, endLine, endColumn },
          },
        },
      ],
      // GitHub's upload step works out primaryLocationLineHash itself, and warns of any other value there.
      partialFingerprints: { 'csvlintFingerprint/v1': `${fingerprint}:${repeat(fingerprint)}` },
    };
  });
  const left = report.summary.errors + report.summary.warnings - results.length;
  const notifications = [
    ...(report.failures ?? []).map(({ path, message }) => ({
      level: 'error',
      message: plainText([`${path}: ${message}`]),
    })),
    ...(left > 0 ? [{ level: 'note', message: plainText([`${plural(left, 'more finding')} not listed`]) }] : []),
  ];
  const run = {
    tool: {
      driver: { name: 'csvlint', version: options.toolVersion(), rules: ids.map((id) => describeRule(id, options)) },
    },
    columnKind: 'unicodeCodePoints',
    invocations: [{ executionSuccessful: !report.failures, toolExecutionNotifications: notifications }],
    results,
  };
  yield `${inertJson({ $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] })}\n`;
};
