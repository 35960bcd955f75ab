// Converts each row's key to bytes. Two keys get equal bytes exactly when their typed values are equal, in any dialect.
import { isLiteral, kernelFor, NullValues } from '../cells/literal';
import { DAY_SECONDS, type RatioReader, ratioReaderOf, type Ratios } from '../cells/ratios';
import type { KeySide } from '../../model/settings';
import type { Batch } from '../../read/parse/scan/batch';
import type { Kernel } from '../../read/parse/scan/kernel';
import { columnNamed, type FileFacts, leavesRowsUnchecked } from '../table/columns';
import { canonicalIn, type Column, compileColumn, foldCase, itemsOf, presentIn } from '../values/column';
import { KeyList, rowAt, STRIDE, viewOf } from './key-list';

/** Separates the columns of a composite key. This byte never occurs in UTF-8. */
export const BETWEEN_PARTS = 0xff;
/** The prefix for a value that is not valid for its type, so that it never equals a valid value. */
const UNTYPED = '?';
const [ZERO, NINE, UPPER_A, UPPER_Z, TO_LOWER, MAX_ASCII] = Buffer.from('09AZ \x7f');
/** A date or time is written as its number of nanoseconds, which has at most this many digits. */
const MAX_INSTANT_DIGITS = 25;

interface KeyColumn {
  column: Column;
  /** True if the cells are lists and each item is a separate key. */
  isList: boolean;
  /**
   * The cells that need no string to become a key: literal text, ASCII text whose letter case is ignored, digits with no
   * leading zero, or dates since 1970.
   */
  plain: 'text' | 'any-case' | 'digits' | 'instant' | undefined;
  nullValues: NullValues;
  readRatios: RatioReader | undefined;
  /** For an `instant` column, the values of the current batch. */
  ratios?: Ratios | undefined;
}

function keyColumnOf(column: Column, splitsLists: boolean): KeyColumn {
  const { type, datatype, form } = column;
  const isText = form.isList ? !splitsLists : type === 'string' && !datatype;
  const typed = form.numbers ? 'digits' : form.dates && 'instant';
  const plain = isText ? (form.isRewritten ? undefined : column.options.ignoreCase ? 'any-case' : 'text') : typed;
  const readRatios = ratioReaderOf(column);
  return { column, isList: form.isList && splitsLists, plain, nullValues: new NullValues(form), readRatios };
}

function canonical({ column, isList }: KeyColumn, text: string): string {
  const key = column.form.isList && !isList ? text : (canonicalIn(column, text) ?? UNTYPED + text);
  return column.options.ignoreCase && column.type === 'string' ? foldCase(key) : key;
}

export class KeyReader {
  readonly keys = new KeyList();
  readonly columns: Column[];
  private readonly parts: KeyColumn[];
  /** The key that is being written. */
  private bytes = Buffer.alloc(64);
  private view = viewOf(this.bytes);
  /** The texts of the keys that were built from strings, by key index. A text can be one item of a list cell. */
  private readonly texts = new Map<number, string[]>();

  /** With `comparesMissing`, a key is made of the cells that are not missing, each with the name of its column. */
  constructor(
    columns: Column[],
    splitsLists: boolean,
    private readonly comparesMissing = false,
  ) {
    this.columns = columns;
    this.parts = columns.map((column) => keyColumnOf(column, splitsLists));
  }

  /** Returns the keys of the rows whose key cells are all present and error-free. The next call reuses the list. */
  read(batch: Batch): KeyList {
    this.keys.clear();
    return this.append(batch);
  }

  /** Like `read`, but keeps the keys that are already in the list. */
  append(batch: Batch): KeyList {
    const [first, ...more] = this.parts;
    this.texts.clear();
    const kernel = kernelFor(batch);
    if (this.comparesMissing) for (let row = 0; row < batch.count; row++) this.appendPresent(batch, row);
    else if (!kernel) for (let row = 0; row < batch.count; row++) this.appendRow(batch, row);
    else if (more.length === 0 && first.plain === 'text') this.appendTexts(batch, first, kernel);
    else if (more.length === 0 && first.plain === 'digits' && first.readRatios)
      this.appendIntegers(batch, first.column.field, first.readRatios(batch));
    else this.appendJoined(batch);
    return this.keys;
  }

  /** Appends the key made of `cells`, one text per key column. List cells give one key per combination of items. */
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

  /** Returns the texts to show in a message for a key of the latest batch. */
  textsAt(batch: Batch, index: number): (string | undefined)[] {
    return this.texts.get(index) ?? this.cellsAt(batch, rowAt(this.keys, index));
  }

  cellsAt(batch: Batch, row: number): (string | undefined)[] {
    return this.columns.map(({ field }) => batch.value(row, field));
  }

  private appendRow(batch: Batch, row: number): void {
    this.appendCells(this.cellsAt(batch, row), row);
  }

  private appendPresent(batch: Batch, row: number): void {
    const cells = this.cellsAt(batch, row);
    const present = this.parts.flatMap((part, index) => {
      const text = presentIn(part.column, cells[index]);
      return text === undefined ? [] : [part.column.name, canonical(part, text)];
    });
    if (present.length === 0 || cells.includes(undefined)) return;
    const bytes = Buffer.from(JSON.stringify(present));
    this.keys.push(viewOf(bytes), 0, bytes.length, row);
  }

  /** The kernel builds most keys. This method builds the rest and inserts them between, to keep the row order. */
  private appendTexts(batch: Batch, { column: { field }, nullValues }: KeyColumn, kernel: Kernel): void {
    const { keys } = this;
    const { picks, spare, view } = batch.workspace;
    const others = kernel.copyKeys(field, nullValues.longest, keys.wordCount);
    const wordsAt = STRIDE * (batch.count + 1);
    keys.pushWords(spare.subarray(wordsAt, wordsAt + spare[wordsAt - 2]));
    for (let [from, index] = [0, 0]; from < batch.count; index++) {
      const row = index < others ? picks[index] : batch.count;
      if (!batch.hasErrors) keys.pushKeys(spare, from, row);
      else for (; from < row; from++) if (!batch.hasError(from, field)) keys.pushKeys(spare, from, from + 1);
      from = row + 1;
      if (row === batch.count || !batch.hasValue(row, field)) continue;
      const start = batch.cellStart(row, field);
      const end = batch.cellEnd(row, field);
      if (!isLiteral(batch, start, end)) this.appendRow(batch, row);
      else if (!nullValues.has(batch.text.bytes, start, end)) keys.push(view, start, end, row);
    }
  }

  private appendIntegers(batch: Batch, field: number, { numerators, denominators }: Ratios): void {
    const { keys } = this;
    for (let row = 0; row < batch.count; row++) {
      if (denominators[row] === 1 && numerators[row] >= 0 && !batch.hasError(row, field))
        keys.pushInteger(numerators[row], row);
      else if (denominators[row] !== 0) this.appendParts(batch, row);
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

  /** Appends a cell's bytes to the key. Returns the key's new length, or -1 if the cell must be read as a string. */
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
    for (let at = from; plain === 'any-case' && at < length; at++) {
      if (bytes[at] > MAX_ASCII) return -1;
      if (bytes[at] >= UPPER_A && bytes[at] <= UPPER_Z) bytes[at] += TO_LOWER;
    }
    return length;
  }

  private writeInstant({ numerators, denominators }: Ratios, row: number, from: number): number {
    if (!(numerators[row] > 0 && denominators[row] > 0)) return -1;
    this.makeRoom(from + MAX_INSTANT_DIGITS);
    const { bytes } = this;
    let length = from;
    for (let power = 1; power <= numerators[row]; power *= 10) length++;
    for (let rest = numerators[row], at = length - 1; at >= from; at--) {
      const tens = Math.floor(rest / 10);
      bytes[at] = ZERO + (rest - 10 * tens);
      rest = tens;
    }
    for (let denominator = denominators[row]; denominator < DAY_SECONDS * 1e9; denominator *= 10)
      bytes[length++] = ZERO;
    return length;
  }

  /** Grows the key buffer to fit `length` bytes and one separator. */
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

/** Returns a reader for some columns, or undefined if the file lacks one of them. */
export function keyReader(file: FileFacts, names: string[]): KeyReader | undefined {
  const columns = names.map((name) => columnNamed(file, name));
  return columns.every((column) => column !== undefined) ? new KeyReader(columns, false) : undefined;
}

/** Returns a reader for a unique key, or undefined if no row of the file can have that key. */
export function uniqueKeyReader(file: FileFacts, names: string[]): KeyReader | undefined {
  const isSame = (key: string[]): boolean => key.length === names.length && key.every((name) => names.includes(name));
  if (!file.settings.keysComparingMissing?.some(isSame)) return keyReader(file, names);
  const columns = names.flatMap((name) => columnNamed(file, name) ?? []);
  return columns.length > 0 && !leavesRowsUnchecked(file) ? new KeyReader(columns, false, true) : undefined;
}

/** Returns a reader for one side of a foreign key. Integers are read as numbers, so 7.0 gets only a type error. */
export function sideReader(file: FileFacts, { columns: names, borrowed }: KeySide): KeyReader | undefined {
  const columns = keyReader(file, names)?.columns.map((column, index): Column => {
    const options = { ...column.options, ...borrowed[index] };
    const type = options.type === 'integer' ? 'number' : options.type;
    return { ...column, ...compileColumn({ ...options, type }, file.settings) };
  });
  return columns && new KeyReader(columns, true);
}

/** Returns the `cause` that identifies a composite key in baselines. A single-column key has no cause. */
export function duplicateCause({ columns }: KeyReader): string | undefined {
  return columns.length > 1 ? JSON.stringify(columns.map(({ name }) => name)) : undefined;
}
