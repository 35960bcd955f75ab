// Writes how \copy gets at the rows of a file: directly, or through a command that drops the other lines.
import { UserError } from '../../common/errors';
import { quoted } from '../../common/wording';
import { postgresCodec } from '../loading/encodings';
import { countLines, type Survey } from '../loading/survey';
import { unusedQuote } from './field-limits';
import { copyText, isSafeOnOneLine, shellWord, sqlText } from './sql';

/** Swaps CR and LF, so that tools which know only LF can work on lines that end in CR. */
const SWAP_ENDINGS = String.raw`tr "\r\n" "\n\r"`;

/** True if the option HEADER skips exactly the text above the first row. */
function hasPlainHeader({ top, hasStrayQuoteInHeader, isTextDump }: Survey): boolean {
  // eslint-disable-next-line no-control-regex -- see `unusedQuote`
  const isMisread = /[\\\0-\x02]/.test(top.header) || (isTextDump && /[\r\n]./.test(top.header.trimEnd()));
  return top.preamble === '' && top.belowHeader === '' && !hasStrayQuoteInHeader && !isMisread;
}

/** Returns the commands that leave only the rows. They are those of POSIX, so they also work on macOS. */
function lineFilters(survey: Survey): string[] {
  const { top, syntax, footerLines } = survey;
  const above = countLines(top.preamble + top.header + top.belowHeader, syntax);
  // A byte-order mark would hide a comment or a \N in the first line. Otherwise SQL removes it from the first value.
  const dropsMark = survey.hasMark && above === 0 && (syntax.comment !== undefined || survey.isTextDump);
  if (hasPlainHeader(survey) && footerLines === 0 && syntax.comment === undefined && !dropsMark) return [];
  const comment = syntax.comment?.replace(/[\\/.*[^$]/g, '\\$&');
  const filters = [
    ...(dropsMark ? ['tail -c +4'] : []),
    ...(above > 0 ? [`tail -n +${above + 1}`] : []),
    ...new Array<string>(footerLines).fill(`sed ${shellWord('$d')}`),
    ...(comment === undefined ? [] : [`sed ${shellWord(`/^${comment}/d`)}`]),
  ];
  return syntax.lineSeparator === 'cr' ? [SWAP_ENDINGS, ...filters, SWAP_ENDINGS] : filters;
}

function dialectOptions(survey: Survey): string[] {
  const { syntax, isTextDump } = survey;
  const { delimiter, quote, escape } = syntax;
  if (isTextDump) return ['FORMAT text', ...(delimiter === '\t' ? [] : [`DELIMITER ${sqlText(delimiter)}`])];
  return [
    'FORMAT csv',
    delimiter !== ',' && `DELIMITER ${sqlText(delimiter)}`,
    quote !== '"' && `QUOTE ${sqlText(quote ?? unusedQuote(syntax))}`,
    quote !== null && escape === '\\' && `ESCAPE ${sqlText(escape)}`,
  ].filter((option) => option !== false);
}

/** Returns what follows FROM in \copy, and the options for the file's dialect. */
export function copySource(survey: Survey): { from: string; options: string[] } {
  const { isGzip, encoding } = survey;
  if (!isSafeOnOneLine(survey.path))
    throw new UserError(
      `psql cannot take the file name ${quoted(survey.path)}, which has a control character; rename the file`,
    );
  // psql takes a leading ~ for a home folder.
  const path = survey.path.replace(/^~/, './~');
  const filters = lineFilters(survey);
  const header = filters.length === 0 && survey.names ? ['HEADER'] : [];
  const options = [
    ...dialectOptions(survey),
    ...header,
    `ENCODING ${sqlText(postgresCodec(encoding)?.name ?? encoding)}`,
  ];
  const commands = [...(isGzip ? ['gzip -dc'] : []), ...filters];
  if (commands.length === 0) return { from: copyText(path), options };
  // Only the last command of a pipe can make \copy fail. So the shell opens the file, and gzip tests it first.
  const input = `< ${shellWord(path)}`;
  const pipe = commands.length === 1 ? commands[0] : `(${commands.join(' | ')})`;
  const command = [
    filters.some((filter) => !filter.startsWith('tail')) ? 'export LC_ALL=C; ' : '',
    isGzip && filters.length > 0 ? `gzip -t ${input} && ` : '',
    `${pipe} ${input}`,
  ].join('');
  return { from: `PROGRAM ${copyText(command)}`, options };
}
