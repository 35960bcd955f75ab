// Writes the key of a row as bytes that are equal just when the typed values are, whatever the encoding and the dialect.
import type { KeySide } from '../model/settings';
import type { Batch } from '../parse/scan/batch';
import { columnNamed, type FileFacts } from '../table/columns';
import { canonicalIn, type Column, compileColumn, itemsOf, presentIn } from '../values/column';

/** Stands between the parts of a key. No UTF-8 text has it. */
export const BETWEEN_PARTS = 0xff;
/** Stands before a value that is not of its type, so that it equals none that is. */
const UNTYPED = '?';
const [ZERO, NINE] = Buffer.from('09');

/** Gets each key as the first `length` of the reader's `bytes`. */
export type KeyVisitor = (length: number, row: number, texts: string[] | undefined) => void;

interface Part {
  column: Column;
  /** Its cells are lists, and each item is a key. */
  isList: boolean;
  /** Which cells are their own keys, byte for byte, unless they are quoted or may be missing. */
  plain: 'text' | 'digits' | undefined;
  longestNull: number;
}

function partOf(column: Column, splitsLists: boolean): Part {
  const { type, readNumber, options, nullValues, datatype, normalize } = column;
  const hasItems = options.separator !== undefined;
  const isText = hasItems ? !splitsLists : type === 'string' && !datatype;
  const plain = isText ? (normalize ? undefined : 'text') : readNumber && !hasItems ? 'digits' : undefined;
  const longestNull = Math.max(-1, ...[...nullValues].map((value) => Buffer.byteLength(value)));
  return { column, isList: hasItems && splitsLists, plain, longestNull };
}

function canonical({ column, isList }: Part, text: string): string {
  const isWholeList = column.options.separator !== undefined && !isList;
  return isWholeList ? text : (canonicalIn(column, text) ?? UNTYPED + text);
}

export class KeyReader {
  bytes = Buffer.alloc(256);
  readonly columns: Column[];
  private readonly parts: Part[];

  constructor(columns: Column[], splitsLists: boolean) {
    this.columns = columns;
    this.parts = columns.map((column) => partOf(column, splitsLists));
  }

  /** Visits the keys of the rows in which every part is present, and has no error. */
  readBatch(batch: Batch, visit: KeyVisitor): void {
    for (let row = 0; row < batch.count; row++) {
      const length = this.copyPlain(batch, row);
      if (length >= 0) visit(length, row, undefined);
      else this.readCells(this.textsAt(batch, row), row, visit);
    }
  }

  /** `cells` has the text of each part. */
  readCells(cells: (string | undefined)[], row: number, visit: KeyVisitor): void {
    let keys: string[][] = [[]];
    for (const [index, { column, isList }] of this.parts.entries()) {
      const text = presentIn(column, cells[index]);
      if (text === undefined) return;
      const items = isList ? [...new Set(itemsOf(column, text))] : [text];
      keys = keys.flatMap((start) => items.map((item) => [...start, item]));
    }
    for (const texts of keys) visit(this.write(texts), row, texts);
  }

  textsAt(batch: Batch, row: number): (string | undefined)[] {
    return this.columns.map(({ field }) => batch.value(row, field));
  }

  private makeRoom(length: number): void {
    if (length > this.bytes.length) this.bytes = Buffer.concat([this.bytes], 2 * length);
  }

  private write(texts: string[]): number {
    let length = 0;
    for (const [index, part] of this.parts.entries()) {
      const text = canonical(part, texts[index]);
      this.makeRoom(length + 3 * text.length + 1);
      if (index > 0) this.bytes[length++] = BETWEEN_PARTS;
      length += this.bytes.write(text, length);
    }
    return length;
  }

  /** Most keys need no string. Gives -1 for those that do. */
  private copyPlain(batch: Batch, row: number): number {
    const { parts } = this;
    const { bytes: source, syntax } = batch.text;
    let length = 0;
    for (let index = 0; index < parts.length; index++) {
      const { column, plain, longestNull } = parts[index];
      const start = batch.cellStart(row, column.field);
      const end = batch.cellEnd(row, column.field);
      if (!plain || end === start || end - start <= longestNull || !batch.hasValue(row, column.field)) return -1;
      if (plain === 'digits' ? source[start] === ZERO : batch.hasBadBytes) return -1;
      this.makeRoom(length + end - start + 1);
      const { bytes } = this;
      if (index > 0) bytes[length++] = BETWEEN_PARTS;
      for (let at = start; at < end; at++) {
        const byte = source[at];
        if (plain === 'digits' ? byte < ZERO || byte > NINE : byte === syntax.quote || byte === syntax.escape)
          return -1;
        bytes[length++] = byte;
      }
    }
    return length;
  }
}

/** Undefined when the file lacks one of the columns. */
export function uniqueKeyReader(file: FileFacts, names: string[]): KeyReader | undefined {
  const columns = names.map((name) => columnNamed(file, name));
  return columns.every((column) => column !== undefined) ? new KeyReader(columns, false) : undefined;
}

/** For one side of a foreign key. An integer is read as a number, so that 7.0 has one error, and is no orphan too. */
export function sideReader(file: FileFacts, { columns: names, borrowed }: KeySide): KeyReader | undefined {
  const columns = uniqueKeyReader(file, names)?.columns.map((column, index): Column => {
    const options = { ...column.options, ...borrowed[index] };
    const type = options.type === 'integer' ? 'number' : options.type;
    return { ...column, ...compileColumn({ ...options, type }, file.settings) };
  });
  return columns && new KeyReader(columns, true);
}
