// Real text that others wrote: tables in UTF-8, and compiled gettext catalogues.
import { isUtf8 } from 'node:buffer';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { canEncode } from '../../src/core/read/decode/encodings';

/** The pages that Windows saves text in, each with the other pages of its languages. Of two that fit, the first counts. */
export const PAGES: Record<string, string[]> = {
  'windows-1252': ['macintosh', 'macintosh', 'cp850', 'cp437', 'iso-8859-15', 'cp860', 'cp865', 'maciceland'],
  'windows-1250': ['iso-8859-2', 'iso-8859-2', 'cp852', 'maccenteuro', 'iso-8859-16'],
  'windows-1254': ['iso-8859-9', 'cp857', 'macturkish', 'iso-8859-3'],
  'windows-1257': ['iso-8859-13', 'iso-8859-4', 'cp775'],
  'windows-1251': ['koi8-r', 'koi8-u', 'cp866', 'iso-8859-5', 'maccyrillic'],
  'windows-1253': ['iso-8859-7', 'cp737', 'macgreek'],
  'windows-1255': ['iso-8859-8', 'cp862'],
  'windows-1256': ['iso-8859-6', 'cp720'],
  'windows-874': ['tis620'],
  shift_jis: ['euc-jp'],
  big5: [],
  cp949: [],
  gbk: [],
};

/** The languages whose catalogues are taken: those that people saved in these pages. */
const LOCALES =
  /\/(?:ar|be|bg|ca|cs|da|de|el|en_GB|es|et|eu|fa|fi|fr|ga|gl|he|hr|hu|is|it|ja|ko|lt|lv|mk|nb|nl|pl|pt|pt_BR|ro|ru|sk|sl|sq|sr|sv|th|tr|uk|zh_CN|zh_TW)\/LC_MESSAGES\//;
/** A page is that of a text when it can hold this share of the lines that are not ASCII. */
const MIN_FITTING = 0.6;
const MAX_LINES = 3000;

export interface Text {
  path: string;
  kind: 'table' | 'catalogue' | 'English';
  header: string;
  lines: string[];
  /** The Windows page of its language. */
  page: string;
}

export const isAscii = (text: string): boolean => !/[^\0-\x7f]/.test(text);
export const asField = (text: string): string => (/[",]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);

/** The originals and the translations of a .mo file. */
function messagesIn(file: Buffer): [string[], string[]] {
  const word = (at: number): number => (file[0] === 0xde ? file.readUInt32LE(at) : file.readUInt32BE(at));
  const strings = (table: number): string[] =>
    Array.from({ length: word(8) }, (_, index) => [word(table + 8 * index), word(table + 8 * index + 4)])
      .map(([length, start]) => file.subarray(start, start + length))
      .filter((bytes) => isUtf8(bytes) && !bytes.some((byte) => byte < 0x20))
      .map(String);
  return [strings(word(12)), strings(word(16))];
}

function pageOf(lines: string[]): string | undefined {
  const others = lines.filter((line) => !isAscii(line)).slice(0, 300);
  const shareIn = (page: string): number => others.filter((line) => canEncode(line, page)).length / others.length;
  const best = (pages: string[]): { page: string; share: number } =>
    pages.map((page) => ({ page, share: shareIn(page) })).reduce((most, one) => (one.share > most.share ? one : most));
  const pages = Object.keys(PAGES);
  const [latin, narrow, wide] = [pages.slice(0, 4), pages.slice(4, -4), pages.slice(-4)].map(best);
  // The later pages also hold many symbols, and the East Asian ones Cyrillic and Greek. So nearly as good is enough.
  const wanted = Math.max(MIN_FITTING, 0.9 * Math.max(latin.share, narrow.share, wide.share));
  return [latin, narrow, wide].find(({ share }) => share >= wanted)?.page;
}

function textsIn(path: string): Omit<Text, 'page'>[] {
  if (/\.[ct]sv$/i.test(path)) {
    const bytes = readFileSync(path);
    const [header, ...lines] = isUtf8(bytes)
      ? bytes
          .toString()
          .replace(/^\ufeff/, '')
          .split(/\r\n?|\n/)
      : [''];
    // A line with an odd number of quotes is a part of a record.
    return [{ path, kind: 'table', header, lines: lines.filter((line) => line && line.split('"').length % 2 === 1) }];
  }
  if (!path.endsWith('.mo') || !LOCALES.test(path)) return [];
  const [originals, translations] = messagesIn(readFileSync(path));
  const asLines = (texts: string[]): string[] => texts.map((text, index) => `${index},${asField(text)}`);
  const english = originals.filter((text) => /^[\0-\x7f‘’“”–—…•]*$/.test(text) && !isAscii(text));
  return [
    { path, kind: 'catalogue', header: 'id,text', lines: asLines(translations) },
    { path, kind: 'English', header: 'id,text', lines: asLines(path.includes('/de/') ? english : []) },
  ];
}

export function readTexts(folder: string): Text[] {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .sort()
    .map((name) => join(folder, name))
    .filter((path) => statSync(path, { throwIfNoEntry: false })?.isFile())
    .flatMap(textsIn)
    .flatMap((text) => {
      const lines = text.lines.slice(0, MAX_LINES);
      const page = pageOf(lines);
      return page === undefined ? [] : [{ ...text, lines, page }];
    });
}
