// Random datasets: a config, files in a random dialect, and the values that they hold.
import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import type { Random } from '../../../bench/support/random';
import type { ColumnOptions, Dataset } from '../../../src/core/model/settings';
import { type RandomColumn, randomColumn, type Value } from './values';

export interface RandomDataset {
  dataset: Dataset & { name: string };
  files: Record<string, Buffer>;
  columns: ColumnOptions[];
  rows: Value[][];
  /** For each program: why no call of it can load the files, if that is so. */
  unloadable: { pandas?: string; postgres?: string };
}

const NAMES = [
  ...[
    'id',
    'name',
    'Total',
    'total',
    'select',
    'order',
    'two words',
    "it's",
    'a"b',
    'a\\b',
    'a,b',
    'xmin',
    'm',
    'item',
  ],
  ...[
    'größe',
    '%s',
    '{x}',
    ':name',
    '$$',
    "'); DROP TABLE t; --",
    '__import__("os")',
    'a\nb',
    'coding: utf-16',
    '2024',
  ],
  ...['n'.repeat(70), `${'n'.repeat(70)}2`, 'staging', '##[error]x', 'NA', 'Unnamed: 0', '`id`', '\\! true'],
];
const FILE_NAMES = [
  'data',
  'data',
  'two words',
  "it's",
  'a"b',
  '$(false)',
  '`x`',
  'größe',
  '~',
  '-n',
  'a;b',
  'a\\b',
  '%s',
];
const TABLE_NAMES = [
  'orders',
  'orders',
  'Two Words',
  'a"b',
  "it's",
  'staging',
  'a.b',
  'x; DROP TABLE y',
  ':v',
  'a\nb',
  'größe',
];
const ENCODINGS = [
  'utf-8',
  'utf-8',
  'utf-8',
  'utf-8',
  'utf-8',
  'windows-1252',
  'iso-8859-1',
  'windows-1251',
  'iso-8859-2',
  'shift_jis',
  'gbk',
];

function randomDialect(random: Random) {
  const encoding = random.chance(0.04) ? random.pick(['utf-16le', 'utf-16be', 'cp850']) : random.pick(ENCODINGS);
  const quote = random.pick(['"', '"', '"', '"', '"', '"', '"', "'", null]);
  const escapeUnquoted = random.chance(0.05);
  return {
    encoding,
    delimiter: random.chance(0.04)
      ? random.pick(['||', ' | ', '~^'])
      : random.pick([',', ',', ',', ';', '\t', '|', ':', '\x01']),
    quote,
    escape: escapeUnquoted || (quote && random.chance(0.15)) ? '\\' : quote,
    escapeUnquoted,
    lineSeparator: random.pick(['\n', '\n', '\n', '\r\n', '\r\n', '\r'] as const),
    trim: random.chance(0.1),
    comment: random.chance(0.1) ? random.pick(['#', '//', '*']) : undefined,
  };
}

type Dialect = ReturnType<typeof randomDialect>;

/** Returns undefined if the dialect cannot hold the value. */
function writeField(value: string, dialect: Dialect, prefersQuotes: boolean): string | undefined {
  const { delimiter, quote, escape, escapeUnquoted, trim, comment, encoding } = dialect;
  if (iconv.decode(iconv.encode(value, encoding), encoding) !== value) return undefined;
  // C1 controls and half-width signs make a code page look like another one, which is a finding of its own.
  if (!encoding.startsWith('utf') && /[\x80-\xa0]/.test(value)) return undefined;
  const isAmbiguous = (trim && /^[ \t]|[ \t]$/.test(value)) || (comment !== undefined && value.startsWith(comment));
  const touches =
    (value + delimiter).indexOf(delimiter) < value.length || (delimiter + value).lastIndexOf(delimiter) > 0;
  if (escapeUnquoted && !prefersQuotes)
    return isAmbiguous ||
      value.includes('\r') ||
      (touches && delimiter.length > 1) ||
      (value.includes('\n') && dialect.lineSeparator === '\r')
      ? undefined
      : value === '\\N'
        ? '\\\\N'
        : value.replace(/./gs, (character) =>
            ['\\', quote, delimiter, '\n'].includes(character) ? `\\${character}` : character,
          );
  const needsQuotes = isAmbiguous || touches || /[\r\n]/.test(value) || (quote !== null && value.includes(quote));
  if (!needsQuotes && !(prefersQuotes && quote)) return value;
  if (quote === null) return undefined;
  return quote + (escape === '\\' ? value.replaceAll('\\', '\\\\') : value).replaceAll(quote, escape + quote) + quote;
}

function withMissingAndLists(
  random: Random,
  column: RandomColumn,
  nullValues: string[],
  canWrite: (text: string) => boolean,
): RandomColumn {
  const { options } = column;
  if (options.type !== 'boolean' && random.chance(0.15))
    options.nullValues = random.pick([['', '?'], ['NA'], ['', '0']]);
  const booleans = [...(options.trueValues ?? []), ...(options.falseValues ?? [])];
  const words = options.nullValues ?? nullValues.filter((word) => !booleans.includes(word));
  const separator = random.chance(0.1) && canWrite('&') ? (options.separator = '&') : undefined;
  const one = (): [string, Value] => {
    const [text, value] = words.length > 0 && random.chance(0.2) ? [random.pick(words), null] : column.next();
    return [text, words.includes(text) ? null : value];
  };
  const list = (): [string, Value] => {
    const items = Array.from({ length: random.between(1, 3) }, one).filter(([text]) => text === text.trim());
    const text = items.map(([item]) => item).join(separator);
    if (items.length === 0) return list();
    return [text, words.includes(text) ? null : items.map(([, value]) => value)];
  };
  return { options, next: separator ? list : one };
}

const RARE_CELLS: [text: string, postgres: string][] = [
  ['a\0b', 'NUL'],
  ['a\n\\.\nb', 'a line of \\. in quotes'],
];

export function randomDataset(random: Random): RandomDataset {
  const dialect = randomDialect(random);
  const { encoding, delimiter, quote, lineSeparator: ending, comment, trim, escapeUnquoted } = dialect;
  const unloadable: RandomDataset['unloadable'] = {};
  if (!ENCODINGS.includes(encoding) || delimiter.length > 1) unloadable.postgres = 'the encoding or delimiter';
  const quotesAll = quote !== null && random.chance(0.2);
  const canWrite = (text: string) => writeField(text, dialect, quotesAll) !== undefined;
  const nullValues = random.pick([[''], [''], [''], [''], ['', 'NA'], ['NULL'], ['', '-999', 'n/a'], ['\\N'], []]);
  const width = random.chance(0.08) ? 1 : random.between(2, 6);
  const columns = Array.from({ length: width }, () =>
    withMissingAndLists(random, randomColumn(random, canWrite), nullValues, canWrite),
  );
  const hasKey = width > 1 && random.chance(0.4);
  let key = 0;
  if (hasKey) columns[0] = { options: { type: 'integer' }, next: () => [String(++key), String(key)] };
  const hasHeader = random.chance(0.88);
  const names: string[] = [];
  while (names.length < width) {
    const name = !hasHeader ? String(names.length + 1) : random.chance(0.5) ? `c${names.length}` : random.pick(NAMES);
    if (!names.includes(name) && canWrite(name)) names.push(name);
  }

  const pads = trim && !delimiter.includes(' ') && random.chance(0.7);
  const field = (text: string): string => {
    if (text === '\\N' && escapeUnquoted && nullValues.includes(text)) return text;
    const written = writeField(text, dialect, quotesAll || (width === 1 && text === '')) ?? '';
    if (pads && /^[ \t]|[ \t]$/.test(text)) unloadable.postgres = 'spaces inside and outside quotes';
    return pads && random.chance(0.5) ? ` ${written}${random.pick(['', '  '])}` : written;
  };
  const cell = ({ options, next }: RandomColumn): [string, Value] => {
    const isText = options.type === 'string' && !options.separator;
    const [rare, why] = random.pick(RARE_CELLS);
    if (isText && random.chance(0.003) && canWrite(rare)) return ((unloadable.postgres = why), [field(rare), rare]);
    if (isText && quote === '"' && !escapeUnquoted && random.chance(0.01))
      return ((unloadable.postgres = 'an inch mark'), ['shelf 24"', 'shelf 24"']);
    for (let attempt = 0; attempt < 50; attempt++) {
      const [text, value] = next();
      if (!canWrite(text) || (width === 1 && text === '' && quote === null)) continue;
      const isTime = options.type === 'time' || options.type === 'timestamp';
      if (isTime && [value].flat().some((one) => one !== null && BigInt(one as string) % 1000n !== 0n)) {
        unloadable.postgres = 'nanoseconds';
        if (options.type === 'time' || [value].flat().some((one) => Math.abs(Number(one)) > 9.2e18))
          unloadable.pandas = 'nanoseconds';
      }
      if (width === 1 && text === '\\.' && !quotesAll) unloadable.postgres = 'a line of \\.';
      return [field(text), value];
    }
    throw new RangeError('the dialect cannot hold this column');
  };

  const preamble = random.chance(0.15)
    ? random.pick([['Report'], ['Made by "the export', ''], ['title', 'C:\\', '5" wide']])
    : [];
  const footer = random.chance(0.1) ? random.pick([['(end)'], ['(total "1)', '(end)']]) : [];
  const belowHeader = hasHeader && random.chance(0.05) ? 1 : undefined;
  const fileCount = random.chance(0.8) ? 1 : random.between(2, 3);
  const isAnyOrder = hasHeader && fileCount > 1 && random.chance(0.3);
  const stem = random.pick(FILE_NAMES);
  const rows: Value[][] = [];
  const files: RandomDataset['files'] = {};
  try {
    for (let index = 0; index < fileCount; index++) {
      const ordered = (fields: string[]) => (isAnyOrder && index === 1 ? fields.toReversed() : fields).join(delimiter);
      const lines = [
        ...preamble,
        ...(hasHeader ? [ordered(names.map(field))] : []),
        ...(belowHeader ? [ordered(names.map(() => 'unit'))] : []),
      ];
      if (comment && !hasHeader && random.chance(0.5)) lines.push(`${comment} first`);
      for (let count = random.between(hasHeader && random.chance(0.05) ? 0 : 2, 8); count > 0; count--) {
        const cells = columns.map(cell);
        if (comment && random.chance(0.3)) lines.push(`${comment} a "note${delimiter}`);
        lines.push(ordered(cells.map(([text]) => text)));
        rows.push(cells.map(([, value]) => value));
        if (random.chance(0.005)) {
          lines.push('');
          unloadable.postgres = 'a blank line';
        }
      }
      const text = [...lines, ...footer].join(ending) + (random.chance(0.9) ? ending : '');
      const bytes = iconv.encode(text, encoding, { addBOM: encoding.startsWith('utf-16') || random.chance(0.1) });
      const isGzip = random.chance(0.05);
      files[`${stem}${index}.csv${isGzip ? '.gz' : ''}`] = isGzip ? gzipSync(bytes) : bytes;
    }
  } catch (error) {
    if (error instanceof RangeError) return randomDataset(random);
    throw error;
  }
  const dataset = {
    ...{ name: random.pick(TABLE_NAMES), files: '*.csv*', ...dialect, nullValues, twoDigitYearFrom: 1950, belowHeader },
    header: hasHeader && (random.chance(0.5) || names),
    headerMatch: isAnyOrder ? ('any-order' as const) : undefined,
    preamble: preamble.length || undefined,
    footer: footer.length > 0 ? random.pick([footer.length, { pattern: '^\\((?:end|total)' }]) : undefined,
    columns: Object.fromEntries(names.map((name, index) => [name, columns[index].options])),
    ...(hasKey && { primaryKey: names[0], keyScope: random.pick(['file', 'dataset'] as const) }),
  };
  if (isAnyOrder) dataset.header = names;
  return { dataset, files, columns: columns.map(({ options }) => options), rows, unloadable };
}

/** pandas can lose the spaces that start a row at the border of its buffer, which only a large file has. */
export function indentedDataset(): RandomDataset {
  const rows = Array.from({ length: 40_000 }, (_, index) => [`${' '.repeat(20)}x`, String(index)]);
  const lines = rows.map((cells, index) => cells.join() + (index === 5 ? '\n' : ''));
  return {
    dataset: { name: 'indented', files: '*.csv' },
    files: { 'data.csv': Buffer.from(`a,b\n${lines.join('\n')}\n`) },
    columns: [{ type: 'string' }, { type: 'string' }],
    rows,
    unloadable: { postgres: 'a blank line' },
  };
}
