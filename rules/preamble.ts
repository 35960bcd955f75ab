import { plural } from '../src/core/common/wording';
import { isSectionTitle } from '../src/core/detect/header-below';
import {
  type ByteContext,
  type ByteFix,
  type ByteRule,
  type Details,
  type Entry,
  type EntryAt,
  readerOf,
  type Text,
} from '../src/core/rule/bytes';
import { dropLines } from './support/common/edits';
import { fenceRemark, setting } from './support/common/phrases';

/** Lines with this many fields, this many times over, are a table. Labels and their values have two. */
const [TABLE_WIDTH, TABLE_LINES] = [3, 3];

function holdsTables(text: Text, { start, next }: Entry): boolean {
  const lines = text.slice(start, next).split(/[\r\n]+/);
  const isWide = (line: string): boolean =>
    line.split(text.syntax.options.delimiter).filter((cell) => /^\S/.test(cell)).length >= TABLE_WIDTH &&
    line[0] !== '#';
  return lines.filter(isSectionTitle).length > 1 || lines.filter(isWide).length >= TABLE_LINES;
}

function describe({ file }: ByteContext, { batch, entry }: EntryAt): Details {
  const count = batch.text.countLines(entry.start, entry.next);
  const first = batch.text.slice(entry.start, Math.min(entry.end, entry.start + 20));
  const above = `above the ${file.table.names ? 'header' : 'data'}`;
  const declare = setting('preamble', file.table.preambleLines);
  const { preambleAdvice } = readerOf(file.settings);
  const forReader = preambleAdvice ? `; ${preambleAdvice}` : '';
  const help = `remove ${count === 1 ? 'it' : 'them'}, or set ${declare}${forReader}`;
  if (holdsTables(batch.text, entry))
    return {
      message: `the file has several tables or sections: ${plural(count, 'line')} ${above} ${count === 1 ? 'is' : 'are'} not checked`,
      help: `put each table in a file of its own; if only this one is loaded, set ${declare}${forReader}`,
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
  return {
    message: `${plural(count, batch.text.isBlankLine(entry.start) && count === 1 ? 'blank line' : 'line')} ${above}${fenceRemark(batch.text, entry)}`,
    help,
  };
}

/** A line with a row's delimiters and digits may be data, and no fix drops data. */
function fixFor(at: EntryAt): ByteFix | undefined {
  const { text, width } = at.batch;
  if (holdsTables(text, at.entry)) return undefined;
  for (let line = at.entry.start; line < at.entry.next; line = text.nextLine(line)) {
    const cells = text.slice(line, text.lineEnd(line)).split(text.syntax.options.delimiter);
    if (cells.filter((cell) => /[^\s"]/.test(cell)).length >= Math.max(2, width)) return undefined;
  }
  return dropLines(at);
}

export default {
  id: 'preamble',
  level: 'error',
  levelWithoutDataset: 'warn',
  summary: 'Lines above the header that the config does not declare.',
  docs: {
    why: 'A reader takes the first line for the header. The columns get wrong names, there can be too few of them, and the real header becomes a row.',
    howToFix:
      'Remove the lines, or declare `preamble`: a count, `"auto"`, or a pattern for lines that are only sometimes there.',
    fixes: 'Unsafe: drops the lines, unless one of them is as full as a row, or they hold another table.',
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
