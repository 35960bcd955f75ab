import iconv from 'iconv-lite';
import type { Random } from '../support/random';

export interface Style {
  delimiter: string;
  ending: string;
  escape: '"' | '\\';
  quoting: 'minimal' | 'text' | 'all';
}

/** One record on its way into the file. A fault may change what was meant, and then how it is written. */
export interface Draft {
  meant: string[];
  written: string[];
  ending: string;
  /** What stands between the fields. */
  delimiter: string;
}

export interface Site {
  draft: Draft;
  style: Style;
  random: Random;
  /** A field that holds text. */
  text: number;
  dateField: number | undefined;
}

/**
 * Gives the place to blame: an offset in the written field `text`, -1 for the record's start (or its date), or
 * Infinity for its end. False when the site does not suit.
 */
type Plant = (site: Site) => number | false;

export interface FaultKind {
  name: string;
  rule: string;
  plant: Plant;
  /** Whether it can go in the header. */
  suitsHeader?: boolean;
}

/** Becomes one byte that is not UTF-8 when the file is encoded. */
export const BAD_BYTE_MARK = '\ue000';

export function writeField(value: string, { delimiter, escape, quoting }: Style, force = false): string {
  const isNeeded = /["\r\n]/.test(value) || value.includes(delimiter);
  if (!force && !isNeeded && quoting !== 'all' && (quoting === 'minimal' || !/[a-z]/i.test(value))) return value;
  return `"${(escape === '\\' ? value.replaceAll('\\', '\\\\') : value).replaceAll('"', `${escape}"`)}"`;
}

const isSimple = (value: string): boolean => !/["\\\n]/.test(value);

function unescaped(rewrite: (value: string, delimiter: string) => string): Plant {
  return ({ draft, text, style }) => {
    if (!isSimple(draft.meant[text])) return false;
    draft.meant[text] = rewrite(draft.meant[text], style.delimiter);
    draft.written[text] = `"${draft.meant[text]}"`;
    return draft.written[text].indexOf('"', 1);
  };
}

function unclosed(rewrite: (value: string) => string): Plant {
  return ({ draft, text, style }) => {
    if (draft.meant[text].endsWith('"')) return false;
    draft.meant[text] = rewrite(draft.meant[text]);
    draft.written[text] = writeField(draft.meant[text], style, true).slice(0, -1);
    return 0;
  };
}

function unquoted(rewrite: (value: string, site: Site) => string | false): Plant {
  return (site) => {
    const { draft, text, style } = site;
    const value =
      isSimple(draft.meant[text]) && !draft.meant[text].includes(style.delimiter) && rewrite(draft.meant[text], site);
    if (value === false) return false;
    draft.meant[text] = draft.written[text] = value;
    return 0;
  };
}

function inDate(rewrite: (year: string, month: string, day: string) => string | false): Plant {
  return ({ draft, dateField, style }) => {
    const value =
      dateField !== undefined && rewrite(...(draft.meant[dateField].split('-') as [string, string, string]));
    if (dateField === undefined || value === false) return false;
    draft.written[dateField] = writeField(value, style);
    return -1;
  };
}

function inText(rewrite: (value: string) => [meant: string, written: string]): Plant {
  return ({ draft, text, style }) => {
    const [meant, written] = rewrite(draft.meant[text]);
    [draft.meant[text], draft.written[text]] = [meant, writeField(written, style)];
    return meant.includes('\n') ? false : 0;
  };
}

const atSpace = (value: string, glue: string): string | false =>
  /\S \S/.test(value) && value.replace(/(?<=\S) (?=\S)/, glue);

export const FAULT_KINDS: FaultKind[] = [
  {
    name: 'inner quotes',
    rule: 'unescaped-quote',
    suitsHeader: true,
    plant: unescaped((value) => `${value} "so called" item`),
  },
  {
    name: 'inner quotes at the end',
    rule: 'unescaped-quote',
    suitsHeader: true,
    plant: unescaped((value) => `${value} "late"`),
  },
  { name: 'inner quotes at the start', rule: 'unescaped-quote', plant: unescaped((value) => `"Big" ${value}`) },
  {
    name: 'inner quote before a delimiter',
    rule: 'unescaped-quote',
    suitsHeader: true,
    plant: unescaped((value, delimiter) => `said "no"${delimiter} ${value}`),
  },
  {
    name: 'inner quote after a delimiter',
    rule: 'unescaped-quote',
    plant: unescaped((value, delimiter) => `${value}${delimiter}"yes" again`),
  },
  { name: 'one inner quote', rule: 'unescaped-quote', plant: unescaped((value) => `${value} 24" wide`) },
  { name: 'one inner quote at the end', rule: 'unescaped-quote', plant: unescaped((value) => `${value} 24"`) },
  {
    name: 'inner quotes in a multiline field',
    rule: 'unescaped-quote',
    plant: unescaped((value) => `${value}\nsee "notes" below`),
  },
  {
    name: 'inner quotes before a line break',
    rule: 'unescaped-quote',
    plant: unescaped((value) => `${value} "draft"\nsecond line`),
  },
  {
    name: 'the other escape style',
    rule: 'unescaped-quote',
    plant({ draft, text, style }) {
      if (!isSimple(draft.meant[text])) return false;
      draft.meant[text] += ' "as is" here';
      draft.written[text] = writeField(draft.meant[text], { ...style, escape: style.escape === '"' ? '\\' : '"' });
      return 0;
    },
  },
  {
    name: 'text after the closing quote',
    rule: 'unescaped-quote',
    plant: unquoted((value) => `"K" ${value}`),
  },
  { name: 'unclosed quote', rule: 'unclosed-quote', suitsHeader: true, plant: unclosed((value) => value) },
  {
    name: 'unclosed multiline field',
    rule: 'unclosed-quote',
    plant: unclosed((value) => `${value}\nand a second line`),
  },
  { name: 'stray quote', rule: 'stray-quote', plant: unquoted((value) => `${value} 24"`) },
  {
    name: 'unquoted line break',
    rule: 'split-record',
    plant: unquoted((value, { style }) => atSpace(value, style.ending)),
  },
  { name: 'bare CR in a value', rule: 'line-separator', plant: unquoted((value) => atSpace(value, '\r')) },
  {
    name: 'unquoted delimiter',
    rule: 'column-count',
    plant: (site) => unquoted((value, { style }) => `${value}${style.delimiter} and more`)(site) !== false && -1,
  },
  {
    name: 'missing field',
    rule: 'column-count',
    plant({ draft, random }) {
      draft.written.splice(random.between(1, draft.written.length - 1), 1);
      return -1;
    },
  },
  {
    name: 'stray line ending',
    rule: 'line-separator',
    plant({ draft, random }) {
      draft.ending = random.pick(draft.ending === '\n' ? ['\r\n'] : ['\n', '\n', '\r\r\n']);
      return Infinity;
    },
  },
  {
    name: 'another delimiter on one line',
    rule: 'delimiter',
    plant({ draft, style }) {
      draft.delimiter = style.delimiter === ';' ? '\t' : ';';
      return draft.meant.some((value) => value.includes(draft.delimiter)) ? false : -1;
    },
  },
  {
    name: 'a byte of another encoding',
    rule: 'encoding',
    plant: inText((value) => [`${value} café`, `${value} caf${BAD_BYTE_MARK}`]),
  },
  {
    name: 'mojibake',
    rule: 'mojibake',
    plant: inText((value) => [`${value} Zürich`, iconv.decode(Buffer.from(`${value} Zürich`), 'windows-1252')]),
  },
  {
    name: 'date in another pattern',
    rule: 'date-format',
    plant: inDate((year, month, day) => Number(day) > 12 && `${day}/${month}/${year}`),
  },
  {
    name: 'ambiguous date',
    rule: 'date-format',
    plant: inDate((year, month, day) => Number(day) <= 12 && `${month}/${day}/${year}`),
  },
  { name: 'impossible date', rule: 'date-format', plant: inDate((year) => `${year}-02-30`) },
];
