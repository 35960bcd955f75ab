// Writes the commands that load files: straight into the table, or through a staging table of text.
import type { Survey } from '../loading/survey';
import { groupNeighbours, type TableColumn, type TableFile } from '../loading/table-plan';
import { hasAny, ValueTrait } from '../loading/traits';
import { conversionOf, normalized } from './code-columns';
import { copySource } from './code-source';
import { isSafeOnOneLine, sqlName, sqlText } from './sql';

/** Returns the text that COPY loads as NULL. It takes only one, so any others need a staging table. */
function nullWord({ survey: { isTextDump, syntax }, columns }: TableFile): string {
  if (isTextDump) return '\\N';
  const [word = '', ...others] = new Set(columns.flatMap(({ spec }) => [...spec.nullValues]));
  const isAllowed =
    isSafeOnOneLine(word) && !['\0', syntax.delimiter, syntax.quote ?? '\0'].some((text) => word.includes(text));
  return others.length === 0 && isAllowed ? word : '';
}

/** Returns the expression for the text of a field as csvlint reads it, from the text that COPY stores. */
function fieldText(survey: Survey, field: number, stored: string): string {
  const { hasMark, top, syntax, traits } = survey;
  const startsWithMark = hasMark && field === 0 && top.preamble + top.header === '';
  const text = startsWithMark ? `ltrim(${stored}, ${sqlText('\ufeff')})` : stored;
  // The rule about loading makes sure that a column has spaces either inside or outside its quotes.
  return syntax.trim && !hasAny(traits[field], ValueTrait.paddedInsideQuotes)
    ? `btrim(${text}, ${sqlText(' \t')})`
    : text;
}

interface CopiedField {
  column: TableColumn;
  /** The field's name in the staging table. */
  staged: string;
  sql: string;
  isCast: boolean;
  /** True if COPY itself turns `nullWord` into NULL here. */
  takesNull: boolean;
}

function copiedFields(file: TableFile, word: string): CopiedField[] {
  // The SQL that converts dates calls its matches m.
  const keepsNames = file.columns.every(({ name }) => isSafeOnOneLine(name) && name !== 'm');
  return file.columns.map((column, field) => {
    const staged = keepsNames ? sqlName(column.name) : `field_${field + 1}`;
    const text = normalized(column, fieldText(file.survey, field, staged));
    const { nullValues } = column.spec;
    const takesNull = text === staged && nullValues.has(word);
    const { sql, isCast } = conversionOf(
      column,
      text,
      [...nullValues].filter((other) => !takesNull || other !== word),
    );
    return { column, staged, sql, takesNull, isCast: isCast && text === staged && isSafeOnOneLine(column.name) };
  });
}

/** FORCE_NULL also makes the word NULL if it is in quotes. FORCE_NOT_NULL keeps it as text. */
function nullOptions(
  { isTextDump }: Survey,
  word: string,
  fields: CopiedField[],
  nameOf: (field: CopiedField) => string,
): string[] {
  if (isTextDump) return [];
  const forced = [true, false].flatMap((isNull) => {
    const names = fields.filter(({ takesNull }) => takesNull === isNull).map(nameOf);
    return names.length > 0 ? `${isNull ? 'FORCE_NULL' : 'FORCE_NOT_NULL'} (${names.join(', ')})` : [];
  });
  return word === '' ? forced : [`NULL ${sqlText(word)}`, ...forced];
}

/** Returns a statement with one item a line. Items can have lines of their own. */
export const listed = (items: string[]): string => items.map((item) => item.replace(/^/gm, '  ')).join(',\n');

interface FileLoad {
  /** The statements before and after the \copy. Files that agree in them share them. */
  before: string[];
  copy: string;
  after: string[];
}

function loadOf(file: TableFile, table: string, allColumns: TableColumn[]): FileLoad {
  const word = nullWord(file);
  const fields = copiedFields(file, word);
  const { from, options } = copySource(file.survey);
  const copy = (target: string, nameOf: (field: CopiedField) => string): string =>
    `\\copy ${target} FROM ${from} (${[...options, ...nullOptions(file.survey, word, fields, nameOf)].join(', ')})`;
  const nameOf = ({ column }: CopiedField): string => sqlName(column.name);
  const hasAllColumns = allColumns.every((column, field) => column === file.columns[field]);
  const target = sqlName(table) + (hasAllColumns ? '' : ` (${fields.map(nameOf).join(', ')})`);
  // \copy takes its arguments from one line, and knows no escapes in names.
  if (isSafeOnOneLine(table) && fields.every(({ isCast }) => isCast))
    return { before: [], copy: copy(target, nameOf), after: [] };
  const staging = table === 'staging' ? 'staging_text' : 'staging';
  return {
    before: [`CREATE TEMPORARY TABLE ${staging} (${fields.map(({ staged }) => `${staged} text`).join(', ')});`],
    copy: copy(staging, ({ staged }) => staged),
    after: [
      `INSERT INTO ${target} SELECT\n${listed(fields.map(({ sql }) => sql))}\nFROM ${staging};`,
      `DROP TABLE ${staging};`,
    ],
  };
}

export function copyStatements(files: TableFile[], table: string, allColumns: TableColumn[]): string[] {
  const loads = files.map((file) => loadOf(file, table, allColumns));
  return groupNeighbours(loads, ({ before, after }) => JSON.stringify([before, after])).flatMap((group) => [
    ...group[0].before,
    ...group.map(({ copy }) => copy),
    ...group[0].after,
  ]);
}
