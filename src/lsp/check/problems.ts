// Converts findings to editor diagnostics.
import type { Diagnostic } from 'vscode-languageserver';
import { plural, visible } from '../../core/common/wording';
import { survivesIn } from '../../core/read/decode/encodings';
import type { FileReport, Finding } from '../../core/model/report';
import { hasFindingWith } from '../../core/report/assemble';
import type { RuleNotes } from '../../core/report/formatter';
import { detailLines, fullMessage } from '../../core/report/phrases';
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
  rules: readonly RuleNotes[];
  skippedPlugins: string[];
  /** The errors in the file's schema file. */
  schemaErrors: string[];
}

const isAboutEndings = ({ rule }: Finding, rules: readonly RuleNotes[]): boolean =>
  rules.some(({ id, traits }) => id === rule && traits?.includes('line-endings'));

function diagnosticOf(
  finding: Finding,
  positions: PositionMapper,
  rules: readonly RuleNotes[],
  remark = '',
): Diagnostic {
  const severity = SEVERITIES[finding.severity];
  const message = [fullMessage(finding) + remark, ...detailLines(finding, rules)].map(visible).join('\n');
  return { range: positions.rangeOf(finding), severity, code: finding.rule, source: 'csvlint', message };
}

function savedProblems({ report, saved, rules }: CheckResult, positions: PositionMapper): EditorProblem[] {
  if (!saved) return [];
  const areEndingsNormalized =
    !hasFindingWith('line-endings', report, rules) && report.dialect.lineSeparator === saved.dialect.lineSeparator;
  return saved.findings
    .filter((finding) => areEndingsNormalized || !isAboutEndings(finding, rules))
    .map((finding) => {
      const remark = ` (in the saved file${finding.fixable ? '; "csvlint --fix" repairs it' : ''})`;
      return { diagnostic: diagnosticOf(finding, positions, rules, remark), isFixable: false };
    });
}

/** True if the editor decoded the file wrongly. Findings may then be false, and saving a fix would damage the file. */
export function isGarbled({ report, garbled }: Pick<CheckResult, 'report' | 'garbled'>): boolean {
  return garbled.size > 0 || report.dialect.encoding !== 'utf-8';
}

function noticesOf(result: CheckResult): EditorProblem[] {
  const { report, saved = report, skippedPlugins } = result;
  const wrongEncoding =
    `the editor did not open this file as ${saved.dialect.encoding}, so lines with wrong characters are not checked, ` +
    'and no fixes are offered\nhelp: reopen the file in that encoding; saving it now can lose characters';
  const remarks = [
    ...(report.omitted > 0 ? [`${plural(report.omitted, 'more finding is', 'more findings are')} not shown`] : []),
    ...(skippedPlugins.length > 0 ? ['plugins do not run, because the workspace is not trusted'] : []),
    ...(report.notes ?? []),
  ];
  return [
    ...result.schemaErrors.map((error) => notice('error', visible(error))),
    ...(isGarbled(result) ? [notice('warning', wrongEncoding)] : []),
    ...remarks.map((text) => notice('information', visible(text))),
  ];
}

export function problemsOf(result: CheckResult): EditorProblem[] {
  const { lines, report, saved, garbled, rules } = result;
  const positions = new PositionMapper(lines, report.dialect);
  const isOnReadableLines = (finding: Finding): boolean =>
    report.dialect.encoding === 'utf-8' && ![...positions.textOf(finding)].some((character) => garbled.has(character));
  const withFix = (finding: Finding): EditorProblem => {
    const fixesEndings = isAboutEndings(finding, rules);
    const remark = fixesEndings && finding.fixable ? ' (if the editor cannot fix this, run "csvlint --fix")' : '';
    const diagnostic = diagnosticOf(finding, positions, rules, remark);
    if (fixesEndings && !canFixEndings(lines)) return { diagnostic, isFixable: false };
    const canBeSaved = (finding.edits ?? []).every(({ text }) => survivesIn(text, saved?.dialect.encoding ?? 'utf-8'));
    return { diagnostic, isFixable: finding.fixable, edits: canBeSaved ? positions.editsOf(finding) : undefined };
  };
  const withoutFix = (one: Finding): EditorProblem => ({
    diagnostic: diagnosticOf(one, positions, rules),
    isFixable: false,
  });
  const own = isGarbled(result)
    ? report.findings.filter(isOnReadableLines).map(withoutFix)
    : report.findings.map(withFix);
  return [...own, ...savedProblems(result, positions), ...noticesOf(result)];
}
