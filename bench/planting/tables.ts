import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readLikePython } from '../../src/core/readers/common/python-csv';
import type { Random } from '../support/random';

export interface Table {
  name: string;
  header: string[];
  rows: string[][];
  /** A column of yyyy-MM-dd dates, where there is one. */
  dateField?: number;
}

const WORDS =
  'mill lane ferry steps north wharf late parcel blue room spare key second floor broken seal urgent refund small box crème garden old bridge order delayed paid twice'.split(
    ' ',
  );
const NAMES =
  'Alder Birch Cedar Damson Elm Fir Gorse Hazel Ivy Juniper Larch Maple Olive Pine Rowan Sorrel Teak Willow Yew Aloë'.split(
    ' ',
  );

const words = (random: Random, least: number, most: number): string =>
  Array.from({ length: random.between(least, most) }, () => random.pick(WORDS)).join(' ');
const pad = (value: number): string => String(value).padStart(2, '0');
const date = (random: Random): string =>
  `${random.between(1995, 2030)}-${pad(random.between(1, 12))}-${pad(random.between(1, 28))}`;

const COLUMNS: Record<string, (random: Random, row: number) => string> = {
  id: (_, row) => String(row + 1),
  code: (random) => `${random.pick(['AB', 'XK', 'MN'])}-${random.between(100, 999)}`,
  name: (random) => `${random.pick(NAMES)} ${random.pick(NAMES)}`,
  owner: (random) => `${random.pick(NAMES)}, ${random.pick(NAMES)}`,
  status: (random) => random.pick(['open', 'closed', 'held']),
  amount: (random) => (random.next() * 1000).toFixed(2),
  count: (random) => (random.chance(0.15) ? '' : String(random.between(0, 500))),
  note: (random) => (random.chance(0.1) ? '' : words(random, 2, 7)),
  remark: (random) =>
    random.pick([
      `${words(random, 1, 3)}, ${words(random, 1, 4)}`,
      `${words(random, 1, 2)} "${words(random, 1, 2)}" ${words(random, 1, 2)}`,
      words(random, 2, 5),
    ]),
  address: (random) =>
    `${random.between(1, 99)} ${words(random, 2, 2)}${random.chance(0.5) ? `\n${random.pick(NAMES)}${random.chance(0.4) ? ', NB1' : ''}` : ''}`,
  day: date,
};

export function madeUpTable(random: Random): Table {
  const kinds = Object.keys(COLUMNS).filter((kind) => kind !== 'id');
  const header = [
    ...new Set([
      ...(random.chance(0.6) ? ['id'] : []),
      ...Array.from({ length: random.between(2, 8) }, () => random.pick(kinds)),
      random.pick(['note', 'remark', 'name']),
    ]),
  ];
  if (header.length < 3) header.push(header.includes('amount') ? 'count' : 'amount');
  const rows = Array.from({ length: random.between(15, 200) }, (_, row) =>
    header.map((kind) => COLUMNS[kind](random, row)),
  );
  return {
    name: header.join('-'),
    header,
    rows,
    dateField: header.includes('day') ? header.indexOf('day') : undefined,
  };
}

/** The comma-separated files of a folder that have a header and ten rows, all of one width. */
export function tablesIn(folder: string): Table[] {
  return readdirSync(folder)
    .filter((name) => /\.csv$/i.test(name))
    .sort()
    .flatMap((name) => {
      const text = readFileSync(join(folder, name), 'utf8').replace(/^\ufeff/, '');
      const [header = [], ...rows] = readLikePython(text, { delimiter: ',', quote: '"', escape: '"', trim: false }).map(
        ({ cells }) => cells,
      );
      return header.length > 1 && rows.length >= 10 && rows.every((cells) => cells.length === header.length)
        ? [{ name, header, rows }]
        : [];
    });
}

/** A stretch of a real table, now and then with a column of dates to plant date faults in. */
export function sliceOf(table: Table, random: Random): Table {
  const length = Math.min(table.rows.length, random.between(20, 300));
  const start = random.between(0, table.rows.length - length);
  const rows = table.rows.slice(start, start + length);
  if (!random.chance(0.3)) return { ...table, rows };
  const dateField = random.between(1, table.header.length);
  return {
    ...table,
    dateField,
    header: table.header.toSpliced(dateField, 0, 'added_on'),
    rows: rows.map((cells) => cells.toSpliced(dateField, 0, date(random))),
  };
}

/** Adds what tables that people keep by hand have: free text somewhere, and columns that are mostly empty, one of them last. */
export function withLooseColumns(table: Table, random: Random): Table {
  const sparse = (share: number, value: () => string) => (): string => (random.chance(share) ? value() : '');
  const added: [at: number, name: string, cell: () => string][] = [
    [random.between(1, table.header.length), 'comment', sparse(0.9, () => COLUMNS.remark(random, 0))],
    [random.between(1, table.header.length), 'checked_by', sparse(0.3, () => COLUMNS.name(random, 0))],
    [Infinity, 'extra_note', sparse(0.2, () => words(random, 1, 6))],
  ];
  return added.reduce(
    ({ header, rows }: Table, [at, name, cell]) => ({
      name: table.name,
      header: header.toSpliced(at, 0, name),
      rows: rows.map((cells) => cells.toSpliced(at, 0, cell())),
    }),
    table,
  );
}
