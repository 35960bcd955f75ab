import type { DatasetOptions } from '../../src/core/model/settings';
import type { Random } from '../support/random';
import { BAD_BYTE_MARK, type Draft, FAULT_KINDS, type FaultKind, type Style, writeField } from './faults';
import type { Table } from './tables';

export interface Planted {
  kind: string;
  rule: string;
  line: number;
  /** Its record, from 0 for the header; -1 outside the table. */
  record: number;
}

export interface PlantedFile {
  bytes: Buffer;
  /** The same table with no fault in it. */
  clean: Buffer;
  settings: DatasetOptions;
  planted: Planted[];
  /** The header and rows as they were meant. */
  meant: string[][];
}

const countLines = (text: string): number => text.split('\n').length - 1;
const lineOf = ({ written, delimiter, ending }: Draft): string => written.join(delimiter) + ending;

function encode(text: string): Buffer {
  return Buffer.concat(
    text.split(BAD_BYTE_MARK).flatMap((part, index) => [Buffer.from(index > 0 ? [0xe9] : []), Buffer.from(part)]),
  );
}

function textFields({ header, rows }: Table, cells: string[]): number[] {
  const isText = (value: string): boolean => /[a-z]{2}/i.test(value) && value !== 'NA';
  return header
    .map((_, field) => field)
    .filter((field) => isText(cells[field]) && rows.filter((row) => isText(row[field])).length >= rows.length / 4);
}

/** Writes a table in a random style, with `count` faults in different records, which may be neighbours. */
export function plantFaults(
  table: Table,
  random: Random,
  count: number,
  kinds: readonly FaultKind[] = FAULT_KINDS,
): PlantedFile {
  const style: Style = {
    delimiter: random.pick([',', ',', ',', ';', '\t', '|']),
    ending: random.pick(['\n', '\r\n']),
    escape: random.chance(0.8) ? '"' : '\\',
    quoting: random.pick(['minimal', 'minimal', 'text', 'all']),
  };
  const draftOf = (cells: string[]): Draft => ({
    ...style,
    meant: [...cells],
    written: cells.map((value) => writeField(value, style)),
  });
  const records = [table.header, ...table.rows];
  const drafts = records.map(draftOf);
  const clean = encode(drafts.map(lineOf).join(''));
  const faults = new Map<number, { kind: FaultKind; linesDown: number }>();
  for (let tries = 0; faults.size < count && tries < 200; tries++) {
    const kind = random.pick(kinds);
    const record =
      kind.suitsHeader && random.chance(0.08)
        ? 0
        : random.chance(0.05)
          ? table.rows.length
          : random.between(1, table.rows.length);
    const fields = textFields(table, records[record]).filter((field) => field !== table.dateField);
    const text = random.chance(0.25) ? fields[fields.length - 1] : random.pick(fields);
    const draft = draftOf(records[record]);
    const needsText = !/date|line ending|missing|on one line/.test(kind.name);
    if (faults.has(record) || (needsText && fields.length === 0) || records[record].every((value) => value === ''))
      continue;
    const offset = kind.plant({ draft, style, random, text, dateField: table.dateField });
    // A tab in a name would be a second fault.
    if (offset === false || (record === 0 && draft.meant[text].includes('\t'))) continue;
    const field = kind.rule === 'date-format' ? (table.dateField ?? 0) : text;
    const before =
      offset === Infinity
        ? draft.written.join('')
        : offset < 0 && kind.rule !== 'date-format'
          ? ''
          : draft.written.slice(0, field).join('') + draft.written[field].slice(0, Math.max(0, offset));
    drafts[record] = draft;
    faults.set(record, { kind, linesDown: countLines(before) });
  }

  const hasFrame = kinds === FAULT_KINDS;
  const [preamble, footer] = [hasFrame && !faults.has(0) && random.chance(0.08), hasFrame && random.chance(0.08)];
  const planted: Planted[] = preamble ? [{ kind: 'junk first line', rule: 'preamble', line: 1, record: -1 }] : [];
  let text = preamble ? random.pick(['datafile', 'Exported 2024-03-01', '# report']) + style.ending : '';
  let line = 1 + countLines(text);
  for (const [record, draft] of drafts.entries()) {
    const fault = faults.get(record);
    if (fault) planted.push({ kind: fault.kind.name, rule: fault.kind.rule, line: line + fault.linesDown, record });
    text += lineOf(draft);
    line += countLines(lineOf(draft));
  }
  if (footer) planted.push({ kind: 'row count below the data', rule: 'footer', line, record: -1 });
  if (footer) text += `(${table.rows.length} rows affected)${style.ending}`;

  const { delimiter, escape } = style;
  const columns: DatasetOptions['columns'] =
    table.dateField === undefined ? {} : { [table.header[table.dateField]]: { type: 'date', format: 'yyyy-MM-dd' } };
  const settings: DatasetOptions = {
    encoding: 'utf-8',
    delimiter,
    quote: '"',
    escape,
    lineSeparator: style.ending === '\n' ? 'lf' : 'crlf',
    columns,
  };
  return { bytes: encode(text), clean, settings, planted, meant: drafts.map(({ meant }) => meant) };
}
