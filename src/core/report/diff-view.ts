// What the terminal, Markdown and HTML forms of a diff show. Each form only escapes and marks the text.
import { plural, shorten, withCommas } from '../common/wording';
import { dialectPhrases } from '../diff/dialect-change';
import type { BeforeAndAfter, ColumnPattern, FileDiff, RowEdit } from '../model/diff';

const MAX_COLUMNS = 8;
const MAX_NAMES = 8;
const MAX_PATTERNS = 12;
const MAX_CELL_LENGTH = 40;
/** A long changed value is shown from this many characters before its first difference. */
const CONTEXT_LENGTH = 15;

/** A piece of a line: our own words, a text from the file, or a changed text. */
export type Piece = string | { text: string } | BeforeAndAfter;

export interface ViewRow {
  type: RowEdit['type'];
  line: number;
  cells: Exclude<Piece, string>[];
}

export interface FileView {
  title: Piece[];
  facts: Piece[][];
  names: string[];
  /** How many of the first columns are the key. */
  keyLength: number;
  rows: ViewRow[];
  footer: string | undefined;
}

export const SIGNS: Record<RowEdit['type'], string> = { added: '+', removed: '-', changed: '~' };

const textOf = (text: string): { text: string } => ({ text: shorten(text, MAX_CELL_LENGTH) });

/** Shortens both texts around their first difference, and adds quotes where spaces or an empty text would not show. */
function changeOf({ before, after }: BeforeAndAfter): BeforeAndAfter {
  let same = 0;
  while (same < before.length && before[same] === after[same]) same++;
  const isLong = Math.max(before.length, after.length) > MAX_CELL_LENGTH;
  const start = isLong && same > 2 * CONTEXT_LENGTH ? same - CONTEXT_LENGTH : 0;
  const needsQuotes = [before, after].some((text) => text === '' || text !== text.trim());
  const shown = (text: string): string => {
    const part = shorten(start > 0 ? `…${text.slice(start).replace(/^[\udc00-\udfff]/, '')}` : text, MAX_CELL_LENGTH);
    return needsQuotes ? `"${part}"` : part;
  };
  return { before: shown(before), after: shown(after) };
}

function joined(items: Piece[], max = MAX_NAMES): Piece[] {
  const shown = items.slice(0, max).flatMap((item, index) => (index === 0 ? [item] : [', ', item]));
  return items.length > max ? [...shown, ` and ${withCommas(items.length - max)} more`] : shown;
}

const nameOf = (names: string[], field: number): string => names[field] || `field ${field + 1}`;

function rowFacts({ rows, status, matched, key }: FileDiff): Piece[][] {
  if (status !== 'modified')
    return [[`${status === 'added' ? 'new file' : 'deleted file'} with ${plural(rows.added + rows.removed, 'row')}`]];
  const counts = (['changed', 'added', 'removed'] as const)
    .filter((type) => rows[type] > 0)
    .map((type) => `${withCommas(rows[type])} ${type}`);
  const total =
    rows.before === rows.after
      ? plural(rows.after, 'row')
      : `${withCommas(rows.before)} → ${plural(rows.after, 'row')}`;
  const line: Piece[] = [
    `${total}: ${counts.join(', ') || 'none changed'}${rows.reordered ? ', in another order' : ''}`,
  ];
  if (!matched)
    return [
      line,
      [
        'most rows cannot be matched, so they count as removed and added; --key can name the columns that identify a row',
      ],
    ];
  const neededMatching = rows.changed > 0 || Math.min(rows.added, rows.removed) > 0;
  if (neededMatching)
    line.push(
      ' (matched by ',
      ...(key ? joined(key.map((name) => textOf(name || 'the unnamed column'))) : ['likeness']),
      ')',
    );
  return [line];
}

function columnFacts({ columns: { before, after, oldFields } }: FileDiff): Piece[][] {
  if (before.length === 0 || after.length === 0) return [];
  const kept = oldFields.filter((field) => field !== null);
  const keptSet = new Set(kept);
  const lists: Record<string, Piece[]> = {
    added: oldFields.flatMap((old, field) => (old === null ? textOf(nameOf(after, field)) : [])),
    removed: before.flatMap((_, field) => (keptSet.has(field + 1) ? [] : textOf(nameOf(before, field)))),
    renamed: oldFields.flatMap((old, field) =>
      old === null || before[old - 1] === after[field]
        ? []
        : changeOf({ before: before[old - 1], after: after[field] }),
    ),
  };
  const facts = Object.entries(lists)
    .filter(([, list]) => list.length > 0)
    .map(([what, list]): Piece[] => [`${list.length === 1 ? 'column' : 'columns'} ${what}: `, ...joined(list)]);
  return kept.some((old, index) => old < kept[index - 1]) ? [...facts, ['the columns are in another order']] : facts;
}

/** Gives each column a line. If there are many, the columns with the same cause share one. */
function patternFacts({ patterns }: FileDiff): Piece[][] {
  const groups = new Map<unknown, ColumnPattern[]>();
  for (const pattern of patterns) {
    const key = patterns.length > MAX_PATTERNS ? pattern.description : pattern;
    groups.set(key, [...(groups.get(key) ?? []), pattern]);
  }
  return [...groups.values()].map((group) => [
    ...joined(group.map(({ column }) => textOf(column || 'the unnamed column'))),
    `: ${group[0].description} (${plural(
      group.reduce((sum, { count }) => sum + count, 0),
      'cell',
    )}): `,
    ...joined(group[0].examples.slice(0, 2).map(changeOf)),
  ]);
}

/** Returns all the fields of a narrow table. Of a wide one: the key, the changed columns, and the first few others. */
function shownFields({ edits, key }: FileDiff, names: string[]): { fields: number[]; keyLength: number } {
  const keys = key?.map((name) => names.indexOf(name)).filter((field) => field >= 0) ?? [0];
  const changed = edits.flatMap((edit) => (edit.type === 'changed' ? edit.changes.map(({ field }) => field - 1) : []));
  const needed = new Set([...keys.slice(0, MAX_COLUMNS), ...changed]);
  const showsMore = names.length <= MAX_COLUMNS || !key || edits.some(({ type }) => type !== 'changed');
  for (const field of showsMore ? names.keys() : []) if (needed.size < MAX_COLUMNS) needed.add(field);
  const fields = [...needed].sort((a, b) => a - b);
  return { fields, keyLength: Math.max(1, fields.findLastIndex((field) => keys.includes(field)) + 1) };
}

export function viewOf(diff: FileDiff): FileView {
  const { path, oldPath, status, columns, edits, omitted } = diff;
  // With no column in common, removed rows are shown by position under the new names.
  const isComparable = columns.oldFields.some((field) => field !== null);
  const names = columns.after.length > 0 ? columns.after : columns.before;
  const { fields, keyLength } = shownFields(diff, names);
  const rows = edits.map((edit): ViewRow => {
    const changes = new Map(edit.type === 'changed' ? edit.changes.map((change) => [change.field - 1, change]) : []);
    const cellOf = (field: number): ViewRow['cells'][number] => {
      const change = changes.get(field);
      const own = edit.type === 'removed' && isComparable ? (columns.oldFields[field] ?? 0) - 1 : field;
      return change ? changeOf(change) : textOf(edit.cells[own] ?? '');
    };
    return { type: edit.type, line: edit.type === 'removed' ? edit.oldLine : edit.line, cells: fields.map(cellOf) };
  });
  const hidden = [
    ...(omitted > 0 ? [plural(omitted, 'more row')] : []),
    ...(rows.length > 0 && fields.length < names.length ? [plural(names.length - fields.length, 'more column')] : []),
  ];
  const changes = [
    ...columnFacts(diff),
    ...dialectPhrases(diff.dialect).map((phrase) => [phrase]),
    ...patternFacts(diff),
  ];
  return {
    title: oldPath === undefined ? [{ text: path }] : [{ text: oldPath }, ' → ', { text: path }],
    facts: [...rowFacts(diff), ...(status === 'modified' ? changes : [])],
    names: fields.map((field) => shorten(nameOf(names, field), MAX_CELL_LENGTH)),
    keyLength,
    rows,
    footer: hidden.length > 0 ? `${hidden.join(' and ')} not shown` : undefined,
  };
}

export const NO_CHANGES = 'No data file has changed.';
