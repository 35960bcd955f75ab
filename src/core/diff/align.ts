// Detection guesses, and a small edit can tip a guess. Two versions of a file should be read with the same guesses.
import { readRange } from '../common/source';
import { canEncode, decode, isUnicode } from '../read/decode/encodings';
import { COMMON_PAGES } from '../read/detect/code-page';
import type { Corrections } from '../read/detect/detect';
import { nonAsciiCells } from '../read/detect/non-ascii';
import { valueOf } from '../read/parse/strict/field';
import { openTable, Table } from '../read/table/table';

const NON_ASCII_CHARACTER = /[^\0-\x7f]/gu;
const MAX_SCANNED_BYTES = 8 * 1024 * 1024;

/** Opens a table again with some corrections. The rest of its dialect stays the same. */
function reopened({ source, file }: Table, corrections: Corrections): Table {
  const { encoding, isHeaderless, table } = file;
  const { delimiter, quote, escape, lineSeparator } = table.syntax.options;
  const dialect = { delimiter, quote, escape, lineSeparator, hasOtherTable: table.hasOtherTable };
  return openTable(source, file.settings, { encoding, isHeaderless, ...dialect, ...corrections });
}

function firstLineOf({ file: { table } }: Table): string[] {
  const { names, sample } = table;
  return names ?? sample.rows(1)[0]?.fields.map((field) => valueOf(sample.text, field)) ?? [];
}

/** Returns the old version, read with the code page and the header that were guessed for the new one. */
function withSameGuesses(old: Table, now: Table): Table {
  const [before, after] = [old.file, now.file];
  const corrections: Corrections = {};
  const hasGuessedPage = ({ encoding, settings }: Table['file']): boolean =>
    !isUnicode(encoding.encoding) && settings.encoding === undefined;
  if (hasGuessedPage(before) && hasGuessedPage(after) && before.encoding.encoding !== after.encoding.encoding)
    corrections.encoding = after.encoding;
  if (before.isHeaderless !== after.isHeaderless && before.settings.detectsHeader) {
    const [oldLine, newLine] = [firstLineOf(old), firstLineOf(now)];
    const same = oldLine.filter((cell, field) => cell === newLine[field]).length;
    if (2 * same >= oldLine.length) corrections.isHeaderless = after.isHeaderless;
  }
  return Object.keys(corrections).length === 0 ? old : reopened(old, corrections);
}

function nonAsciiCharactersOf(table: Table): Set<string> {
  const characters = new Set<string>();
  for (const batch of table.batches()) {
    for (const character of batch.content.toString().match(NON_ASCII_CHARACTER) ?? []) characters.add(character);
    if (batch.offset > MAX_SCANNED_BYTES) break;
  }
  return characters;
}

/** Returns the new version in the code page that gives the letters of the old one. That is better than any guess. */
export function withPageOf(old: Table, now: Table): Table {
  const { encoding } = now.file;
  const isGuess = !isUnicode(encoding.encoding) && (now.file.settings.encoding === undefined || encoding.differs);
  if (!isGuess || !isUnicode(old.file.encoding.encoding) || encoding.sections) return now;
  const known = nonAsciiCharactersOf(old);
  const cells = [...nonAsciiCells(readRange(now.source, 0, MAX_SCANNED_BYTES))];
  const [text, isWhole] = [Buffer.concat(cells), now.source.size <= MAX_SCANNED_BYTES];
  // Only the whole file can show that a letter is missing.
  const mayHaveLostLetters = isWhole && now.file.table.sample.text.bytes.includes('?');
  const scoreOf = (page: string): number => {
    const found = new Set(decode(text, page));
    // A letter would not have become "?" in a page that has it.
    const isAgainst = (letter: string): boolean => mayHaveLostLetters && canEncode(letter, page);
    return [...known].reduce((score, letter) => score + (found.has(letter) ? 1 : -Number(isAgainst(letter))), 0);
  };
  const pages = [encoding.encoding, ...COMMON_PAGES];
  const scores = pages.map(scoreOf);
  const best = pages[scores.indexOf(Math.max(...scores))];
  return best === encoding.encoding ? now : reopened(now, { encoding: { ...encoding, encoding: best } });
}

/** A spreadsheet gives the extra cells of long rows columns of their own, with no names. The old version gets them too. */
export function alignedWith(original: Table, now: Table): Table {
  const old = withSameGuesses(original, now);
  const { names, width } = now.file.table;
  const extra = names?.slice(old.file.table.width) ?? [];
  if (extra.length === 0 || extra.some((name) => name !== '') || old.file.otherFormat) return old;
  const widened = new Table(old.source, { ...old.file, table: { ...old.file.table, width } });
  return Object.assign(widened, { batches: () => old.batches() });
}
