// Plans the options, schema and SQL steps with which Spark loads a dataset correctly.
import { everyColumnOf } from '../../model/settings';
import { encodingKindOf } from '../../read/decode/encodings';
import { javaCharset, SPARK_CHARSETS } from './java-charset';
import { sparkNames } from './rows';
import type { FileFacts } from '../../contract/table/columns';
import type { DatasetToLoad } from '../loading/dataset';
import type { FirstFile } from './first-file';
import { planColumn, type PlannedColumn, sqlName, sqlText } from './code-columns';

type LoadStep = { selectExpr: string[] } | { where: string };

/** Everything that Spark needs to load a dataset. `spark-options --lang json` prints this object. */
export interface LoadPlan {
  paths: string[];
  /** The session settings to apply before reading. */
  conf: Record<string, string>;
  options: Record<string, string>;
  schema: string;
  /** The transformations to apply to the loaded table, in order. */
  steps: LoadStep[];
  notes: string[];
}

const FILE_LIST_NOTE =
  "No Spark glob matches exactly the dataset's files, so the current files are listed by name. To load a whole folder, use recursiveFileLookup and pathGlobFilter.";

const TIME_PARSER_NOTE =
  'timeParserPolicy is set as in Spark 4. Without it, Spark 3 fails on a value that only its older date parser accepts.';

function csvOptions({ settings, table, encoding }: FileFacts, hasOtherLines: boolean): Record<string, string> {
  const { delimiter, quote, escape, lineSeparator } = { ...table.syntax.options, ...settings };
  const charset = javaCharset(
    settings.encoding === undefined || !encoding.differs ? encoding.encoding : settings.encoding,
    encoding.markBytes > 0,
  );
  // multiLine is also needed to read UTF-16, and to keep a file in one task so that its rows can be numbered.
  const multiLine = settings.multiline || hasOtherLines || encodingKindOf(encoding.encoding) === 'wide';
  const nulls = settings.nullValues.filter((value) => value !== '');
  const isNullInAllColumns = everyColumnOf(settings).every(({ nullValues }) => nullValues?.includes(nulls[0]) ?? true);
  return {
    header: String(settings.header !== false && !hasOtherLines),
    encoding: charset,
    sep: delimiter.replaceAll('\\', '\\\\'),
    quote: quote ?? '',
    escape: escape ?? '',
    multiLine: String(multiLine),
    ...(multiLine && lineSeparator !== 'crlf' && { lineSep: lineSeparator === 'lf' ? '\n' : '\r' }),
    ...(settings.trim && { ignoreLeadingWhiteSpace: 'true', ignoreTrailingWhiteSpace: 'true' }),
    ...(settings.comment?.length === 1 && { comment: settings.comment }),
    ...(nulls.length === 1 && isNullInAllColumns && { nullValue: nulls[0] }),
    ...(settings.unescapedQuoteHandling && { unescapedQuoteHandling: settings.unescapedQuoteHandling }),
  };
}

/** Returns steps that number the rows of each file, and keep only the rows between the header and the footer. */
function skippingSteps({ file, preambleRows, footerRows }: FirstFile, names: string[]): LoadStep[] {
  const { settings, table } = file;
  const { preamble, belowHeader, footer, comment } = settings;
  const line = `concat_ws(${sqlText(table.syntax.options.delimiter)}, ${names.map(sqlName).join(', ')})`;
  const over = (order = ''): string => `OVER (PARTITION BY _file${order})`;
  const matches = (pattern: string): string => `${line} RLIKE ${sqlText(pattern)}`;
  const headerTest = (table.names ?? [])
    .slice(0, names.length)
    .map((name, index) => `trim(coalesce(${sqlName(names[index])}, '')) = ${sqlText(name.trim())}`);
  const isAbove = table.names
    ? `_row <= min(CASE WHEN ${headerTest.slice(0, 3).join(' AND ')} THEN _row END) ${over()}${belowHeader ? ` + ${belowHeader}` : ''}`
    : typeof preamble === 'object'
      ? `_row < min(CASE WHEN NOT ${matches(preamble.pattern)} THEN _row END) ${over()}`
      : `row_number() ${over(' ORDER BY _row')} <= ${preambleRows}`;
  const isBelow =
    typeof footer === 'object'
      ? `_row > max(CASE WHEN NOT ${matches(footer.pattern)} THEN _row END) ${over()}`
      : footerRows > 0
        ? `row_number() ${over(' ORDER BY _row DESC')} <= ${footerRows}`
        : undefined;
  const isComment =
    comment !== undefined && comment.length > 1 ? `startswith(${line}, ${sqlText(comment)})` : undefined;
  return [
    { selectExpr: ['*', '_metadata.file_path AS _file', 'monotonically_increasing_id() AS _row'] },
    { selectExpr: ['*', `${[isAbove, isBelow, isComment].filter(Boolean).join(' OR ')} AS _skip`] },
    { where: 'NOT _skip' },
  ];
}

function mayVaryInColumns({ header, headerMatch = 'exact', columns, columnPatterns }: FileFacts['settings']): boolean {
  const hasOpenPatterns = columnPatterns !== undefined && !Array.isArray(header);
  return headerMatch !== 'exact' || hasOpenPatterns || Object.values(columns).some(({ optional }) => optional);
}

function notesFor({ settings, table }: FileFacts, options: Record<string, string>, hasOtherLines: boolean): string[] {
  return [
    !SPARK_CHARSETS.includes(options.encoding) &&
      `Spark 4 accepts ${options.encoding} only with spark.sql.legacy.javaCharsets, which is set here. Spark 3 needs no setting.`,
    hasOtherLines &&
      'No Spark option skips a preamble, rows below the header, a footer or comments with a multi-character prefix. This code reads all columns as text, and filters those lines out.',
    (settings.footer === 'auto' || (settings.preamble === 'auto' && !table.names)) &&
      'The number of lines to skip was taken from the first file. If it varies between files, set "preamble" or "footer" to a pattern.',
    options.multiLine === 'true' &&
      'With multiLine, Spark cannot split a file across tasks. Declare "multiline": false if no value contains a line break.',
    options.multiLine === 'true' &&
      options.lineSep === undefined &&
      'Spark turns a CRLF inside a quoted value into LF.',
    settings.escapeUnquoted === true &&
      'Spark applies escapes only inside quotes, so it splits a row at an escaped delimiter or line break. Export the data with quotes.',
    mayVaryInColumns(settings) &&
      'Spark matches columns by position, and this schema comes from the first file. Load files with a different header separately, and combine them with unionByName.',
    settings.schema !== undefined &&
      'If the schema file allows text around a number, such as a percent sign, Spark reads that value as null. Default values from the schema file are not filled in.',
    !settings.nullValues.includes('') &&
      'Spark reads an empty unquoted value as null. Use coalesce to get an empty string instead.',
  ].filter((note) => note !== false);
}

export function planLoad({ paths, listsFiles }: DatasetToLoad, first: FirstFile): LoadPlan {
  const { file } = first;
  const { settings, table } = file;
  const hasOtherLines =
    [settings.preamble, settings.belowHeader, settings.footer].some(Boolean) || (settings.comment?.length ?? 0) > 1;
  const options = csvOptions(file, hasOtherLines);
  const notes = notesFor(file, options, hasOtherLines);
  const names = sparkNames(Array.from({ length: table.width }, (_, field) => table.names?.[field]?.trim() || null));
  const planning = { options, notes, readsAllAsText: hasOtherLines, twoDigitYearFrom: settings.twoDigitYearFrom };
  const declared = new Map(file.columns.map((column) => [column.field, column]));
  const columns = names.map((name, field) => planColumn(name, declared.get(field), settings.nullValues, planning));
  if (listsFiles) notes.push(FILE_LIST_NOTE);
  const hasDates = file.columns.some(({ type }) => type === 'date' || type === 'timestamp');
  if (hasDates) notes.push(TIME_PARSER_NOTE);
  // These two values mean Spark's default. `planColumn` set them only to stop other columns from changing the option.
  if (options.timestampFormat === '') delete options.timestampFormat;
  if (options.locale === 'en-US') delete options.locale;

  const final = ({ name, conversion }: PlannedColumn): string =>
    conversion ? `${conversion} AS ${sqlName(name)}` : sqlName(name);
  const converts = hasOtherLines || columns.some(({ conversion }) => conversion);
  return {
    paths: listsFiles ? paths.map((path) => path.replace(/[*?[\]{}\\]/g, '\\$&')) : paths,
    conf: {
      ...(!SPARK_CHARSETS.includes(options.encoding) && { 'spark.sql.legacy.javaCharsets': 'true' }),
      ...(hasDates && { 'spark.sql.legacy.timeParserPolicy': 'CORRECTED' }),
    },
    options,
    schema: columns.map(({ name, type }) => `${sqlName(name)} ${type}`).join(', '),
    steps: [
      ...(hasOtherLines ? skippingSteps(first, names) : []),
      ...(converts ? [{ selectExpr: columns.map(final) }] : []),
    ],
    notes,
  };
}
