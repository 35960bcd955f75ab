import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { memorySource, readRange } from '../../src/core/common/source';
import { resolveSettings } from '../../src/core/config/settings/resolve';
import { fixCopy } from '../support/engine';
import type { Random } from '../support/random';
import { CONFIG_STORIES } from './config-stories';
import { DATE_STORIES } from './date-stories';
import { FILE_STORIES } from './file-stories';
import { ROW_STORIES } from './row-stories';
import { bytesOf, makeTable, readRecord, type Row, type Table, textOf } from './table';

export interface Verdict {
  /** Each fault's kind, and whether the fix has undone it. */
  faults: [kind: string, isUndone: boolean][];
  /** The first row that became something other than the truth. */
  harm: string | undefined;
}

/** Up to four stories in one table, of which one may be a mistake in the config. One table in ten has only its look-alikes. */
export function damagedTable(random: Random): Table {
  const table = makeTable(random);
  if (random.chance(0.1)) return table;
  const tell = (stories: typeof FILE_STORIES): void => {
    const name = random.pick(Object.keys(stories));
    stories[name](table, random, name);
  };
  if (random.chance(0.35)) tell(DATE_STORIES);
  const mistake = random.chance(0.25) ? random.pick(Object.keys(CONFIG_STORIES)) : undefined;
  if (mistake !== undefined && CONFIG_STORIES[mistake](table, random) !== false) table.mistake = mistake;
  if (random.chance(0.35) && mistake === undefined) tell(FILE_STORIES);
  const isUnicode = table.rows.every(({ encoding }) => encoding.startsWith('utf'));
  for (let count = random.between(0, 2); count > 0; count--) {
    const [name, row] = [random.pick(Object.keys(ROW_STORIES)), random.pick(table.rows.slice(1))];
    const isTaken =
      (row.fault ?? row.text ?? row.respelt) !== undefined || (!isUnicode && /garbled|mark before/.test(name));
    if (!isTaken && ROW_STORIES[name]({ table, row, note: table.rows[0].truth.indexOf('note'), random }) !== false)
      row.fault = name;
  }
  return table;
}

interface Found {
  length: number;
  encoding: string;
  ending: string;
  isTrue: boolean;
  /** Its cells are true, apart from those that were written with a wrong value. */
  isAsWritten: boolean;
}

/** The row at the start of `bytes`: untouched, or well-formed with each cell either as it was or the truth. */
function findRow(bytes: Buffer, row: Row, table: Table, escape: string): Found | undefined {
  const old = textOf(row, table);
  const asRead = readRecord(old, table);
  for (const encoding of new Set([row.encoding, table.settings.encoding ?? row.encoding])) {
    const text = iconv.decode(bytes.subarray(0, 4000), encoding, { stripBOM: false });
    const record = readRecord(text, table, escape);
    const has = (cells: (string[] | undefined)[]): boolean =>
      record?.cells.length === row.truth.length &&
      record.cells.every((cell, index) => cells.some((some) => some?.[index] === cell));
    const isFixed = !text.startsWith(old) || !/^[\r\n]/.test(text.slice(old.length));
    const respelt = row.truth.map((cell) => row.respelt?.get(cell) ?? cell);
    if (isFixed && !has([row.truth, respelt, row.values, asRead?.length === old.length ? asRead.cells : undefined]))
      continue;
    const own = isFixed ? text.slice(0, record?.length) : old;
    const ending = /^\r?\n/.exec(text.slice(own.length))?.[0] ?? '';
    return {
      length: iconv.encode(own + ending, encoding).length,
      encoding,
      ending,
      isTrue: has([row.truth]),
      isAsWritten: has([row.truth, row.values]),
    };
  }
  return undefined;
}

/** Finds every row in the fixed file. Returns the harm where one is missing. */
function findRows(fixed: Buffer, table: Table, escape: string): Map<Row, Found> | string {
  let rest = fixed.subarray(0, table.mark.length).equals(table.mark) ? fixed.subarray(table.mark.length) : fixed;
  const found = new Map<Row, Found>();
  for (const row of table.rows) {
    const one = findRow(rest, row, table, escape);
    if (!one)
      return `${JSON.stringify(textOf(row, table))} (${row.encoding}) became ${JSON.stringify(rest.toString('utf8', 0, 100))}`;
    found.set(row, one);
    rest = rest.subarray(one.length);
  }
  return rest.length > 0 ? 'bytes were added' : found;
}

export async function judge(table: Table): Promise<Verdict> {
  const task = { path: 'table.csv', settings: resolveSettings([table.settings], 'table'), listed: 1 };
  const { content } = await fixCopy(memorySource(bytesOf(table)), task, false);
  const faulty = table.rows.filter(({ fault }) => fault !== undefined);
  const verdict = (isUndone: (row: Row) => boolean, harm?: string): Verdict => ({
    faults: faulty.map((row) => [row.fault ?? '', isUndone(row)]),
    harm,
  });
  if (!content) return verdict(() => false);

  const fixed = readRange(content, 0, content.size);
  // Under a wrong escape, the whole file may be rewritten in that style.
  const readings = ['"', ...(table.settings.escape === '\\' ? ['\\'] : [])].map((escape) =>
    findRows(fixed, table, escape),
  );
  const found = readings.find((one) => typeof one !== 'string') ?? readings[0];
  if (typeof found === 'string') return verdict(() => false, found);
  const [header] = found.values();
  const isUndone = (row: Row): boolean => {
    const { isTrue, ending } = found.get(row) as Found;
    if (row.fault?.includes('separator')) return header.ending !== row.ending;
    if (row === table.rows[0]) return isUtf8(fixed) && !fixed.includes(0);
    return isTrue && ending === header.ending;
  };
  const bound = faulty.filter(({ fault }) => fault === table.allOrNone).map((row) => found.get(row)?.isAsWritten);
  const isHalfFixed = bound.includes(true) && bound.includes(false);
  return verdict(isUndone, isHalfFixed ? 'only some rows were converted' : undefined);
}
