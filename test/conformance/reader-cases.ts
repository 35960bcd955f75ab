// Seeded inputs and options for the two readers, and what csvlint expects each real reader to give.
import { createHash } from 'node:crypto';
import iconv from 'iconv-lite';
import { Random } from '../../bench/support/random';
import { compilePattern } from '../../src/core/patterns/dates/pattern';
import { QUOTE_MODES } from '../../src/core/model/settings';
import { fitWidth, type ReaderOptions } from '../../src/core/readers/common/options';
import { readLikeSpark, sparkNames } from '../../src/core/readers/spark/rows';
import { readLikePython } from '../../src/core/readers/common/python-csv';

export const RECORDED_SEED = 1;
const DATE_PATTERN = 'dd/MM/yyyy';
const WIDTH = 4;

export interface Group {
  options: ReaderOptions;
  header: boolean;
  /** With a schema: three texts and a date. Without: Spark takes the width from the first line. */
  hasSchema: boolean;
  files: Buffer[];
}

/** A file's rows, or null when the read fails. With a header and no schema, the names come first. */
export type Rows = (string | null)[][] | null;

const PLAIN = ['a', 'mill lane', 'Zoë', '12', '', ' x ', '24"', 'C:\\dir', '#1', '€5'];
const QUOTED = [
  ...[
    '"ab"',
    '"a¦ b"',
    '""',
    '"a ""b"" c"',
    '"a \\"b\\" c"',
    '"a "b" c"',
    '"a "b"¦ c"',
    '"a¦ "b" c"',
    '"ab"c',
    '"ab" c',
    '"ab" ',
  ],
  ...[
    ' "a¦b"',
    '"ab',
    '"a¦ b',
    '"a↵b"',
    '"a↵b "c" d"',
    '"a↵↵b"',
    '"C:\\dir\\"',
    '"a\\\\b"',
    '"a\\nb"',
    '"5""',
    '""a" b"',
    '"a "b""',
    '"a"¦"b"',
  ],
  ...['"a ""b""¦ c"', '"a\rb"', '"{"k":"v"¦"n":""}"'],
];
const DATES = ['25/03/2024', '01/02/2023', '2024-03-25', '1/2/2024', '31/04/2024', '', '"14/07/1999"', ' 25/03/2024'];

function textOf(random: Random, delimiter: string, ending: string): string {
  const noise = () =>
    Array.from({ length: random.between(1, 6) }, () => random.pick(['"', '"', 'a', 'b', ' ', '\\', '¦'])).join('');
  const cell = () => (random.chance(0.68) ? random.pick(PLAIN) : random.chance(0.85) ? random.pick(QUOTED) : noise());
  const row = () =>
    [...Array.from({ length: random.chance(0.9) ? WIDTH - 1 : random.between(1, 5) }, cell), random.pick(DATES)].join(
      '¦',
    );
  const lines = [
    ...(random.chance(0.1) ? ['datafile'] : []),
    random.pick(['id¦name¦note¦day', 'id¦¦ID¦day', '"id"¦"name"¦"note"¦"day"']),
  ];
  for (let count = random.between(2, 5); count > 0; count--)
    lines.push(random.chance(0.05) ? random.pick(['', ' ', '# note']) : row());
  const text = lines.map((line) => line + (random.chance(0.04) ? random.pick(['\n', '\r\n', '\r']) : '↵')).join('');
  return (random.chance(0.15) ? text.replace(/↵$/, '') : text).replaceAll('¦', delimiter).replaceAll('↵', ending);
}

function groupOf(random: Random, size: number): Group {
  const quote = random.chance(0.95) ? '"' : null;
  const options: ReaderOptions = {
    encoding: random.pick(['utf-8', 'utf-8', 'utf-8', 'utf-8', 'iso-8859-1', 'windows-1252']),
    delimiter: random.pick([',', ',', ',', ';', '\t', '|^']),
    quote,
    escape: quote && random.pick(['\\', '\\', '"', '"', null]),
    trim: random.chance(0.15),
    comment: random.chance(0.1) ? '#' : undefined,
    multiline: random.chance(0.5),
    lineEnding: random.chance(0.3) ? random.pick(['\n', '\r\n', '\r']) : undefined,
    mode: random.pick(QUOTE_MODES),
  };
  const files = Array.from({ length: size }, () => {
    const ending =
      options.lineEnding && random.chance(0.7) ? options.lineEnding : random.pick(['\n', '\n', '\r\n', '\r']);
    const savedAs = random.chance(0.8) ? options.encoding : random.pick(['utf-8', 'windows-1252']);
    return iconv.encode(textOf(random, random.chance(0.97) ? options.delimiter : ';', ending), savedAs, {
      addBOM: random.chance(0.05),
    });
  });
  return { options, header: random.chance(0.7), hasSchema: size > 1, files };
}

/** 2,400 files: 110 sets of options with 20 each, and 200 that are read with no schema. */
export function readerGroups(seed: number): Group[] {
  const random = new Random(seed);
  return Array.from({ length: 310 }, (_, index) => groupOf(random, index < 110 ? 20 : 1));
}

export function digestOf(groups: Group[]): string {
  return createHash('sha256').update(JSON.stringify(groups)).digest('hex');
}

export function expectedOfSpark({ options, header, hasSchema }: Group, file: Buffer): Rows {
  const rows = readLikeSpark(file, options)?.map(({ cells }) => cells);
  if (!rows) return null;
  const data = rows.slice(Number(header)).map((cells) => fitWidth(cells, hasSchema ? WIDTH : rows[0].length));
  if (!hasSchema) return header && rows.length > 0 ? [sparkNames(rows[0]), ...data] : data;
  const pattern = compilePattern(DATE_PATTERN, { locale: 'en-US' });
  return data.map((cells) => cells.with(WIDTH - 1, pattern.parse(cells[WIDTH - 1] ?? '') ? cells[WIDTH - 1] : null));
}

/** Python's csv module takes text, and a delimiter of one character. */
export function pythonCases(groups: Group[]) {
  return groups.flatMap(({ options, files }) =>
    files.map((file) => ({ ...options, delimiter: options.delimiter[0], text: iconv.decode(file, options.encoding) })),
  );
}

export function expectedOfPython(one: ReturnType<typeof pythonCases>[number]): Rows {
  return readLikePython(one.text, one).map(({ cells }) => cells);
}

/** Counts rows that agree cell for cell, in place. A failed read is one row. */
export function agreement(expected: Rows[], actual: Rows[]) {
  const result = { rows: 0, agreeing: 0, differing: [] as number[] };
  expected.forEach((own, index) => {
    const [ours, theirs] = [own, actual[index]].map((rows) =>
      (rows ?? [['(fails)']]).map((cells) => JSON.stringify(cells)),
    );
    const agreeing = ours.filter((row, at) => row === theirs[at]).length;
    result.rows += Math.max(ours.length, theirs.length);
    result.agreeing += agreeing;
    if (agreeing < Math.max(ours.length, theirs.length)) result.differing.push(index);
  });
  return result;
}
