import { closeSync, existsSync, mkdirSync, openSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import iconv from 'iconv-lite';
import type { Config, DatasetOptions } from '../../src/core/model/settings';
import { writeAll } from '../../src/node/system/descriptors';
import { CACHE } from './measure';
import { Random } from './random';

export const MB = 1_000_000;

export interface Variant {
  delimiter?: string;
  ending?: string;
  encoding?: string;
  quotesAll?: boolean;
  /** The share of rows with a fault. */
  faults?: number;
  /** The ids are texts in no order, and a last column refers to one of this many accounts. */
  accounts?: number;
}

const ROWS_WITH_LINE_BREAK = 0.02;

export const TYPED_COLUMNS = {
  id: 'integer',
  quantity: 'integer',
  price: 'number',
  day: { type: 'date', format: 'yyyy-MM-dd' },
  seen: { type: 'timestamp', format: 'yyyy-MM-dd HH:mm:ss' },
  customer: 'string',
  town: 'string',
  note: 'string',
} satisfies DatasetOptions['columns'];

const NAMES = 'Alder Birch Cedar Damson Elm Gorse Hazel Juniper Larch Maple Rowan Sorrel'.split(' ');
export const TOWNS = 'Northby Eastby Southby Westby Midby Oakham Ferryside Millbrook Quayside Malmö'.split(' ');
const WORDS = 'late parcel spare key seal urgent refund small box order paid twice'.split(' ');

/** Writes a file in the cache, unless it is there already. `piece` gives the next bytes, and undefined at the end. */
export function cached(name: string, piece: (written: number) => Buffer | undefined): string {
  const path = join(CACHE, name);
  if (existsSync(path)) return name;
  mkdirSync(dirname(path), { recursive: true });
  const descriptor = openSync(`${path}.part`, 'w');
  for (let written = 0, bytes = piece(0); bytes; written += bytes.length, bytes = piece(written))
    writeAll(descriptor, bytes);
  closeSync(descriptor);
  renameSync(`${path}.part`, path);
  return name;
}

/** Another text for each number, in no order. */
export const textKey = (prefix: string, number: number): string => `${prefix}-${Math.imul(number, 0x9e3779b1) >>> 0}`;

function row(random: Random, id: number, variant: Variant): string {
  const { delimiter = ',', ending = '\n', quotesAll, faults = 0, accounts } = variant;
  const two = (least: number, most: number): string => String(random.between(least, most)).padStart(2, '0');
  const day = (): string => `${random.between(2000, 2030)}-${two(1, 12)}-${two(1, 28)}`;
  const draw = random.next();
  const isQuoted = draw < 0.3;
  const gap = draw < ROWS_WITH_LINE_BREAK ? ending : isQuoted ? ', ' : ' ';
  const note = `${random.pick(WORDS)} ${random.pick(WORDS)}${gap}${random.pick(WORDS)} ${random.pick(WORDS)}`;
  const seen = `${day()} ${two(0, 23)}:${two(0, 59)}:${two(0, 59)}`;
  const plain = [
    accounts ? textKey('order', id) : id,
    random.between(1, 9999),
    (random.next() * 1000).toFixed(2),
    day(),
    seen,
    `${random.pick(NAMES)} ${random.pick(NAMES)}`,
    random.pick(TOWNS),
    note,
    ...(accounts ? [textKey('account', random.between(1, accounts))] : []),
  ];
  const cells = plain.map((cell, index) => (quotesAll || (index === 7 && isQuoted) ? `"${cell}"` : String(cell)));
  if (faults > 0 && random.chance(faults)) {
    const [field, text] = random.pick([
      [7, '"sent "late" again"'],
      [5, `"${cells[5]}`],
      [3, '25/03/2024'],
      [1, 'n.a.'],
      [6, 'Westby, north'],
    ] as const);
    cells[field] = text;
  }
  return cells.join(delimiter);
}

/** The typed table: two integers, a number, a date, a timestamp and three texts, the last quoted in 30% of rows. */
export function typedFile(name: string, rows: number, variant: Variant = {}): string {
  const { delimiter = ',', ending = '\n', encoding = 'utf-8' } = variant;
  const names = [...Object.keys(TYPED_COLUMNS), ...(variant.accounts ? ['account'] : [])];
  const random = new Random(rows);
  let id = 0;
  return cached(name, () => {
    const lines = id === 0 ? [names.join(delimiter)] : [];
    while (id < rows && lines.length < 10_000) lines.push(row(random, ++id, variant));
    return lines.length === 0 ? undefined : iconv.encode(lines.join(ending) + ending, encoding);
  });
}

export function tableFile(name: string, header: string, rows: number, rowAt: (number: number) => string): string {
  let number = 0;
  return cached(name, () => {
    const lines = number === 0 ? [header] : [];
    while (number < rows && lines.length < 10_000) lines.push(rowAt(++number));
    return lines.length === 0 ? undefined : Buffer.from(`${lines.join('\n')}\n`);
  });
}

/** Gives the flags that lint any file with these settings. */
export function configFor(
  name: string,
  { delimiter = ',', ending = '\n', encoding = 'utf-8' }: Variant = {},
  more: DatasetOptions = {},
  earlier: Config['datasets'] = [],
): string[] {
  const dataset = {
    files: '**/*.csv{,.gz}',
    encoding,
    delimiter,
    quote: '"',
    escape: '"',
    lineSeparator: ending,
    columns: TYPED_COLUMNS,
    ...more,
  };
  mkdirSync(CACHE, { recursive: true });
  writeFileSync(join(CACHE, `${name}.json`), JSON.stringify({ datasets: [...earlier, dataset] }));
  return ['--config', `${name}.json`];
}
