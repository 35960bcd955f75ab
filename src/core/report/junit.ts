import { plural } from '../common/wording';
import { type FileReport, NO_HEADER_NOTE } from '../model/report';
import type { Formatter, RuleInfo } from './formatter';
import { escapeMarkup } from '../common/escape';
import {
  detailLines,
  fullMessage,
  isHeaderless,
  type ListedFinding,
  locationOf,
  mostImportant,
  occurrenceCounter,
} from './phrases';

/** GitLab rejects a JUnit file of 30 MB or more. */
const MAX_BYTES = 20_000_000;
const MAX_CASES = 10_000;

interface Suite {
  path: string;
  cases: string[];
  failures: number;
  errors: number;
}

function testCase(path: string, name: string, body = ''): string {
  // Dots are replaced, because Jenkins splits a class name at its last dot and would show every file as "csv".
  const start = `    <testcase classname="${escapeMarkup(path.replaceAll('.', '_'))}" name="${escapeMarkup(name)}" time="0"`;
  return body === '' ? `${start}/>\n` : `${start}>\n      ${body}\n    </testcase>\n`;
}

/** Returns the body of a test case. A warning does not fail a run, so it becomes a passing case with output. */
function caseBody(isError: boolean, type: string, message: string, lines: string[]): string {
  const text = lines.map(escapeMarkup).join('\n');
  return isError
    ? `<failure type="${escapeMarkup(type)}" message="${escapeMarkup(message)}">${text}</failure>`
    : `<system-out>${text}</system-out>`;
}

function findingCase(
  { file, finding }: ListedFinding,
  rules: readonly RuleInfo[],
  countOccurrence: (name: string) => number,
): string {
  const location = locationOf({ file, finding });
  const count = countOccurrence(`${finding.rule} ${location}`);
  const message = fullMessage(finding);
  const source = finding.excerpt ? [`source: ${finding.excerpt.text}`] : [];
  const body = caseBody(finding.severity === 'error', finding.rule, message, [
    `${location}: ${finding.severity}: ${message}`,
    ...source,
    ...detailLines(finding, rules),
  ]);
  return testCase(file.path, `${finding.rule} at ${location}${count > 1 ? ` (${count})` : ''}`, body);
}

function withUnlistedFindings(file: FileReport, suite: Suite): Suite {
  const left = file.errors + file.warnings - suite.cases.length;
  const hasMoreErrors = file.errors > suite.failures;
  const message = `${plural(left, 'more finding')} not listed`;
  const body = caseBody(hasMoreErrors, 'omitted', message, [`${file.path}: ${message}`]);
  if (left > 0) suite.cases.push(testCase(file.path, `other findings in ${file.path}`, body));
  // The note goes in the file's own case, so a file with no findings still has exactly one.
  const note = isHeaderless(file) ? caseBody(false, '', '', [`${file.path}: note: ${NO_HEADER_NOTE}`]) : '';
  if (suite.cases.length === 0 || note) suite.cases.push(testCase(file.path, file.path, note));
  return { ...suite, failures: suite.failures + Number(hasMoreErrors) };
}

export const format: Formatter = function* (report, { rules }) {
  const byFile = new Map(
    report.files.map((file): [FileReport, Suite] => [file, { path: file.path, cases: [], failures: 0, errors: 0 }]),
  );
  const countOccurrence = occurrenceCounter();
  let bytes = 0;
  for (const listed of mostImportant(report, MAX_CASES)) {
    const [suite, text] = [byFile.get(listed.file), findingCase(listed, rules, countOccurrence)];
    bytes += Buffer.byteLength(text);
    if (!suite || bytes > MAX_BYTES) break;
    suite.cases.push(text);
    suite.failures += Number(listed.finding.severity === 'error');
  }
  const suites = [...byFile].map(([file, suite]) => withUnlistedFindings(file, suite));
  for (const { path, message } of report.failures ?? []) {
    const body = `<error type="failure" message="${escapeMarkup(message)}">${escapeMarkup(`${path}: ${message}`)}</error>`;
    suites.push({ path, cases: [testCase(path, `reading ${path}`, body)], failures: 0, errors: 1 });
  }
  // Jenkins treats a report without test cases as an error.
  if (suites.length === 0)
    suites.push({ path: 'csvlint', cases: [testCase('csvlint', 'no files to check')], failures: 0, errors: 0 });

  const counts = (some: Suite[]): string => {
    const sum = (of: (suite: Suite) => number): number => some.reduce((total, suite) => total + of(suite), 0);
    return `tests="${sum(({ cases }) => cases.length)}" failures="${sum(({ failures }) => failures)}" errors="${sum(({ errors }) => errors)}"`;
  };
  yield `<?xml version="1.0" encoding="UTF-8"?>\n<testsuites name="csvlint" ${counts(suites)}>\n`;
  for (const suite of suites)
    yield `  <testsuite name="${escapeMarkup(suite.path)}" ${counts([suite])}>\n${suite.cases.join('')}  </testsuite>\n`;
  yield '</testsuites>\n';
};
