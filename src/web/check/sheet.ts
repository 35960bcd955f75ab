// Some lines of a table, as the page shows them.
import { shorten } from '../../core/common/wording';
import type { Examined } from '../../core/engine/check';
import type { Engine } from '../../core/engine/engine';
import type { Finding } from '../../core/model/report';
import { type Excerpt, excerptOf } from '../../core/view/excerpt';
import { meantView, readerView, type View, type ViewRow } from '../../core/view/views';
import type { Sheet, SheetRow, SheetView, Tone } from '../common/messages';

const LINES = 100;
/** More would make the page slow, and a longer value says no more. */
const MAX = { columns: 256, characters: 1000 };

function findingsOn({ records, findings }: Excerpt, line: number): Finding[] {
  const end = records.find((record) => record.line === line)?.endLine ?? line;
  return findings.filter((finding) => (finding.lines ?? [finding.line]).some((one) => one >= line && one <= end));
}

function toneOf(findings: Finding[]): Tone | undefined {
  return findings.some(({ severity }) => severity === 'error') ? 'error' : findings[0]?.severity;
}

function sheetRow(excerpt: Excerpt, { label, cells, marked }: ViewRow, isMeant: boolean): SheetRow {
  const line = Number(label);
  const findings = findingsOn(excerpt, line);
  const toneAt = (index: number): Tone | undefined => {
    const own = findings.filter(({ field }) => field === index + 1);
    const isRepaired = ({ meant, asRead, field }: Finding): boolean =>
      meant !== undefined &&
      meant[0][index] === cells[index] &&
      (field === index + 1 || asRead?.[0]?.[index] !== cells[index]);
    if (isMeant && index < cells.length && findings.some(isRepaired)) return 'repaired';
    const isShifted = findings.some(
      ({ meant, asRead }) =>
        meant && asRead?.[0]?.[index] === cells[index] && (meant[0][index] ?? '') !== (cells[index] ?? ''),
    );
    return marked.has(index) || isShifted || own.length > 0 ? (toneOf(own) ?? toneOf(findings) ?? 'error') : undefined;
  };
  const width = Math.min(MAX.columns, Math.max(cells.length, excerpt.file.table.width));
  return {
    line,
    cells: cells.slice(0, MAX.columns).map((cell) => cell && shorten(cell, MAX.characters)),
    tones: Array.from({ length: width }, (_, index) => toneAt(index)),
    tone: toneOf(findings),
    messages: findings.map(({ message }) => message),
  };
}

function withLostRows(read: SheetView, meant: SheetView): SheetView {
  const lines = new Set(read.rows.map(({ line }) => line));
  const lost = meant.rows
    .filter(({ line }) => !lines.has(line))
    .map((row) => ({ ...row, isLost: true, tones: row.tones.map((tone) => (tone === 'repaired' ? row.tone : tone)) }));
  return { ...read, rows: [...read.rows, ...lost].sort((a, b) => a.line - b.line) };
}

/** The page of lines that a line is on. */
export function sheetAround(examined: Examined, engine: Engine, line: number): Sheet {
  const from = line - ((line - 1) % LINES);
  const to = from + LINES - 1;
  const excerpt = excerptOf(examined, engine, { from, to: to + 1, maxRows: Infinity });
  const shown = ({ names, rows }: View, isMeant: boolean): SheetView => ({
    names: names.slice(0, MAX.columns).map((name) => shorten(name, MAX.characters)),
    rows: rows.filter(({ label }) => Number(label) <= to).map((row) => sheetRow(excerpt, row, isMeant)),
  });
  const [read, meant] = [readerView(excerpt), shown(meantView(excerpt), true)];
  const hasMore = (excerpt.records.at(-1)?.endLine ?? 0) > to;
  return { from, to, hasMore, read: read && withLostRows(shown(read, false), meant), meant };
}
