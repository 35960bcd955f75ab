// Translates a Table Dialect, or the CSV Dialect of version 1. csvlint detects omitted settings, as frictionless does.
import { quoted } from '../../../common/wording';
import type { TableDraft } from '../common/draft';
import { FLAG, isInteger, type JsonNode, LINE_ENDING, listWhere, RECORD, TEXT } from '../common/node';
import { noticeMisspeltKeys } from './metadata';
import type { DialectFacts } from './schema';

const KEYS = ['delimiter', 'quoteChar', 'escapeChar', 'doubleQuote', 'header', 'skipInitialSpace', 'commentChar'];
const ROW_NUMBERS = listWhere<number>('a list of row numbers, counted from 1', (item) => isInteger(item) && item > 0);

type Getter = (key: string) => JsonNode;

function translateQuoting(get: Getter, draft: TableDraft): void {
  const quote = get('quoteChar').optional(TEXT);
  const escape = get('escapeChar').optional(TEXT) || undefined;
  const doubles = get('doubleQuote').optional(FLAG);
  draft.set('quote', quote === '' ? null : quote, get('quoteChar'));
  if (escape === '\\') {
    if (doubles === true) get('escapeChar').notice('"doubleQuote" is also set, but a file may use only one escape');
    else draft.add({ escape, escapeUnquoted: true });
  } else if (escape !== undefined && escape !== (quote ?? '"'))
    draft.fail(get('escapeChar'), `csvlint can read only a backslash as an escape, not ${quoted(escape)}`);
  else if (doubles === true && quote !== '') draft.set('escape', quote ?? '"', get('doubleQuote'));
  else if (doubles === false) draft.set('escape', null, get('doubleQuote'));
}

/** Translates the header rows and the comment rows. Returns true if the header's names can be checked. */
function translateRows(get: Getter, draft: TableDraft): boolean {
  const headerRows = get('header').optional(FLAG) === false ? [] : (get('headerRows').optional(ROW_NUMBERS) ?? [1]);
  const commentRows = new Set(get('commentRows').optional(ROW_NUMBERS));
  let last = headerRows.reduce((a, b) => Math.max(a, b), 0);
  // By default, the header is the first row that is not a comment.
  if (last === 1 && !get('headerRows').exists) while (commentRows.has(last)) last++;
  let skipped = last;
  while (commentRows.has(skipped + 1)) skipped++;
  const rowInData = [...commentRows].find((row) => row > skipped);
  if (rowInData !== undefined)
    draft.fail(get('commentRows'), `csvlint can skip rows only at the top, but row ${rowInData} is among the data`);
  if (headerRows.length > 1) get('headerRows').notice('the names in a header of several rows are not checked');
  const hasNames = headerRows.length === 1;
  if (!hasNames) draft.options.header = false;
  draft.set('preamble', (hasNames ? last - 1 : skipped) || undefined, get('headerRows'));
  draft.set('belowHeader', hasNames ? skipped - last || undefined : undefined, get('commentRows'));
  return hasNames;
}

export function translateDialect(dialect: JsonNode, isVersion2: boolean, draft: TableDraft): DialectFacts {
  dialect.optional(RECORD);
  noticeMisspeltKeys(dialect, KEYS);
  // The frictionless library nests the CSV-specific keys under "csv".
  const get: Getter = (key) => (dialect.get('csv').get(key).exists ? dialect.get('csv') : dialect).get(key);
  const delimiter = get('delimiter').optional(TEXT) || undefined;
  draft.set('delimiter', delimiter === '\\t' ? '\t' : delimiter, get('delimiter'));
  translateQuoting(get, draft);
  const ending = get('lineTerminator').optional(TEXT)?.replaceAll('\\r', '\r').replaceAll('\\n', '\n');
  if (LINE_ENDING.is(ending)) draft.set('lineSeparator', ending, get('lineTerminator'));
  else if (ending)
    draft.fail(get('lineTerminator'), `csvlint can end rows only at CRLF, LF or CR, not at ${quoted(ending)}`);
  draft.set('trim', get('skipInitialSpace').optional(FLAG) || undefined, get('skipInitialSpace'));
  draft.set('comment', get('commentChar').optional(TEXT) || undefined, get('commentChar'));
  const mindsCase = get('caseSensitiveHeader').optional(FLAG) ?? get('headerCase').optional(FLAG) ?? isVersion2;
  if (!mindsCase) draft.options.ignoresHeaderCase = true;
  if (get('skipBlankRows').value === true) draft.options.skipsBlankRows = true;
  return { hasNames: translateRows(get, draft), nullSequence: get('nullSequence').optional(TEXT) };
}
