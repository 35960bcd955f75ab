// Builds one page of a table's lines for the grid of the web page.
import { shorten } from '../../core/common/wording';
import type { Examined } from '../../core/engine/check';
import type { Engine } from '../../core/engine/engine';
import { rulesWith } from '../../core/engine/rule/settings';
import type { Finding } from '../../core/model/report';
import { type Excerpt, excerptOf, type ShownRecord } from '../../core/rows/view/excerpt';
import { meantView, readerView, type View, type ViewRow } from '../../core/rows/view/views';
import type { Sheet, SheetRow, SheetView, Tone } from '../common/messages';

const LINES = 100;
/** How many lines above the page to search for an unclosed quote, which can swallow the rows on the page. */
const LOOK_BACK_LINES = 10_000;
/** Limits on the columns shown and on the length of a cell. More would make the page slow. */
const MAX = { columns: 256, characters: 1000 };

function findingsOn({ top, records, findings }: Excerpt, line: number): Finding[] {
  const startsThere = (record: ShownRecord): boolean => record.line === line;
  const end = (records.findLast(startsThere) ?? top.find(startsThere))?.endLine ?? line;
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

function otherRow(excerpt: Excerpt, { line, raw }: ShownRecord): SheetRow {
  const findings = findingsOn(excerpt, line);
  const [tone, messages] = [toneOf(findings), findings.map(({ message }) => message)];
  const cells = [shorten(raw.replace(/[\r\n]+$/, ''), MAX.characters)];
  return { line, cells, tones: [tone], tone, isOther: true, messages };
}

function lastLineOf({ table }: Examined): number {
  let last = 1;
  for (const batch of table.batches()) if (batch.count > 0) last = batch.line(batch.count - 1);
  return last;
}

/** Returns the page that contains a line, or the last page if the file is shorter. */
export function sheetAround(examined: Examined, engine: Engine, line: number): Sheet {
  const from = line - ((line - 1) % LINES);
  const to = from + LINES - 1;
  const openQuoteRules = rulesWith('open-quote', engine.rules).map(({ id }) => id);
  const openQuote = examined.report.findings.findLast(
    (one) => openQuoteRules.includes(one.rule) && one.line < from && one.line >= from - LOOK_BACK_LINES,
  );
  const excerpt = excerptOf(examined, engine, { from: openQuote?.line ?? from, to: to + 1, maxRows: Infinity });
  const records = [...excerpt.top, ...excerpt.records];
  const inView = records.filter((record) => record.endLine >= from && record.line <= to);
  if (inView.length === 0 && from > 1) return sheetAround(examined, engine, Math.min(lastLineOf(examined), from - 1));

  const others = inView.filter(({ role }) => role === 'other').map((record) => otherRow(excerpt, record));
  const isInView = ({ label }: ViewRow): boolean =>
    Number(label) >= (inView[0]?.line ?? from) &&
    Number(label) <= to &&
    !others.some((other) => other.line === Number(label));
  const onHeader = findingsOn(excerpt, records.find(({ role }) => role === 'header')?.line ?? 0);
  const shown = ({ names, rows }: View, isMeant: boolean): SheetView => ({
    names: names.slice(0, MAX.columns).map((name) => shorten(name, MAX.characters)),
    nameTones: names
      .slice(0, MAX.columns)
      .map((_, index) => toneOf(onHeader.filter(({ field }) => field === index + 1))),
    rows: [...others, ...rows.filter(isInView).map((row) => sheetRow(excerpt, row, isMeant))].sort(
      (a, b) => a.line - b.line,
    ),
  });
  const [read, meant] = [readerView(excerpt), shown(meantView(excerpt), true)];
  return {
    from,
    to: Math.min(to, inView.at(-1)?.endLine ?? to),
    hasMore: (records.at(-1)?.endLine ?? 0) > to,
    hiddenColumns: Math.max(0, excerpt.file.table.width - MAX.columns),
    read: read && withLostRows(shown(read, false), meant),
    meant,
  };
}
