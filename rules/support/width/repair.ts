// Turns the faults of a ragged row into edits. Only delimiters, quotes, escapes and spaces change, and a mark typed for a delimiter.
import { type Edit, type Field, type RowChange, type Text, valueOf } from '../../../src/core/engine/rule/bytes';
import { canQuote, escapeQuotes, insert, wrapInQuotes } from '../common/edits';
import type { Slip } from './align';
import type { Cut } from './cuts';
import { CURLY_QUOTE_BYTES, type JoinKind } from './joins';

/** The edits for one slip, and the cells that take the place of `replaces` fields. */
interface Repair {
  edits: Edit[] | undefined;
  cells: string[];
  replaces: number;
}

function joining(text: Text, start: number, end: number, kind: JoinKind): Omit<Repair, 'replaces'> {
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

/** In a database dump, a backslash does what quotes do elsewhere. */
function escaping(text: Text, pieces: Field[]): Omit<Repair, 'replaces'> {
  return {
    edits: pieces.slice(0, -1).map(({ end }) => insert(end, '\\')),
    cells: [pieces.map((piece) => valueOf(text, piece)).join(text.syntax.options.delimiter)],
  };
}

const isEscapable = ({ syntax }: Text, kind: JoinKind): boolean =>
  syntax.escapeUnquoted && kind !== 'curly-quotes' && kind !== 'lost-quote';

function cutting(text: Text, field: Field, { start, end }: Cut): Repair {
  const { delimiter, quote } = text.syntax.options;
  const quotes = Number(field.form === 'quoted');
  const part = (from: number, to: number): string => valueOf(text, { start: from, end: to, form: field.form });
  return {
    edits: [{ start, end, text: quotes ? `${quote}${delimiter}${quote}` : delimiter }],
    cells: [part(field.start, start + quotes), part(end - quotes, field.end)],
    replaces: 1,
  };
}

function repairOf(text: Text, fields: Field[], slip: Slip): Repair {
  const { field, count } = slip;
  switch (slip.kind) {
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
      if (isEscapable(text, slip.join))
        return { ...escaping(text, fields.slice(field, field + count + 1)), replaces: count + 1 };
      return { ...joining(text, fields[field].start, fields[field + count].end, slip.join), replaces: count + 1 };
    case 'cut':
      return cutting(text, fields[field], slip.cut);
    case 'extra':
      return { edits: undefined, cells: [valueOf(text, fields[field])], replaces: 1 };
  }
}

/** The row as it was meant, and the change that makes it so where the dialect can write that. */
export function repairRow(text: Text, fields: Field[], slips: Slip[]): { cells: string[]; change?: RowChange } {
  const cells = fields.map((field) => valueOf(text, field));
  const repairs = slips.map((slip) => repairOf(text, fields, slip));
  for (let index = slips.length - 1; index >= 0; index--)
    cells.splice(slips[index].field, repairs[index].replaces, ...repairs[index].cells);
  const hasEdits = repairs.every(({ edits }) => edits);
  return { cells, change: hasEdits ? { edits: repairs.flatMap(({ edits }) => edits ?? []), cells } : undefined };
}

/** As `repairRow` would find, but without making any text. */
export function isWritable(text: Text, fields: Field[], slips: Slip[]): boolean {
  return slips.every(
    (slip) =>
      slip.kind !== 'joined' ||
      isEscapable(text, slip.join) ||
      canQuote(text, fields[slip.field].start, fields[slip.field + slip.count].end),
  );
}
