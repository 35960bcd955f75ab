import { escapeMarkup } from '../common/escape';
import type { Diff } from '../model/diff';
import { type FileView, NO_CHANGES, type Piece, SIGNS, viewOf } from './diff-view';
import { STYLE } from './html-assets';

const DIFF_STYLE = `
ul { margin: 4px 0; padding-left: 20px; }
code, del, ins { font: 13px/1.5 ui-monospace, monospace; white-space: pre-wrap; }
del, tr.removed td { background: var(--bad); }
ins, tr.added td { background: var(--good); text-decoration: none; }
.grid td { min-width: 0; white-space: pre; }
`;

function pieceText(piece: Piece): string {
  if (typeof piece === 'string') return escapeMarkup(piece);
  if ('text' in piece) return `<code>${escapeMarkup(piece.text)}</code>`;
  return `<del>${escapeMarkup(piece.before)}</del> → <ins>${escapeMarkup(piece.after)}</ins>`;
}

const lineOf = (pieces: Piece[]): string => pieces.map(pieceText).join('');

function* sectionOf({ title, facts, names, rows, footer }: FileView): Generator<string> {
  yield `<section>\n<h2>${lineOf(title)}</h2>\n<ul>\n${facts.map((fact) => `<li>${lineOf(fact)}</li>\n`).join('')}</ul>\n`;
  if (rows.length > 0) {
    const heads = ['', 'line', ...names].map((name) => `<th>${escapeMarkup(name)}</th>`);
    yield `<div class="grid"><table>\n<tr>${heads.join('')}</tr>\n`;
    for (const { type, line, cells } of rows)
      yield `<tr class="${type}"><th title="${type}">${SIGNS[type]}</th><th>${line}</th>${cells.map((cell) => `<td>${pieceText(cell)}</td>`).join('')}</tr>\n`;
    yield '</table></div>\n';
  }
  yield `${footer === undefined ? '' : `<p class="soft">${footer}</p>\n`}</section>\n`;
}

export function* htmlDiff({ files, failures = [] }: Diff): Generator<string> {
  yield `<!DOCTYPE html>\n<html lang="en">\n<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>csvlint diff</title>\n<style>${STYLE}${DIFF_STYLE}h2 code { font: inherit; }</style>\n<h1>csvlint diff</h1>\n`;
  for (const { path, message } of failures) yield `<p class="failure">${escapeMarkup(`${path}: ${message}`)}</p>\n`;
  if (files.length + failures.length === 0) yield `<p>${NO_CHANGES}</p>\n`;
  for (const file of files) yield* sectionOf(viewOf(file));
  yield '</html>\n';
}
