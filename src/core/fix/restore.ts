// Writes a file again with the values and the dialect of its earlier version, and with all its real edits.
import type { Spool } from '../common/source';
import { forbiddenChanges, undeclaredChanges } from '../diff/dialect-change';
import { withRewrittenName } from '../diff/restorable';
import { NO_ROW } from '../diff/rows/hash-index';
import { RowStore } from '../diff/rows/row-store';
import type { TableChange } from '../diff/table-change';
import type { Edit, Restoration } from '../engine/rule/bytes';
import { isWellFormedRow } from '../engine/rule/fix-guards';
import { byteOrderMark, canEncode, encode } from '../read/decode/encodings';
import type { Decoding } from '../read/decode/text-stream';
import type { Batch } from '../read/parse/scan/batch';
import { valueOf } from '../read/parse/strict/field';
import type { Field } from '../read/parse/strict/record';
import { readStrict } from '../read/parse/strict/read-strict';
import { asField, inQuotes, LINE_ENDINGS, type SyntaxOptions } from '../read/parse/strict/syntax';
import { withEdits } from '../read/parse/strict/text';
import { CellDigest } from './digest';

/** How to read the restored copy, and the digest that its cells must have. */
export interface Restored {
  decoding: Decoding;
  syntax: SyntaxOptions;
  digest: string;
}

/** A row to write: its values, and whether each is in quotes. */
interface Cells {
  values: string[];
  quoted: boolean[];
}

interface Written {
  text: string;
  values?: string[];
}

class Restorer {
  readonly syntax: SyntaxOptions;
  readonly encoding: string;
  readonly mark: Buffer;
  private readonly changesLineSeparator: boolean;
  private row = 0;

  constructor(
    private readonly change: TableChange,
    private readonly wanted: ReadonlySet<Restoration>,
    private readonly oldRows: RowStore,
  ) {
    const { file } = change.after.table;
    const { options } = file.table.syntax;
    const { encoding, bom, delimiter, lineSeparator } = {
      ...forbiddenChanges(change.dialect, change.after),
      ...(wanted.has('dialect') && undeclaredChanges(change.dialect, change.after)),
    };
    this.syntax = {
      ...options,
      delimiter: delimiter?.before ?? options.delimiter,
      lineSeparator: lineSeparator?.before ?? options.lineSeparator,
    };
    this.changesLineSeparator = lineSeparator !== undefined;
    this.encoding = encoding?.before ?? file.encoding.encoding;
    this.mark = (bom?.before ?? file.encoding.markBytes > 0) ? byteOrderMark(this.encoding) : Buffer.alloc(0);
  }

  /** Returns a row's text with its line ending, and its values. Undefined if the dialect cannot hold them. */
  rewrite(batch: Batch, row: number): Written | undefined {
    const { text, starts, ends } = batch;
    const role = batch.roleOf(row);
    const index = role === 'row' ? this.row++ : NO_ROW;
    const { delimiter, lineSeparator } = this.syntax;
    const withEndings = (lines: string): string =>
      this.changesLineSeparator ? lines.replace(/\r\n|\r|\n/g, LINE_ENDINGS[lineSeparator]) : lines;
    const ending = withEndings(text.slice(ends[row], starts[row + 1]));
    if (role === 'other') return { text: withEndings(this.otherLines(batch, row)) + ending };
    // The damaged cells of a broken row are a guess, so they stay as they are. That needs the same delimiter.
    const isRagged =
      batch.entries[row]?.problem === 'width' &&
      batch.fields(row).every(({ form }) => form === 'plain' || form === 'quoted');
    const keepsDelimiter = delimiter === text.syntax.options.delimiter;
    if (!isWellFormedRow(batch, row) && (keepsDelimiter || !isRagged))
      return keepsDelimiter ? this.restoreIntactCells(batch, row, index, ending) : undefined;

    const cells = { values: batch.cells(row), quoted: batch.fields(row).map(({ form }) => form === 'quoted') };
    if (role === 'header') this.restoreHeader(cells);
    else if (!isRagged) this.restoreRow(index, cells);
    const fields = cells.values.map(
      (value, field) => (cells.quoted[field] ? inQuotes(value, this.syntax) : undefined) ?? asField(value, this.syntax),
    );
    return fields.includes(undefined) ? undefined : { text: fields.join(delimiter) + ending, values: cells.values };
  }

  /** Restores a broken row only where its cells are valid, and surely in their columns. Other bytes are copied. */
  private restoreIntactCells(batch: Batch, row: number, index: number, ending: string): Written {
    const values = batch.cells(row);
    const edits: Edit[] = [];
    for (const { column, before, cause } of index === NO_ROW ? [] : this.change.cellsOf(index)) {
      const field = column.fields.after;
      const text = asField(before, this.syntax);
      if (cause === undefined || !this.wanted.has(field) || !batch.hasValue(row, field) || text === undefined) continue;
      values[field] = before;
      edits.push({ ...batch.span(row, field), text });
    }
    return { text: withEdits(batch.text.bytes, batch.starts[row], batch.ends[row], edits).toString() + ending, values };
  }

  /** A spreadsheet pads a title or a footer to the width of the table. Only such lines get the other delimiter. */
  private otherLines({ text, starts, ends, width }: Batch, row: number): string {
    const { delimiter } = this.syntax;
    let lines = '';
    for (let at = starts[row]; at < ends[row];) {
      const { fields, isWellFormed, end } = readStrict(text, at);
      const isPadded = isWellFormed && fields.length === width && end <= ends[row] && !text.isComment(at);
      const lineEnd = isPadded ? end : text.lineEnd(at);
      const written = (field: Field): string | undefined =>
        field.form === 'quoted' ? text.slice(field.start, field.end) : asField(valueOf(text, field), this.syntax);
      const changesDelimiter =
        isPadded &&
        delimiter !== text.syntax.options.delimiter &&
        fields.every((field) => written(field) !== undefined);
      const next = Math.min(text.nextLine(lineEnd), ends[row]);
      lines +=
        (changesDelimiter ? fields.map(written).join(delimiter) : text.slice(at, lineEnd)) + text.slice(lineEnd, next);
      at = next;
    }
    return lines;
  }

  private restoreHeader({ values, quoted }: Cells): void {
    const { before, columns } = this.change;
    const { sample, tableStart, names } = before.table.file.table;
    const oldFields = names ? readStrict(sample.text, tableStart).fields : [];
    for (const { fields } of columns)
      if (fields.before < oldFields.length) quoted[fields.after] = oldFields[fields.before].form === 'quoted';
    for (const { fields } of this.wanted.has('names') ? withRewrittenName(this.change) : [])
      values[fields.after] = before.names[fields.before];
  }

  private restoreRow(index: number, { values, quoted }: Cells): void {
    const { change, wanted } = this;
    const oldRow = change.pairs.oldRows[index];
    if (oldRow === NO_ROW) return;
    const wereQuoted = [...quoted];
    for (const { fields } of change.columns) quoted[fields.after] = this.oldRows.wasQuoted(oldRow, fields.before);
    for (const { column, before, cause } of change.cellsOf(index)) {
      const field = column.fields.after;
      if (cause === 'line-breaks' || (cause !== undefined && wanted.has(field))) values[field] = before;
      // Quotes that the old value needed say nothing about how an edited one should be written.
      else if (asField(before, this.syntax) !== before) quoted[field] = wereQuoted[field];
    }
  }
}

/** Writes the restored copy to `spool`. Returns undefined if it cannot be written without a loss. */
export function restore(
  change: TableChange,
  wanted: ReadonlySet<Restoration>,
  spool: Spool,
  createSpool: () => Spool,
): Restored | undefined {
  // Every old row is needed, because a row with the same values may have had other quotes.
  const all = new Int32Array(change.pairs.isKept.length).map((_, row) => row);
  const oldRows = new RowStore(change.before.table, all, new Float64Array(all.length), createSpool());
  try {
    const restorer = new Restorer(change, wanted, oldRows);
    const { encoding, mark, syntax } = restorer;
    const digest = new CellDigest();
    spool.write(mark);
    for (const batch of change.after.table.batches()) {
      const values = new Map<number, string[]>();
      let text = '';
      for (let row = 0; row < batch.count; row++) {
        const written = restorer.rewrite(batch, row);
        if (!written) return undefined;
        if (written.values) values.set(row, written.values);
        text += written.text;
      }
      const isCut = batch.entries[batch.count - 1]?.problem === 'too-long';
      if (batch.hasBadBytes || isCut || !canEncode(text, encoding)) return undefined;
      spool.write(encode(text, encoding));
      digest.addBatch(batch, values);
    }
    return { decoding: { encoding, markBytes: mark.length, lenient: false }, syntax, digest: digest.value };
  } finally {
    oldRows.close();
  }
}
