// Writes how pandas gets at the rows of a file: with options of read_csv, or from text that is prepared first.
import { escapeRegExp } from '../../common/regexp';
import type { SyntaxOptions } from '../../read/parse/strict/syntax';
import { pythonCodec } from '../loading/encodings';
import { areBlankLinesRows } from '../../contract/table/columns';
import { countLines, type Survey } from '../loading/survey';
import { needsSubstitute, SUBSTITUTE_DELIMITER } from './limits';
import { pyRegex, pyText, type PythonScript } from './python';

/** pandas 2 cuts a value at NUL. The code hides NUL as these two non-characters while the file is parsed. */
export const NUL_SUBSTITUTE = '"\\ufdd0\\ufdd1"';

/** pandas reads 256 KiB at a time. If it skips blank lines, it loses the spaces that start a row at such a border. */
const ONE_CHUNK_BYTES = 250_000;

export interface PandasSource {
  /** Statements that set `text` from `path`. If there are none, read_csv opens the file. */
  preparation: string[];
  options: string[];
  /** True if the first row that pandas gets is the header. */
  hasHeader: boolean;
}

/** Returns a regular expression for a text, in which control characters are visible. */
const regexFor = (text: string): string =>
  // eslint-disable-next-line no-control-regex -- control characters are what this looks for
  escapeRegExp(text).replace(/[\0-\x1f]/g, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`);

const hasBackslashEscape = ({ quote, escape, escapeUnquoted }: SyntaxOptions): boolean =>
  escapeUnquoted === true || (quote !== null && escape === '\\');

const keepsBlankLines = ({ settings, width, hasIndentedRows, bytes, syntax }: Survey): boolean =>
  areBlankLinesRows(settings, width) || (hasIndentedRows && (width === 1 || (bytes > ONE_CHUNK_BYTES && !syntax.trim)));

/** Returns the statements that rewrite `text` where the options of pandas do not read it as csvlint does. */
function rewrites(survey: Survey, script: PythonScript): string[] {
  const { syntax, width } = survey;
  const { delimiter, quote, comment, trim, escapeUnquoted } = syntax;
  const separator = needsSubstitute(syntax) ? SUBSTITUTE_DELIMITER : delimiter;
  const ending = syntax.lineSeparator === 'cr' ? '\\r' : '\\n';
  const lineStart = `(?<![^${ending}])`;
  const fieldStart = [lineStart, ...new Set([delimiter, separator].map((text) => `(?<=${regexFor(text)})`))].join('|');
  const padding = `[${separator === ' ' ? '' : ' '}${separator === '\t' ? '' : '\\t'}]`;
  const outsideQuotes = (regex: string, replacement: string, reason: string): string => {
    const re = script.use('re');
    const replacer = `lambda _: ${pyText(replacement)}`;
    if (quote === null) return `text = ${re}.sub(${pyRegex(regex)}, ${replacer}, text)  # ${reason}`;
    const [mark, notMark] = [regexFor(quote), `[^${quote.replace(/[\]^[-]/, '\\$&')}`];
    const content = hasBackslashEscape(syntax)
      ? `${notMark}\\\\]*(?:\\\\.${notMark}\\\\]*)*`
      : `${notMark}]*(?:${mark}${mark}${notMark}]*)*`;
    const helper = script.define('outside_quotes', 'pattern, replacement, text', [
      `quoted = ${pyRegex(`(?s)(?:${fieldStart})${trim ? `${padding}*` : ''}(${mark}${content}${mark})|`)}`,
      `return ${re}.sub(quoted + pattern, lambda m: m[1] or replacement, text)`,
    ]);
    return `text = ${helper}(${pyRegex(regex)}, ${pyText(replacement)}, text)  # ${reason}`;
  };

  const statements: string[] = [];
  if (comment !== undefined)
    statements.push(outsideQuotes(`${lineStart}${regexFor(comment)}[^${ending}]*${ending}?`, '', 'comment lines'));
  if (keepsBlankLines(survey) && survey.hasBlankLines && !areBlankLinesRows(survey.settings, width))
    statements.push(
      outsideQuotes(`${lineStart}${width === 1 ? '' : `${padding}*`}(?:\\r?${ending}|\\Z)`, '', 'blank lines'),
    );
  if (separator !== delimiter)
    statements.push(outsideQuotes(regexFor(delimiter), separator, 'the fast parser needs a delimiter of one byte'));
  if (trim) {
    const around = `(?:${lineStart}|(?<=${regexFor(separator)}))${padding}+|${padding}+(?=${regexFor(separator)}|[\\r\\n]|\\Z)`;
    // A last row of nothing but spaces would vanish without a line ending.
    if (width === 1) statements.push(`text = ${script.use('re')}.sub(r"(?<=[ \\t])\\Z", "${ending}", text)`);
    statements.push(outsideQuotes(around, '', 'spaces around fields'));
  }
  if (hasBackslashEscape(syntax)) {
    if (!escapeUnquoted) statements.push(outsideQuotes('\\\\', '\\\\', 'a backslash escapes only inside quotes'));
    const escaped = ['\\', quote ?? [], escapeUnquoted ? [separator, '\r', '\n'] : []].flat().map(regexFor).join('|');
    const call = `${script.use('re')}.sub(${pyRegex(`(\\\\(?:${escaped}))|\\\\`)}, lambda m: m[1] or r"\\\\", text)`;
    statements.push(`text = ${call}  # keep the other backslashes`);
  }
  if (survey.hasNul) statements.push(`text = text.replace("\\0", ${NUL_SUBSTITUTE})  # pandas 2 cuts a value at NUL`);
  return statements;
}

function dialectOptions(survey: Survey): string[] {
  const { syntax } = survey;
  const { quote, lineSeparator } = syntax;
  const delimiter = needsSubstitute(syntax) ? SUBSTITUTE_DELIMITER : syntax.delimiter;
  return [
    delimiter !== ',' && `sep=${pyText(delimiter)}`,
    quote === null ? 'quoting=csv.QUOTE_NONE' : quote !== '"' && `quotechar=${pyText(quote)}`,
    hasBackslashEscape(syntax) && 'escapechar="\\\\"',
    hasBackslashEscape(syntax) && 'doublequote=False',
    lineSeparator === 'cr' && 'lineterminator="\\r"',
    keepsBlankLines(survey) && 'skip_blank_lines=False',
  ].filter((option) => option !== false);
}

/** pandas chooses a decompressor by the end of a file's name. */
function compressionOption({ path, isGzip }: Survey): string[] {
  if (isGzip) return /(?<!\.tar)\.gz$/.test(path) ? [] : ['compression="gzip"'];
  return /\.(?:tar|bz2|zip|xz|zst)$/i.test(path) ? ['compression=None'] : [];
}

export function pandasSource(survey: Survey, script: PythonScript): PandasSource {
  const { syntax, top, footerLines, isGzip, hasMark } = survey;
  const encoding = pythonCodec(survey.encoding, hasMark)?.name ?? survey.encoding;
  const options = dialectOptions(survey);
  if (syntax.quote === null) script.use('csv');
  const rewritten = rewrites(survey, script);

  const hasHeader = survey.names !== undefined && top.belowHeader === '' && top.header.trim() !== '';
  const skipped = hasHeader ? top.preamble : top.preamble + top.header + top.belowHeader;
  // skiprows counts rows, and not lines: it looks at quotes and at every CR.
  const canSkip = !/\r(?!\n)/.test(skipped) && !skipped.includes(syntax.quote ?? '"');
  if (
    rewritten.length === 0 &&
    footerLines === 0 &&
    canSkip &&
    !top.header.includes('\0') &&
    !survey.hasStrayQuoteInHeader
  ) {
    const count = countLines(skipped, syntax);
    options.unshift(...(encoding === 'utf-8' ? [] : [`encoding=${pyText(encoding)}`]), ...compressionOption(survey));
    return { preparation: [], options: count === 0 ? options : [...options, `skiprows=${count}`], hasHeader };
  }
  const above = countLines(top.preamble + top.header + top.belowHeader, syntax);
  const open = isGzip ? `${script.use('gzip')}.open(path, "rt"` : 'open(path';
  const lines = `file.readlines()[${above || ''}:${footerLines > 0 ? -footerLines : ''}]`;
  const preparation = [
    `with ${open}, encoding=${pyText(encoding)}, newline="${syntax.lineSeparator === 'cr' ? '\\r' : '\\n'}") as file:`,
    `    text = ${above + footerLines === 0 ? 'file.read()' : `"".join(${lines})`}`,
    ...rewritten,
  ];
  return { preparation, options, hasHeader: false };
}
