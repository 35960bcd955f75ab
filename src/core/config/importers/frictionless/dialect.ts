// A Table Dialect, or the CSV Dialect of version 1. What it leaves out is detected, as frictionless does.
import { quoted } from '../../../common/wording';
import type { Draft } from '../common/draft';
import { expected, FLAG, LINE_ENDING, type Part, RECORD, TEXT } from '../common/part';
import { noticeMisspeltKeys } from './metadata';
import type { Layout } from './schema';

const ROW_NUMBERS = expected<number[]>(
  'a list of row numbers from 1',
  (value) => Array.isArray(value) && value.every((item) => Number.isInteger(item) && Number(item) > 0),
);

type Getter = (key: string) => Part;

function translateQuoting(get: Getter, draft: Draft): void {
  const quote = get('quoteChar').optional(TEXT);
  const escape = get('escapeChar').optional(TEXT) || undefined;
  const doubles = get('doubleQuote').optional(FLAG);
  draft.set('quote', quote === '' ? null : quote, get('quoteChar'));
  if (escape === '\\') {
    if (doubles === true) get('escapeChar').notice('beside "doubleQuote", a file is held to the one that it uses more');
    else draft.add({ escape, escapeUnquoted: true });
  } else if (escape !== undefined && escape !== (quote ?? '"'))
    draft.fail(get('escapeChar'), `csvlint can read no escape but a backslash, and this is ${quoted(escape)}`);
  else if (doubles === true && quote !== '') draft.set('escape', quote ?? '"', get('doubleQuote'));
  else if (doubles === false) draft.set('escape', null, get('doubleQuote'));
}

/** Gives whether the names of the header can be compared. */
function translateRows(get: Getter, draft: Draft): boolean {
  const headerRows = get('header').optional(FLAG) === false ? [] : (get('headerRows').optional(ROW_NUMBERS) ?? [1]);
  const commentRows = new Set(get('commentRows').optional(ROW_NUMBERS));
  let last = headerRows.reduce((a, b) => Math.max(a, b), 0);
  // The header is the first row that is no comment.
  if (last === 1 && !get('headerRows').exists) while (commentRows.has(last)) last++;
  let skipped = last;
  while (commentRows.has(skipped + 1)) skipped++;
  const among = [...commentRows].find((row) => row > skipped);
  if (among !== undefined)
    draft.fail(
      get('commentRows'),
      `csvlint can skip rows by number only at the top, and row ${among} is among the data`,
    );
  if (headerRows.length > 1) get('headerRows').notice('the names in a header of several rows are not compared');
  const hasNames = headerRows.length === 1;
  if (!hasNames) draft.options.header = false;
  draft.set('preamble', (hasNames ? last - 1 : skipped) || undefined, get('headerRows'));
  draft.set('belowHeader', hasNames ? skipped - last || undefined : undefined, get('commentRows'));
  return hasNames;
}

export function translateDialect(dialect: Part, isVersion2: boolean, draft: Draft): Layout {
  dialect.optional(RECORD);
  noticeMisspeltKeys(dialect, [
    'delimiter',
    'quoteChar',
    'escapeChar',
    'doubleQuote',
    'header',
    'skipInitialSpace',
    'commentChar',
  ]);
  // frictionless writes the keys that only CSV has one level down.
  const get: Getter = (key) => (dialect.get('csv').get(key).exists ? dialect.get('csv') : dialect).get(key);
  const delimiter = get('delimiter').optional(TEXT) || undefined;
  draft.set('delimiter', delimiter === '\\t' ? '\t' : delimiter, get('delimiter'));
  translateQuoting(get, draft);
  const ending = get('lineTerminator').optional(TEXT)?.replaceAll('\\r', '\r').replaceAll('\\n', '\n');
  if (LINE_ENDING.is(ending)) draft.set('lineSeparator', ending, get('lineTerminator'));
  else if (ending)
    draft.fail(get('lineTerminator'), `csvlint can end rows only at CRLF, LF or CR, and this is ${quoted(ending)}`);
  draft.set('trim', get('skipInitialSpace').optional(FLAG) || undefined, get('skipInitialSpace'));
  draft.set('comment', get('commentChar').optional(TEXT) || undefined, get('commentChar'));
  const mindsCase = get('caseSensitiveHeader').optional(FLAG) ?? get('headerCase').optional(FLAG) ?? isVersion2;
  if (!mindsCase) draft.options.ignoresHeaderCase = true;
  if (get('skipBlankRows').value === true) draft.options.skipsBlankRows = true;
  return { hasNames: translateRows(get, draft), nullSequence: get('nullSequence').optional(TEXT) };
}
