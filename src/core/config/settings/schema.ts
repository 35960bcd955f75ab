// Defines every config key. schema.json, the validator and the command's flags for settings are generated from it.
import { CONSTRAINTS } from '../../contract/constraints';
import type { ConstraintOptions } from '../../model/constraint-options';
import { countSchema as count, flagSchema as flag, type Schema, textSchema as text } from '../../model/option-schema';
import type { ColumnOptions, DatasetOptions, ValueOptions } from '../../model/settings';
import { QUOTE_MODES, READER_NAMES } from '../../model/settings';

export type { Schema };

const COLUMN_TYPES = ['string', 'integer', 'number', 'boolean', 'date', 'time', 'timestamp'] as const;

const choice = (description: string, values: readonly string[]): Schema => ({ description, enum: values });
const texts = (description: string): Schema => ({
  description,
  title: 'a list of strings',
  type: 'array',
  items: { title: 'a string', type: 'string' },
});
const someTexts = (description: string): Schema => ({
  ...texts(description),
  title: 'a list of one string or more',
  minItems: 1,
});
const textOrTexts = (description: string): Schema => ({
  ...text(description),
  title: 'a string or a list of strings, none empty',
  type: ['string', 'array'],
  minItems: 1,
  items: text(description),
});
const character = (description: string): Schema => ({
  description,
  title: 'one character, or null',
  type: ['string', 'null'],
  minLength: 1,
  maxLength: 1,
});
const object = (properties: Record<string, Schema>, required: string[] = []): Schema => ({
  title: 'an object',
  type: 'object',
  properties,
  required,
  additionalProperties: false,
});
const skippedLines = (description: string): Schema => ({
  ...object({ pattern: text('A regular expression. Lines that match it are skipped, if there are any.') }, ['pattern']),
  description,
  title: 'a number of lines, "auto", or { "pattern": "…" }',
  type: ['integer', 'string', 'object'],
  minimum: 0,
  pattern: '^auto$',
});

const countOrShare = (description: string): Schema => ({
  description,
  title: 'a whole number from 0, or a share such as "5%"',
  type: ['integer', 'string'],
  minimum: 0,
  pattern: '^(?:\\d{1,2}(?:\\.\\d+)?|100)%$',
});

const listOf = (description: string, title: string, items: Schema): Schema => ({
  description,
  title,
  type: 'array',
  items,
});

/** An object, which may also be written as the text of its one required key. `label` says what that text is. */
const textOrObject = (label: string, key: string, properties: Record<string, Schema>): Schema => ({
  ...object(properties, [key]),
  title: `${label}, or an object with "${key}"`,
  type: ['string', 'object'],
  minLength: 1,
});

const sortKey = textOrObject('a name', 'column', {
  column: text('The name of the column.'),
  descending: flag('The greatest value comes first.'),
  ignoreCase: flag('Ignore letter case.'),
});

const foreignKey = object(
  {
    columns: textOrTexts('The column or columns that refer to a key.'),
    dataset: text('The name of the dataset that has the key. Default: the same dataset.'),
    to: textOrTexts('The column or columns of the key. Default: the primaryKey of that dataset.'),
    absent: flag('Reverse the check: the values must not be keys of that dataset.'),
  },
  ['columns'],
);

const level: Schema = { enum: ['error', 'warn', 'off'] };

const check = textOrObject('a condition', 'condition', {
  condition: text('A condition, such as shipped >= ordered.'),
  message: text('Your own advice, which is shown in place of the condition.'),
  level: { description: 'Default: the level of the rule "check".', ...level },
});

const dependency = object(
  {
    from: textOrTexts('The column or columns that decide the others.'),
    to: textOrTexts('The column or columns that must be equal in all rows that agree in "from".'),
    where: text('A condition. Only the rows for which it is true are compared.'),
  },
  ['from', 'to'],
);

const rules: Schema = {
  description: 'The level of each rule, by its id, or a list of its level and its options.',
  title: 'an object of rule ids and levels',
  type: 'object',
  additionalProperties: {
    if: { type: 'array' },
    then: {
      title: 'a level, or [level, options]',
      minItems: 1,
      maxItems: 2,
      items: [level, { title: 'an object of options', type: 'object' }],
    },
    else: level,
  },
};

const valueKeys: Record<keyof ValueOptions, Schema> = {
  nullValues: texts('Values that mean "missing". Default: [""].'),
  locale: text('The language of month and day names. Default: en-US.'),
  decimalSeparator: {
    ...character('The decimal mark of numbers. Default: a dot.'),
    title: 'one character',
    type: 'string',
  },
  groupSeparator: character('The thousands separator of numbers. Default: none.'),
};

const columnKeys: Record<Exclude<keyof ColumnOptions, keyof ConstraintOptions>, Schema> = {
  type: choice('The type of the values. Default: string.', COLUMN_TYPES),
  format: textOrTexts(
    'For a string: email, uri, uuid or json. For a date, time or timestamp: its pattern or patterns, or epoch, epoch-millis or elapsed.',
  ),
  ...Object.fromEntries(CONSTRAINTS.flatMap(({ key, schema }) => (schema ? [[key, schema]] : []))),
  optional: flag('The column may be absent from the header. Its values are then missing.'),
  message: text("Your own advice, which is shown with every finding of this column's constraints."),
  unique: flag('No value may appear twice.'),
  ignoreCase: flag('Ignore letter case in "enum", "unique" and keys.'),
  separator: text('Treat each cell as a list with this separator, and check each item.'),
  affixes: someTexts('Text that is allowed before or after a number, such as "$" or "%".'),
  negatives: someTexts('Other ways to write a negative number, with # for the number, such as "(#)" or "#-".'),
  nonFinite: flag('Also accept Inf and NaN as numbers.'),
  trueValues: someTexts('The values of a boolean that mean true.'),
  falseValues: someTexts('The values of a boolean that mean false.'),
  ...valueKeys,
  rules: { ...rules, description: 'The level of each rule in this column, by its id.', additionalProperties: level },
};

export const COLUMN_SCHEMA: Schema = {
  if: { type: 'string' },
  then: columnKeys.type,
  else: { ...object(columnKeys), title: 'a type, or an object' },
};

export const DATASET_KEYS: Record<keyof DatasetOptions, Schema> = {
  schema: text('The path of a schema file, such as a Table Schema, or "auto" to look for one next to the data.'),
  encoding: text('The encoding of the file, such as utf-8 or windows-1252.'),
  convertFrom: text('The encoding that --fix converts from, if a file or a line is not in the declared encoding.'),
  bom: choice('Whether a byte-order mark may or must start the file.', ['allow', 'require', 'forbid']),
  delimiter: text('The text that separates fields. It can have several characters.'),
  quote: character('The quote character, or null for no quoting.'),
  escape: character('The character that escapes a quote: the quote itself, a backslash, or null.'),
  escapeUnquoted: flag('A backslash also escapes delimiters and line breaks outside quotes, as in database dumps.'),
  lineSeparator: choice('The line ending of rows: lf, crlf or cr.', ['lf', 'crlf', 'cr', '\n', '\r\n', '\r']),
  multiline: flag('Whether a quoted field may contain a line break.'),
  trim: flag('Ignore spaces around fields, outside quotes.'),
  header: {
    ...texts('Whether the first row holds names, or the exact list of names.'),
    title: 'true, false, or a list of names',
    type: ['boolean', 'array'],
    minItems: 1,
  },
  headerMatch: choice('How the header must match a list of names. Default: exact.', [
    'exact',
    'any-order',
    'at-least',
    'at-most',
  ]),
  headerPattern: text('A regular expression that every name in the header must match.'),
  belowHeader: count('The number of rows to skip below the header, such as a row of units.'),
  preamble: skippedLines('Lines to skip above the header: a count, "auto", or a pattern.'),
  footer: skippedLines('Lines to skip below the data: a count, "auto", or a pattern.'),
  comment: text('Lines that start with this are skipped.'),
  dateFormat: textOrTexts('The pattern of dates, such as dd/MM/yyyy.'),
  timestampFormat: textOrTexts('The pattern of timestamps, such as yyyy-MM-dd HH:mm:ss.'),
  twoDigitYearFrom: {
    description: 'The earliest year that a two-digit year (yy) can mean. Default: 2000.',
    title: 'a year from 1000 to 9900',
    type: 'integer',
    minimum: 1000,
    maximum: 9900,
  },
  columns: {
    description: 'Types and constraints, by column name.',
    title: 'an object of column names',
    type: 'object',
    additionalProperties: COLUMN_SCHEMA,
  },
  columnPatterns: {
    description:
      'Types and constraints for the names that are not under "columns", by regular expression. The first that matches counts.',
    title: 'an object of regular expressions',
    type: 'object',
    additionalProperties: COLUMN_SCHEMA,
  },
  primaryKey: textOrTexts(
    'The column or columns that identify a row. Their values are required, and must be unique together.',
  ),
  uniqueKeys: listOf(
    'More sets of columns that must be unique. A row with a missing value in such a column is skipped.',
    'a list of keys',
    textOrTexts('A column or columns.'),
  ),
  keyScope: choice('Whether keys are unique in each file, or across the dataset. Default: file.', ['file', 'dataset']),
  foreignKeys: listOf('Columns whose values must be keys of a dataset.', 'a list of objects', foreignKey),
  dependencies: listOf(
    'Rows that agree in "from" must agree in "to". Follows "keyScope".',
    'a list of objects',
    dependency,
  ),
  checks: {
    description: 'Named SQL conditions that each row must meet.',
    title: 'an object of names and conditions',
    type: 'object',
    additionalProperties: check,
  },
  sortedBy: {
    ...listOf('The column or columns that the rows are sorted by.', 'a name, or a list of one or more', sortKey),
    type: ['string', 'array'],
    minLength: 1,
    minItems: 1,
  },
  minRows: count('The minimum number of rows in a file.'),
  maxRows: count('The maximum number of rows in a file.'),
  minFiles: count('The minimum number of files in the dataset. Checked when a run covers the whole dataset.'),
  maxRemovedRows: countOrShare('The most rows that one change may remove: a count, or a share such as 5%.'),
  maxChangedRows: countOrShare('The most rows that one change may edit: a count, or a share such as 5%.'),
  frozenColumns: texts('Columns whose values may not change in a row that stays.'),
  reader: choice(`The program that loads the file: ${READER_NAMES.join(', ')}.`, READER_NAMES),
  unescapedQuoteHandling: choice(
    'What Spark does with an unescaped quote: its option of the same name. Only with reader "spark".',
    QUOTE_MODES,
  ),
  maxRecordBytes: {
    description: 'The maximum size of a record, in bytes. Default: 16 MiB.',
    title: 'a whole number from 1 to 268435456',
    type: 'integer',
    minimum: 1,
    maximum: 256 * 1024 * 1024,
  },
  ...valueKeys,
  rules,
};

const datasetOnlyKeys = {
  name: text('A label for reports.'),
  files: textOrTexts('A glob or globs, relative to the config. Default: the files that "schema" lists.'),
};

export const CONFIG_SCHEMA: Schema = {
  $schema: 'http://json-schema.org/draft-07/schema#',
  description: 'The config of csvlint.',
  ...object({
    $schema: text('Where an editor finds this schema.'),
    defaults: { description: 'Settings for every file.', ...object(DATASET_KEYS) },
    datasets: {
      description: 'Groups of files with their settings. A file belongs to the first dataset that matches it.',
      title: 'a list of datasets',
      type: 'array',
      items: {
        ...object({ ...datasetOnlyKeys, ...DATASET_KEYS }),
        if: { required: ['schema'] },
        else: { required: ['files'] },
      },
    },
    rules,
    ignore: { ...texts('Globs of files that are not checked.'), items: text('A glob, relative to the config.') },
    plugins: { ...texts('Modules that export your own rules.'), items: text('A path or a package name.') },
  }),
};
