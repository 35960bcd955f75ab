import {
  BACKSLASH,
  type ByteContext,
  type ByteFix,
  type ByteRule,
  closingQuote,
  type Details,
  type Edit,
  type Entry,
  type EntryAt,
  type FaultListeners,
  type Field,
  type FieldForm,
  TAB,
  Text,
  valueOf,
} from '../src/core/engine/rule/bytes';
import { escapeQuotes, insert, suitsColumn, wrapInQuotes } from './support/common/edits';
import { FileDoubt } from './support/file-doubt';
import { setting } from '../src/core/contract/values/advice';
import { countBackslashes, hasDoubtfulBackslash, hasNoRival, MAX_FIXED_FIELD_BYTES } from './support/quote-rivals';
import { addCount, COUNTERS, countsOf } from './support/common/counters';

const FORMS: FieldForm[] = [
  'bare-quotes',
  'other-escape',
  'mixed-quotes',
  'backslash-end',
  'literal',
  'space-before',
  'space-after',
];

function describe(context: ByteContext, { bytes, syntax }: Text, { start, end, form }: Field, index: number): Details {
  const padding = bytes[form === 'space-before' ? start : end - 1] === TAB ? 'tab' : 'space';
  const column = context.columnLabel(index);
  const { quote, escape } = syntax.options;
  const usesBackslash = escape === '\\';
  const advice =
    escape === null
      ? 'remove the inner quotes, or declare an escape'
      : usesBackslash
        ? 'put a backslash before each inner quote'
        : 'double each inner quote';
  switch (form) {
    case 'other-escape':
      return {
        message: `quotes inside ${column} are escaped ${usesBackslash ? 'by doubling' : 'with a backslash'}, but the escape is ${usesBackslash ? 'a backslash' : escape ? 'doubling' : 'off'}`,
        help: `${advice}, or set ${setting('escape', usesBackslash ? quote : '\\')}`,
      };
    case 'mixed-quotes':
      return { message: `some quotes inside ${column} are escaped, and some are not`, help: advice };
    case 'backslash-end':
      return {
        message: `the backslash at the end of ${column} escapes its closing quote`,
        help: `double the backslash, or set ${setting('escape', quote)}`,
      };
    case 'literal':
      return {
        message: `text follows the closing quote in ${column}`,
        help: `put the whole value in quotes, and ${advice}`,
      };
    case 'space-before':
      return {
        message: `a ${padding} before the opening quote of ${column} makes the quote plain text, so the value splits`,
        help: `remove the ${padding}, or set ${setting('trim', true)}`,
      };
    case 'space-after':
      return {
        message: `a ${padding} follows the closing quote of ${column}`,
        help: `remove the ${padding}, or set ${setting('trim', true)}`,
      };
    default:
      return { message: `quote inside ${column} is not escaped`, help: advice };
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

/** A row is fixed whole or not at all, so all its damaged fields must be beyond doubt. */
function isBeyondDoubt(context: ByteContext, at: EntryAt): boolean {
  const { text } = at.batch;
  const { certainty, problem, role, fields } = at.entry;
  if (certainty !== 'sole' || problem) return false;
  return fields.every(
    (field, index) =>
      field.form === 'plain' ||
      field.form === 'quoted' ||
      (hasNoRival(context.file, at, field) &&
        (context.file.settings.multiline || text.countLines(field.start, field.end) === 0) &&
        (role === 'header' || suitsColumn(context, index, () => valueOf(text, field)))),
  );
}

/** Changing the escape style in some rows would destroy the one sign that the others have that style too. */
const styleDoubt = (context: ByteContext): FileDoubt => new FileDoubt(context, 'escape style');

/** While some rows keep the other style, that may be the true one, and a quote that is escaped in this one would mix the two. */
const mixingDoubt = (context: ByteContext): FileDoubt => new FileDoubt(context, 'two styles');
const OTHER_STYLE = 'other style';

/** Counts the backslashes before a quote that no safe fix takes. A value that ends in one looks unclosed, or even sound. */
const UNCONVERTED = 'unconverted';

function fixFor({ batch: { text }, entry }: EntryAt, field: Field, safe: boolean): ByteFix | undefined {
  const canEscape = text.syntax.options.escape !== null || field.form.startsWith('space');
  return entry.certainty === 'tie' || !canEscape || field.end - field.start > MAX_FIXED_FIELD_BYTES
    ? undefined
    : { safe, change: () => ({ edits: editsFor(text, field) }) };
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
  finds: 'syntax',
  traits: ['shifts-values'],
  docs: {
    why: 'Readers take the quote for the end of the value. They drop it, keep others that they should not, and split the value at its next delimiter.',
    howToFix: 'Write the file with a CSV library. By hand: put the value in quotes, and escape each quote inside it.',
    fixes:
      'Safe: escapes inner quotes that open and close around a phrase, that mark inches before a space, or that make valid JSON. It also changes the escape style, in all rows or none, when no other backslash in the file is in doubt. Unsafe: does the same for the likeliest parse, quotes a value that has text after its closing quote, and removes spaces outside quotes.',
    whySafe:
      'A row that was cut off by the next (`"Bob Sm"Cy"`), an extra field (`"Bob", "Lee"`), a value with outer quotes of its own (`"Help"/"Rain"`) and a quote typed twice (`""Elm"`, `"Route 66""`, `""Elm""`) each leave a quote with no partner, or one that faces the wrong way. None of those is fixed, nor is a field in a file whose writer may never quote. The row must have no other parse of its width. While rows in the other escape style stay as they are, no quote is escaped, as the config may be what is wrong.',
    example: { bad: 'id,note\n7,"sent "late" again"\n', good: 'id,note\n7,"sent ""late"" again"\n' },
  },
  parallel: true,
  state: COUNTERS,
  create(context) {
    const doubt = styleDoubt(context);
    return {
      bytes({ text, starts, count }) {
        if (hasDoubtfulBackslash(text, starts[0], starts[count])) doubt.raise();
        else if (text.syntax.escape !== BACKSLASH)
          addCount(context, UNCONVERTED, countBackslashes(text, starts[0], starts[count]));
      },
      end() {
        if ((countsOf(context).get(UNCONVERTED) ?? 0) > 0) doubt.raise();
        doubt.end();
        const mixing = mixingDoubt(context);
        if (doubt.isRaised && countsOf(context).has(OTHER_STYLE)) mixing.raise();
        mixing.end();
      },
    };
  },
  createForFaults(context) {
    const doubt = styleDoubt(context);
    const mixing = mixingDoubt(context);
    let judged: { entry: Entry; safe: boolean } | undefined;
    const judge = (at: EntryAt): boolean => {
      const { fields, start, end } = at.entry;
      const safe = isBeyondDoubt(context, at);
      const hasOtherStyle = fields.some(({ form }) => form === 'other-escape' || form === 'backslash-end');
      if (!hasOtherStyle) return safe && mixing.allowsFix();
      addCount(context, OTHER_STYLE);
      if (safe) addCount(context, UNCONVERTED, -countBackslashes(at.batch.text, start, end));
      else doubt.raise();
      return safe && doubt.allowsFix();
    };
    const check = (at: EntryAt, field: Field, index: number): void => {
      const { text } = at.batch;
      if (judged?.entry !== at.entry) judged = { entry: at.entry, safe: judge(at) };
      const details = (): Details => ({
        ...describe(context, text, field, index),
        meant: field.form !== 'mixed-quotes',
      });
      context.report(
        { row: at.row, field: index, start: culprit(text, field) },
        details,
        fixFor(at, field, judged.safe),
      );
    };
    const forms: FaultListeners['forms'] = {};
    for (const form of FORMS) forms[form] = check;
    return { forms };
  },
} satisfies ByteRule;
