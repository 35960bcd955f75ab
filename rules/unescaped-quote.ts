import type { BuiltInRule, Details, Edit, EntryAt, FileContext, Fix, FaultListeners } from '../src/engine/built-in';
import { type Field, type FieldForm, valueOf } from '../src/parse/field';
import { closingQuote } from '../src/parse/strict';
import { BACKSLASH } from '../src/parse/syntax';
import { Text } from '../src/parse/text';
import { escapeQuotes, insert, suitsColumn, wrapInQuotes } from './support/edits';
import { columnLabel, setting } from './support/phrases';

const FORMS: FieldForm[] = [
  'bare-quotes',
  'other-escape',
  'mixed-quotes',
  'backslash-end',
  'literal',
  'space-before',
  'space-after',
];

function describe(context: FileContext, { syntax }: Text, form: FieldForm, index: number): Details {
  const column = columnLabel(context, index);
  const { quote, escape } = syntax.options;
  const usesBackslash = escape === '\\';
  const mend =
    escape === null
      ? 'remove the inner quotes, or declare an escape'
      : usesBackslash
        ? 'put a backslash before each inner quote'
        : 'double each inner quote';
  switch (form) {
    case 'other-escape':
      return {
        message: `quotes inside ${column} are escaped ${usesBackslash ? 'by doubling' : 'with a backslash'}, but the escape is ${usesBackslash ? 'a backslash' : escape ? 'doubling' : 'off'}`,
        help: `${mend}, or set ${setting('escape', usesBackslash ? quote : '\\')}`,
      };
    case 'mixed-quotes':
      return { message: `some quotes inside ${column} are escaped, and some are not`, help: mend };
    case 'backslash-end':
      return {
        message: `the backslash at the end of ${column} escapes its closing quote`,
        help: `double the backslash, or set ${setting('escape', quote)}`,
      };
    case 'literal':
      return {
        message: `text follows the closing quote in ${column}`,
        help: `put the whole value in quotes, and ${mend}`,
      };
    case 'space-before':
      return {
        message: `a space before the opening quote of ${column} makes the quote plain text, so the value splits`,
        help: `remove the space, or set ${setting('trim', true)}`,
      };
    case 'space-after':
      return {
        message: `a space follows the closing quote of ${column}`,
        help: `remove the space, or set ${setting('trim', true)}`,
      };
    default:
      return { message: `quote inside ${column} is not escaped`, help: mend };
  }
}

/** Swaps the escape before each inner quote for the dialect's own. */
function changeEscapes({ bytes, syntax }: Text, start: number, end: number): Edit[] {
  const edits: Edit[] = [];
  const other = syntax.escape === BACKSLASH ? syntax.quote : BACKSLASH;
  for (let at = start; at < end; at++) {
    if (bytes[at] === other && bytes[at + 1] === syntax.quote && at + 1 < end)
      edits.push({ start: at, end: ++at, text: syntax.options.escape ?? '' });
    else if (bytes[at] === BACKSLASH && syntax.escape === BACKSLASH) edits.push(insert(at, '\\'));
    else if (bytes[at] === BACKSLASH && bytes[at + 1] === BACKSLASH && at + 1 < end)
      edits.push({ start: at, end: ++at, text: '' });
  }
  return edits;
}

function escapeLooseQuotes(text: Text, start: number, end: number): Edit[] {
  const edits: Edit[] = [];
  const inner = new Text(text.bytes.subarray(0, end), text.syntax);
  for (let at = closingQuote(inner, start); at >= 0; at = closingQuote(inner, at + 1))
    edits.push(insert(at, text.syntax.options.escape ?? ''));
  return edits;
}

function editsFor(text: Text, { start, end, form }: Field): Edit[] {
  const { bytes, syntax } = text;
  if (form === 'bare-quotes') return escapeQuotes(text, start + 1, end - 1);
  if (form === 'other-escape') return changeEscapes(text, start + 1, end - 1);
  if (form === 'mixed-quotes') return escapeLooseQuotes(text, start + 1, end - 1);
  if (form === 'backslash-end') return [insert(end - 1, '\\')];
  if (form === 'literal') return wrapInQuotes(text, start, end);
  const padding = [
    [start, text.skipSpaces(start)],
    [bytes.lastIndexOf(syntax.quote, end - 1) + 1, end],
  ];
  return padding.filter(([from, to]) => from < to).map(([from, to]) => ({ start: from, end: to, text: '' }));
}

/** In 2,"Bob"3,"Cy" the last inner quote opens a field of a second row, which has run into the first. */
function mayHideField(text: Text, { start, end }: Field): boolean {
  const last = text.bytes.lastIndexOf(text.syntax.quote, end - 2);
  const before = last - text.syntax.delimiter.length;
  return before > start && text.isDelimiter(before) && !text.isSpace(last + 1);
}

/** Whether the value could be anything else. Backslashes and "," inside it each allow a second reading. */
function isBeyondDoubt({ batch, entry }: EntryAt, field: Field): boolean {
  const { start, end, form } = field;
  const { bytes, syntax } = batch.text;
  if (entry.certainty !== 'sole' || entry.problem || (form !== 'bare-quotes' && form !== 'other-escape')) return false;
  const isJson = bytes[start + 1] === 0x7b || bytes[start + 1] === 0x5b;
  for (let at = start + 1; at < end - 1; at++) {
    if (
      bytes[at] === BACKSLASH &&
      bytes[at + 1] === BACKSLASH &&
      (form === 'other-escape' || syntax.escape === BACKSLASH)
    )
      return false;
    const isSeam =
      bytes[at] === syntax.quote &&
      batch.text.isDelimiter(at + 1) &&
      bytes[at + 1 + syntax.delimiter.length] === syntax.quote;
    if (isSeam && form === 'bare-quotes' && !isJson) return false;
  }
  return isJson || form !== 'bare-quotes' || !mayHideField(batch.text, field);
}

function fixFor(context: FileContext, at: EntryAt, field: Field, index: number): Fix | undefined {
  const { text } = at.batch;
  if (at.entry.certainty === 'tie' || (text.syntax.options.escape === null && !field.form.startsWith('space')))
    return undefined;
  const keepsLine = context.file.settings.multiline || text.countLines(field.start, field.end) === 0;
  const safe =
    keepsLine &&
    isBeyondDoubt(at, field) &&
    (at.entry.role === 'header' || suitsColumn(context, index, () => valueOf(text, field)));
  return { safe, change: () => ({ edits: editsFor(text, field) }) };
}

/** The first quote at which a reader goes wrong. */
function culprit(text: Text, { start, end, form }: Field): number {
  if (form === 'space-before') return text.skipSpaces(start);
  if (form === 'backslash-end') return end - 1;
  let at = start + 1;
  if (form === 'bare-quotes' || form === 'other-escape') while (at < end && text.bytes[at] !== text.syntax.quote) at++;
  else at = closingQuote(text, at);
  return at > start && at < end ? at : start;
}

export default {
  id: 'unescaped-quote',
  level: 'error',
  summary:
    'A quote that changes how its row is read: not escaped, escaped in the other style, followed by text, or opened after a space.',
  docs: {
    why: 'Readers take the quote for the end of the value. They drop it, keep others that they should not, and split the value at its next delimiter.',
    mend: 'Write the file with a CSV library. By hand: put the value in quotes, and escape each quote inside it.',
    fixes:
      'Safe: escapes the inner quotes, or changes their escape style, where the row has only one reading. Unsafe: does so for the likeliest reading, quotes a value that has text after its closing quote, and removes spaces outside quotes.',
    example: { bad: 'id,note\n7,"sent "late" again"\n', good: 'id,note\n7,"sent ""late"" again"\n' },
  },
  createForFaults(context) {
    const check = (at: EntryAt, field: Field, index: number): void => {
      const { text } = at.batch;
      const details = (): Details => ({
        ...describe(context, text, field.form, index),
        meant: field.form !== 'mixed-quotes',
      });
      context.report(
        { row: at.row, field: index, start: culprit(text, field) },
        details,
        fixFor(context, at, field, index),
      );
    };
    const forms: FaultListeners['forms'] = {};
    for (const form of FORMS) forms[form] = check;
    return { forms };
  },
} satisfies BuiltInRule;
