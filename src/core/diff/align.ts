// Detection guesses, and a small edit can tip a guess. Two versions of a file should be read with the same guesses.
import { isUnicode } from '../read/decode/encodings';
import type { Corrections } from '../read/detect/detect';
import { valueOf } from '../read/parse/strict/field';
import { openTable, Table } from '../read/table/table';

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
  if (Object.keys(corrections).length === 0) return old;
  const { delimiter, quote, escape, lineSeparator } = before.table.syntax.options;
  const { encoding, isHeaderless, table } = before;
  const settled = {
    encoding,
    isHeaderless,
    delimiter,
    quote,
    escape,
    lineSeparator,
    hasOtherTable: table.hasOtherTable,
  };
  return openTable(old.source, before.settings, { ...settled, ...corrections });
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
