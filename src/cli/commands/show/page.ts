import { plural } from '../../../core/common/wording';
import { readerOf } from '../../../core/readers';
import { escapeForLog } from '../../../core/common/escape';
import { dialectText, fullMessage } from '../../../core/report/phrases';
import type { Excerpt } from '../../../core/rows/view/excerpt';
import { meantView, modeViews, readerViewOrError } from '../../../core/rows/view/views';
import { renderTable } from './table';

const MAX_FINDINGS = 20;

interface PageOptions {
  view: 'read' | 'meant' | 'compare';
  color: boolean;
  /** The width of the terminal. Undefined if the output is not a terminal. */
  maxWidth: number | undefined;
}

function tables(excerpt: Excerpt, { view, color, maxWidth }: PageOptions): string[] {
  if (view === 'compare') {
    const views = modeViews(excerpt);
    if (views.length === 0) return ['None of these rows is damaged, so all five modes read them in the same way.'];
    return views.flatMap((one, index) => [
      ...(index > 0 ? [''] : []),
      escapeForLog(`line ${one.record.line}: ${one.record.raw.slice(0, 200).trimEnd()}`),
      ...renderTable(one, 'mode', color, maxWidth),
    ]);
  }
  const table = view === 'meant' ? meantView(excerpt) : readerViewOrError(excerpt);
  if ('reason' in table) return [escapeForLog(`At line ${table.line}, ${table.reason}.`)];
  return renderTable(table, 'line', color, maxWidth);
}

/** Returns the lines that `csvlint show` prints. */
export function showPage(excerpt: Excerpt, options: PageOptions): string[] {
  const { report, findings, file } = excerpt;
  const viewLabel = options.view === 'meant' ? 'as it was meant' : readerOf(file.settings).viewLabel;
  const listed = findings
    .slice(0, MAX_FINDINGS)
    .map((finding) =>
      escapeForLog(
        `line ${finding.line}: ${finding.severity} [${finding.rule}] ${fullMessage({ ...finding, count: 1 })}`,
      ),
    );
  const dataset = report.dataset === null ? '' : ` (dataset ${report.dataset})`;
  const size = `${plural(report.rows, 'row')}, ${plural(file.table.width, 'column')}`;
  const unlisted = findings.length - listed.length;
  return [
    escapeForLog(`${report.path}${dataset}: ${size}, ${viewLabel}`),
    escapeForLog(dialectText(report.dialect)),
    ...(report.notes ?? []).map((note) => escapeForLog(`note: ${note}`)),
    '',
    ...tables(excerpt, options),
    ...(listed.length > 0 ? ['', ...listed] : []),
    ...(unlisted > 0 ? [`and ${plural(unlisted, 'more finding')} on these lines`] : []),
  ];
}
