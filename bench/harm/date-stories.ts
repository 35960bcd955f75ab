// Ways in which a column of dates or times comes to miss its declared pattern.
import type { Random } from '../support/random';
import { addColumn, pad, type Table } from './table';

export type Day = [year: number, month: number, day: number];
const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');

export function write(pattern: string, [year, month, day]: Day): string {
  const parts: Record<string, string | number> = {
    yyyy: year,
    yy: pad(year % 100),
    MMM: MONTHS[month - 1],
    MM: pad(month),
    M: month,
    dd: pad(day),
    d: day,
  };
  return pattern.replace(/y+|M+|d+/g, (letters) => String(parts[letters]));
}

export const anyDay = (random: Random, least = 1): Day => [
  random.between(1990, 2030),
  random.between(1, 12),
  random.between(least, 28),
];
const monthly = (row: number): Day => [2020 + Math.floor((row - 1) / 12), ((row - 1) % 12) + 1, 1];
export const PATTERNS = ['dd/MM/yyyy', 'MM/dd/yyyy', 'M/d/yyyy', 'd.M.yyyy', 'dd.MM.yyyy', 'yyyy/MM/dd', 'd MMM yyyy'];

/** `cell` gives the true day of a row, and how it was written; undefined for the declared way. */
function addDates(table: Table, random: Random, fault: string, cell: (row: number) => [Day, string | undefined]): void {
  const format = random.pick(['yyyy-MM-dd', 'yyyy-MM-dd', 'MM/dd/yyyy', 'dd/MM/yyyy']);
  table.settings.columns.due = { type: 'date', format };
  addColumn(table, random.between(0, table.rows[0].truth.length), 'due', (row) => {
    const [day, written = write(format, day)] = cell(row);
    if (written !== write(format, day)) table.rows[row].fault = fault;
    return [write(format, day), written];
  });
}

const inPattern = (day: Day, pattern: string): [Day, string] => [day, write(pattern, day)];

export const DATE_STORIES: Record<string, (table: Table, random: Random, name: string) => void> = {
  'a column of dates in another pattern'(table, random, name) {
    const pattern = random.pick(PATTERNS);
    addDates(table, random, name, () => inPattern(anyDay(random), pattern));
  },
  'a few dates in other patterns'(table, random, name) {
    addDates(table, random, name, (row) =>
      row > 1 && random.chance(0.2) ? inPattern(anyDay(random), random.pick(PATTERNS)) : [anyDay(random), undefined],
    );
  },
  'monthly dates'(table, random, name) {
    const [pattern, other] = random.pick([
      ['MM/dd/yyyy', 'dd/MM/yyyy'],
      ['M/d/yyyy', 'd/M/yyyy'],
      ['dd/MM/yyyy', 'MM/dd/yyyy'],
    ]);
    const strayRow = random.chance(0.3) && table.rows.length > 5 ? table.rows.length - 1 : -1;
    addDates(table, random, name, (row) =>
      row === strayRow ? inPattern([2024, random.between(2, 12), 25], other) : inPattern(monthly(row), pattern),
    );
  },
  'dates in both orders'(table, random, name) {
    const flaw = random.pick(['#', '# ', '#?', ' #', '#\u00a0', '# (est.)', '# 25:00', 'c. #']);
    addDates(table, random, name, (row) => {
      // Each order shows in one value at least, though that may have another flaw. Nothing could tell it otherwise.
      if (row === 2) return inPattern(anyDay(random, 13), 'dd/MM/yyyy');
      if (row > 1) return inPattern(anyDay(random), random.chance(0.8) ? 'dd/MM/yyyy' : 'MM/dd/yyyy');
      const day = anyDay(random, 13);
      return [day, flaw.replace('#', write('MM/dd/yyyy', day))];
    });
  },
  'dates that a spreadsheet has read in part'(table, random, name) {
    addDates(table, random, name, (row) => {
      const day: Day = row < 3 ? [2024, random.between(1, 9), row === 1 ? 25 : 4] : anyDay(random);
      return inPattern(day, day[2] > 12 ? 'dd/MM/yyyy' : 'M/d/yyyy');
    });
  },
  'times without AM or PM'(table, random, name) {
    const [format, isFullDay] = [random.pick(['hh:mm a', 'HH:mm']), random.chance(0.4)];
    table.settings.columns.at = { type: 'time', format };
    addColumn(table, 0, 'at', (row) => {
      const [hour, minute] = [random.between(0, 23), pad(random.between(0, 59))];
      const [clock, half] = [hour % 12 || 12, hour < 12 ? 'AM' : 'PM'];
      const truth = format === 'HH:mm' ? `${pad(hour)}:${minute}` : `${pad(clock)}:${minute} ${half}`;
      const written = isFullDay
        ? `${hour}:${minute}`
        : `${clock}:${minute}${row > 1 && random.chance(0.3) ? '' : ` ${half}`}`;
      if (written !== truth) table.rows[row].fault = name;
      return [truth, written];
    });
  },
};
