import { closeSync, existsSync, mkdirSync, openSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import iconv from 'iconv-lite';
import type { DatasetOptions } from '../../src/core/model/settings';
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
}

const TYPED_COLUMNS = {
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
const TOWNS = 'Northby Eastby Southby Westby Midby Oakham Ferryside Millbrook Quayside Malmö'.split(' ');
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

function row(random: Random, id: number, { delimiter = ',', quotesAll, faults = 0 }: Variant): string {
  const two = (least: number, most: number): string => String(random.between(least, most)).padStart(2, '0');
  const day = (): string => `${random.between(2000, 2030)}-${two(1, 12)}-${two(1, 28)}`;
  const isQuoted = random.chance(0.3);
  const note = `${random.pick(WORDS)} ${random.pick(WORDS)}${isQuoted ? ',' : ''} ${random.pick(WORDS)} ${random.pick(WORDS)}`;
  const seen = `${day()} ${two(0, 23)}:${two(0, 59)}:${two(0, 59)}`;
  const plain = [
    id,
    random.between(1, 9999),
    (random.next() * 1000).toFixed(2),
    day(),
    seen,
    `${random.pick(NAMES)} ${random.pick(NAMES)}`,
    random.pick(TOWNS),
    note,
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

/** The typed table: two integers, a number, a date, a timestamp and three texts, with 30% of the last one quoted. */
export function typedFile(name: string, rows: number, variant: Variant = {}): string {
  const { delimiter = ',', ending = '\n', encoding = 'utf-8' } = variant;
  const random = new Random(rows);
  let id = 0;
  return cached(name, () => {
    const lines = id === 0 ? [Object.keys(TYPED_COLUMNS).join(delimiter)] : [];
    while (id < rows && lines.length < 10_000) lines.push(row(random, ++id, variant));
    return lines.length === 0 ? undefined : iconv.encode(lines.join(ending) + ending, encoding);
  });
}

/** Gives the flags that lint any file with these settings. */
export function configFor(
  name: string,
  { delimiter = ',', ending = '\n', encoding = 'utf-8' }: Variant = {},
  more: DatasetOptions = {},
): string[] {
  const dataset = {
    files: '**/*.csv',
    encoding,
    delimiter,
    quote: '"',
    escape: '"',
    lineSeparator: ending,
    columns: TYPED_COLUMNS,
    ...more,
  };
  mkdirSync(CACHE, { recursive: true });
  writeFileSync(join(CACHE, `${name}.json`), JSON.stringify({ datasets: [dataset] }));
  return ['--config', `${name}.json`];
}
