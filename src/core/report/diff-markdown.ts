import { escapeMarkup } from '../common/escape';
import { plural } from '../common/wording';
import type { Diff } from '../model/diff';
import { type FileView, NO_CHANGES, type Piece, SIGNS, viewOf } from './diff-view';

/** Enough for the last line, which says what was left out. */
const RESERVED_BYTES = 200;

function escapeMarkdown(text: string): string {
  const entityOf = (character: string): string => `&#${character.charCodeAt(0)};`;
  return escapeMarkup(text).replace(/[\\`*_[\]|~$@]|:(?=\/\/)|(?<=www)\./gi, entityOf);
}

/** GitHub makes no link, mention or emoji inside a code element. */
const code = (text: string): string => (text === '' ? '' : `<code>${escapeMarkdown(text)}</code>`);

function pieceText(piece: Piece): string {
  if (typeof piece === 'string') return escapeMarkdown(piece).replaceAll('&quot;', '"');
  return 'text' in piece ? code(piece.text) : `<del>${code(piece.before)}</del> → <ins>${code(piece.after)}</ins>`;
}

const lineOf = (pieces: Piece[]): string => pieces.map(pieceText).join('');

function summaryOf({ title, facts }: FileView): string {
  return `### ${lineOf(title)}\n\n${facts.map((fact) => `- ${lineOf(fact)}\n`).join('')}\n`;
}

/** Returns the table of as many rows as fit in `maxBytes`. */
function tableOf({ names, rows, footer }: FileView, maxBytes: number): string {
  const line = (cells: string[]): string => `| ${cells.join(' | ')} |\n`;
  const head = line(['', 'line', ...names.map(code)]) + line(['---', '---:', ...names.map(() => '---')]);
  let bytes = Buffer.byteLength(head) + RESERVED_BYTES;
  const lines = rows
    .map(({ type, line: number, cells }) => line([SIGNS[type], String(number), ...cells.map(pieceText)]))
    .filter((text) => (bytes += Buffer.byteLength(text)) <= maxBytes);
  const notes = [
    footer,
    lines.length < rows.length && `${plural(rows.length - lines.length, 'row')} left out to fit the size limit`,
  ];
  const ending = notes.filter(Boolean).join('; ');
  return (lines.length > 0 ? `${head}${lines.join('')}\n` : '') + (ending === '' ? '' : `${ending}\n\n`);
}

/** Stays within `maxBytes`. The summaries of the files come first, and their tables share the rest. */
export function markdownDiff({ files, failures = [] }: Diff, maxBytes: number): string {
  if (files.length + failures.length === 0) return `${NO_CHANGES}\n`;
  const views = files.map(viewOf);
  const parts = [
    ...failures.map(({ path, message }) => ({
      summary: `${code(path)} could not be compared: ${code(message)}\n\n`,
      view: undefined,
    })),
    ...views.map((view) => ({ summary: summaryOf(view), view })),
  ];
  const costOf = ({ summary }: { summary: string }): number => Buffer.byteLength(summary) + RESERVED_BYTES;
  let bytes = RESERVED_BYTES;
  const fitting = parts.filter((part) => (bytes += costOf(part)) <= maxBytes);
  let room = fitting.reduce((rest, part) => rest - costOf(part), maxBytes - RESERVED_BYTES);
  const sections = fitting.map(({ summary, view }, index) => {
    const table = view ? tableOf(view, RESERVED_BYTES + room / (fitting.length - index)) : '';
    room -= Math.max(0, Buffer.byteLength(table) - RESERVED_BYTES);
    return summary + table;
  });
  const left = parts.length - fitting.length;
  return sections.join('') + (left > 0 ? `${plural(left, 'more file')} left out to fit the size limit.\n` : '');
}
