// Ways in which one row comes to be damaged.
import iconv from 'iconv-lite';
import type { Random } from '../support/random';
import { field, plainText, type Row, type Table, textOf } from './table';

interface Site {
  table: Table;
  row: Row;
  /** The position of the column "note". */
  note: number;
  random: Random;
}

/** False where the story does not suit the table. */
type Story = (site: Site) => unknown;

function rewrite({ table, row, note }: Site, value: string, written: string): boolean {
  if (table.quoting === 'none') return false;
  row.truth[note] = row.values[note] = value;
  row.text = row.values.map((one, index) => (index === note ? written : field(one, table))).join(table.delimiter);
  return true;
}

/** "#" stands for some text, and "," for the delimiter. */
function fill({ table, random }: Site, template: string): string {
  return template.replace(/#/g, () => plainText(random)).replaceAll(',', table.delimiter);
}

function unescaped(...templates: string[]): Story {
  return (site) => {
    const value = fill(site, site.random.pick(templates));
    return rewrite(site, value, `"${value}"`);
  };
}

function mistyped(...templates: string[]): Story {
  return (site) => {
    const value = plainText(site.random);
    return rewrite(site, value, fill(site, site.random.pick(templates)).replace('@', value));
  };
}

/** The next row follows on the same line. No fix can undo that. */
function glued(cut: (text: string, random: Random) => string): Story {
  return ({ table, row, random }) => {
    const index = table.rows.indexOf(row);
    const next = table.rows[index + 1] as Row | undefined;
    if (!next || (next.text ?? next.fault) !== undefined || next.encoding !== row.encoding) return false;
    row.text = cut(textOf(row, table), random) + textOf(next, table);
    // A cut in the first value can leave a well-formed row, whose other cells are those of the next.
    [row.truth, row.values] = [next.truth, next.values];
    return table.rows.splice(index + 1, 1);
  };
}

function misread(text: string, page: string): string {
  // Readers pass the bytes that a code page lacks through as control characters.
  return [...Buffer.from(text)]
    .map((byte) => iconv.decode(Buffer.from([byte]), page).replace('\ufffd', String.fromCharCode(byte)))
    .join('');
}

export const ROW_STORIES: Record<string, Story> = {
  'inner quotes around a phrase': unescaped('# "#" #', '"#" #', '# "#"', 'said "#", #', '# ("#")', '{"a":"#","b":1}'),
  'an inch mark': unescaped('pipe 24" #', '# 12"', '12" x 14" #'),
  'a value with outer quotes of its own'(site) {
    const value = fill(
      site,
      site.random.pick(['"#"/"#"', '"#" and "#"', '"#," he said "#."', '" # " or " # "', '"#"-"#"', '"#" #']),
    );
    return rewrite(site, value, value);
  },
  'a quote typed twice': mistyped('""@"', '"@""', '""@""'),
  'a quote left out': mistyped('"@', '@"'),
  'a field too many': mistyped('"@", "#"', '"@" ,"#"', '"@",#"', '"@,"#"', '"@","#"'),
  'a row cut off by the next': glued((text, random) =>
    [...text].slice(0, random.between(1, [...text].length - 1)).join(''),
  ),
  'two rows on one line': glued((text) => text),
  'a line that ends another way'({ row }) {
    row.ending = row.ending === '\n' ? '\r\n' : '\n';
  },
  'a line break in an unquoted value'(site) {
    const { table, row, random } = site;
    const lineBreak = row.ending === '\n' ? '\r\n' : '\n';
    const comma = /[,;]/.test(table.delimiter) ? `${table.delimiter} ` : ' ';
    const value = random.pick(['#|#', '#|#~#', '#~#|#', '#|#~#~#', '#|']).replace(/#/g, () => plainText(random));
    const written = value.replace('|', lineBreak).replaceAll('~', comma);
    return rewrite(site, written, written);
  },
  'garbled text'({ table, row, note, random }) {
    const pages = [
      'windows-1252',
      'windows-1252',
      'latin1',
      'windows-1250',
      'windows-1251',
      'macintosh',
      'iso-8859-15',
      'iso-8859-2',
    ];
    // Only readers of Western text are set to ISO-8859-15.
    const likely = pages.filter((page) => page !== 'iso-8859-15' || table.language.pages[0] === 'windows-1252');
    row.truth[note] = random.pick(table.language.words);
    row.values[note] = misread(row.truth[note], random.pick(likely));
    if (random.chance(0.1)) row.values[note] = misread(row.values[note], 'windows-1252');
  },
  'a byte-order mark before a row'({ table, row }) {
    row.text = `\ufeff${textOf(row, table)}`;
  },
};
