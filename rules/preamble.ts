import { plural } from '../src/core/common/wording';
import { isSectionTitle } from '../src/core/read/detect/header-below';
import { isFirstLineData } from '../src/core/read/detect/headerless';
import {
  type ByteContext,
  type ByteFix,
  type ByteRule,
  type Details,
  type Entry,
  type EntryAt,
  readerOf,
  type Text,
} from '../src/core/engine/rule/bytes';
import { dropLines } from './support/common/edits';
import { setting } from '../src/core/contract/values/advice';
import { delimiterLabel, fenceRemark } from './support/common/phrases';

/** Lines with this many fields, this many times over, are a table. Labels and their values have two. */
const [TABLE_WIDTH, TABLE_LINES] = [3, 3];

const linesOf = (text: Text, { start, next }: Entry): string[] => text.slice(start, next).split(/[\r\n]+/);

/** The lines that hold several values. A delimiter before a space is punctuation. */
function tabularLines(text: Text, entry: Entry): string[][] {
  return linesOf(text, entry)
    .map((line) => line.split(text.syntax.options.delimiter).filter((cell) => /^(?:[^\s"]|"[^"])/.test(cell)))
    .filter((cells) => cells.length > 1 && !cells[0].startsWith('#'));
}

function holdsTables(text: Text, entry: Entry): boolean {
  const titles = linesOf(text, entry).filter(isSectionTitle);
  return (
    titles.length > 1 || tabularLines(text, entry).filter((cells) => cells.length >= TABLE_WIDTH).length >= TABLE_LINES
  );
}

/** The line that is read as the header is a row, so the real one may be among those above it. */
function lacksHeader({ batch: { table } }: EntryAt): boolean {
  return table.names !== undefined && isFirstLineData(table) === 'surely';
}

function describe({ file }: ByteContext, at: EntryAt): Details {
  const { batch, entry } = at;
  const count = batch.text.countLines(entry.start, entry.next);
  const first = batch.text.slice(entry.start, Math.min(entry.end, entry.start + 20));
  const above = `above the ${file.table.names ? 'header' : 'data'}`;
  const declare = setting('preamble', file.table.preambleLines);
  const { preambleAdvice } = readerOf(file.settings);
  const forReader = preambleAdvice ? `; ${preambleAdvice}` : '';
  const them = count === 1 ? 'it' : 'them';
  const undo = tabularLines(batch.text, entry).length > 1 ? 'move them to a file of their own' : `remove ${them}`;
  const help = `${undo}, or set ${declare}${forReader}`;
  if (holdsTables(batch.text, entry))
    return {
      message: `the file has several tables or sections: ${plural(count, 'line')} ${above} ${count === 1 ? 'is' : 'are'} not checked`,
      help: `put each table in a file of its own; to load only the last, set ${declare}${forReader}`,
    };
  if (/^"?sep=/i.test(first)) return { message: `a "sep=" line ${above}, which only Excel understands`, help };
  if (/^#TYPE /i.test(first))
    return {
      message: `PowerShell's #TYPE line ${above}`,
      help: `export with -NoTypeInformation, or set ${declare}${forReader}`,
    };
  if (first.startsWith('#') && !file.settings.comment)
    return {
      message: `${plural(count, 'line')} ${above}`,
      help: `set ${setting('comment', '#')} or ${declare}${forReader}`,
    };
  if (lacksHeader(at) && !batch.text.isBlankLine(entry.start))
    return {
      message: `${plural(count, 'line')} above rows that seem to have no header`,
      help: `if that is the header, put ${delimiterLabel(batch.text.syntax.options.delimiter)} in place of the spaces between its names; otherwise set ${declare} and ${setting('header', false)}`,
    };
  return {
    message: `${plural(count, batch.text.isBlankLine(entry.start) && count === 1 ? 'blank line' : 'line')} ${above}${fenceRemark(batch.text, entry)}`,
    help,
  };
}

function isAsFullAsRow({ batch: { text, width }, entry }: EntryAt): boolean {
  const filledIn = (line: string): number =>
    line.split(text.syntax.options.delimiter).filter((cell) => /[^\s"]/.test(cell)).length;
  return linesOf(text, entry).some((line) => filledIn(line) >= Math.max(2, width));
}

/** A line of several values may be data, and no fix drops data. */
function fixFor(at: EntryAt): ByteFix | undefined {
  const { text } = at.batch;
  const mayBeData = holdsTables(text, at.entry) || tabularLines(text, at.entry).length > 0 || isAsFullAsRow(at);
  return mayBeData || lacksHeader(at) ? undefined : dropLines(at);
}

export default {
  id: 'preamble',
  level: 'error',
  levelWithoutDataset: 'warn',
  summary: 'Lines above the header that the config does not declare.',
  finds: 'syntax',
  docs: {
    why: 'A reader takes the first line for the header. The columns get wrong names, there can be too few of them, and the real header becomes a row.',
    howToFix:
      'Remove the lines, or declare `preamble`: a count, `"auto"`, or a pattern for lines that are only sometimes there.',
    fixes: 'Unsafe: drops the lines, unless one of them holds several values, or may be the header.',
    example: { bad: 'Stock report\nsku,item,qty\nA1,cog,3\n', good: 'sku,item,qty\nA1,cog,3\n' },
  },
  parallel: true,
  createForFaults: (context) => ({
    problems: { preamble: (at) => context.report({ row: at.row }, () => describe(context, at), fixFor(at)) },
  }),
  create: (context) => ({
    header(row) {
      const { table, settings } = context.file;
      if (!table.isPreambleShort) return;
      context.report(
        { row },
        {
          message: `the config skips ${plural(Number(settings.preamble), 'line')}, but the header is on line ${table.preambleLines + 1}`,
          help: 'a reader would skip the header; for lines that are only sometimes there, give "preamble" a pattern',
        },
      );
    },
  }),
} satisfies ByteRule;
