import { codePointName, listOf, plural, quoted } from '../src/core/common/wording';
import { isFirstLineData } from '../src/core/read/detect/headerless';
import {
  type ByteContext,
  type ByteFix,
  type ByteRule,
  canRewrite,
  contentEnd,
  contentStart,
  type EntryAt,
  type FileFacts,
  isIntact,
  readerOf,
} from '../src/core/engine/rule/bytes';
import { editText } from './support/common/edits';
import { setting } from '../src/core/contract/values/advice';

// The byte-order mark and control characters have rules of their own. Persian and Indic words need their joiners.
const INVISIBLE = /[\t\n\r\u00a0\u00ad\u2000-\u200b\u200e\u200f\u2028-\u202f\u2060-\u2069]/;

/** How many names make a header with no rows suspect. An empty export usually has a line ending, and can be wide. */
const JOINED_NAMES = { withoutEnding: 5, withEnding: 100 };

const PLAIN_NAME = /^[a-z\d_]+$/;

function trimming(context: ByteContext, { batch, row, entry }: EntryAt, index: number): ByteFix | undefined {
  const field = entry.fields[index];
  const span = batch.span(row, index);
  const [start, end] = [contentStart(field), contentEnd(field)];
  const text = batch.text.slice(start, end).trim();
  const wouldRepeat = context.names.filter((name) => name.trim() === context.names[index].trim()).length > 1;
  if (field.form === 'stray' || !isIntact(field) || wouldRepeat || !canRewrite(context, batch, span, ''))
    return undefined;
  return { safe: false, change: () => editText(batch, span, [{ start, end, text }]) };
}

/** pandas and R write their index first, with no name. Unlike a spreadsheet's margin, it has values. */
function indexColumnCount({ names, file: { table } }: ByteContext): number {
  const isIndex = (name: string, field: number): boolean =>
    name === '' && table.sample.values(field, 1)[0] !== '' && field < table.width - 1;
  return names.some((name) => name !== '') ? names.findIndex((name, field) => !isIndex(name, field)) : 0;
}

/** Looking at the rows takes time, so it is done only for names that this rule would report, and that no config vouches for. */
function mayBeData({ table: { names = [] }, settings, columns }: FileFacts): boolean {
  const areOdd = new Set(names).size < names.length || names.some((name) => name === '' || name !== name.trim());
  return areOdd && settings.header === true && columns.length === 0;
}

/** Rows that have lost their line breaks cannot always be told from a header, unless the config lists the names. */
function mayBeJoinedRows({ table, settings, isAllInHead }: FileFacts, { batch, row }: EntryAt): boolean {
  if (settings.header !== true || table.width < JOINED_NAMES.withoutEnding || table.tableStart > 0) return false;
  const hasNoRows = isAllInHead && table.dataStart === table.sample.text.bytes.length;
  return !batch.hasEnding(row) || (hasNoRows && table.width >= JOINED_NAMES.withEnding);
}

export default {
  id: 'header-name',
  level: 'warn',
  summary:
    'A column name that is blank, duplicated, padded with spaces or holds invisible characters. Also a long header that may be rows with no line breaks.',
  finds: 'syntax',
  docs: {
    why: 'Readers rename blank and repeated columns, each in its own way, and code that asks for "total" does not find "total ". The unnamed index column of pandas and R is not reported, nor is a first line that looks like data.',
    howToFix: 'Give each column its own plain name. If the first line is data, set `"header": false`.',
    fixes: 'Unsafe: trims the spaces around a name.',
    example: { bad: 'id, name\n1,cog\n', good: 'id,name\n1,cog\n' },
  },
  parallel: true,
  create: (context) => ({
    header(row, at) {
      const { names, file } = context;
      if (mayBeJoinedRows(file, at)) {
        const message = `the file is one line, so all of it is read as a header of ${plural(names.length, 'name')}, with no rows`;
        const help =
          'if it has rows, export it again with a line break after each; if not, list the names under "header"';
        return context.report({ row }, { message, help });
      }
      const arePlain = names.every((name) => PLAIN_NAME.test(name)) && new Set(names).size === names.length;
      if (arePlain || file.wrapped || at.entry.problem === 'width') return;
      if (mayBeData(file) && isFirstLineData(file.table)) return;
      const indexes = indexColumnCount(context);
      const blank = names.flatMap((name, index) => (name.trim() === '' && index >= indexes ? [index] : []));
      if (blank.length > 0) {
        const message =
          blank.length === 1
            ? `column ${blank[0] + 1} has no name`
            : `columns ${listOf(blank.map((index) => String(index + 1)))} have no name`;
        context.report({ row, field: blank[0] }, { message, help: 'name each column, or remove those that are empty' });
      }
      const seen = new Map<string, number[]>();
      for (const [field, written] of names.entries()) {
        // A CR outside quotes is for line-separator to report.
        const name = at.entry.fields[field]?.form === 'plain' ? written.replaceAll('\r', '') : written;
        const key = readerOf(file.settings).ignoresNameCase ? name.trim().toLowerCase() : name.trim();
        if (key === '') continue;
        const earlier = seen.get(key) ?? [];
        seen.set(key, earlier);
        earlier.push(field);
        const invisible = INVISIBLE.exec(name.trim())?.[0];
        if (earlier.length === 2) {
          const help = /^[\d.,-]+$/.test(key)
            ? `if the first line is data, set ${setting('header', false)}`
            : 'give each column its own name';
          context.report(
            { row, field },
            { message: `the name ${quoted(name)} is that of column ${earlier[0] + 1} too`, help },
          );
        } else if (name.replace(/^\ufeff/, '') !== name.trim()) {
          const help = `remove them${at.entry.fields[field]?.form === 'quoted' ? '' : `, or set ${setting('trim', true)}`}`;
          context.report(
            { row, field },
            { message: `the name ${quoted(name)} has spaces around it`, help },
            trimming(context, at, field),
          );
        } else if (invisible) {
          context.report(
            { row, field },
            {
              message: `the name ${quoted(name)} holds the invisible character ${codePointName(invisible)}`,
              help: 'replace it with a plain space, or remove it',
            },
          );
        }
      }
    },
  }),
} satisfies ByteRule;
