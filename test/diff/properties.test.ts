import fc from 'fast-check';
import { fileDiffOf } from '../../src/core/diff/file-diff';
import type { FileDiff } from '../../src/core/model/diff';
import { compare, fixText, recordsOf, savedAs } from '../support/lint';

const numRuns = Number(process.env.RUNS ?? 150);
const NAMES = ['id', 'kind', 'note', 'size'];

// No value is another one as a tool would rewrite it, so each difference is an edit.
const value = fc.constantFrom('red', 'blue', 'é ü', 'a,b', 'x;y', 'say "hi"', 'two\nlines', '', '17', '42', ' pad');
const cells = fc.tuple(value, value, value);
const fate = fc.oneof(
  { weight: 4, arbitrary: fc.constant('kept' as const) },
  fc.constant('removed' as const),
  fc.constant('added' as const),
  cells,
);
const dialect = fc.record({
  delimiter: fc.constantFrom(',', ';', '\t', '|'),
  ending: fc.constantFrom('\n', '\r\n'),
  encoding: fc.constantFrom('utf-8', 'utf-8-bom', 'utf-16le-bom'),
  quotesAll: fc.boolean(),
});
const story = fc.record({
  rows: fc.array(fc.record({ cells, fate, place: fc.nat() }), { maxLength: 30 }),
  isShuffled: fc.boolean(),
  columns: fc.shuffledSubarray([0, 1, 2, 3], { minLength: 4 }),
  dialects: fc.tuple(dialect, dialect),
});

function write(rows: string[][], { delimiter, ending, encoding, quotesAll }) {
  const field = (text: string) => (quotesAll || /[,;"\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  const text = rows.map((row) => row.map(field).join(delimiter) + ending).join('');
  return savedAs((encoding.endsWith('bom') ? '\ufeff' : '') + text, encoding.replace('-bom', ''));
}

async function tell({ rows, isShuffled, columns, dialects }, idOf: (index: number) => string, settings: object) {
  const all = rows.map((row, index) => ({
    ...row,
    before: [idOf(index), ...row.cells],
    after: [idOf(index), ...(Array.isArray(row.fate) ? row.fate : row.cells)],
  }));
  const olds = all.filter(({ fate }) => fate !== 'added');
  const news = all.filter(({ fate }) => fate !== 'removed').sort((a, b) => (isShuffled ? a.place - b.place : 0));
  const moved = (row: string[]) => columns.map((field) => row[field]);
  const oldFile = write([NAMES, ...olds.map(({ before }) => before)], dialects[0]);
  const newFile = write([NAMES, ...news.map(({ after }) => after)].map(moved), dialects[1]);
  const change = await compare(oldFile, newFile, { header: true, ...settings });
  const diff = fileDiffOf(change, { path: '', status: 'modified' }, { maxRows: Infinity, foldsPatterns: false });
  const unmoved = (row: string[]): string[] => NAMES.map((_, field) => row[columns.indexOf(field)]);
  return { all, olds, news, diff, unmoved };
}

/** Returns the rows that the edits take away and put in, with their cells in the old order. */
function effectOf({ edits }: FileDiff, unmoved: (row: string[]) => string[]) {
  return edits.map((edit) => {
    if (edit.type === 'removed') return { before: edit.cells };
    if (edit.type === 'added') return { after: unmoved(edit.cells) };
    const before = [...edit.cells];
    for (const change of edit.changes) before[change.field - 1] = change.before;
    return { before: unmoved(before), after: unmoved(edit.cells) };
  });
}

const sorted = (items: unknown[]) => items.map((item) => JSON.stringify(item)).sort();

test('with a key, the diff has exactly the edits that were made', () =>
  fc.assert(
    fc.asyncProperty(story, async (told) => {
      const { all, diff, unmoved } = await tell(told, (index) => `r${index}`, { primaryKey: 'id' });
      const made = all.flatMap(({ fate, before, after }) => {
        if (fate === 'removed') return { before };
        if (fate === 'added') return { after };
        return String(before) === String(after) ? [] : { before, after };
      });
      expect(sorted(effectOf(diff, unmoved))).toEqual(sorted(made));
      expect(diff.rows).toMatchObject({
        added: made.filter((edit) => !edit.before).length,
        removed: made.filter((edit) => !edit.after).length,
        changed: made.filter((edit) => edit.before && edit.after).length,
      });
    }),
    { numRuns },
  ));

test.each([
  ['no unique column', (index: number) => `g${index % 3}`],
  ['a key that is not declared', (index: number) => `r${index}`],
])('with %s, the edits turn the old table into the new one', (_, idOf) =>
  fc.assert(
    fc.asyncProperty(story, async (told) => {
      const { olds, news, diff, unmoved } = await tell(told, idOf, {});
      const rows = sorted(olds.map(({ before }) => before));
      const effect = effectOf(diff, unmoved);
      for (const { before } of effect.filter((edit) => edit.before)) {
        expect(rows).toContain(JSON.stringify(before));
        rows.splice(rows.indexOf(JSON.stringify(before)), 1);
      }
      rows.push(...sorted(effect.map(({ after }) => after).filter(Boolean)));
      expect(rows.sort()).toEqual(sorted(news.map(({ after }) => after)));
    }),
    { numRuns },
  ),
);

test('after a save that drops zeros and changes the dialect, the fix gives the old cells with the edits', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.record({ cells, edit: fc.option(value, { freq: 2 }) }), { minLength: 3, maxLength: 20 }),
      dialect,
      dialect,
      async (rows, oldDialect, newDialect) => {
        const table = (zeros: string, isEdited: boolean) => [
          NAMES,
          ...rows.map(({ cells: [kind, note], edit }, index) => [
            `${zeros}${index + 1}`,
            `k${kind}`,
            `n${(isEdited ? edit : null) ?? note}`,
            `s${index}`,
          ]),
        ];
        const settings = { header: true, primaryKey: 'id' };
        const { bytes } = await fixText(
          write(table('', true), newDialect),
          settings,
          true,
          write(table('00', false), oldDialect),
        );
        expect(await recordsOf(bytes, settings)).toEqual(table('00', true));
      },
    ),
    { numRuns },
  ));
