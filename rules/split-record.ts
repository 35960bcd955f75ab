import type { ByteRule, Edit, Field, RowChange, Text } from '../src/core/engine/rule/bytes';
import { BACKSLASH } from '../src/core/engine/rule/bytes';
import { canQuote, wrapInQuotes } from './support/common/edits';
import { setting } from '../src/core/contract/values/advice';

function joinWithSpaces(text: Text, { start, end }: Field, index: number): RowChange {
  const edits: Edit[] = [];
  for (let at = text.lineEnd(start); at < end; at = text.lineEnd(edits[edits.length - 1].end)) {
    edits.push({ start: at, end: at + text.breakLength(at), text: ' ' });
  }
  const pieces = [...edits, { start: end }].map((edit, piece) =>
    text.slice(edits[piece - 1]?.end ?? start, edit.start),
  );
  return { edits, values: new Map([[index, pieces.join(' ')]]) };
}

const followsBackslash = (text: Text, { start }: Field): boolean => text.bytes[text.lineEnd(start) - 1] === BACKSLASH;

export default {
  id: 'split-record',
  level: 'error',
  summary: 'A record that is split over several lines by a line break outside quotes.',
  finds: 'syntax',
  traits: ['shifts-values'],
  docs: {
    why: 'A reader gets two short rows, and the second has its values in the wrong columns.',
    howToFix: 'Put the value in quotes, or remove the line break.',
    fixes:
      'Unsafe: puts the value in quotes. If `multiline` is false or quoting is off, replaces the line break with a space instead.',
    example: {
      bad: 'id,message,level\n1,started,info\n2,disk nearly\nfull,warn\n',
      good: 'id,message,level\n1,started,info\n2,"disk nearly\nfull",warn\n',
    },
  },
  parallel: true,
  createForFaults: (context) => ({
    forms: {
      split({ batch, row, entry }, field, index) {
        const { text } = batch;
        const split = entry.fields.map((one, at) => (one.form === 'split' ? at : -1)).filter((at) => at >= 0);
        if (index !== split[0]) return;
        const keepsBreaks = context.file.settings.multiline && canQuote(text, field.start, entry.end);
        const change = (): RowChange => {
          const changes = split.map((at): RowChange => {
            const one = entry.fields[at];
            return keepsBreaks ? { edits: wrapInQuotes(text, one.start, one.end) } : joinWithSpaces(text, one, at);
          });
          return {
            edits: changes.flatMap(({ edits }) => edits),
            values: new Map(changes.flatMap(({ values }) => [...(values ?? [])])),
          };
        };
        context.report(
          { row, field: index },
          () => ({
            message: `an unquoted line break in ${context.columnLabel(index)} splits the record into ${text.countLines(entry.start, entry.end) + 1} lines`,
            help: `${keepsBreaks ? 'put the value in quotes, or ' : ''}join the lines${followsBackslash(text, field) ? `; if this is a database dump, set ${setting('escapeUnquoted', true)}` : ''}`,
            meant: true,
          }),
          entry.certainty === 'tie' ? undefined : { safe: false, change },
        );
      },
    },
  }),
} satisfies ByteRule;
