// Ways in which a whole file comes to depart from its config.
import iconv from 'iconv-lite';
import type { Random } from '../support/random';
import { type Language, LANGUAGES, MANY_COUNTRIES } from './languages';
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

/** Whether the table, read in one page throughout, has only the letters of one language. Nothing then shows its damage. */
function passesForOne({ rows }: Table, own: Language): boolean {
  const [page] = own.pages;
  const texts = rows.map((row) => iconv.decode(iconv.encode(row.values.join(' '), row.encoding), page));
  const used = [...texts.join('').toLowerCase()].filter((letter) => letter > '\x7f');
  const latin = LANGUAGES.filter(({ words, pages }) => pages[0] === page && /^[a-zÀ-ž]/i.test(words[0]));
  return latin
    .filter((language) => language === own || language !== MANY_COUNTRIES)
    .some(({ words }) => used.every((letter) => words.join('').toLowerCase().includes(letter)));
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
    saveIn(tail(table, random), table, second, random.chance(0.2) ? 'utf-8' : second.pages[0], random);
    if (passesForOne(table, first) || passesForOne(table, second))
      saveIn(table.rows, table, first, first.pages[0], random);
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
