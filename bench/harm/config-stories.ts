// Ways in which the config, and not the file, is what is wrong. A fix that trusts it can cost the data its meaning.
import type { ColumnType } from '../../src/core/model/settings';
import type { Random } from '../support/random';
import { anyDay, type Day, PATTERNS, write } from './date-stories';
import { FILE_STORIES } from './file-stories';
import { addColumn, pad, type Table } from './table';

const SHORT_PATTERNS = ['dd/MM/yy', 'MM/dd/yy', 'd.M.yy', 'yy-MM-dd', 'd MMM yy'];
const PARTIAL_PATTERNS = ['MM/yyyy', 'yyyy-MM', 'dd/MM', 'yyyy'];
const ENCODINGS = [
  'windows-1252',
  'iso-8859-1',
  'windows-1250',
  'windows-1251',
  'shift_jis',
  'gbk',
  'utf-16le',
  'ascii',
];
const SOURCE_PAGES = ['windows-1252', 'windows-1251', 'macintosh', 'shift_jis', 'utf-16le'];

/** Each returns false where it cannot be told. A row's `respelt` has the other spellings that keep all of its value. */
export const CONFIG_STORIES: Record<string, (table: Table, random: Random) => false | undefined> = {
  'a wrong date pattern'(table, random) {
    const written = random.pick([...PATTERNS, 'yyyy-MM-dd']);
    const declared = random.pick(random.pick([PATTERNS, PATTERNS, SHORT_PATTERNS, SHORT_PATTERNS, PARTIAL_PATTERNS]));
    const [clock, declaredClock] = random.chance(0.3)
      ? [true, random.pick(['', ' HH:mm', ' HH:mm:ss', ' hh:mm a'])]
      : [false, ''];
    const type = declaredClock === '' ? 'date' : 'timestamp';
    if (random.chance(0.7)) table.settings.columns.sent = { type, format: declared + declaredClock };
    else table.settings[`${type}Format`] = declared + declaredClock;
    const keepsAll = PATTERNS.includes(declared) && declaredClock === (clock ? ' HH:mm:ss' : '');
    addColumn(table, random.between(0, table.rows[0].truth.length), 'sent', (row) => {
      // A day above 12 shows the order. Without one, the wrong pattern could be the right one.
      const day = anyDay(random, row === 1 ? 13 : 1);
      const time = clock ? ` ${[23, 59, 59].map((most) => pad(random.between(1, most))).join(':')}` : '';
      const text = write(written, day) + time;
      if (keepsAll) (table.rows[row].respelt ??= new Map()).set(text, write(declared, day) + time);
      return [text, text];
    });
  },
  'day and month the wrong way round'(table, random) {
    const [written, format] = random.pick([
      ['dd/MM/yyyy', 'MM/dd/yyyy'],
      ['MM/dd/yyyy', 'dd/MM/yyyy'],
      ['yyyy-MM-dd', 'yyyy-dd-MM'],
    ]);
    table.settings.columns.sent = { type: 'date', format };
    // No day is above 12, so only the config says which is which. A few dates are in a pattern that leaves no doubt.
    addColumn(table, 0, 'sent', (row) => {
      const day: Day = [2024, random.between(1, 6), random.between(7, 12)];
      return [write(written, day), write(row > 2 && random.chance(0.2) ? 'd MMM yyyy' : written, day)];
    });
  },
  'a wrong encoding'(table, random) {
    if (random.chance(0.5)) FILE_STORIES['a file in a code page'](table, random, '');
    table.rows[0].fault = undefined;
    table.settings.encoding = random.pick(ENCODINGS);
  },
  'a wrong convertFrom'(table, random) {
    if (random.chance(0.5)) FILE_STORIES['a file in UTF-16'](table, random, '');
    table.rows[0].fault = undefined;
    Object.assign(table.settings, { encoding: 'utf-8', convertFrom: random.pick(SOURCE_PAGES) });
  },
  'a wrong delimiter'(table, random) {
    table.settings.delimiter = random.pick([',', ';', '\t', '|', ' '].filter((other) => other !== table.delimiter));
  },
  'a wrong escape'(table, random) {
    if (table.quoting === 'none') return false;
    table.settings.escape = random.pick(['\\', '\\', null]);
    const note = table.rows[0].truth.indexOf('note');
    for (const row of table.rows.slice(1).filter(() => random.chance(0.4)))
      row.truth[note] = row.values[note] = random.pick([
        'say "hi"',
        'C:\\temp, D:\\',
        'a\\\\b, c',
        '\\"x\\"',
        '5" nail',
      ]);
  },
  'a wrong type'(table, random) {
    const type = random.pick<ColumnType>(['date', 'date', 'timestamp', 'time', 'integer', 'number', 'boolean']);
    const format = type === 'date' && random.chance(0.5) ? random.pick(PATTERNS) : undefined;
    const [names, { columns }] = [table.rows[0].truth, table.settings];
    const field = names.indexOf(random.pick(names.filter((name) => !(name in columns))));
    columns[names[field]] = { type, format };
    // Nothing tells a batch number such as 2021-03-14 from a date. It may be written as one, if all its parts are kept.
    for (const row of table.rows) {
      const parts = /^(\d+)[.-](\d+)[.-](\d+)$/.exec(row.truth[field])?.slice(1).map(Number) ?? [];
      const [year, month, day] = parts[0] > 31 ? parts : parts.toReversed();
      const declared = format ?? String(table.settings.dateFormat ?? 'yyyy-MM-dd');
      if (year >= 1900 && year <= 2100)
        row.respelt = new Map([[row.truth[field], write(declared, [year, month, day])]]);
    }
  },
};
