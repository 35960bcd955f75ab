// Translates a CSVW dialect. Every setting has a default, so nothing is detected from the file.
import { plural, quoted } from '../../../common/wording';
import { isKnownEncoding } from '../../../read/decode/encodings';
import { MAX_COLUMNS } from '../../../read/parse/strict/syntax';
import type { TableDraft } from '../common/draft';
import { COUNT, expected, FILLED_TEXT, FLAG, type JsonNode, LINE_ENDING, NAMES, oneOf, TEXT } from '../common/node';

const QUOTE = expected<string | null>(
  'one character, or null',
  (value) => value === null || (TEXT.is(value) && value.length === 1),
);
const ENCODING = expected<string>('the name of an encoding', (value) => TEXT.is(value) && isKnownEncoding(value));
const TRIM = oneOf<boolean | string>(true, false, 'true', 'false', 'start', 'end');

export interface CsvwLayout {
  /** False when there is no header, or it is skipped. */
  hasNames: boolean;
  /** The number of leading columns that the schema does not describe. */
  skippedColumns: number;
}

function translateEndings(node: JsonNode, draft: TableDraft): void {
  const endings = [node.tolerated({ ...NAMES, label: 'a string or a list of strings' }) ?? []].flat();
  const other = endings.find((ending) => !LINE_ENDING.is(ending));
  if (other !== undefined) draft.fail(node, `csvlint can end rows only at CRLF, LF or CR, not at ${quoted(other)}`);
  else if (endings.length === 1 && LINE_ENDING.is(endings[0])) draft.set('lineSeparator', endings[0], node);
}

export function translateDialect(dialect: JsonNode, url: string, draft: TableDraft): CsvwLayout {
  const get = (key: string): JsonNode => dialect.get(key);
  const encoding = get('encoding').tolerated(ENCODING) ?? 'utf-8';
  // CSVW follows the WHATWG Encoding Standard, which treats these names as windows-1252.
  const isWindows1252 = /^(?:(?:us-)?ascii|latin1|iso.?8859.?1)$/i.test(encoding);
  draft.set('encoding', isWindows1252 ? 'windows-1252' : encoding, get('encoding'));
  const delimiter = get('delimiter').tolerated(FILLED_TEXT) ?? (/\.tsv(?:\.gz)?$/i.test(url) ? '\t' : ',');
  draft.set('delimiter', delimiter, get('delimiter'));
  const declaredQuote = get('quoteChar').tolerated(QUOTE);
  const quote = declaredQuote === undefined ? '"' : declaredQuote;
  draft.set('quote', quote, get('quoteChar'));
  if (get('doubleQuote').tolerated(FLAG) === false && quote !== null) draft.add({ escape: '\\', escapeUnquoted: true });
  else draft.set('escape', quote, get('quoteChar'));
  translateEndings(get('lineTerminators'), draft);
  // The two CSVW specifications disagree on the default: "#" or no prefix. csvlint uses none, so every row is checked.
  draft.set('comment', get('commentPrefix').tolerated(TEXT) || undefined, get('commentPrefix'));
  const trim = get('trim').tolerated(TRIM) ?? get('skipInitialSpace').tolerated(FLAG) ?? true;
  draft.set('trim', String(trim) !== 'false', get('trim'));
  if (get('skipBlankRows').tolerated(FLAG)) draft.options.skipsBlankRows = true;

  const headerRows = get('headerRowCount').tolerated(COUNT) ?? Number(get('header').tolerated(FLAG) ?? true);
  const hasNames = headerRows === 1;
  if (headerRows > 1) get('headerRowCount').notice('the titles in a header of several rows are not checked');
  if (!hasNames) draft.options.header = false;
  const skippedRows = (get('skipRows').tolerated(COUNT) ?? 0) + (hasNames ? 0 : headerRows);
  draft.set('preamble', skippedRows || undefined, get('skipRows'));
  const skippedColumns = get('skipColumns').tolerated(COUNT) ?? 0;
  if (skippedColumns >= MAX_COLUMNS)
    get('skipColumns').refuse(`a file can have at most ${plural(MAX_COLUMNS, 'column')}`);
  return { hasNames, skippedColumns };
}
