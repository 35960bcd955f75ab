// Defines every config key. The build generates schema.json and the validator from this file, and the command its flags.
import { CONSTRAINTS } from '../../contract/constraints';
import type { ConstraintOptions } from '../../model/constraint-options';
import { countSchema as count, flagSchema as flag, type Schema, textSchema as text } from '../../model/option-schema';
import {
  type ColumnOptions,
  type DatasetOptions,
  QUOTE_MODES,
  READER_NAMES,
  type ValueOptions,
} from '../../model/settings';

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
  ...object({ pattern: text('A regular expression. Lines that match it are skipped, where present.') }, ['pattern']),
  description,
  title: 'a number of lines, "auto", or { "pattern": "…" }',
  type: ['integer', 'string', 'object'],
  minimum: 0,
  pattern: '^auto$',
});

const listOf = (description: string, title: string, items: Schema): Schema => ({
  description,
  title,
  type: 'array',
  items,
});

const sortKey: Schema = {
  ...object(
    {
      column: text('The name of the column.'),
      descending: flag('The greatest value comes first.'),
      ignoreCase: flag('Letter case does not count.'),
    },
    ['column'],
  ),
  title: 'a name, or an object with "column"',
  type: ['string', 'object'],
  minLength: 1,
};

const foreignKey = object(
  {
    columns: textOrTexts('The column or columns that refer to a key.'),
    dataset: text('The name of the dataset that has the key. Default: this one.'),
    to: textOrTexts('The column or columns of the key. Default: the primaryKey of that dataset.'),
  },
  ['columns'],
);

const level: Schema = { enum: ['error', 'warn', 'off'] };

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
  unique: flag('No value may appear twice.'),
  separator: text('The cell is a list with this between its items, and each item is checked.'),
  affixes: someTexts('Texts that may stand before or after a number, such as "$" or "%".'),
  nonFinite: flag('A number may be Inf or NaN.'),
  trueValues: someTexts('The values of a boolean that mean true.'),
  falseValues: someTexts('The values of a boolean that mean false.'),
  ...valueKeys,
  rules: { ...rules, description: 'The level of each rule in this column, by its id.', additionalProperties: level },
};

export const DATASET_KEYS: Record<keyof DatasetOptions, Schema> = {
  schema: text('The path of a Table Schema, Data Package or CSVW file, or "auto" to look beside the data.'),
  encoding: text('The encoding, by any name that iconv-lite knows.'),
  convertFrom: text(
    'The encoding of files and lines that are not in the declared one, so that --fix can convert them.',
  ),
  bom: choice('Whether a byte-order mark may or must start the file.', ['allow', 'require', 'forbid']),
  delimiter: text('What separates fields: a string of any length.'),
  quote: character('The quote character, or null for no quoting.'),
  escape: character('What escapes a quote: the quote itself, a backslash, or null.'),
  escapeUnquoted: flag('A backslash also escapes delimiters and line breaks outside quotes, as in database dumps.'),
  lineSeparator: choice('What ends a row: lf, crlf or cr.', ['lf', 'crlf', 'cr', '\n', '\r\n', '\r']),
  multiline: flag('Whether a quoted field may hold a line break.'),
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
  belowHeader: count('Rows to skip below the header, such as units.'),
  preamble: skippedLines('Lines above the header: a count, "auto", or a pattern.'),
  footer: skippedLines('Lines below the data: a count, "auto", or a pattern.'),
  comment: text('Lines that start with this are skipped.'),
  dateFormat: textOrTexts('The pattern of dates, such as dd/MM/yyyy.'),
  timestampFormat: textOrTexts('The pattern of timestamps, such as yyyy-MM-dd HH:mm:ss.'),
  twoDigitYearFrom: {
    description: 'The first of the hundred years that yy stands for. Default: 2000.',
    title: 'a year from 1000 to 9900',
    type: 'integer',
    minimum: 1000,
    maximum: 9900,
  },
  columns: {
    description: 'Types and constraints, by column name.',
    title: 'an object of column names',
    type: 'object',
    additionalProperties: {
      if: { type: 'string' },
      then: columnKeys.type,
      else: { ...object(columnKeys), title: 'a type, or an object' },
    },
  },
  primaryKey: textOrTexts('The column or columns that are required, and unique together.'),
  uniqueKeys: listOf(
    'More keys. A row with a missing part is exempt.',
    'a list of keys',
    textOrTexts('A column or columns.'),
  ),
  keyScope: choice('Whether keys are unique in each file, or across the dataset. Default: file.', ['file', 'dataset']),
  foreignKeys: listOf('Columns whose values must be keys of a dataset.', 'a list of objects', foreignKey),
  checks: {
    description: 'Conditions on one row, as in SQL, by name.',
    title: 'an object of names and conditions',
    type: 'object',
    additionalProperties: text('A condition, such as shipped >= ordered.'),
  },
  sortedBy: {
    ...listOf('The column or columns that the rows are sorted by.', 'a name, or a list of one or more', sortKey),
    type: ['string', 'array'],
    minLength: 1,
    minItems: 1,
  },
  minRows: count('The fewest rows that a file may have.'),
  reader: choice('Who will read the file.', READER_NAMES),
  unescapedQuoteHandling: choice('The Spark option of that name. Only with reader "spark".', QUOTE_MODES),
  maxRecordBytes: {
    description: 'The longest record, in bytes. Default: 16 MiB.',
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
      description: 'A file takes the first dataset that matches it.',
      title: 'a list of datasets',
      type: 'array',
      items: {
        ...object({ ...datasetOnlyKeys, ...DATASET_KEYS }),
        if: { required: ['schema'] },
        else: { required: ['files'] },
      },
    },
    rules,
    ignore: { ...texts('Globs of files to leave alone.'), items: text('A glob, relative to the config.') },
    plugins: { ...texts('Modules that export your own rules.'), items: text('A path or a package name.') },
  }),
};
