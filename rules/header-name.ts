import { codePointName, listOf, plural, quoted } from '../src/core/common/wording';
import { judgeFirstLine } from '../src/core/read/detect/headerless';
import type { ByteContext, ByteFix, ByteRule, EntryAt, FileFacts } from '../src/core/engine/rule/bytes';
import { canRewrite, contentEnd, contentStart, isIntact, readerOf } from '../src/core/engine/rule/bytes';
import { editText } from './support/common/edits';
import { setting } from '../src/core/contract/values/advice';

// Not listed: characters that other rules report, and zero-width joiners, which Persian and Indic words need.
const INVISIBLE = /[\t\n\r\u00a0\u00ad\u2000-\u200b\u200e\u200f\u2028-\u202f\u2060-\u2069]/;

/** A file that is only a header is reported if it has at least this many names, without and with a line ending. */
const MIN_JOINED_NAMES = { withoutEnding: 5, withEnding: 100 };

const PLAIN_NAME = /^[a-z\d_]+$/;

function trimFix(context: ByteContext, { batch, row, entry }: EntryAt, index: number): ByteFix | undefined {
  const field = entry.fields[index];
  const span = batch.span(row, index);
  const [start, end] = [contentStart(field), contentEnd(field)];
  const text = batch.text.slice(start, end).trim();
  const wouldRepeat = context.names.filter((name) => name.trim() === context.names[index].trim()).length > 1;
  if (field.form === 'stray' || !isIntact(field) || wouldRepeat || !canRewrite(context, batch, span, ''))
    return undefined;
  return { safe: false, change: () => editText(batch, span, [{ start, end, text }]) };
}

/** Counts the index columns that pandas and R write first: they have no name, but they do have values. */
function indexColumnCount({ names, file: { table } }: ByteContext): number {
  const isIndex = (name: string, field: number): boolean =>
    name === '' && table.sample.values(field, 1)[0] !== '' && field < table.width - 1;
  return names.some((name) => name !== '') ? names.findIndex((name, field) => !isIndex(name, field)) : 0;
}

/** True if it is worth testing whether the header is data: a name is faulty, and the config lists no columns. */
function mayBeData({ table: { names = [] }, settings, columns }: FileFacts): boolean {
  const hasBadName = new Set(names).size < names.length || names.some((name) => name === '' || name !== name.trim());
  return hasBadName && settings.header === true && columns.length === 0;
}

/** True if the header may be many rows that lost their line breaks. False if the config lists the names. */
function mayBeJoinedRows({ table, settings, isAllInHead }: FileFacts, { batch, row }: EntryAt): boolean {
  if (settings.header !== true || table.width < MIN_JOINED_NAMES.withoutEnding || table.tableStart > 0) return false;
  const hasNoRows = isAllInHead && table.dataStart === table.sample.text.bytes.length;
  return !batch.hasEnding(row) || (hasNoRows && table.width >= MIN_JOINED_NAMES.withEnding);
}

export default {
  id: 'header-name',
  level: 'warn',
  summary:
    'A column name that is blank, duplicated, padded with spaces or contains invisible characters. Also a long header that may really be rows with no line breaks.',
  finds: 'syntax',
  docs: {
    why: 'Each reader renames blank and duplicate columns in its own way, and code that asks for "total" does not find "total ". The rule does not report the unnamed index column of pandas and R, or a first line that looks like data.',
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
          'if the file should have rows, export it again with a line break after each row; if not, list the names under "header"';
        return context.report({ row }, { message, help });
      }
      const arePlain = names.every((name) => PLAIN_NAME.test(name)) && new Set(names).size === names.length;
      if (arePlain || file.wrapped || at.entry.problem === 'width') return;
      if (mayBeData(file) && ['data', 'probably-data'].includes(judgeFirstLine(file.table))) return;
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
        // The line-separator rule reports a CR outside quotes.
        const name = at.entry.fields[field]?.form === 'plain' ? written.replaceAll('\r', '') : written;
        const key = readerOf(file.settings).ignoresNameCase ? name.trim().toLowerCase() : name.trim();
        if (key === '') continue;
        const earlier = seen.get(key) ?? [];
        seen.set(key, earlier);
        earlier.push(field);
        const invisible = INVISIBLE.exec(name.trim())?.[0];
        if (earlier.length === 2) {
          const message = `duplicate column name ${quoted(name)} (also column ${earlier[0] + 1})`;
          const help = /^[\d.,-]+$/.test(key)
            ? `if the first line is data, set ${setting('header', false)}`
            : 'give each column its own name';
          context.report({ row, field }, { message, help });
        } else if (name.replace(/^\ufeff/, '') !== name.trim()) {
          const message = `the column name ${quoted(name)} has spaces around it`;
          const help = `remove them${at.entry.fields[field]?.form === 'quoted' ? '' : `, or set ${setting('trim', true)}`}`;
          context.report({ row, field }, { message, help }, trimFix(context, at, field));
        } else if (invisible) {
          const message = `the column name ${quoted(name)} contains the invisible character ${codePointName(invisible)}`;
          context.report({ row, field }, { message, help: 'replace it with a plain space, or remove it' });
        }
      }
    },
  }),
} satisfies ByteRule;
