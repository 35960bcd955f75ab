// Shows the table. The user moves through it with the arrow keys, as in a spreadsheet.
import { visible } from '../../core/common/wording';
import { escapeMarkup } from '../../core/common/escape';
import type { SheetRow, SheetView } from '../common/messages';
import { element, onClickIn, sentence } from './dom';

const LOST = 'a program that reads the file loses this row, because of a fault above it';
const PAGE_ROWS = 15;
/** How many rows and columns each key moves the selection. */
const MOVES: Record<string, [number, number] | undefined> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  PageUp: [-PAGE_ROWS, 0],
  PageDown: [PAGE_ROWS, 0],
  Home: [0, -Infinity],
  End: [0, Infinity],
};

function columnLetters(index: number): string {
  return (index < 26 ? '' : columnLetters(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));
}

function rowMarkup({ line, cells, tones, tone, isLost, isOther }: SheetRow, width: number): string {
  const cellAt = (index: number): string => {
    const [cell, own] = [cells[index], tones[index]];
    const classes = [own, /^[-+]?[\d.,]+$/.test(cell ?? '') && 'number'].filter(Boolean).join(' ');
    const text =
      cell === null
        ? '<i>null</i>'
        : cell === undefined && own
          ? '<i>missing</i>'
          : escapeMarkup((cell ?? '').replace(/\r?\n/g, ' ↵ '));
    return `<td class="${classes}"${own && own !== 'repaired' ? ' aria-invalid="true"' : ''}>${text}</td>`;
  };
  const all = isOther
    ? [
        `<td class="other ${tone ?? ''}" colspan="${Math.max(1, width)}">${escapeMarkup(cells[0] ?? '') || '<i>blank line</i>'}</td>`,
      ]
    : Array.from({ length: width }, (_, index) => cellAt(index));
  return `<tr${isLost ? ' class="lost"' : ''}><th scope="row" class="${tone ?? ''}">${line}</th>${all.join('')}</tr>`;
}

export class Grid {
  private readonly table = element<HTMLTableElement>('grid');
  private view: SheetView = { names: [], nameTones: [], rows: [] };
  private width = 0;
  private at = { row: 0, field: 0 };

  /** `onPick` gets the selected cell; `opens` means Enter. `onEdge` is called on a move past the first or last row. */
  constructor(onPick: (line: number, field: number, opens: boolean) => void, onEdge: (isBottom: boolean) => void) {
    const pick = (row: number, field: number, opens = false): void => {
      this.select(row, field)?.focus();
      if (this.place) onPick(this.place.line, this.at.field, opens);
    };
    onClickIn(this.table, 'td', (cell) =>
      pick((cell.parentElement as HTMLTableRowElement).sectionRowIndex, (cell as HTMLTableCellElement).cellIndex - 1),
    );
    this.table.addEventListener('keydown', (event) => {
      const move = event.key === 'Enter' ? [0, 0] : MOVES[event.key];
      if (!move || event.altKey || event.metaKey) return;
      event.preventDefault();
      const isAtEdge = move[0] !== 0 && this.at.row === (move[0] < 0 ? 0 : this.view.rows.length - 1);
      if (isAtEdge) onEdge(move[0] > 0);
      else pick(this.at.row + move[0], this.at.field + move[1], event.key === 'Enter');
    });
  }

  /** The position of the selected cell. */
  get place(): { line: number; field: number } | undefined {
    const row = this.view.rows.at(this.at.row);
    return row && { line: row.line, field: this.at.field };
  }

  /** Selects the cell that is nearest to a line and field. If the table had the focus, it keeps it. */
  show(view: SheetView, line: number, field: number): void {
    const hadFocus = this.table.contains(document.activeElement);
    if (view !== this.view) this.render(view);
    const cell = this.select(
      view.rows.findLastIndex((row) => row.line <= line),
      field,
    );
    if (hadFocus) cell?.focus();
    if (cell) this.reveal(cell);
  }

  /** Scrolls a cell into view. Only the table's box scrolls, so that the page does not jump. */
  private reveal(cell: HTMLElement): void {
    const box = element('grid-box');
    const [top, left] = [cell.offsetTop - box.scrollTop, cell.offsetLeft - box.scrollLeft];
    if (top < 2 * cell.offsetHeight || top + cell.offsetHeight > box.clientHeight)
      box.scrollTop += top - box.clientHeight / 2;
    if (left < 60 || left + cell.offsetWidth > box.clientWidth)
      box.scrollLeft += left + (cell.offsetWidth - box.clientWidth) / 2;
  }

  private render(view: SheetView): void {
    this.view = view;
    this.width = Math.max(view.names.length, ...view.rows.map(({ cells }) => cells.length));
    const heads = Array.from(
      { length: this.width },
      (_, index) =>
        `<th scope="col" class="${view.nameTones[index] ?? ''}"><small>${columnLetters(index)}</small>${escapeMarkup(view.names[index] ?? '')}</th>`,
    );
    const rows = view.rows.map((row) => rowMarkup(row, this.width));
    this.table.innerHTML = `<thead><tr><th scope="col">Line</th>${heads.join('')}</tr></thead><tbody>${rows.join('')}</tbody>`;
  }

  private select(row: number, field: number): HTMLElement | undefined {
    const within = (index: number, count: number): number => Math.max(0, Math.min(index, count - 1));
    this.at = { row: within(row, this.view.rows.length), field: within(field, this.width) };
    const former = this.table.querySelector('[tabindex]');
    former?.removeAttribute('tabindex');
    former?.removeAttribute('aria-selected');
    const shown = this.view.rows.at(this.at.row);
    const shownField = shown?.isOther ? 0 : this.at.field;
    const cell = this.table.tBodies[0].rows.item(this.at.row)?.cells.item(shownField + 1) ?? undefined;
    cell?.setAttribute('tabindex', '0');
    cell?.setAttribute('aria-selected', 'true');
    const place = shown?.isOther ? 'Line' : `${columnLetters(shownField)}, line`;
    element('address').textContent = shown ? `${place} ${shown.line}` : '';
    element('value').textContent = shown
      ? (shown.cells[shownField] ?? '').split(/\r?\n/).map(visible).join('\n')
      : 'There are no rows on these lines.';
    const notes = [...(shown?.isLost ? [LOST] : []), ...(shown?.messages ?? [])];
    element('row-note').textContent = notes.map((note) => sentence(visible(note))).join(' ');
    return cell;
  }
}
