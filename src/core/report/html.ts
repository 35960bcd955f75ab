import { plural } from '../common/wording';
import { NO_HEADER_NOTE, type Report } from '../model/report';
import { total } from './assemble';
import type { Formatter } from './formatter';
import { SCRIPT, SCRIPT_SHA256, STYLE } from './html-assets';
import { card } from './html-card';
import { escapeMarkup } from '../common/escape';
import { countsByDataset, dialectText, fixText, isHeaderless, mostImportant, NO_DATASET, summaryText } from './phrases';

/** With more findings than this, a browser is slow to open the page. */
const MAX_FINDINGS = 2000;
const CARDS = { maxColumns: 12, ifFixable: 'fixable with --fix', columnWord: 'column' };

function summaryTable(report: Report): string {
  const counts = countsByDataset(report);
  const rows = [...new Set(report.files.map(({ dataset }) => dataset ?? NO_DATASET))].map((name) => {
    const files = report.files.filter(({ dataset }) => (dataset ?? NO_DATASET) === name);
    const sums = (['rows', 'errors', 'warnings'] as const).map((key) => `<td>${total(files, key)}</td>`);
    const rules = counts
      .filter(([dataset]) => dataset === name)
      .map(
        ([, rule, count]) =>
          `<button data-dataset="${escapeMarkup(name)}" data-rule="${escapeMarkup(rule)}">${escapeMarkup(rule)} ${count}</button>`,
      );
    return `<tr><td>${escapeMarkup(name)}</td><td>${files.length}</td>${sums.join('')}<td>${rules.join('')}</td></tr>\n`;
  });
  const heads = ['Dataset', 'Files', 'Rows', 'Errors', 'Warnings', 'By rule'].map((head) => `<th>${head}</th>`);
  return `<table id="summary">\n<tr>${heads.join('')}</tr>\n${rows.join('')}</table>\n`;
}

function filters(report: Report): string {
  const counts = countsByDataset(report);
  const [datasets, rules] = [counts.map(([dataset]) => dataset), counts.map(([, rule]) => rule)];
  const select = (name: string, all: string, values: string[]): string => {
    const choices = [...new Set(values)]
      .sort()
      .map((value) => `<option value="${escapeMarkup(value)}">${escapeMarkup(value)}</option>`);
    return `<select name="${name}" aria-label="${name}"><option value="">${all}</option>${choices.join('')}</select>\n`;
  };
  return `<form>
${select('severity', 'All levels', ['error', 'warning'])}${select('rule', 'All rules', rules)}${select('dataset', 'All datasets', datasets)}
<input name="text" type="search" placeholder="Search" aria-label="search"><output name="shown" class="soft"></output>
</form>\n`;
}

export const format: Formatter = function* (report) {
  const listed = mostImportant(report, MAX_FINDINGS);
  const left = report.summary.errors + report.summary.warnings - listed.length;
  // Even if some text is not escaped properly, this policy stops the page from running other scripts or loading URLs.
  const policy = `default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${SCRIPT_SHA256}'`;
  yield `<!DOCTYPE html>\n<html lang="en">\n<meta charset="utf-8">\n<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">\n<title>csvlint report</title>\n<style>${STYLE}</style>
<h1>csvlint report</h1>\n<p>${summaryText(report)}. <span class="soft">${fixText(report) ?? ''}</span></p>\n`;
  for (const { path, message } of report.failures ?? [])
    yield `<p class="failure">${escapeMarkup(`${path}: ${message}`)}</p>\n`;
  yield summaryTable(report);
  if (left > 0)
    yield `<p class="soft">${plural(left, 'finding is', 'findings are')} counted above, but not listed below.</p>\n`;
  const withSection = new Set(listed.map(({ file }) => file));
  for (const { path } of report.files.filter((file) => isHeaderless(file) && !withSection.has(file)))
    yield `<p class="soft">${escapeMarkup(`${path}: ${NO_HEADER_NOTE}`)}</p>\n`;
  if (listed.length > 0) yield filters(report);
  for (const [index, one] of listed.entries()) {
    const { file } = one;
    const about = [`${plural(file.rows, 'row')}, read as ${dialectText(file.dialect)}`, ...(file.notes ?? [])];
    if (file !== listed[index - 1]?.file)
      yield `<section data-path="${escapeMarkup(file.path)}">\n<h2>${escapeMarkup(file.path)}</h2>\n<p class="soft">${escapeMarkup(about.join('; '))}</p>\n`;
    yield card(one, CARDS);
    if (file !== listed[index + 1]?.file) yield '</section>\n';
  }
  yield `<script>${SCRIPT}</script>\n</html>\n`;
};
