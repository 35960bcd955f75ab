import { plural } from '../../../core/common/wording';
import { readerOf } from '../../../core/readers';
import { inert } from '../../../core/report/inert';
import { dialectText, fullMessage } from '../../../core/report/phrases';
import type { Excerpt } from '../../../core/rows/view/excerpt';
import { meantView, modeViews, readerViewOrError } from '../../../core/rows/view/views';
import { renderTable } from './table';

const MAX_FINDINGS = 20;

export interface PageOptions {
  view: 'read' | 'meant' | 'compare';
  color: boolean;
  /** The terminal's width, where there is one. */
  room: number | undefined;
}

function tables(excerpt: Excerpt, { view, color, room }: PageOptions): string[] {
  if (view === 'compare') {
    const views = modeViews(excerpt);
    if (views.length === 0) return ['No row here is damaged, so the five modes read them alike.'];
    return views.flatMap((one, index) => [
      ...(index > 0 ? [''] : []),
      inert(`line ${one.record.line}: ${one.record.raw.slice(0, 200).trimEnd()}`),
      ...renderTable(one, 'mode', color, room),
    ]);
  }
  const table = view === 'meant' ? meantView(excerpt) : readerViewOrError(excerpt);
  if ('reason' in table) return [inert(`At line ${table.line}, ${table.reason}.`)];
  return renderTable(table, 'line', color, room);
}

/** The lines that `csvlint show` prints. */
export function showPage(excerpt: Excerpt, options: PageOptions): string[] {
  const { report, findings, file } = excerpt;
  const viewLabel = options.view === 'meant' ? 'as it was meant' : readerOf(file.settings).viewLabel;
  const listed = findings
    .slice(0, MAX_FINDINGS)
    .map((finding) =>
      inert(`line ${finding.line}: ${finding.severity} [${finding.rule}] ${fullMessage({ ...finding, count: 1 })}`),
    );
  return [
    inert(
      `${report.path}${report.dataset === null ? '' : ` (dataset ${report.dataset})`}: ${plural(report.rows, 'row')}, ${plural(file.table.width, 'column')}, ${viewLabel}`,
    ),
    inert(dialectText(report.dialect)),
    ...(report.notes ?? []).map((note) => inert(`note: ${note}`)),
    '',
    ...tables(excerpt, options),
    ...(listed.length > 0 ? ['', ...listed] : []),
    ...(findings.length > listed.length
      ? [`and ${plural(findings.length - listed.length, 'more finding')} on these lines`]
      : []),
  ];
}
