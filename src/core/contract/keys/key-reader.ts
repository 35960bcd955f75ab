// Writes the key of a row as bytes that are equal just when the typed values are, whatever the encoding and the dialect.
import { isLiteral, kernelFor, NullValues } from '../cells/literal';
import { DAY_SECONDS, type RatioReader, ratioReaderOf, type Ratios } from '../cells/ratios';
import type { KeySide } from '../../model/settings';
import type { Batch } from '../../read/parse/scan/batch';
import type { Kernel } from '../../read/parse/scan/kernel';
import { columnNamed, type FileFacts } from '../table/columns';
import { canonicalIn, type Column, compileColumn, itemsOf, presentIn } from '../values/column';
import { KeyList, rowAt, STRIDE, viewOf } from './key-list';

/** Stands between the parts of a key. No UTF-8 text has it. */
export const BETWEEN_PARTS = 0xff;
/** Stands before a value that is not of its type, so that it equals none that is. */
const UNTYPED = '?';
const [ZERO, NINE] = Buffer.from('09');
/** An instant is written as its nanoseconds. */
const MAX_INSTANT_DIGITS = 25;

interface KeyColumn {
  column: Column;
  /** Its cells are lists, and each item is a key. */
  isList: boolean;
  /** Which cells need no string: literal text, digits with no zero in front, or dates since 1970 in the usual layout. */
  plain: 'text' | 'digits' | 'instant' | undefined;
  nullValues: NullValues;
  readRatios: RatioReader | undefined;
  /** Those of the batch at hand, for instants. */
  ratios?: Ratios | undefined;
}

function keyColumnOf(column: Column, splitsLists: boolean): KeyColumn {
  const { type, datatype, form } = column;
  const isText = form.isList ? !splitsLists : type === 'string' && !datatype;
  const typed = form.numbers ? 'digits' : form.dates && 'instant';
  const plain = isText ? (form.isRewritten ? undefined : 'text') : typed;
  const readRatios = ratioReaderOf(column);
  return { column, isList: form.isList && splitsLists, plain, nullValues: new NullValues(form), readRatios };
}

function canonical({ column, isList }: KeyColumn, text: string): string {
  return column.form.isList && !isList ? text : (canonicalIn(column, text) ?? UNTYPED + text);
}

export class KeyReader {
  readonly keys = new KeyList();
  readonly columns: Column[];
  private readonly parts: KeyColumn[];
  /** The key that is being written. */
  private bytes = Buffer.alloc(64);
  private view = viewOf(this.bytes);
  /** The texts of the keys that were made from strings, by their index. They can be items, and not whole cells. */
  private readonly texts = new Map<number, string[]>();

  constructor(columns: Column[], splitsLists: boolean) {
    this.columns = columns;
    this.parts = columns.map((column) => keyColumnOf(column, splitsLists));
  }

  /** The keys of the rows in which every part is present, and has no error. They hold until the next batch is read. */
  read(batch: Batch): KeyList {
    this.keys.clear();
    return this.append(batch);
  }

  /** The same, behind the keys that it has already. */
  append(batch: Batch): KeyList {
    const [first, ...more] = this.parts;
    this.texts.clear();
    const kernel = kernelFor(batch);
    if (!kernel) for (let row = 0; row < batch.count; row++) this.appendRow(batch, row);
    else if (more.length === 0 && first.plain === 'text') this.appendTexts(batch, first, kernel);
    else if (more.length === 0 && first.plain === 'digits' && first.readRatios)
      this.appendIntegers(batch, first.column.field, first.readRatios(batch));
    else this.appendJoined(batch);
    return this.keys;
  }

  /** `cells` has the text of each part. */
  appendCells(cells: (string | undefined)[], row: number): void {
    let keys: string[][] = [[]];
    for (const [index, { column, isList }] of this.parts.entries()) {
      const text = presentIn(column, cells[index]);
      if (text === undefined) return;
      const items = isList ? [...new Set(itemsOf(column, text))] : [text];
      keys = keys.flatMap((start) => items.map((item) => [...start, item]));
    }
    for (const texts of keys) {
      const length = this.write(texts);
      this.texts.set(this.keys.count, texts);
      this.keys.push(this.view, 0, length, row);
    }
  }

  /** What to show for a key of the latest batch. */
  textsAt(batch: Batch, index: number): (string | undefined)[] {
    return this.texts.get(index) ?? this.cellsAt(batch, rowAt(this.keys, index));
  }

  cellsAt(batch: Batch, row: number): (string | undefined)[] {
    return this.columns.map(({ field }) => batch.value(row, field));
  }

  private appendRow(batch: Batch, row: number): void {
    this.appendCells(this.cellsAt(batch, row), row);
  }

  /** The kernel writes most keys. The others are put in between, so that all stay in the order of their rows. */
  private appendTexts(batch: Batch, { column: { field }, nullValues }: KeyColumn, kernel: Kernel): void {
    const { keys } = this;
    const { picks, spare, view } = batch.workspace;
    const others = kernel.copyKeys(field, nullValues.longest, keys.wordCount);
    const wordsAt = STRIDE * (batch.count + 1);
    keys.pushWords(spare.subarray(wordsAt, wordsAt + spare[wordsAt - 2]));
    for (let [from, index] = [0, 0]; from < batch.count; index++) {
      const row = index < others ? picks[index] : batch.count;
      if (!batch.hasBlame) keys.pushKeys(spare, from, row);
      else for (; from < row; from++) if (!batch.isBlamed(from, field)) keys.pushKeys(spare, from, from + 1);
      from = row + 1;
      if (row === batch.count || !batch.hasValue(row, field)) continue;
      const start = batch.cellStart(row, field);
      const end = batch.cellEnd(row, field);
      if (!isLiteral(batch, start, end)) this.appendRow(batch, row);
      else if (!nullValues.has(batch.text.bytes, start, end)) keys.push(view, start, end, row);
    }
  }

  private appendIntegers(batch: Batch, field: number, { tops, bottoms }: Ratios): void {
    const { keys } = this;
    for (let row = 0; row < batch.count; row++) {
      if (bottoms[row] === 1 && tops[row] >= 0 && !batch.isBlamed(row, field)) keys.pushInteger(tops[row], row);
      else if (bottoms[row] !== 0) this.appendParts(batch, row);
    }
  }

  private appendJoined(batch: Batch): void {
    for (const part of this.parts) if (part.plain === 'instant') part.ratios = part.readRatios?.(batch);
    for (let row = 0; row < batch.count; row++) this.appendParts(batch, row);
  }

  private appendParts(batch: Batch, row: number): void {
    let length = 0;
    for (let index = 0; index < this.parts.length && length >= 0; index++) {
      const part = this.parts[index];
      if (!batch.hasValue(row, part.column.field)) return;
      if (index > 0) this.bytes[length++] = BETWEEN_PARTS;
      length = part.ratios ? this.writeInstant(part.ratios, row, length) : this.copyCell(batch, row, part, length);
    }
    if (length < 0) this.appendRow(batch, row);
    else this.keys.push(this.view, 0, length, row);
  }

  /** Like `writeInstant`, it gives the new length of the key, or -1 if the cell has to be read as a string. */
  private copyCell(batch: Batch, row: number, { column, plain, nullValues }: KeyColumn, from: number): number {
    const source = batch.text.bytes;
    const start = batch.cellStart(row, column.field);
    const end = batch.cellEnd(row, column.field);
    if (!plain || end === start || nullValues.has(source, start, end)) return -1;
    if (plain === 'digits' ? source[start] === ZERO : !isLiteral(batch, start, end)) return -1;
    this.makeRoom(from + end - start);
    const { bytes } = this;
    let length = from;
    for (let at = start; at < end; at++) {
      if (plain === 'digits' && (source[at] < ZERO || source[at] > NINE)) return -1;
      bytes[length++] = source[at];
    }
    return length;
  }

  private writeInstant({ tops, bottoms }: Ratios, row: number, from: number): number {
    if (!(tops[row] > 0 && bottoms[row] > 0)) return -1;
    this.makeRoom(from + MAX_INSTANT_DIGITS);
    const { bytes } = this;
    let length = from;
    for (let power = 1; power <= tops[row]; power *= 10) length++;
    for (let rest = tops[row], at = length - 1; at >= from; at--) {
      const tens = Math.floor(rest / 10);
      bytes[at] = ZERO + (rest - 10 * tens);
      rest = tens;
    }
    for (let bottom = bottoms[row]; bottom < DAY_SECONDS * 1e9; bottom *= 10) bytes[length++] = ZERO;
    return length;
  }

  /** With one byte more, for what stands between two parts. */
  private makeRoom(length: number): void {
    if (length < this.bytes.length) return;
    this.bytes = Buffer.concat([this.bytes], 2 * length);
    this.view = viewOf(this.bytes);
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

/** Tells the duplicates of one key from those of another. Baselines know a key of one column by no cause. */
export function duplicateCause({ columns }: KeyReader): string | undefined {
  return columns.length > 1 ? JSON.stringify(columns.map(({ name }) => name)) : undefined;
}
