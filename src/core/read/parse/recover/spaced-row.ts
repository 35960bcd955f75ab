// Rows of a TSV file whose tabs an editor or a terminal has turned into spaces.
import { CellKind } from '../sample/profile';
import type { Sample } from '../sample/sample';
import type { Expectation } from '../sample/table-info';
import type { Field, StrictRecord } from '../strict/record';
import { SPACE } from '../strict/syntax';
import type { Text } from '../strict/text';
import { type Entry, rowEntry } from './entry';

const [MAX_LINE_BYTES, MAX_COLUMNS] = [2048, 64];

/** Splits a field wherever it has at least `minRun` consecutive spaces, except at its start and end. */
function splitAtSpaces({ bytes }: Text, { start, end }: Field, minRun: number): Field[] {
  const fields: Field[] = [];
  let from = start;
  for (let at = start; at < end; at++) {
    const runStart = at;
    while (at < end && bytes[at] === SPACE) at++;
    if (at - runStart < minRun || runStart === start || at === end) continue;
    fields.push({ start: from, end: runStart, form: 'plain' });
    from = at;
  }
  return [...fields, { start: from, end, form: 'plain' }];
}

/** Returns a TSV line with no tabs as a row, if splitting it at spaces gives fields that fit the columns. */
export function readWithSpaces(text: Text, record: StrictRecord, { width, sample }: Expectation): Entry | undefined {
  const [line] = record.fields;
  if (text.syntax.options.delimiter !== '\t' || record.fields.length > 1 || line.form !== 'plain') return undefined;
  const inRuns = splitAtSpaces(text, line, 2);
  const fields = inRuns.length === width ? inRuns : splitAtSpaces(text, line, 1);
  if (fields.length !== width || fields.some((field, index) => sample.profile(index).isOutlier(text.bytes, field)))
    return undefined;
  // Any sentence splits at single spaces. Accept that split only if some column has no text cells in the sample.
  const isConvincing = fields === inRuns || fields.some((_, index) => sample.profile(index).share(CellKind.text) === 0);
  return isConvincing ? { ...rowEntry({ ...record, fields }, 'sole', 'other-delimiter'), delimiter: ' ' } : undefined;
}

/** Returns the most words that a value may have in each column: the most in the sample, plus two for text. */
function mostWords(sample: Sample, width: number): number[] {
  return Array.from({ length: width }, (_, column) => {
    const most = Math.max(1, ...sample.values(column).map((value) => value.trim().split(/ +/).length));
    return most + (sample.profile(column).share(CellKind.text) > 0 ? 2 : 0);
  });
}

/** True if the table has a date-like column, a numeric id or two number columns. Else any sentence fits as a row. */
function hasDistinctiveColumns({ width, sample }: Expectation): boolean {
  const typed = Array.from({ length: width }, (_, column) => sample.profile(column)).filter(
    (profile) => profile.share(CellKind.number) + profile.share(CellKind.digitsAndMarks) > 0.99,
  );
  if (typed.length > 1 || typed.some((profile) => profile.share(CellKind.digitsAndMarks) > 0)) return true;
  return width > 2 && typed.includes(sample.profile(0));
}

/** True if a TSV line has no tabs, and its words can be divided among the columns so that every cell fits. */
export function isSpacedRow(text: Text, start: number, expected: Expectation): boolean {
  const { width, sample } = expected;
  if (text.syntax.options.delimiter !== '\t' || width > MAX_COLUMNS) return false;
  const end = text.lineEnd(start);
  if (end - start > MAX_LINE_BYTES || text.countDelimiters(start, end) > 0 || !hasDistinctiveColumns(expected))
    return false;
  const words = splitAtSpaces(text, { start, end, form: 'plain' }, 1);
  const most = sample.memo.get(mostWords, () => mostWords(sample, width));
  // Each possible number of words that the columns so far have used.
  let taken = new Set([0]);
  for (let column = 0; column < width; column++) {
    const profile = sample.profile(column);
    const next = new Set(profile.share(CellKind.empty) > 0 ? taken : []);
    for (const from of taken)
      for (let to = from + 1; to <= Math.min(words.length, from + most[column]); to++)
        if (!profile.isOutlier(text.bytes, { ...words[from], end: words[to - 1].end })) next.add(to);
    taken = next;
  }
  return words.length > 1 && taken.has(words.length);
}
