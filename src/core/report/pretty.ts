import { plural, visible } from '../common/wording';
import type { FileReport, Finding } from '../model/report';
import { hasFindingWith } from './assemble';
import { type Colors, colorsFor } from './colors';
import type { Formatter, RuleInfo } from './formatter';
import { escapeForLog, withoutCommands } from '../common/escape';
import { damageLines, dialectText, fixText, lineList, locationOf, occurrenceCounter, summaryText } from './phrases';
import { countLines, legacyText, repeatText } from './pretty-ending';
import { Repeats } from './repeats';
import { cutToWidth, displayWidth } from './width';

/** The most findings shown in full for one rule in one column. A rule shows at most 3 times this many in a file. */
export const SHOWN_PER_COLUMN = 3;
const COLUMNS_BEFORE = 45;
const COLUMNS_AFTER = 55;

/** Returns the source line around the finding, and the indent and length of the carets under it. */
function snippet(finding: Finding): { source: string; indent: number; length: number } | undefined {
  const { excerpt, line, column, endLine, endColumn } = finding;
  if (!excerpt) return undefined;
  const characters = [...excerpt.text];
  const at = column - excerpt.column;
  const shown = (from: number, to?: number): string => visible(characters.slice(from, to).join(''));
  const lead = [...shown(0, at)].reverse().join('');
  const cutLead = [...cutToWidth(excerpt.column > 1 ? `${lead}…` : lead, COLUMNS_BEFORE)].reverse().join('');
  const rest = cutToWidth(shown(at), COLUMNS_AFTER + COLUMNS_BEFORE - displayWidth(cutLead));
  const source = withoutCommands(`.${cutLead}${rest}`).slice(1);
  const marked = displayWidth(shown(at, endLine === line ? endColumn - excerpt.column : undefined));
  return {
    source,
    indent: displayWidth(withoutCommands(`.${cutLead}`)) - 1,
    length: Math.max(1, Math.min(marked, displayWidth(rest))),
  };
}

function renderFinding(file: FileReport, finding: Finding, rules: readonly RuleInfo[], colors: Colors): string {
  const paint = finding.severity === 'error' ? colors.red : colors.yellow;
  const gutter = ' '.repeat(String(finding.line).length + 2);
  const bar = (text: string): string => colors.blue(text);
  const lines = [
    colors.bold(`${paint(`${finding.severity}[${escapeForLog(finding.rule)}]`)}: ${escapeForLog(finding.message)}`),
    `${gutter.slice(1)}${bar('-->')} ${escapeForLog(locationOf({ file, finding }))}`,
  ];
  const shown = snippet(finding);
  if (shown) {
    lines.push(gutter + bar('|'), `${bar(` ${finding.line} |`)} ${shown.source}`.trimEnd());
    lines.push(`${gutter}${bar('|')} ${' '.repeat(shown.indent)}${paint('^'.repeat(shown.length))}`);
  }
  const { count = 1, help, fixable } = finding;
  const note = (label: string, text: string, width = 0): number =>
    lines.push(`${gutter}${bar('=')} ${colors.bold(`${label}:`.padEnd(width))} ${escapeForLog(text)}`);
  if (count > 1) note('affects', `${plural(count, 'line')}: ${lineList(finding.lines ?? [], count)}`);
  for (const [label, text] of damageLines(finding, rules)) note(label, text, 8);
  if (help) note('help', fixable ? `${help} (fixable with --fix)` : help);
  return `${lines.join('\n')}\n\n`;
}

/**
 * Returns all findings of each rule that has at least one finding to print. A finding is not printed if `repeats` hides
 * it, or if its message is empty: it was then recorded only to supply a line number for the "more findings" line.
 */
function shownFindings(file: FileReport, repeats: Repeats): Finding[] {
  const isShown = (finding: Finding): boolean => finding.message !== '' && !repeats.hidesFinding(file, finding);
  const rules = new Set(file.findings.filter(isShown).map(({ rule }) => rule));
  return file.findings.filter(({ rule }) => rules.has(rule));
}

function* renderFile(
  file: FileReport,
  repeats: Repeats,
  rules: readonly RuleInfo[],
  colors: Colors,
): Generator<string> {
  const findings = shownFindings(file, repeats);
  const countInColumn = occurrenceCounter();
  const byRule = new Map<string, { shown: number; folded: number[] }>();
  for (const finding of findings) {
    const ofRule = byRule.get(finding.rule) ?? { shown: 0, folded: [] };
    byRule.set(finding.rule, ofRule);
    if (countInColumn(`${finding.rule} ${finding.field}`) > SHOWN_PER_COLUMN || ofRule.shown >= 3 * SHOWN_PER_COLUMN)
      ofRule.folded.push(finding.line);
    else {
      ofRule.shown++;
      yield renderFinding(file, finding, rules, colors);
    }
  }
  const footnotes = [...byRule].flatMap(([rule, { shown, folded }]) => {
    const more = file.counts[rule] - shown;
    const lines = [...new Set(folded)];
    const list = lineList(lines, more > folded.length ? more : lines.length, 12);
    const where = lines.length > 0 ? `, on ${more === 1 ? 'line' : 'lines'} ${list}` : '';
    return more > 0 ? [`${plural(more, `more ${rule} finding`)}${where}`] : [];
  });
  if (findings.length > 0 && file.dataset === null && !hasFindingWith('other-format', file, rules))
    footnotes.push(`read as ${dialectText(file.dialect)}`);
  footnotes.push(...(file.notes ?? []).filter((note) => !repeats.hidesNote(file, note)));
  if (footnotes.length > 0)
    yield `${footnotes.map((text) => colors.dim(escapeForLog(`${file.path}: ${text}`))).join('\n')}\n\n`;
}

export const format: Formatter = function* (report, { rules, color = false }) {
  const colors = colorsFor(color);
  const repeats = new Repeats(report);
  for (const file of report.files) yield* renderFile(file, repeats, rules, colors);
  for (const lines of [repeats.all.map(repeatText), countLines(report)])
    if (lines.length > 0) yield `${lines.map(escapeForLog).join('\n')}\n\n`;
  const legacy = legacyText(report);
  if (legacy) yield `${escapeForLog(legacy)}\n`;
  const { errors, warnings } = report.summary;
  const paint = errors > 0 || report.failures ? colors.red : warnings > 0 ? colors.yellow : colors.green;
  yield `${colors.bold(paint(`${summaryText(report)}.`))}\n`;
  const fixes = fixText(report);
  if (fixes) yield `${fixes}\n`;
};
