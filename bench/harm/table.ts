// A table with known truth. It writes and reads CSV by itself, so that no fault of csvlint's parser can hide here.
import iconv from 'iconv-lite';
import type { DatasetOptions } from '../../src/core/model/settings';
import type { Random } from '../support/random';
import { type Language, LANGUAGES, LOOK_ALIKES } from './languages';

export interface Row {
  /** The cells as they should be. */
  truth: string[];
  /** The values that were written, which a fault of a cell has changed. */
  values: string[];
  /** For a true cell: the way that a mistaken config asks it to be written, if that keeps all of its value. */
  respelt?: Map<string, string>;
  /** The record's text, where a fault has broken its structure. */
  text?: string;
  ending: string;
  encoding: string;
  /** The kind of fault that it has. */
  fault?: string;
}

export interface Table {
  /** The header comes first. */
  rows: Row[];
  language: Language;
  delimiter: string;
  quoting: 'minimal' | 'text' | 'all' | 'none';
  settings: DatasetOptions & Required<Pick<DatasetOptions, 'columns'>>;
  mark: Buffer;
  /** The rows with this fault must all be fixed, or none. */
  allOrNone?: string;
  /** What is wrong with the config. */
  mistake?: string;
}

const PLAIN =
  'mill lane,north wharf,late parcel,blue room,spare key,Route 66,old bridge,paid twice,Alder,Birch Ltd'.split(',');
const QUOTED = ['"Help"/"Rain"', '"No," she said, "not today."', 'the "old" one', '"Elm"', 'pipe 24"', '"A" and "B"'];

export const pad = (value: number): string => String(value).padStart(2, '0');

export function plainText(random: Random): string {
  return random.pick(PLAIN);
}

/** Columns that are fine as they are. Some look like dates, garbled text or broken quotes. */
const COLUMNS: Record<string, (random: Random, row: number, language: Language) => string> = {
  id: (_, row) => String(row),
  amount: (random) => (random.next() * 1000).toFixed(2),
  place: (random, _, { words }) => random.pick(words),
  owner: (random, _, { words }) => `${random.pick(words)}, ${plainText(random)}`,
  title: (random) => (random.chance(0.3) ? random.pick(QUOTED) : plainText(random)),
  label: (random) => (random.chance(0.4) ? random.pick(LOOK_ALIKES) : plainText(random)),
  address: (random) => `${random.between(1, 99)} ${plainText(random)}${random.chance(0.3) ? '\nEly' : ''}`,
  ledger: (random) =>
    `${random.pick([1200, 2000, 2010, 4000, 6100])}-${pad(random.between(1, 12))}-${pad(random.between(1, 28))}`,
  batch: (random) => `${random.between(2019, 2025)}-${pad(random.between(1, 12))}-${pad(random.between(1, 28))}`,
  release: (random) => `${random.between(2019, 2025)}.${random.between(10, 12)}.${random.between(10, 28)}`,
  tool: (random) => `${random.between(13, 20)}.${random.between(1, 12)}.${random.between(1900, 2100)}`,
};

export function field(value: string, { delimiter, quoting }: Table, escape = '"'): string {
  const isNeeded = /["\r\n]/.test(value) || value.includes(delimiter);
  const isQuoted =
    quoting === 'all' || (quoting === 'text' && /\p{L}/u.test(value)) || (quoting !== 'none' && isNeeded);
  const guarded = escape === '\\' ? value.replaceAll('\\', '\\\\') : value;
  return isQuoted ? `"${guarded.replaceAll('"', `${escape}"`)}"` : value;
}

export function textOf(row: Row, table: Table): string {
  return row.text ?? row.values.map((value) => field(value, table)).join(table.delimiter);
}

export function bytesOf(table: Table): Buffer {
  return Buffer.concat([
    table.mark,
    ...table.rows.map((row) => iconv.encode(textOf(row, table) + row.ending, row.encoding)),
  ]);
}

/** The cells of the well-formed record at the start of a text, and its length without its ending. */
export function readRecord(
  text: string,
  { delimiter, quoting }: Table,
  escape = '"',
): { cells: string[]; length: number } | undefined {
  const plain = `([^${delimiter}\\r\\n]*)`;
  const [quoted, escaped] = escape === '"' ? ['(?:[^"]|"")*', /"(")/g] : [String.raw`(?:[^"\\]|\\[^])*`, /\\(["\\])/g];
  const pattern = new RegExp(quoting === 'none' ? `()${plain}` : `"(${quoted})"|(?!")${plain}`, 'y');
  const cells: string[] = [];
  for (let at = 0; ; at++) {
    pattern.lastIndex = at;
    const found = pattern.exec(text);
    if (!found) return undefined;
    cells.push(found[2] ?? found[1].replace(escaped, '$1'));
    at = pattern.lastIndex;
    if (text[at] !== delimiter) return /^[\r\n]?$/.test(text.charAt(at)) ? { cells, length: at } : undefined;
  }
}

export function addColumn(
  table: Table,
  at: number,
  name: string,
  cell: (row: number) => [truth: string, written: string],
): void {
  for (const [index, row] of table.rows.entries()) {
    const [truth, written] = index === 0 ? [name, name] : cell(index);
    row.truth.splice(at, 0, truth);
    row.values.splice(at, 0, written);
  }
}

/** Every table has a column "note" of plain text, for faults to go into. */
export function makeTable(random: Random): Table {
  const delimiter = random.pick([',', ',', ',', ';', '\t', '|']);
  const quoting = random.pick<Table['quoting']>([
    'minimal',
    'minimal',
    'text',
    'all',
    delimiter === '\t' ? 'none' : 'minimal',
  ]);
  const kinds = Object.keys(COLUMNS).filter((kind) => quoting !== 'none' || kind !== 'address');
  const names = [...new Set(['place', ...Array.from({ length: random.between(0, 4) }, () => random.pick(kinds))])];
  names.splice(random.between(0, names.length), 0, 'note');
  const language = random.pick(LANGUAGES);
  const ending = random.pick(['\n', '\r\n']);
  const rowOf = (truth: string[]): Row => ({ truth, values: [...truth], ending, encoding: 'utf-8' });
  const rows = Array.from({ length: random.chance(0.8) ? random.between(3, 25) : random.between(26, 150) }, (_, row) =>
    rowOf(names.map((name) => (name === 'note' ? plainText(random) : COLUMNS[name](random, row + 1, language)))),
  );
  const settings: Table['settings'] = {
    columns: {},
    ...(random.chance(0.5) && { delimiter }),
    ...(random.chance(0.4) && { dateFormat: random.pick(['dd/MM/yyyy', 'MM/dd/yyyy']) }),
  };
  return { rows: [rowOf(names), ...rows], language, delimiter, quoting, settings, mark: Buffer.alloc(0) };
}
