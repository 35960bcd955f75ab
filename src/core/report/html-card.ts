// One finding in HTML, for the report and the web page.
import { shorten } from '../common/wording';
import { type Cell, type FileReport, type Finding, MAX_SHOWN_CELLS } from '../model/report';
import { markup } from './inert';
import { fullMessage, type Listed, NO_DATASET } from './phrases';

export interface CardOptions {
  /** How many columns to show around the finding. It is even. */
  maxColumns: number;
  /** What to add to the help of a finding that has a safe fix. */
  ifFixable: string;
  /** The word for a place within a line. To a spreadsheet's user, a column is something else. */
  columnWord: string;
}

function sourceLine({ excerpt, line, column, endLine, endColumn }: Finding): string {
  if (!excerpt?.text) return '';
  const characters = [...excerpt.text];
  const part = (from: number, to?: number): string => markup(characters.slice(from, to).join(''));
  const [start, end] = [column - excerpt.column, endLine === line ? endColumn - excerpt.column : characters.length];
  return `<pre>${excerpt.column > 1 ? '…' : ''}${part(0, start)}<mark>${part(start, end)}</mark>${part(end)}</pre>`;
}

function grid(
  { header = [] }: FileReport,
  { asRead = [], meant = [], field, row }: Finding,
  maxColumns: number,
): string {
  const width = Math.max(
    0,
    ...[...asRead, ...meant].map((cells) => cells.length),
    row === undefined ? 0 : header.length,
  );
  if (width === 0) return '';
  const first = Math.max(0, Math.min((field ?? 1) - maxColumns / 2, width - maxColumns));
  const columns = Array.from({ length: Math.min(width, maxColumns) }, (_, index) => first + index);
  // A report has only the first names of a wide table.
  const isWidthKnown = row !== undefined && header.length > 0 && header.length < MAX_SHOWN_CELLS;
  const isWrong = (cells: Cell[], index: number): boolean => {
    if (meant.length > 0 && (cells[index] ?? '') !== (meant[0][index] ?? '')) return true;
    return index + 1 === field || (isWidthKnown && index < cells.length !== index < header.length);
  };
  const cell = (value: Cell | undefined, tone: string | false): string =>
    `<td${tone ? ` class="${tone}"` : ''}>${value === null ? '<i>null</i>' : markup(shorten(value ?? '', 160))}</td>`;
  const read = asRead.map(
    (cells) =>
      `<tr><th>as read</th>${columns.map((index) => cell(cells[index], isWrong(cells, index) && 'bad')).join('')}</tr>`,
  );
  const wanted = meant.map(
    (cells) =>
      `<tr><th>as meant</th>${columns.map((index) => cell(cells[index], isWrong(asRead[0] ?? [], index) && 'good')).join('')}</tr>`,
  );
  const names = columns.map((index) => `<th>${markup(shorten(header[index] ?? `(${index + 1})`, 40))}</th>`).join('');
  return `<div class="grid"><table><tr><th></th>${names}</tr>${read.join('')}${wanted.join('')}</table></div>`;
}

export function card({ file, finding }: Listed, { maxColumns, ifFixable, columnWord }: CardOptions): string {
  const { severity, rule, line, column, help, fixable } = finding;
  return `<article data-severity="${markup(severity)}" data-rule="${markup(rule)}" data-dataset="${markup(file.dataset ?? NO_DATASET)}">
<p><b>${markup(severity)} · ${markup(rule)}</b> <span class="soft">line ${line}, ${columnWord} ${column}</span></p>
<p>${markup(fullMessage(finding))}</p>${sourceLine(finding)}${grid(file, finding, maxColumns)}
${help ? `<p class="soft">${markup(help)}${fixable ? ` (${ifFixable})` : ''}</p>` : ''}</article>\n`;
}
