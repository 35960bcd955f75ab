// Random datasets that refer to each other, with some duplicates and orphans, each file in a dialect of its own.
import iconv from 'iconv-lite';
import type { Random } from '../../bench/support/random';
import type { Dataset } from '../../src/core/model/settings';

/** The canonical text of each value, or null. */
export type Row = (string | null)[];

export interface LinkedFile {
  dataset: string;
  path: string;
  rows: Row[];
  bytes: Buffer;
}

const WORDS = [
  'Alder',
  'alder',
  'Adler',
  'Birch',
  'Köln',
  'KÖLN',
  'Malmö',
  'a,b',
  'say "hi"',
  'Elm ',
  '007',
  '7',
  'Rowan',
];

export const COLUMNS = {
  shops: ['code', 'opened', 'parent'],
  stock: ['shop', 'item', 'size'],
  orders: ['no', 'shop', 'item', 'day'],
};

/** `anyCase` lists the columns that have `ignoreCase`. */
export function linkedDatasets(prefix: string, keyScope: 'file' | 'dataset', anyCase: string[] = []): Dataset[] {
  const text = (name: string) => ({ [name]: { ignoreCase: anyCase.includes(name) } });
  const common = (name: string) => ({ name, files: `${prefix}${name}/*`, keyScope, nullValues: ['', 'NA'] });
  return [
    {
      ...common('orders'),
      columns: { ...text('shop'), no: 'integer', day: { type: 'date', format: 'dd/MM/yyyy' } },
      primaryKey: 'no',
      dependencies: [
        { from: 'shop', to: 'day' },
        { from: 'day', to: 'shop', where: 'item is not null' },
      ],
      foreignKeys: [
        { columns: ['shop', 'item'], dataset: 'stock' },
        { columns: 'day', dataset: 'shops', to: 'opened' },
      ],
    },
    {
      ...common('shops'),
      columns: { ...text('code'), ...text('parent'), opened: 'date' },
      primaryKey: 'code',
      foreignKeys: [{ columns: 'parent' }],
    },
    {
      ...common('stock'),
      columns: { ...text('shop'), item: 'integer', size: 'number' },
      primaryKey: ['shop', 'item'],
      uniqueKeys: [['shop', 'size']],
      foreignKeys: [
        { columns: 'shop', dataset: 'shops' },
        { columns: 'shop', dataset: 'shops', to: 'parent', absent: true },
      ],
    },
  ];
}

/** `range` is about how many values a column draws from. */
export function linkedFiles(random: Random, filesPerDataset: number, range: number): LinkedFile[] {
  const number = () => String(random.between(0, range));
  const word = () => random.pick(WORDS) + (random.chance(0.5) ? '' : String(random.between(0, range / 8)));
  const day = () => `2024-0${random.between(1, 2)}-${random.between(10, 10 + Math.min(18, range))}`;
  const maybe = (value: string) => (random.chance(0.15) ? null : value);
  const item = () => String(random.between(0, 3));
  const makers: Record<string, () => Row> = {
    shops: () => [word(), maybe(day()), maybe(word())],
    stock: () => [word(), item(), maybe(`${item()}.5`)],
    orders: () => [number(), maybe(word()), maybe(item()), maybe(day())],
  };
  const spell = (dataset: string, column: string, value: string | null) => {
    if (value === null) return random.pick(['', 'NA']);
    if (column === 'no' || column === 'item') return random.pick(['', '', '0', '+']) + value;
    if (column === 'size') return value + random.pick(['', '0', 'e0']);
    return dataset === 'orders' && column === 'day' ? value.split('-').reverse().join('/') : value;
  };
  return Object.entries(COLUMNS).flatMap(([dataset, columns]) =>
    Array.from({ length: filesPerDataset }, (_, index) => {
      const rows = Array.from({ length: random.between(2, 25) }, makers[dataset]);
      const [delimiter, ending] = [random.pick([',', ';', '\t']), random.pick(['\n', '\r\n'])];
      const order = random.chance(0.5) ? [...columns.keys()] : [...columns.keys()].reverse();
      const quote = (text: string) =>
        /[,"]/.test(text) || random.chance(0.2) ? `"${text.replaceAll('"', '""')}"` : text;
      const lines = [columns, ...rows.map((row) => row.map((value, at) => spell(dataset, columns[at], value)))];
      const text = lines.map((cells) => order.map((at) => quote(cells[at])).join(delimiter) + ending).join('');
      return {
        dataset,
        path: `${dataset}/${index}.csv`,
        rows,
        bytes: iconv.encode(text, random.pick(['utf-8', 'utf-16'])),
      };
    }),
  );
}
