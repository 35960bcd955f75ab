// Ways in which a whole file comes to depart from its config.
import iconv from 'iconv-lite';
import type { Random } from '../support/random';
import { type Language, LANGUAGES } from './languages';
import { field, plainText, type Row, type Table } from './table';

/** Saves rows in a code page. Their text is drawn again, from the words of the language that the page has. */
function saveIn(rows: Row[], table: Table, { words }: Language, page: string, random: Random): void {
  const fits = (text: string): boolean => iconv.decode(iconv.encode(text, page), page) === text;
  const [names, own] = [table.rows[0].truth, words.filter(fits)];
  for (const row of rows) {
    row.encoding = page;
    if (row === table.rows[0]) continue;
    for (const [index, name] of names.entries())
      if (/place|owner|label/.test(name)) row.truth[index] = row.values[index] = random.pick(own);
    row.values = row.values.map((value) => (fits(value) ? value : value.replaceAll('\u00a0', ' ')));
  }
}

function blame(table: Table, name: string): void {
  table.settings.encoding = 'utf-8';
  table.rows[0].fault = name;
}

/** Whether rows, misread in a language's code page, have only that language's letters. Such a file has no sign of its damage. */
function passFor(rows: Row[], { words, pages }: Language): boolean {
  const letters = words.join('').toLowerCase();
  const misread = rows.map((row) => iconv.decode(iconv.encode(row.values.join(' '), row.encoding), pages[0]));
  return (
    /^[a-zÀ-ž]/i.test(words[0]) &&
    [...misread.join('').toLowerCase()].every((letter) => letter < '\x80' || letters.includes(letter))
  );
}

const SAVED = LANGUAGES.filter(({ pages }) => pages[0] !== '');
const tail = ({ rows }: Table, random: Random): Row[] => rows.slice(-random.between(2, Math.max(2, rows.length / 3)));

/** Each is counted once, as the fault of the header. */
export const FILE_STORIES: Record<string, (table: Table, random: Random, name: string) => void> = {
  'a file in a code page'(table, random, name) {
    const language = random.pick(SAVED);
    saveIn(table.rows, table, language, random.chance(0.6) ? language.pages[0] : random.pick(language.pages), random);
    blame(table, name);
  },
  'a file in two code pages'(table, random, name) {
    const [first, second] = [random.pick(SAVED), random.pick(SAVED)];
    saveIn(table.rows, table, first, first.pages[0], random);
    const added = tail(table, random);
    saveIn(added, table, second, random.chance(0.2) ? 'utf-8' : second.pages[0], random);
    const own = table.rows.filter((row) => !added.includes(row));
    if (passFor(added, first) || passFor(own, second)) saveIn(table.rows, table, first, first.pages[0], random);
    blame(table, name);
  },
  'a file in UTF-16'(table, random, name) {
    const encoding = random.pick(['utf-16le', 'utf-16le', 'utf-16be']);
    for (const row of table.rows) row.encoding = encoding;
    if (random.chance(0.8)) table.mark = iconv.encode('\ufeff', encoding);
    blame(table, name);
  },
  'a file that is partly UTF-16'(table, random, name) {
    const [first, second] = random.pick([
      ['utf-8', 'utf-16le'],
      ['utf-16le', 'utf-8'],
    ]);
    for (const row of table.rows) row.encoding = first;
    for (const row of tail(table, random)) row.encoding = second;
    if (first !== 'utf-8') table.mark = iconv.encode('\ufeff', first);
    blame(table, name);
  },
  'another line separator throughout'(table, _, name) {
    table.settings.lineSeparator = table.rows[0].ending === '\n' ? 'crlf' : 'lf';
    table.rows[0].fault = name;
  },
  'the other escape style throughout'(table, random, name) {
    if (table.quoting === 'none') return;
    const note = table.rows[0].truth.indexOf('note');
    const values = ['say "hi"', 'a "b" c', ...(random.chance(0.5) ? ['C:\\temp, D:\\old'] : [])];
    table.settings.escape = '"';
    table.allOrNone = name;
    for (const row of table.rows.slice(1)) {
      row.truth[note] = row.values[note] = random.chance(0.4) ? random.pick(values) : plainText(random);
      const text = row.values.map((value) => field(value, table, '\\')).join(table.delimiter);
      if (text !== row.values.map((value) => field(value, table)).join(table.delimiter))
        Object.assign(row, { text, fault: name });
    }
  },
};
