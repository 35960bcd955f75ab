// Datasets for `csvlint spark-options`, and the cells that csvlint reads in them.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { BUILT_IN_RULES } from '../../rules';
import { lint } from '../../src';
import { memorySource } from '../../src/core/common/source';
import type { Config, Dataset, DatasetOptions } from '../../src/core/model/settings';
import { openTypedTable } from '../../src/core/contract/table/open';
import { booleanIn, type Column, itemsOf, ordinalIn } from '../../src/core/contract/values/column';
import { ConfigFinder } from '../../src/node/config/load';
import { CLI, ROOT, run } from './tools';

const OTHER_DATASETS: [text: string, settings: DatasetOptions][] = [
  ['\ufeffid\tname\r\n1\tZoë\r\n2\t"a\tb"\r\n', { encoding: 'utf-16le', columns: { id: 'integer' } }],
  ['id,名前\n1,予定表\n', { encoding: 'shift_jis', multiline: false }],
  ['a, b\n1, "x, y"\n2,  z \n', { trim: true, multiline: false }],
  ['1\t"open\n2\tb"\n', { header: false, quote: null, delimiter: '\t' }],
  ["id;note\r1;'it''s; fine'\r2;\"x\"\r", { quote: "'", lineSeparator: 'cr' }],
  [
    'n,ok,day\nNA,yes,03/25/2024\n-,F,2024-03-26\n7,1,NA\n',
    {
      nullValues: ['', 'NA', '-'],
      columns: { n: 'integer', ok: 'boolean', day: { type: 'date', format: ['%m/%d/%Y', 'yyyy-MM-dd'] } },
    },
  ],
  [
    'a,b,c\n25.03.2024,2024/03/26,2024-03-27T01:02:03+02:00\n',
    {
      columns: { a: { type: 'date', format: 'dd.MM.yyyy' }, b: { type: 'date', format: 'yyyy/MM/dd' }, c: 'timestamp' },
    },
  ],
  [
    'tag,n\n3. März 2024,NULL\n',
    { locale: 'de-DE', nullValues: ['NULL'], columns: { tag: { type: 'date', format: 'd. MMMM yyyy' }, n: 'number' } },
  ],
  [
    'Report\nsku,qty,price\n// checked\nA1,3,"1,200.50"\n\n(1 rows affected)\n',
    {
      preamble: 'auto',
      comment: '//',
      footer: { pattern: '^$|rows affected' },
      columns: { price: { type: 'number', groupSeparator: ',' } },
    },
  ],
  ['id,mass\n,kg\n1,2.5\n2,4\n', { belowHeader: 1, columns: { id: 'integer', mass: 'number' } }],
  [
    'born,seen\n16.07.68,29.02.96 10:30\n01.01.29,31.12.30 23:59\n',
    {
      twoDigitYearFrom: 1930,
      columns: { born: { type: 'date', format: 'dd.MM.yy' }, seen: { type: 'timestamp', format: 'dd.MM.yy HH:mm' } },
    },
  ],
  [
    'price,share,x,paid,seen\n"-$1,200.50",5 %,inf,ja,x\nUS$3,12%,-Infinity,nein,\n',
    {
      columns: {
        price: { type: 'number', groupSeparator: ',', affixes: ['$', 'US$'] },
        share: { type: 'integer', affixes: ['%'] },
        x: { type: 'number', nonFinite: true },
        paid: { type: 'boolean', trueValues: ['ja'], falseValues: ['nein'] },
        seen: { type: 'boolean', trueValues: ['x'], falseValues: [''] },
      },
    },
  ],
  [
    'at,ms,leaves,sizes,days\n1709287200,1709287200000,24:50:00,1|2||3,25.03.2024;26.03.2024\n-5,0,5:00,7,\n',
    {
      columns: {
        at: { type: 'timestamp', format: 'epoch' },
        ms: { type: 'timestamp', format: 'epoch-millis' },
        leaves: { type: 'time', format: 'elapsed' },
        sizes: { type: 'integer', separator: '|' },
        days: { type: 'date', format: 'dd.MM.yyyy', separator: ';' },
      },
    },
  ],
  [
    'sum_1,sum_2\n"($1,200.50)",7-\n$(3),4 DR\n5,-6\n',
    {
      columns: { note: { optional: true } },
      columnPatterns: {
        '^sum_': { type: 'number', groupSeparator: ',', affixes: ['$'], negatives: ['(#)', '#-', '# DR'] },
      },
    },
  ],
  ['day\n05/01/2024\n5/1/2024\n', { columns: { day: { type: 'date', format: ['dd/MM/yyyy', 'd/M/yyyy'] } } }],
  ['export\n1,a\n2,b\n', { header: false, preamble: 1, columns: { '1': 'integer' } }],
  ['# made today\nid,dir\n1,"C:\\logs\\"\n', { comment: '#', escape: '"' }],
];

function itemText(column: Column, value: string): string {
  const { type } = column;
  if (type === 'string' || type === 'time') return value;
  if (type === 'boolean') return String(booleanIn(column, value));
  const ordinal = ordinalIn(column, value);
  if (typeof ordinal !== 'bigint') return String(Number(ordinal)).replace(type === 'number' ? /^-?\d+$/ : /^$/, '$&.0');
  return new Date(Number(ordinal / 1_000_000n))
    .toISOString()
    .slice(0, type === 'date' ? 10 : 19)
    .replace('T', ' ');
}

/** A value as Spark casts it to a string. */
function typedText(column: Column | undefined, value: string, nullValues: string[]): string | null {
  if (value === '' && column?.type !== 'boolean') return null;
  if (column ? column.nullValues.has(value) : nullValues.includes(value)) return null;
  if (!column) return value;
  const items = itemsOf(column, value).map((item) => itemText(column, item));
  return column.options.separator === undefined ? items[0] : `[${items.join(', ')}]`;
}

/** Every example dataset with its files that have no error, and some more of other kinds. */
export async function sparkLoads(folder: string) {
  mkdirSync(folder);
  const example: Config = JSON.parse(readFileSync(join(ROOT, '.csvlintrc.example.json'), 'utf8'));
  const good = (await lint([], { cwd: ROOT, config: '.csvlintrc.example.json' })).files.filter(
    ({ errors }) => errors === 0,
  );
  const datasets: Dataset[] = [
    ...example.datasets!.map((dataset) => ({
      ...example.defaults,
      ...dataset,
      files: good.filter((file) => file.dataset === dataset.name).map(({ path }) => join(ROOT, path)),
    })),
    ...OTHER_DATASETS.map(([text, settings], index) => {
      writeFileSync(join(folder, `${index}.csv`), iconv.encode(text, settings.encoding ?? 'utf-8'));
      return { name: `other-${index}`, files: [join(folder, `${index}.csv`)], ...settings };
    }),
  ];
  writeFileSync(join(folder, '.csvlintrc.json'), JSON.stringify({ datasets }));
  run([process.execPath, CLI], { cwd: folder });
  const project = await new ConfigFinder({ cwd: folder }, BUILT_IN_RULES).projectOf(folder);

  return datasets.map(({ name, files }) => {
    const rows: (string | null)[][] = [];
    for (const path of files) {
      const source = memorySource(readFileSync(path));
      const table = openTypedTable(source, project.settingsOf(path));
      const { columns, settings } = table.file;
      for (const batch of table.batches()) {
        for (let row = 0; row < batch.count; row++) {
          const cell = (_: unknown, field: number) =>
            typedText(
              columns.find((column) => column.field === field),
              batch.value(row, field)!,
              settings.nullValues,
            );
          if (batch.hasValue(row, 0)) rows.push(Array.from({ length: batch.width }, cell));
        }
      }
    }
    return { name, rows, code: run([process.execPath, CLI, 'spark-options', name!], { cwd: folder }) };
  });
}
