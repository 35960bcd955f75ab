// Renders one finding as an HTML card, for the HTML report and the web page.
import { shorten } from '../common/wording';
import { type Cell, type FileReport, type Finding, MAX_SHOWN_CELLS } from '../model/report';
import { escapeMarkup } from '../common/escape';
import { fullMessage, type ListedFinding, NO_DATASET } from './phrases';

export interface CardOptions {
  /** How many columns to show around the finding. Must be even. */
  maxColumns: number;
  /** What to add to the help of a finding that has a safe fix. */
  ifFixable: string;
  /** The word for a position within a line. It is an option because "column" confuses people who use spreadsheets. */
  columnWord: string;
}

function sourceLine({ excerpt, line, column, endLine, endColumn }: Finding): string {
  if (!excerpt?.text) return '';
  const characters = [...excerpt.text];
  const part = (from: number, to?: number): string => escapeMarkup(characters.slice(from, to).join(''));
  const [start, end] = [column - excerpt.column, endLine === line ? endColumn - excerpt.column : characters.length];
  return `<pre>${excerpt.column > 1 ? '…' : ''}${part(0, start)}<mark>${part(start, end)}</mark>${part(end)}</pre>`;
}

function grid({ header = [] }: FileReport, finding: Finding, maxColumns: number): string {
  const { asRead = [], meant = [], field, row } = finding;
  const width = Math.max(row === undefined ? 0 : header.length, ...[...asRead, ...meant].map(({ length }) => length));
  if (width === 0) return '';
  const first = Math.max(0, Math.min((field ?? 1) - maxColumns / 2, width - maxColumns));
  const columns = Array.from({ length: Math.min(width, maxColumns) }, (_, index) => first + index);
  // A report lists at most MAX_SHOWN_CELLS header names. If it lists that many, the table may be wider.
  const isWidthKnown = row !== undefined && header.length > 0 && header.length < MAX_SHOWN_CELLS;
  const isWrong = (cells: Cell[], index: number): boolean => {
    if (meant.length > 0 && (cells[index] ?? '') !== (meant[0][index] ?? '')) return true;
    return index + 1 === field || (isWidthKnown && index < cells.length !== index < header.length);
  };
  const cell = (value: Cell | undefined, tone: string | false): string =>
    `<td${tone ? ` class="${tone}"` : ''}>${value === null ? '<i>null</i>' : escapeMarkup(shorten(value ?? '', 160))}</td>`;
  const tableRow = (label: string, cells: Cell[], compared: Cell[], tone: string): string =>
    `<tr><th>${label}</th>${columns.map((index) => cell(cells[index], isWrong(compared, index) && tone)).join('')}</tr>`;
  const read = asRead.map((cells) => tableRow('as read', cells, cells, 'bad'));
  const wanted = meant.map((cells) => tableRow('as meant', cells, asRead[0] ?? [], 'good'));
  const names = columns
    .map((index) => `<th>${escapeMarkup(shorten(header[index] ?? `(${index + 1})`, 40))}</th>`)
    .join('');
  return `<div class="grid"><table><tr><th></th>${names}</tr>${read.join('')}${wanted.join('')}</table></div>`;
}

export function card({ file, finding }: ListedFinding, { maxColumns, ifFixable, columnWord }: CardOptions): string {
  const { severity, rule, line, column, help, fixable } = finding;
  return `<article data-severity="${escapeMarkup(severity)}" data-rule="${escapeMarkup(rule)}" data-dataset="${escapeMarkup(file.dataset ?? NO_DATASET)}">
<p><b>${escapeMarkup(severity)} · ${escapeMarkup(rule)}</b> <span class="soft">line ${line}, ${columnWord} ${column}</span></p>
<p>${escapeMarkup(fullMessage(finding))}</p>${sourceLine(finding)}${grid(file, finding, maxColumns)}
${help ? `<p class="soft">${escapeMarkup(help)}${fixable ? ` (${ifFixable})` : ''}</p>` : ''}</article>\n`;
}
