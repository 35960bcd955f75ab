import { plural } from '../src/core/common/wording';
import { isSectionTitle } from '../src/core/read/detect/header-below';
import { judgeFirstLine } from '../src/core/read/detect/headerless';
import type {
  ByteContext,
  ByteFix,
  ByteRule,
  Details,
  Entry,
  EntryAt,
  FileFacts,
  Text,
} from '../src/core/engine/rule/bytes';
import { hasSections, readerOf } from '../src/core/engine/rule/bytes';
import { dropLines } from './support/common/edits';
import { setting } from '../src/core/contract/values/advice';
import { delimiterLabel, fenceRemark, linesOf } from './support/common/phrases';

/** A preamble counts as a table if it has at least `TABLE_LINES` lines with at least `TABLE_WIDTH` values each. */
const [TABLE_WIDTH, TABLE_LINES] = [3, 3];

/** Returns the values of each line that has several, except # comments. Pieces that start with a space are prose. */
function tabularLines(text: Text, entry: Entry): string[][] {
  return linesOf(text, entry)
    .map((line) => line.split(text.syntax.options.delimiter).filter((cell) => /^(?:[^\s"]|"[^"])/.test(cell)))
    .filter((cells) => cells.length > 1 && !cells[0].startsWith('#'));
}

function containsTables(text: Text, entry: Entry): boolean {
  const titles = linesOf(text, entry).filter(isSectionTitle);
  return (
    titles.length > 1 || tabularLines(text, entry).filter((cells) => cells.length >= TABLE_WIDTH).length >= TABLE_LINES
  );
}

/** True if the table's first line is really data, so the real header may be in the preamble. */
function lacksHeader({ isHeaderless, table }: FileFacts): boolean {
  return isHeaderless || judgeFirstLine(table) === 'data';
}

function describe({ file }: ByteContext, at: EntryAt): Details {
  const { batch, entry } = at;
  const count = batch.text.countLines(entry.start, entry.next);
  const first = batch.text.slice(entry.start, Math.min(entry.end, entry.start + 20));
  const above = `above the ${file.table.names ? 'header' : 'data'}`;
  const skipSetting = setting('preamble', file.table.preambleLines);
  const { preambleAdvice } = readerOf(file.settings);
  const forReader = preambleAdvice ? `; ${preambleAdvice}` : '';
  const them = count === 1 ? 'it' : 'them';
  const removal = tabularLines(batch.text, entry).length > 1 ? 'move them to a file of their own' : `remove ${them}`;
  const help = `${removal}, or set ${skipSetting}${forReader}`;
  if (containsTables(batch.text, entry))
    return {
      message: `the file has several tables or sections: ${plural(count, 'line')} ${above} ${count === 1 ? 'is' : 'are'} not checked`,
      help: `put each table in a file of its own; to load only the last, set ${skipSetting}${forReader}`,
    };
  if (/^"?sep=/i.test(first)) return { message: `a "sep=" line ${above}, which only Excel understands`, help };
  if (/^#TYPE /i.test(first))
    return {
      message: `PowerShell's #TYPE line ${above}`,
      help: `export with -NoTypeInformation, or set ${skipSetting}${forReader}`,
    };
  if (first.startsWith('#') && !file.settings.comment)
    return {
      message: `${plural(count, 'line')} ${above}`,
      help: `set ${setting('comment', '#')} or ${skipSetting}${forReader}`,
    };
  if (lacksHeader(file) && !batch.text.isBlankLine(entry.start))
    return {
      message: `${plural(count, 'line')} above rows that seem to have no header`,
      help: `if this line is the header, replace the spaces between its names with ${delimiterLabel(batch.text.syntax.options.delimiter)}; otherwise set ${skipSetting} and ${setting('header', false)}`,
    };
  return {
    message: `${plural(count, batch.text.isBlankLine(entry.start) && count === 1 ? 'blank line' : 'line')} ${above}${fenceRemark(batch.text, entry)}`,
    help,
  };
}

function hasLineAsWideAsRow({ batch: { text, width }, entry }: EntryAt): boolean {
  const filledIn = (line: string): number =>
    line.split(text.syntax.options.delimiter).filter((cell) => /[^\s"]/.test(cell)).length;
  return linesOf(text, entry).some((line) => filledIn(line) >= Math.max(2, width));
}

/** Returns the fix that removes the preamble, unless a line in it may be data or the header. No fix removes data. */
function fixFor({ file }: ByteContext, at: EntryAt): ByteFix | undefined {
  const { text } = at.batch;
  const mayBeData = containsTables(text, at.entry) || tabularLines(text, at.entry).length > 0 || hasLineAsWideAsRow(at);
  return mayBeData || lacksHeader(file) ? undefined : dropLines(at);
}

export default {
  id: 'preamble',
  level: 'error',
  levelWithoutDataset: 'warn',
  summary: 'Lines above the header that the config does not skip.',
  finds: 'syntax',
  docs: {
    why: 'A reader uses the first line as the header. The columns get the wrong names, there can be too few of them, and the real header becomes a row.',
    howToFix:
      'Remove the lines, or set `preamble` to a number of lines, to `"auto"`, or to a pattern for lines that are not always present.',
    fixes: 'Unsafe: removes the lines, unless one of them contains several values or may be the header.',
    example: { bad: 'Stock report\nsku,item,qty\nA1,cog,3\n', good: 'sku,item,qty\nA1,cog,3\n' },
  },
  parallel: true,
  createForFaults: (context) => ({
    problems: {
      preamble(at) {
        // The titles of a file in sections have the same cause as its other tables, which are reported once.
        const { table, settings } = context.file;
        if (settings.rules['column-count'] === undefined && hasSections(table)) return;
        context.report({ row: at.row }, () => describe(context, at), fixFor(context, at));
      },
    },
  }),
  create: (context) => ({
    header(row) {
      const { table, settings } = context.file;
      if (!table.isPreambleShort) return;
      const message = `the config skips ${plural(Number(settings.preamble), 'line')}, but the header is on line ${table.preambleLines + 1}`;
      const help = 'a reader would skip the header; if the lines are not always present, set "preamble" to a pattern';
      context.report({ row }, { message, help });
    },
  }),
} satisfies ByteRule;
