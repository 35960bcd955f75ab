import type {
  ByteContext,
  ByteFix,
  ByteRule,
  Details,
  Edit,
  Entry,
  EntryAt,
  FaultListeners,
  Field,
  FieldForm,
} from '../src/core/engine/rule/bytes';
import { BACKSLASH, closingQuote, readStrict, TAB, Text, valueOf } from '../src/core/engine/rule/bytes';
import { textIn } from '../src/core/read/detect/quoting';
import { escapeQuotes, insert, isValidInColumn, wrapInQuotes } from './support/common/edits';
import { SafetyVeto } from './support/safety-veto';
import { setting } from '../src/core/contract/values/advice';
import {
  countBackslashes,
  hasAmbiguousBackslash,
  isUnambiguous,
  MAX_FIXED_FIELD_BYTES,
} from './support/ambiguous-quotes';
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

/** Returns the advice to set another escape, or "" if that would break some of the first valid rows. */
function escapeAdvice({ file }: ByteContext, escape: string | null): string {
  const { sample, syntax, width } = file.table;
  return sample.memo.get(`escape advice ${escape}`, () => {
    const other = textIn(sample.text.bytes, { ...syntax.options, escape });
    const staysValid = sample.rows().every(({ start }) => {
      const { isWellFormed, fields } = readStrict(other, start);
      return isWellFormed && fields.length === width;
    });
    return staysValid ? `, or set ${setting('escape', escape)}` : '';
  });
}

function describe(context: ByteContext, { bytes, syntax }: Text, { start, end, form }: Field, index: number): Details {
  const padding = bytes[form === 'space-before' ? start : end - 1] === TAB ? 'tab' : 'space';
  const column = context.columnLabel(index);
  const { quote, escape } = syntax.options;
  const usesBackslash = escape === '\\';
  const advice =
    escape === null
      ? 'remove the inner quotes, or set "escape"'
      : usesBackslash
        ? 'put a backslash before each inner quote'
        : 'double each inner quote';
  switch (form) {
    case 'other-escape':
      return {
        message: `quotes inside ${column} are escaped ${usesBackslash ? 'by doubling' : 'with a backslash'}, but ${usesBackslash ? 'a backslash is expected' : escape ? 'doubled quotes are expected' : 'escaping is off'}`,
        help: advice + escapeAdvice(context, usesBackslash ? quote : '\\'),
      };
    case 'mixed-quotes':
      return { message: `some quotes inside ${column} are escaped, and some are not`, help: advice };
    case 'backslash-end':
      return {
        message: `the backslash at the end of ${column} escapes its closing quote`,
        help: `double the backslash${escapeAdvice(context, quote)}`,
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

/** Returns the edits that replace the escape before each inner quote with the escape of the file's dialect. */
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

/** True if every damaged field of the row has only one plausible value. A row is fixed completely or not at all. */
function isRowUnambiguous(context: ByteContext, at: EntryAt): boolean {
  const { text } = at.batch;
  const { certainty, problem, role, fields } = at.entry;
  if (certainty !== 'sole' || problem) return false;
  return fields.every(
    (field, index) =>
      field.form === 'plain' ||
      field.form === 'quoted' ||
      (isUnambiguous(context.file, at, field) &&
        (context.file.settings.multiline || text.countLines(field.start, field.end) === 0) &&
        (role === 'header' || isValidInColumn(context, index, () => valueOf(text, field)))),
  );
}

/** Makes it unsafe to convert the escape style if some rows cannot be converted: the file would mix two styles. */
const styleVeto = (context: ByteContext): SafetyVeto => new SafetyVeto(context, 'escape style');

/** Makes it unsafe to escape quotes while some rows use an undeclared escape style, because the config may be wrong. */
const mixingVeto = (context: ByteContext): SafetyVeto => new SafetyVeto(context, 'two styles');
const OTHER_STYLE = 'other style';

/** The counter of backslashes before a quote that no safe fix converts. Their fields may parse as unclosed or valid. */
const UNCONVERTED = 'unconverted';

function fixFor({ batch: { text }, entry }: EntryAt, field: Field, safe: boolean): ByteFix | undefined {
  const canEscape = text.syntax.options.escape !== null || field.form.startsWith('space');
  return entry.certainty === 'tie' || !canEscape || field.end - field.start > MAX_FIXED_FIELD_BYTES
    ? undefined
    : { safe, change: () => ({ edits: editsFor(text, field) }) };
}

/** Returns the offset of the first quote that a reader would misread. */
function firstBadQuote(text: Text, { start, end, form }: Field): number {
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
    'A quote that changes how its row is read: it is not escaped, is escaped in the wrong style, is followed by text, or opens a field after a space.',
  finds: 'syntax',
  traits: ['shifts-values'],
  docs: {
    why: 'Readers treat the quote as the end of the value. They drop that quote, keep other quotes that they should remove, and split the value at its next delimiter.',
    howToFix: 'Write the file with a CSV library. By hand: put the value in quotes, and escape each quote inside it.',
    fixes:
      'Safe: escapes inner quotes that surround a phrase, that mark inches before a space, or that are part of valid JSON. Also changes the escape style, in all rows or in none, if no other backslash in the file is ambiguous. Unsafe: escapes quotes or changes their style when the intended value is likely but not certain, quotes a value that has text after its closing quote, and removes spaces outside quotes.',
    whySafe:
      'Four faults look like quotes that were not escaped, but are not: a truncated row followed by the next row (`"Bob Sm"Cy"`), an extra field (`"Bob", "Lee"`), an unquoted value that starts and ends with quotes (`"Help"/"Rain"`), and a quote typed twice (`""Elm"`, `"Route 66""`, `""Elm""`). Each leaves an unpaired quote, or a closing quote where an opening one belongs, so none of them gets a safe fix. Neither does a field in a file whose writer may never quote values. The row must have no other parse with the right number of fields. If some row uses an escape style that is not the expected one and cannot be converted safely, escaping quotes is unsafe in the whole file, because the config may be wrong.',
    example: { bad: 'id,note\n7,"sent "late" again"\n', good: 'id,note\n7,"sent ""late"" again"\n' },
  },
  parallel: true,
  state: COUNTERS,
  create(context) {
    const veto = styleVeto(context);
    return {
      bytes({ text, starts, count }) {
        if (hasAmbiguousBackslash(text, starts[0], starts[count])) veto.raise();
        else if (text.syntax.escape !== BACKSLASH)
          addCount(context, UNCONVERTED, countBackslashes(text, starts[0], starts[count]));
      },
      end() {
        if ((countsOf(context).get(UNCONVERTED) ?? 0) > 0) veto.raise();
        veto.end();
        const mixing = mixingVeto(context);
        if (veto.isRaised && countsOf(context).has(OTHER_STYLE)) mixing.raise();
        mixing.end();
      },
    };
  },
  createForFaults(context) {
    const veto = styleVeto(context);
    const mixing = mixingVeto(context);
    let lastRow: { entry: Entry; safe: boolean } | undefined;
    const isSafeToFix = (at: EntryAt): boolean => {
      const { fields, start, end } = at.entry;
      const safe = isRowUnambiguous(context, at);
      const hasOtherStyle = fields.some(({ form }) => form === 'other-escape' || form === 'backslash-end');
      if (!hasOtherStyle) return safe && mixing.allowsSafeFix();
      addCount(context, OTHER_STYLE);
      if (safe) addCount(context, UNCONVERTED, -countBackslashes(at.batch.text, start, end));
      else veto.raise();
      return safe && veto.allowsSafeFix();
    };
    const check = (at: EntryAt, field: Field, index: number): void => {
      const { text } = at.batch;
      if (lastRow?.entry !== at.entry) lastRow = { entry: at.entry, safe: isSafeToFix(at) };
      const details = (): Details => ({
        ...describe(context, text, field, index),
        meant: field.form !== 'mixed-quotes',
      });
      const place = { row: at.row, field: index, start: firstBadQuote(text, field) };
      context.report(place, details, fixFor(at, field, lastRow.safe));
    };
    const forms: FaultListeners['forms'] = {};
    for (const form of FORMS) forms[form] = check;
    return { forms };
  },
} satisfies ByteRule;
