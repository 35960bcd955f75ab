import { plural } from '../common/wording';
import type { FileReport } from '../model/report';
import type { Formatter, RuleNotes } from './formatter';
import { markup } from './inert';
import { detailLines, distinguisher, fullMessage, type Listed, mostImportant, placeOf } from './phrases';

/** GitLab refuses a file of 30 MB. */
const MAX_BYTES = 20_000_000;
const MAX_CASES = 10_000;

interface Suite {
  path: string;
  cases: string[];
  failures: number;
  errors: number;
}

function testCase(path: string, name: string, body = ''): string {
  // Jenkins splits a class name at its last dot, and would show every file as "csv".
  const start = `    <testcase classname="${markup(path.replaceAll('.', '_'))}" name="${markup(name)}" time="0"`;
  return body === '' ? `${start}/>\n` : `${start}>\n      ${body}\n    </testcase>\n`;
}

/** A warning does not fail a run, so it is a passing case with output. */
function outcome(isError: boolean, type: string, message: string, lines: string[]): string {
  const text = lines.map(markup).join('\n');
  return isError
    ? `<failure type="${markup(type)}" message="${markup(message)}">${text}</failure>`
    : `<system-out>${text}</system-out>`;
}

function findingCase({ file, finding }: Listed, rules: readonly RuleNotes[], repeat: (name: string) => number): string {
  const place = placeOf({ file, finding });
  const count = repeat(`${finding.rule} ${place}`);
  const message = fullMessage(finding);
  const source = finding.excerpt ? [`source: ${finding.excerpt.text}`] : [];
  const body = outcome(finding.severity === 'error', finding.rule, message, [
    `${place}: ${finding.severity}: ${message}`,
    ...source,
    ...detailLines(finding, rules),
  ]);
  return testCase(file.path, `${finding.rule} at ${place}${count > 1 ? ` (${count})` : ''}`, body);
}

function completed(file: FileReport, suite: Suite): Suite {
  const left = file.errors + file.warnings - suite.cases.length;
  const hasMoreErrors = file.errors > suite.failures;
  const message = `${plural(left, 'more finding')} not listed`;
  if (left > 0)
    suite.cases.push(
      testCase(
        file.path,
        `other findings in ${file.path}`,
        outcome(hasMoreErrors, 'omitted', message, [`${file.path}: ${message}`]),
      ),
    );
  if (suite.cases.length === 0) suite.cases.push(testCase(file.path, file.path));
  return { ...suite, failures: suite.failures + Number(hasMoreErrors) };
}

export const format: Formatter = function* (report, { rules }) {
  const byFile = new Map(
    report.files.map((file): [FileReport, Suite] => [file, { path: file.path, cases: [], failures: 0, errors: 0 }]),
  );
  const repeat = distinguisher();
  let bytes = 0;
  for (const listed of mostImportant(report, MAX_CASES)) {
    const [suite, text] = [byFile.get(listed.file), findingCase(listed, rules, repeat)];
    bytes += Buffer.byteLength(text);
    if (!suite || bytes > MAX_BYTES) break;
    suite.cases.push(text);
    suite.failures += Number(listed.finding.severity === 'error');
  }
  const suites = [...byFile].map(([file, suite]) => completed(file, suite));
  for (const { path, message } of report.failures ?? []) {
    const body = `<error type="failure" message="${markup(message)}">${markup(`${path}: ${message}`)}</error>`;
    suites.push({ path, cases: [testCase(path, `reading ${path}`, body)], failures: 0, errors: 1 });
  }
  // Jenkins takes a report with no cases for an error.
  if (suites.length === 0)
    suites.push({ path: 'csvlint', cases: [testCase('csvlint', 'no files to check')], failures: 0, errors: 0 });

  const counts = (some: Suite[]): string => {
    const sum = (of: (suite: Suite) => number): number => some.reduce((total, suite) => total + of(suite), 0);
    return `tests="${sum(({ cases }) => cases.length)}" failures="${sum(({ failures }) => failures)}" errors="${sum(({ errors }) => errors)}"`;
  };
  yield `<?xml version="1.0" encoding="UTF-8"?>\n<testsuites name="csvlint" ${counts(suites)}>\n`;
  for (const suite of suites)
    yield `  <testsuite name="${markup(suite.path)}" ${counts([suite])}>\n${suite.cases.join('')}  </testsuite>\n`;
  yield '</testsuites>\n';
};
