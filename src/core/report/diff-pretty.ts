import { escapeForLog, withoutCommands } from '../common/escape';
import type { Diff } from '../model/diff';
import { type Colors, colorsFor } from './colors';
import { type FileView, NO_CHANGES, type Piece, SIGNS, viewOf, type ViewRow } from './diff-view';
import { displayWidth } from './width';

const GAP = '  ';
const NO_COLORS = colorsFor(false);

/** Brackets mark a change, so that it shows without colour too. */
function pieceText(piece: Piece, colors: Colors): string {
  if (typeof piece === 'string') return piece;
  if ('text' in piece) return escapeForLog(piece.text);
  return `[${colors.red(escapeForLog(piece.before))} → ${colors.green(escapeForLog(piece.after))}]`;
}

const widthOf = (piece: Piece): number => displayWidth(pieceText(piece, NO_COLORS));

function painterOf({ type }: ViewRow, colors: Colors): (text: string) => string {
  return type === 'added' ? colors.green : type === 'removed' ? colors.red : String;
}

/** For a table that does not fit: one line for each row, and one below it for each changed cell. */
function listLines({ names, rows, keyLength }: FileView, labels: string[], colors: Colors): string[] {
  return rows.flatMap((row, index) => {
    const named = row.cells.map((cell, field) => ({
      cell,
      text: `${escapeForLog(names[field])}: ${pieceText(cell, colors)}`,
    }));
    const context = named.filter(
      ({ cell }, field) => 'text' in cell && (row.type === 'changed' ? field < keyLength : cell.text !== ''),
    );
    return [
      painterOf(row, colors)(`${labels[index]}${GAP}${context.map(({ text }) => text).join(', ')}`),
      ...named
        .filter(({ cell }) => !('text' in cell))
        .map(({ text }) => `${' '.repeat(labels[index].length)}${GAP}${GAP}${text}`),
    ];
  });
}

function rowLines(view: FileView, colors: Colors, maxWidth: number): string[] {
  const { names, rows } = view;
  const digits = rows.reduce((max, { line }) => Math.max(max, String(line).length), 'line'.length);
  const labels = rows.map(({ type, line }) => `${SIGNS[type]} ${String(line).padStart(digits)}`);
  const heads = names.map((text) => ({ text }));
  const widths = heads.map((head, field) =>
    rows.reduce((max, { cells }) => Math.max(max, widthOf(cells[field])), widthOf(head)),
  );
  if (widths.reduce((sum, width) => sum + GAP.length + width, digits + 4) > maxWidth)
    return listLines(view, labels, colors);
  const line = (label: string, cells: Piece[]): string =>
    [label, ...cells.map((cell, field) => pieceText(cell, colors) + ' '.repeat(widths[field] - widthOf(cell)))]
      .join(GAP)
      .trimEnd();
  return [
    colors.dim(line('line'.padStart(digits + 2), heads)),
    ...rows.map((row, index) => painterOf(row, colors)(line(labels[index], row.cells))),
  ];
}

export function* prettyDiff({ files, failures }: Diff, color: boolean, maxWidth: number): Generator<string> {
  const colors = colorsFor(color);
  const lineOf = (pieces: Piece[]): string => pieces.map((piece) => pieceText(piece, colors)).join('');
  if (files.length === 0 && !failures) yield `${NO_CHANGES}\n`;
  for (const [index, view] of files.map(viewOf).entries()) {
    const lines = [
      ...view.facts.map(lineOf),
      ...(view.rows.length > 0 ? ['', ...rowLines(view, colors, maxWidth)] : []),
      ...(view.footer === undefined ? [] : [colors.dim(view.footer)]),
    ];
    yield `${index > 0 ? '\n' : ''}${colors.bold(lineOf(view.title))}\n`;
    // Our brackets after a "##" of the file could make a CI command.
    for (const line of lines) yield line === '' ? '\n' : `  ${withoutCommands(line)}\n`;
  }
}
