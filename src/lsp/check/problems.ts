// Words findings for an editor.
import type { Diagnostic } from 'vscode-languageserver';
import { plural, visible } from '../../core/common/wording';
import { survivesIn } from '../../core/read/decode/encodings';
import type { FileReport, Finding } from '../../core/model/report';
import { hasFindingWith } from '../../core/report/assemble';
import type { RuleNotes } from '../../core/report/formatter';
import { detailLines, fullMessage } from '../../core/report/phrases';
import type { Problem } from '../common/jobs';
import type { Lines } from '../common/lines';
import { notice, SEVERITIES } from '../common/notice';
import { canFixEndings, Places } from './places';

export interface Outcome {
  lines: Lines;
  report: FileReport;
  saved: FileReport | undefined;
  /** What the editor shows in place of the saved file's characters. */
  garbage: ReadonlySet<string>;
  rules: readonly RuleNotes[];
  skippedPlugins: string[];
  /** The mistakes in the file's descriptor. */
  flaws: string[];
}

const isAboutEndings = ({ rule }: Finding, rules: readonly RuleNotes[]): boolean =>
  rules.some(({ id, traits }) => id === rule && traits?.includes('line-endings'));

function diagnosticOf(finding: Finding, places: Places, rules: readonly RuleNotes[], remark = ''): Diagnostic {
  const severity = SEVERITIES[finding.severity];
  const message = [fullMessage(finding) + remark, ...detailLines(finding, rules)].map(visible).join('\n');
  return { range: places.rangeOf(finding), severity, code: finding.rule, source: 'csvlint', message };
}

function savedProblems({ report, saved, rules }: Outcome, places: Places): Problem[] {
  if (!saved) return [];
  const areEndingsNormalized =
    !hasFindingWith('line-endings', report, rules) && report.dialect.lineSeparator === saved.dialect.lineSeparator;
  return saved.findings
    .filter((finding) => areEndingsNormalized || !isAboutEndings(finding, rules))
    .map((finding) => {
      const remark = ` (in the saved file${finding.fixable ? '; "csvlint --fix" repairs it' : ''})`;
      return { diagnostic: diagnosticOf(finding, places, rules, remark), isFixable: false };
    });
}

/** The buffer does not have what the file has. Its findings could be false, and its fixes would be saved with the damage. */
export function isGarbled({ report, garbage }: Pick<Outcome, 'report' | 'garbage'>): boolean {
  return garbage.size > 0 || report.dialect.encoding !== 'utf-8';
}

function noticesOf(outcome: Outcome): Problem[] {
  const { report, saved = report, skippedPlugins } = outcome;
  const garbled =
    `the editor does not show the characters that this file has in ${saved.dialect.encoding}, so lines with such ` +
    'characters are not checked, and no fixes are offered\nhelp: saving it now can lose them; reopen it in its own encoding';
  const remarks = [
    ...(report.omitted > 0 ? [`${plural(report.omitted, 'more finding is', 'more findings are')} not shown`] : []),
    ...(skippedPlugins.length > 0 ? ['plugins do not run, as the workspace is not trusted'] : []),
    ...(report.notes ?? []),
  ];
  return [
    ...outcome.flaws.map((flaw) => notice('error', visible(flaw))),
    ...(isGarbled(outcome) ? [notice('warning', garbled)] : []),
    ...remarks.map((text) => notice('information', visible(text))),
  ];
}

export function problemsOf(outcome: Outcome): Problem[] {
  const { lines, report, saved, garbage, rules } = outcome;
  const places = new Places(lines, report.dialect);
  const isOnSoundLines = (finding: Finding): boolean =>
    report.dialect.encoding === 'utf-8' && ![...places.textOf(finding)].some((character) => garbage.has(character));
  const withFix = (finding: Finding): Problem => {
    const fixesEndings = isAboutEndings(finding, rules);
    const remark = fixesEndings && finding.fixable ? ' (if the editor cannot fix this, run "csvlint --fix")' : '';
    const diagnostic = diagnosticOf(finding, places, rules, remark);
    if (fixesEndings && !canFixEndings(lines)) return { diagnostic, isFixable: false };
    const canBeSaved = (finding.edits ?? []).every(({ text }) => survivesIn(text, saved?.dialect.encoding ?? 'utf-8'));
    return { diagnostic, isFixable: finding.fixable, edits: canBeSaved ? places.editsOf(finding) : undefined };
  };
  const withoutFix = (one: Finding): Problem => ({ diagnostic: diagnosticOf(one, places, rules), isFixable: false });
  const own = isGarbled(outcome)
    ? report.findings.filter(isOnSoundLines).map(withoutFix)
    : report.findings.map(withFix);
  return [...own, ...savedProblems(outcome, places), ...noticesOf(outcome)];
}
