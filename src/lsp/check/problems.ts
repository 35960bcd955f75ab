// Converts findings to editor diagnostics.
import { plural, visible } from '../../core/common/wording';
import { canEncode } from '../../core/read/decode/encodings';
import type { FileReport, Finding } from '../../core/model/report';
import { hasFindingWith } from '../../core/report/assemble';
import type { RuleInfo } from '../../core/report/formatter';
import { detailLines, fullMessage } from '../../core/report/phrases';
import type { Project } from '../../project/project';
import type { EditorProblem } from '../common/jobs';
import type { Lines } from '../common/lines';
import { notice, SEVERITIES } from '../common/notice';
import { canFixEndings, PositionMapper } from './positions';

export interface CheckResult {
  lines: Lines;
  report: FileReport;
  saved: FileReport | undefined;
  /** The characters that the editor shows because it decoded the saved file wrongly. */
  garbled: ReadonlySet<string>;
  project: Project;
  /** The errors in the schema file that describes the checked file. */
  schemaErrors: string[];
}

const isAboutEndings = ({ rule }: Finding, rules: readonly RuleInfo[]): boolean =>
  rules.some(({ id, traits }) => id === rule && traits?.includes('line-endings'));

/** Converts a finding to a problem that offers no fix. `remark` is added to the message. */
function problemOf(finding: Finding, mapper: PositionMapper, rules: readonly RuleInfo[], remark = ''): EditorProblem {
  const severity = SEVERITIES[finding.severity];
  const message = [fullMessage(finding) + remark, ...detailLines(finding, rules)].map(visible).join('\n');
  const diagnostic = { range: mapper.rangeOf(finding), severity, code: finding.rule, source: 'csvlint', message };
  return { diagnostic, isFixable: false };
}

function savedProblems({ report, saved, project: { rules } }: CheckResult, mapper: PositionMapper): EditorProblem[] {
  if (!saved) return [];
  const areEndingsNormalized =
    !hasFindingWith('line-endings', report, rules) && report.dialect.lineSeparator === saved.dialect.lineSeparator;
  return saved.findings
    .filter((finding) => areEndingsNormalized || !isAboutEndings(finding, rules))
    .map((finding) => {
      const remark = ` (in the saved file${finding.fixable ? '; "csvlint --fix" repairs it' : ''})`;
      return problemOf(finding, mapper, rules, remark);
    });
}

/** True if the editor decoded the file wrongly. Findings may then be false, and saving a fix would damage the file. */
export function isGarbled({ report, garbled }: Pick<CheckResult, 'report' | 'garbled'>): boolean {
  return garbled.size > 0 || report.dialect.encoding !== 'utf-8';
}

function noticesOf(result: CheckResult): EditorProblem[] {
  const { report, saved = report, project } = result;
  const wrongEncoding =
    `the editor does not show this ${saved.dialect.encoding} file correctly, so lines with wrong characters are not ` +
    'checked, and no fixes are offered\nhelp: reopen the file in its own encoding; saving it now can lose characters';
  const remarks = [
    ...(report.omitted > 0 ? [`${plural(report.omitted, 'more finding is', 'more findings are')} not shown`] : []),
    ...(project.skippedPlugins.length > 0 ? ['plugins do not run, because the workspace is not trusted'] : []),
    ...(report.notes ?? []),
  ];
  return [
    ...result.schemaErrors.map((error) => notice('error', visible(error))),
    ...(isGarbled(result) ? [notice('warning', wrongEncoding)] : []),
    ...remarks.map((text) => notice('information', visible(text))),
  ];
}

export function problemsOf(result: CheckResult): EditorProblem[] {
  const { lines, report, saved, garbled } = result;
  const { rules } = result.project;
  const mapper = new PositionMapper(lines, report.dialect);
  const isOnReadableLines = (finding: Finding): boolean =>
    report.dialect.encoding === 'utf-8' && ![...mapper.textOf(finding)].some((character) => garbled.has(character));
  const withFix = (finding: Finding): EditorProblem => {
    const fixesEndings = isAboutEndings(finding, rules);
    const remark = fixesEndings && finding.fixable ? ' (if the editor cannot fix this, run "csvlint --fix")' : '';
    const problem = problemOf(finding, mapper, rules, remark);
    if (fixesEndings && !canFixEndings(lines)) return problem;
    const canBeSaved = (finding.edits ?? []).every(({ text }) => canEncode(text, saved?.dialect.encoding ?? 'utf-8'));
    return { ...problem, isFixable: finding.fixable, edits: canBeSaved ? mapper.editsOf(finding) : undefined };
  };
  const own = isGarbled(result)
    ? report.findings.filter(isOnReadableLines).map((finding) => problemOf(finding, mapper, rules))
    : report.findings.map(withFix);
  return [...own, ...savedProblems(result, mapper), ...noticesOf(result)];
}
