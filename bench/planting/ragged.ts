// Plants one ragged row in a table, and sees what `--unsafe-fixes` makes of it.
import { memorySource, readRange } from '../../src/core/common/source';
import { resolveSettings } from '../../src/core/config/settings/resolve';
import { readLikePython } from '../../src/core/readers/common/python-csv';
import { fixCopy } from '../support/engine';
import type { Random } from '../support/random';
import { type Style, writeField } from './faults';
import type { Table } from './tables';

/** `meant` and `written` are changed in place. False when the row does not suit. */
type Plant = (meant: string[], written: string[], delimiter: string, random: Random) => boolean;

const fieldsWhere = (cells: string[], suits: (cell: string, field: number) => boolean): number[] =>
  cells.flatMap((cell, field) => (suits(cell, field) ? [field] : []));

export const RAGGED_KINDS: Record<string, Plant> = {
  'an empty last field left off': (meant, written) => meant.at(-1) === '' && written.pop() !== undefined,
  'an unquoted delimiter in a text'(meant, written, delimiter, random) {
    const fields = fieldsWhere(meant, (cell) => /^[^"\n]*[a-z]{2},? [a-z][^"\n]*$/i.test(cell));
    if (fields.length === 0) return false;
    const field = random.pick(fields);
    if (!meant[field].includes(delimiter))
      meant[field] = meant[field].replace(/(?<=[a-z]{2}),? /i, delimiter + (random.chance(0.85) ? ' ' : ''));
    written[field] = meant[field];
    return true;
  },
  'a trailing delimiter': (_, written) => written.push('') > 0,
  'a doubled delimiter': (_, written, __, random) =>
    written.splice(random.between(1, written.length - 1), 0, '') !== undefined,
  'a field missing in the middle'(meant, written, _, random) {
    if (meant.length < 3) return false;
    const blanks = fieldsWhere(meant, (cell, field) => cell === '' && field > 0 && field < meant.length - 1);
    const field = blanks.length > 0 && random.chance(0.5) ? random.pick(blanks) : random.between(1, meant.length - 2);
    meant[field] = '';
    written.splice(field, 1);
    return true;
  },
  'a delimiter left out or mistyped'(_, written, delimiter, random) {
    const isPlain = (field: number): boolean => /^[^"]+$/.test(written[field] ?? '');
    const fields = fieldsWhere(written, (__, field) => isPlain(field) && isPlain(field + 1));
    if (fields.length === 0) return false;
    const field = random.pick(fields);
    const typed = random.pick(['', '', '.', ' ', delimiter === ';' ? ',' : ';']);
    written.splice(field, 2, written[field] + typed + written[field + 1]);
    return true;
  },
};

export interface RaggedOutcome {
  result: 'right' | 'wrong' | 'none';
  line: string;
  message: string | undefined;
}

/** Undefined when no row of the table suits the fault. */
export async function tryRepair(table: Table, plant: Plant, random: Random): Promise<RaggedOutcome | undefined> {
  const delimiter = random.pick([',', ',', ',', ';', '\t']);
  const style: Style = { delimiter, ending: '\n', escape: '"', quoting: 'minimal' };
  const records = [table.header, ...table.rows].map((cells) => [...cells]);
  const written = records.map((cells) => cells.map((cell) => writeField(cell, style)));
  const rows = Array.from({ length: 20 }, () => random.between(1, table.rows.length));
  const row = rows.find((index) => plant(records[index], written[index], delimiter, random));
  if (row === undefined) return undefined;

  const text = written.map((fields) => `${fields.join(delimiter)}\n`).join('');
  const dialect = { delimiter, quote: '"', escape: '"', trim: false };
  const task = {
    path: 'ragged.csv',
    // The fixes of these rules would change the repaired value again.
    settings: resolveSettings(
      [dialect, { preamble: 'auto', rules: { 'odd-value': 'off', 'spelling-variant': 'off' } }],
      'ragged',
    ),
    listed: Infinity,
  };
  const { before, content } = await fixCopy(memorySource(Buffer.from(text)), task, true);
  const [was, is] = [text, content ? readRange(content, 0, content.size).toString() : text].map((version) =>
    JSON.stringify(readLikePython(version, dialect)[row]?.cells),
  );
  return {
    result: is === was ? 'none' : is === JSON.stringify(records[row]) ? 'right' : 'wrong',
    line: written[row].join(delimiter),
    message: before.report.findings.find((finding) => finding.row === row)?.message,
  };
}
