// Turns the mistakes in a row into edits. They change only delimiters, mistyped delimiters, quotes, escapes and spaces.
import { type Edit, type Field, type RowChange, type Text, valueOf } from '../../../src/core/engine/rule/bytes';
import { canQuote, escapeQuotes, insert, wrapInQuotes } from '../common/edits';
import type { Mistake } from './align';
import type { Cut } from './cuts';
import { CURLY_QUOTE_BYTES, type JoinKind } from './joins';

/** The edits that undo one mistake, and the new cells. `replaces` is the number of fields that those cells replace. */
interface Repair {
  edits: Edit[] | undefined;
  cells: string[];
  replaces: number;
}

function joinByQuoting(text: Text, start: number, end: number, kind: JoinKind): Omit<Repair, 'replaces'> {
  const quote = text.syntax.options.quote ?? '';
  const [from, to] =
    kind === 'curly-quotes'
      ? [start + CURLY_QUOTE_BYTES, end - CURLY_QUOTE_BYTES]
      : [start, kind === 'lost-quote' ? end - 1 : end];
  const edits =
    to === end
      ? wrapInQuotes(text, start, end)
      : [{ start, end: from, text: quote }, ...escapeQuotes(text, from, to), { start: to, end, text: quote }];
  return { edits: canQuote(text, from, to) ? edits : undefined, cells: [text.slice(from, to)] };
}

/** Joins fields by escaping the delimiters between them. A database dump uses backslashes instead of quotes. */
function joinByEscaping(text: Text, pieces: Field[]): Omit<Repair, 'replaces'> {
  return {
    edits: pieces.slice(0, -1).map(({ end }) => insert(end, '\\')),
    cells: [pieces.map((piece) => valueOf(text, piece)).join(text.syntax.options.delimiter)],
  };
}

const isEscapable = ({ syntax }: Text, kind: JoinKind): boolean =>
  syntax.escapeUnquoted && kind !== 'curly-quotes' && kind !== 'lost-quote';

function splitField(text: Text, field: Field, { start, end }: Cut): Repair {
  const { delimiter, quote } = text.syntax.options;
  const quotes = Number(field.form === 'quoted');
  const part = (from: number, to: number): string => valueOf(text, { start: from, end: to, form: field.form });
  return {
    edits: [{ start, end, text: quotes ? `${quote}${delimiter}${quote}` : delimiter }],
    cells: [part(field.start, start + quotes), part(end - quotes, field.end)],
    replaces: 1,
  };
}

function repairOf(text: Text, fields: Field[], mistake: Mistake): Repair {
  const { field, count } = mistake;
  switch (mistake.kind) {
    case 'blank': {
      const [start, end] =
        field > 0 ? [fields[field - 1].end, fields[field + count - 1].end] : [fields[0].start, fields[count].start];
      return { edits: [{ start, end, text: '' }], cells: [], replaces: count };
    }
    case 'missing': {
      const at = fields[field]?.start ?? fields[field - 1].end;
      return { edits: [insert(at, text.syntax.options.delimiter)], cells: [''], replaces: 0 };
    }
    case 'joined':
      if (isEscapable(text, mistake.join))
        return { ...joinByEscaping(text, fields.slice(field, field + count + 1)), replaces: count + 1 };
      return {
        ...joinByQuoting(text, fields[field].start, fields[field + count].end, mistake.join),
        replaces: count + 1,
      };
    case 'cut':
      return splitField(text, fields[field], mistake.cut);
    case 'extra':
      return { edits: undefined, cells: [valueOf(text, fields[field])], replaces: 1 };
  }
}

/** Returns the cells of the intended row, and the change that produces them if the dialect can write them. */
export function repairRow(text: Text, fields: Field[], mistakes: Mistake[]): { cells: string[]; change?: RowChange } {
  const cells = fields.map((field) => valueOf(text, field));
  const repairs = mistakes.map((mistake) => repairOf(text, fields, mistake));
  for (let index = mistakes.length - 1; index >= 0; index--)
    cells.splice(mistakes[index].field, repairs[index].replaces, ...repairs[index].cells);
  const hasEdits = repairs.every(({ edits }) => edits);
  return { cells, change: hasEdits ? { edits: repairs.flatMap(({ edits }) => edits ?? []), cells } : undefined };
}

/** True if the dialect can write the joined values. This is faster than `repairRow`, because it builds no strings. */
export function isWritable(text: Text, fields: Field[], mistakes: Mistake[]): boolean {
  return mistakes.every(
    (mistake) =>
      mistake.kind !== 'joined' ||
      isEscapable(text, mistake.join) ||
      canQuote(text, fields[mistake.field].start, fields[mistake.field + mistake.count].end),
  );
}
