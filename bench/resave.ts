// npm run bench:resave -- TABLES COPIES [--verbose]
// Has LibreOffice save each table of the folder TABLES, into the folder COPIES, and then edits one cell. Counts how often
// the comparison finds one changed row, and how often the fix gives the original cells with that edit.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import iconv from 'iconv-lite';
import { memorySource, readRange } from '../src/core/common/source';
import { resolveSettings } from '../src/core/config/settings/resolve';
import { checkSource, settleTable } from '../src/core/engine/check';
import { resave, type Way, WAYS } from './changes/libreoffice';
import { engineOf, fixCopy, historyOf } from './support/engine';
import { percent, printTable } from './support/markdown';
import { Random } from './support/random';

const EDIT = 'edited by hand';
const settings = resolveSettings([], null);
const engine = engineOf();

/** A plain reader that shares no code with csvlint. It returns the fields of each line that has any, with their places. */
function fieldsOf(text: string, delimiter: string): { value: string; start: number; end: number }[][] {
  const rows: ReturnType<typeof fieldsOf> = [[]];
  for (const match of text.matchAll(
    new RegExp(`(?:"((?:[^"]|"")*)"|([^${delimiter}\\r\\n]*))(${delimiter}|\\r\\n|\\r|\\n|$)`, 'g'),
  )) {
    const [whole, quoted, plain, after] = match;
    const value = (quoted?.replaceAll('""', '"') ?? plain).replace(/^\ufeff/, '');
    rows[rows.length - 1].push({ value, start: match.index, end: match.index + whole.length - after.length });
    if (after !== delimiter) rows.push([]);
  }
  return rows.filter((fields) => fields.some(({ value }) => value !== ''));
}

/** A spreadsheet pads short rows, so empty cells at the end of a row do not count. */
const cellsOf = (text: string, delimiter: string): string[][] =>
  fieldsOf(text, delimiter).map((fields) =>
    fields.map(({ value }) => value).slice(0, fields.findLastIndex(({ value }) => value !== '') + 1),
  );

const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

interface Outcome {
  hasOneChange: boolean;
  isRestored: boolean;
  hasThirdValue: boolean;
  /** For --verbose: some cells that differ from the original after the fix. */
  misses: string[];
}

/** Returns undefined if LibreOffice changed no cell. */
async function tryOne(original: Buffer, copy: Buffer, way: Way, random: Random): Promise<Outcome | undefined> {
  const [delimiter, encoding] = way.includes('semicolons') ? [';', 'windows-1252'] : [',', 'utf-8'];
  const saved = iconv.decode(copy, encoding);
  const [wanted, rows] = [cellsOf(original.toString(), ','), fieldsOf(saved, delimiter)];
  if (rows.length < 2 || isSame(wanted, cellsOf(saved, delimiter))) return undefined;
  const row = random.between(1, rows.length - 1);
  const field = random.between(
    0,
    Math.max(
      0,
      rows[row].findLastIndex(({ value }) => value !== ''),
    ),
  );
  const editedText = saved.slice(0, rows[row][field].start) + EDIT + saved.slice(rows[row][field].end);
  const edited = memorySource(iconv.encode(editedText, encoding));
  if (wanted[row]) wanted[row][field] = EDIT;

  const history = await historyOf(original, settings);
  const { changedRows, pairs } = history.compareWith(await settleTable(edited, settings, engine));
  // As with --since, the findings that the original had are hidden, and are not fixed.
  const task = { path: '', settings, listed: 1 };
  const { recorded } = await checkSource(memorySource(original), { ...task, recordsFaults: true }, engine);
  const { content = edited, after } = await fixCopy(
    edited,
    { ...task, history, earlier: recorded && [recorded] },
    true,
    engine,
  );
  const { dialect } = after.report;
  const fixedText = iconv.decode(readRange(content, 0, content.size), dialect.encoding);
  const fixed = cellsOf(fixedText, dialect.delimiter);
  const hasThirdValue = (splitAt: string, unfixed = cellsOf(editedText, splitAt)): boolean => {
    const rows = cellsOf(fixedText, splitAt);
    const isKnown = (cell: string, at: number, index: number): boolean =>
      cell === (wanted[at]?.[index] ?? '') || cell === (unfixed[at][index] ?? '');
    return (
      rows.length !== unfixed.length ||
      rows.some((cells, at) => !cells.every((cell, index) => isKnown(cell, at, index)))
    );
  };
  history.close();
  return {
    hasOneChange: changedRows === 1 && pairs.added + pairs.removed === 0,
    isRestored: isSame(fixed, wanted),
    misses: wanted.flatMap((cells, at) =>
      cells.flatMap((cell, index) => (cell === fixed[at]?.[index] ? [] : JSON.stringify([cell, fixed[at]?.[index]]))),
    ),
    // A table of one column shows no delimiter, so the fixed text may be in either.
    hasThirdValue:
      hasThirdValue(dialect.delimiter, cellsOf(editedText, delimiter)) &&
      hasThirdValue(delimiter) &&
      hasThirdValue(','),
  };
}

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({ allowPositionals: true, options: { verbose: { type: 'boolean' } } });
  if (positionals.length !== 2) throw new Error('name a folder of tables, and a folder for the saved copies');
  const files = readdirSync(positionals[0])
    .filter((name) => name.endsWith('.csv'))
    .map((name) => join(positionals[0], name));
  const lines: (string | number)[][] = [];
  for (const way of Object.keys(WAYS) as Way[]) {
    const outcomes: Outcome[] = [];
    for (const [index, copy] of resave(files, way, positionals[1]).entries()) {
      const outcome = await tryOne(readFileSync(files[index]), readFileSync(copy), way, new Random(index + 1));
      if (outcome) outcomes.push(outcome);
      if (values.verbose && outcome && !(outcome.hasOneChange && outcome.isRestored))
        console.log(
          `${copy}: ${outcome.hasThirdValue ? 'a third value; ' : ''}${outcome.misses.length} cells, ${outcome.misses.slice(0, 3).join(' ')}`,
        );
    }
    const shareOf = (test: (outcome: Outcome) => boolean): string =>
      percent(outcomes.filter(test).length, outcomes.length);
    const [counted, both] = [shareOf((one) => one.hasOneChange), shareOf((one) => one.hasOneChange && one.isRestored)];
    lines.push([
      way,
      `${outcomes.length} of ${files.length}`,
      counted,
      both,
      outcomes.filter((one) => one.hasThirdValue).length,
    ]);
  }
  printTable(
    ['saved with', 'tables with changed cells', 'one changed row', 'and restored', 'with a third value'],
    lines,
  );
}

void main();
