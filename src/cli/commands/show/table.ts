import { plural } from '../../../core/common/wording';
import type { Cell } from '../../../core/model/report';
import { colorsFor } from '../../../core/report/colors';
import { escapeForLog } from '../../../core/common/escape';
import { cutToWidth, displayWidth } from '../../../core/report/width';
import type { View } from '../../../core/rows/view/views';

const MAX_CELL_WIDTH = 40;
const MIN_CELL_WIDTH = 12;
const MAX_SHOWN_COLUMNS = 200;
const GAP = ' │ ';

/** Narrows the widest columns until the table fits, and then drops columns from the right. */
function fitColumns(natural: number[], maxWidth: number): number[] {
  const total = (widths: number[]): number => widths.reduce((sum, width) => sum + width + GAP.length, 0);
  let widths = natural.slice(0, MAX_SHOWN_COLUMNS);
  for (let max = MAX_CELL_WIDTH; max >= MIN_CELL_WIDTH && total(widths) > maxWidth; max--)
    widths = widths.map((width) => Math.min(width, max));
  while (widths.length > 1 && total(widths) > maxWidth) widths.pop();
  return widths;
}

/** Formats a view as lines of text. A damaged cell starts with "!", so that it is also visible without colour. */
export function renderTable({ names, rows }: View, corner: string, color: boolean, maxWidth = Infinity): string[] {
  const colors = colorsFor(color);
  const shown = (cell: Cell | undefined, isMarked: boolean): string => {
    if (cell === undefined) return isMarked ? '! (missing)' : '';
    const text = cell === null ? 'null' : escapeForLog(cell.slice(0, 4 * MAX_CELL_WIDTH));
    return cutToWidth(isMarked ? `! ${text}` : text, MAX_CELL_WIDTH);
  };
  const count = rows.reduce((max, { cells }) => Math.max(max, cells.length), names.length);
  const fields = Array.from({ length: Math.min(count, MAX_SHOWN_COLUMNS) }, (_, field) => field);
  const texts = [
    fields.map((field) => shown(names[field], false)),
    ...rows.map(({ cells, marked }) => fields.map((field) => shown(cells[field], marked.has(field)))),
  ];
  const labelWidth = rows.reduce((max, { label }) => Math.max(max, label.length), corner.length);
  const widths = fitColumns(
    fields.map((field) => texts.reduce((max, cells) => Math.max(max, displayWidth(cells[field])), 1)),
    maxWidth - labelWidth,
  );
  const line = (label: string, cells: string[], paint: (text: string, field: number) => string): string => {
    const padded = widths.map((width, field) => {
      const text = cutToWidth(cells[field], width);
      return paint(text, field) + ' '.repeat(width - displayWidth(text));
    });
    return [colors.dim(label.padStart(labelWidth)), ...padded].join(colors.dim(GAP)).trimEnd();
  };
  return [
    line(corner, texts[0], (text) => colors.bold(text)),
    colors.dim([labelWidth, ...widths].map((width) => '─'.repeat(width)).join('─┼─')),
    ...rows.map(({ label, marked, cells }, index) =>
      line(label, texts[index + 1], (text, field) =>
        marked.has(field) ? colors.red(text) : cells[field] === null ? colors.dim(text) : text,
      ),
    ),
    ...(widths.length < count ? [colors.dim(`${plural(count - widths.length, 'more column')} not shown`)] : []),
  ];
}
