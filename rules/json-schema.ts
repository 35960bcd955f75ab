import type { ErrorObject } from 'ajv';
import { withOwnMessage } from '../src/core/contract/values/advice';
import { presentIn, typedValueIn } from '../src/core/contract/values/column';
import { unlessTooDeep } from '../src/core/contract/values/datatypes/json';
import { jsonValueOf } from '../src/core/contract/values/json-cells';
import {
  compileJsonSchema,
  errorsUnder,
  type JsonSchemaCheck,
  TOO_DEEP,
} from '../src/core/contract/values/json-schema';
import {
  type Batch,
  type ByteContext,
  type ByteRule,
  columnNamed,
  leavesRowsUnchecked,
} from '../src/core/engine/rule/bytes';
import type { JsonType, RowSchema } from '../src/core/model/imported';
import { matcherOf, PatternLimitError, withErrorLocation } from '../src/core/patterns/regex/matcher';
import { columnOf, columnWantingText, explainErrors } from './support/schema-errors';

/** Limits the `$ref`s that are followed for one row. A row rarely needs a reference more than once for each value. */
const MAX_REFERENCES = { perRow: 1000, perValue: 20 };
/** The most cells of a row that are tried as text, after they failed as a number or a boolean. */
const MAX_RETRIES = 100;

function typesOf({ types, otherTypes }: RowSchema, names: string[]): JsonType[][] {
  const named = new Map(types);
  return names.map((name) => {
    const matching = otherTypes.filter(([pattern]) => matcherOf(pattern).test(name));
    // The last pattern matches every name, and is for those that no other matches.
    return named.get(name) ?? (matching.length > 1 ? matching.slice(0, -1) : matching).flatMap(([, own]) => own);
  });
}

/** Returns a function for each field, which converts its text. That returns undefined for a missing value. */
function convertersOf(
  { file }: ByteContext,
  rowSchema: RowSchema,
  names: string[],
  allTypes: JsonType[][],
): ((text: string) => unknown)[] {
  const columns = new Map(file.columns.map((column) => [column.field, column]));
  return allTypes.map((types, field) => {
    const column = columns.get(field);
    const missing = rowSchema.nullable.includes(names[field]) ? null : undefined;
    const isTyped =
      column !== undefined &&
      !column.form.isList &&
      column.type !== 'string' &&
      types.some((type) => type === column.type);
    return (cell) => {
      const text = column ? presentIn(column, cell) : file.settings.nullValues.includes(cell) ? undefined : cell;
      if (text === undefined) return missing;
      const value = isTyped ? typedValueIn(column, text) : undefined;
      return typeof value === 'bigint' ? Number(value) : (value ?? jsonValueOf(text, types));
    };
  });
}

const countValues = (value: unknown): number =>
  typeof value === 'object' && value !== null
    ? Object.values(value).reduce((sum: number, one) => sum + countValues(one), 1)
    : 1;

function errorsIn(check: JsonSchemaCheck, row: Record<string, unknown>): ErrorObject[] {
  const limit = MAX_REFERENCES.perRow + MAX_REFERENCES.perValue * unlessTooDeep(() => countValues(row), 0);
  const errors = errorsUnder(check, row, limit, () => 'the row');
  if (!errors) throw new PatternLimitError(`the row ${TOO_DEEP}`);
  return errors;
}

/**
 * A cell such as 12 is a number or text, if its column allows both. So a cell that fails as a number is tried as text.
 * If it fails as text too, the errors of the number are returned, because they are usually the clearer ones.
 */
function errorsInAnyReading(
  check: JsonSchemaCheck,
  row: Record<string, unknown>,
  textOf: (name: string) => string | undefined,
): ErrorObject[] {
  let errors = errorsIn(check, row);
  for (let retries = 0; retries < MAX_RETRIES; retries++) {
    const name = columnWantingText(errors, textOf);
    if (name === undefined) break;
    row = { ...row, [name]: textOf(name) };
    const asText = errorsIn(check, row);
    if (asText.length > 0 && asText.every((error) => columnOf(error) === name)) break;
    errors = asText;
  }
  return errors;
}

function checkerOf(context: ByteContext, rowSchema: RowSchema, names: string[]): (batch: Batch, row: number) => void {
  const check = compileJsonSchema(rowSchema.schema, true);
  const types = typesOf(rowSchema, names);
  const converters = convertersOf(context, rowSchema, names, types);
  const mayBeText = new Set(names.filter((_, field) => types[field].includes('string')));
  const messageOf = (name: string): string | undefined => columnNamed(context.file, name)?.options.message;
  return (batch, row) => {
    const isEmpty = batch.entries[row]?.problem === 'empty-row';
    const texts = names.map((_, field) => (isEmpty ? '' : batch.value(row, field)));
    // Any keyword can depend on any cell, so one cell with an error is enough to skip the row.
    if (!texts.every((text) => text !== undefined) || batch.errorRows.has(row)) return;
    const values = texts.map((text, field): [string, unknown] => [names[field], converters[field](text)]);
    const textOf = (name: string): string | undefined => texts[names.indexOf(name)];
    const object = Object.fromEntries(values.filter(([, value]) => value !== undefined));
    const errors = errorsInAnyReading(check, object, (name) => (mayBeText.has(name) ? textOf(name) : undefined));
    if (errors.length === 0) return;
    const { name, message, ownMessage, isAboutName } = explainErrors(errors, textOf, messageOf);
    const field = name !== undefined && names.includes(name) ? names.indexOf(name) : undefined;
    const details = withOwnMessage({ message }, ownMessage);
    if (isAboutName) context.reportOnce(`column ${name}`, { row, field }, details);
    else context.report({ row, field, keepsValue: true }, details);
  };
}

export default {
  id: 'json-schema',
  level: 'error',
  summary: 'A row that breaks a keyword of its JSON Schema that no other rule checks, such as `anyOf` or `if`.',
  docs: {
    why: 'csvlint translates most of a JSON Schema into its own settings, which rules such as `type` and `pattern` enforce. This rule judges each row by the keywords that are left, such as `dependentRequired`, `anyOf` and `if`. It reports one fault in a row, and skips a row that already has an error.',
    howToFix: 'Fix the values that the finding names, or the schema.',
  },
  parallel: true,
  needsSettings: ({ rowSchema }) => rowSchema !== undefined,
  create(context) {
    const { file } = context;
    const { rowSchema } = file.settings;
    const names = context.names.map((name) => name.trim());
    if (!rowSchema || leavesRowsUnchecked(file)) return {};
    const checkRow = checkerOf(context, rowSchema, names);
    return {
      bytes(batch) {
        let row = 0;
        withErrorLocation(
          () => `line ${batch.line(row)}`,
          () => {
            for (; row < batch.count; row++) checkRow(batch, row);
          },
        );
      },
    };
  },
} satisfies ByteRule;
