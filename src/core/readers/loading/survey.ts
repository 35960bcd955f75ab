// Reads a whole file, and collects the facts that its loading code depends on.
import { UserError } from '../../common/errors';
import type { FileFacts } from '../../contract/table/columns';
import type { TypedTable } from '../../contract/table/open';
import type { Column } from '../../contract/values/column';
import type { Settings } from '../../model/settings';
import type { Batch } from '../../read/parse/scan/batch';
import { isUnquoted } from '../../read/parse/strict/field';
import { readStrict } from '../../read/parse/strict/read-strict';
import type { SyntaxOptions } from '../../read/parse/strict/syntax';
import { isPaddedInsideQuotes, traitScanner } from './scan-traits';
import { ValueTrait } from './traits';

export interface Survey {
  path: string;
  isGzip: boolean;
  bytes: number;
  settings: Settings;
  encoding: string;
  hasMark: boolean;
  syntax: SyntaxOptions;
  /** See `isTextDump`. */
  isTextDump: boolean;
  /** The names in the header, as they are written. */
  names: string[] | undefined;
  width: number;
  columns: Column[];
  /** The text above the first row, in three parts. */
  top: { preamble: string; header: string; belowHeader: string };
  hasStrayQuoteInHeader: boolean;
  footerLines: number;
  hasBlankLines: boolean;
  hasEmptyRows: boolean;
  /** True if a row starts with a space or a tab that is not the delimiter. */
  hasIndentedRows: boolean;
  hasNul: boolean;
  /** For each field: all the `ValueTrait` bits of its values. */
  traits: number[];
  /** For each field of a key: the bytes of its longest value. */
  keyBytes: number[];
}

/** True for a database dump that has no quoted values, as PostgreSQL's text format does not. */
export function isTextDump({ table: { syntax, sample } }: FileFacts): boolean {
  return syntax.escapeUnquoted && sample.rows().every(({ fields }) => fields.every(({ form }) => form !== 'quoted'));
}

/** Counts lines, with a last one that has no line ending. */
export function countLines(text: string, { lineSeparator }: SyntaxOptions): number {
  const lines = text.split(lineSeparator === 'cr' ? '\r' : '\n');
  return lines.length - Number(lines.at(-1) === '');
}

/** Notes the lines that are not rows. The footer is everything after the last row, from its first line of text on. */
function surveyOtherLines(survey: Survey, batch: Batch): void {
  const { text, table } = batch;
  for (const row of batch.irregular) {
    const entry = batch.entries[row];
    if (!entry || batch.offset + entry.start < table.dataStart) continue;
    survey.hasEmptyRows ||= entry.problem === 'empty-row';
    survey.hasBlankLines ||= entry.problem === 'blank';
    const isLast = entry.role === 'other' && !entry.problem && entry.next === text.bytes.length;
    const isComment = text.isComment(entry.start) && text.lineEnd(entry.start) === entry.end;
    if (entry.problem === 'footer' || (isLast && (survey.footerLines > 0 || !isComment)))
      survey.footerLines += countLines(text.slice(entry.start, entry.next), survey.syntax);
  }
}

function surveyRows(survey: Survey, batch: Batch): void {
  const keys = survey.columns.filter(({ isKey }) => isKey).map(({ field }) => field);
  survey.hasNul ||= batch.hasNul;
  for (let row = 0; row < batch.count; row++) {
    if (batch.cellStart(row, 0) < 0) continue;
    survey.hasIndentedRows ||= batch.text.isSpace(batch.starts[row]);
    for (const field of keys)
      survey.keyBytes[field] = Math.max(
        survey.keyBytes[field],
        batch.cellEnd(row, field) - batch.cellStart(row, field),
      );
    for (let field = 0; survey.syntax.trim && field < batch.width; field++)
      if (isPaddedInsideQuotes(batch, row, field)) survey.traits[field] |= ValueTrait.paddedInsideQuotes;
  }
}

export function surveyTable(table: TypedTable, path: string, isGzip: boolean): Survey {
  const { file } = table;
  if (file.otherFormat) throw new UserError(`${path}: the file is ${file.otherFormat.name}, not CSV`);
  const { names, width, syntax, sample, tableStart, headerEnd, dataStart } = file.table;
  const { text } = sample;
  const header = names ? readStrict(text, tableStart, width).fields : [];
  const survey: Survey = {
    ...{ path, isGzip, names, width, bytes: file.sourceBytes, settings: file.settings, columns: file.columns },
    encoding: file.encoding.encoding,
    hasMark: file.encoding.markBytes > 0,
    syntax: syntax.options,
    isTextDump: isTextDump(file),
    top: {
      preamble: text.slice(0, tableStart),
      header: text.slice(tableStart, headerEnd),
      belowHeader: text.slice(headerEnd, dataStart),
    },
    hasStrayQuoteInHeader: header.some((field) => field.form !== (isUnquoted(field) ? 'plain' : 'quoted')),
    ...{ footerLines: 0, hasBlankLines: false, hasEmptyRows: false, hasIndentedRows: false, hasNul: false },
    traits: new Array<number>(width).fill(0),
    keyBytes: new Array<number>(width).fill(0),
  };
  const scanners = file.columns.map((column) => ({ field: column.field, scan: traitScanner(column) }));
  for (const batch of table.batches()) {
    surveyOtherLines(survey, batch);
    surveyRows(survey, batch);
    for (const { field, scan } of scanners) scan?.(batch, (_, traits) => (survey.traits[field] |= traits));
  }
  return survey;
}
