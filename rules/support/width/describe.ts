// The words for a row of the wrong width.
import { listOf, plural, quoted } from '../../../src/core/common/wording';
import { type ByteContext, type Details, type EntryAt, valueOf } from '../../../src/core/engine/rule/bytes';
import { setting } from '../../../src/core/contract/values/advice';
import { delimiterLabel } from '../common/phrases';
import type { Slip } from './align';
import type { Diagnosis } from './diagnose';
import type { JoinKind } from './joins';
import { repairRow } from './repair';

type Words = [cause: string, help: string];

function joinWords(kind: JoinKind, column: string, delimiter: string, isDump: boolean): Words {
  switch (kind) {
    case 'spaced-text':
    case 'text':
      return [
        `${column} seems to hold an unquoted ${delimiter}`,
        isDump ? 'put a backslash before it' : 'put the value in quotes',
      ];
    case 'thousands':
      return [
        `the number in ${column} seems to have a thousands separator`,
        'write the number without the comma, or put it in quotes',
      ];
    case 'decimal-comma':
      return [
        `the number in ${column} seems to have a decimal comma`,
        'write a decimal point, or put the number in quotes',
      ];
    case 'curly-quotes':
      return [`${column} is in curly quotes, which readers take for text`, 'replace them with straight quotes'];
    case 'lost-quote':
      return [`${column} seems to have lost its opening quote`, 'put a quote at the start of the value'];
  }
}

function slipWords(context: ByteContext, { batch: { text, width }, entry: { fields } }: EntryAt, slip: Slip): Words {
  const delimiter = delimiterLabel(text.syntax.options.delimiter);
  const column = context.columnLabel(slip.column);
  const where = slip.column < width ? `before ${column}` : 'after the last column';
  switch (slip.kind) {
    case 'blank':
      return slip.field + slip.count === fields.length
        ? [
            `it ends in ${slip.count === 1 ? 'a trailing delimiter' : `${slip.count} trailing delimiters`}`,
            `remove the extra ${delimiter} at the end`,
          ]
        : [
            `${slip.field === 0 ? 'a leading' : 'a doubled'} delimiter makes an empty field ${where}`,
            `remove the extra ${delimiter}`,
          ];
    case 'extra':
      return [
        `${quoted(valueOf(text, fields[slip.field]))} ${where} is a value too many`,
        'give it a column in the header and in the other rows, or remove it',
      ];
    case 'missing':
      return [`${column} seems to be missing`, `add the field; an empty one needs only its ${delimiter}`];
    case 'joined':
      return joinWords(slip.join, column, delimiter, text.syntax.escapeUnquoted);
    case 'cut': {
      const between = `between ${column} and ${context.columnLabel(slip.column + 1)}`;
      const { start, end } = slip.cut;
      if (text.isDelimiter(start))
        return [`the ${delimiter} ${between} seems to be inside quotes`, 'put each value in quotes of its own'];
      const typed = text.isSpace(start) ? 'a space' : delimiterLabel(text.slice(start, end));
      return start === end || fields[slip.field].form === 'quoted'
        ? [`the ${delimiter} ${between} seems to be left out`, `put a ${delimiter} between the two values`]
        : [`${typed} seems to be typed for the ${delimiter} ${between}`, `write ${delimiter} in its place`];
    }
  }
}

const MAX_NAMED_SLIPS = 3;

function slipsWords(context: ByteContext, at: EntryAt, slips: Slip[]): Words {
  if (slips.length > 1 && slips.every(({ kind }) => kind === 'missing')) {
    const columns = slips.map(({ column }) => context.columnLabel(column));
    return [`${listOf(columns, 'and', 5)} seem to be missing`, 'add the fields; an empty one needs only its delimiter'];
  }
  const words = slips.map((slip) => slipWords(context, at, slip));
  const causes = words.map(([cause]) => cause);
  return [listOf(causes, 'and', MAX_NAMED_SLIPS), [...new Set(words.map(([, help]) => help))].join('; ')];
}

function rowWords(context: ByteContext, at: EntryAt, diagnosis: Diagnosis): Words {
  const { text, width } = at.batch;
  const { fields } = at.entry;
  const delimiter = delimiterLabel(text.syntax.options.delimiter);
  switch (diagnosis.kind) {
    case 'slips':
      return slipsWords(context, at, diagnosis.slips);
    case 'glued':
      return ['two rows seem to be glued together on one line', 'put back the line break between them'];
    case 'cut-short':
      return ['the file ends here, so it may have been cut short', 'write or copy the file again'];
    case 'backslash':
      return [
        `a backslash seems to escape a ${delimiter} outside quotes`,
        `if this is a database dump, set ${setting('escapeUnquoted', true)}; otherwise put the value in quotes`,
      ];
    case 'comment': {
      const prefix = /^(?:[#;%]|..)/.exec(text.slice(fields[0].start, fields[0].end))?.[0] ?? '';
      // A header that starts alike would be skipped too.
      const isDeclarable = context.file.settings.comment === undefined && !context.names[0]?.startsWith(prefix);
      return [
        'the line seems to be a comment',
        `remove it${isDeclarable ? `, or set ${setting('comment', prefix)}` : ''}`,
      ];
    }
    case 'spaces':
      return ['spaces seem to be typed for its tabs', 'put a tab between each two fields'];
    case 'fence':
      return ['the line is a Markdown code fence', 'remove it, and any text that was pasted with the table'];
    case 'unknown':
      if (fields.length === 1) return ['', 'if the line is no row, remove it or declare a "comment" prefix'];
      return fields.length < width
        ? ['', 'add the missing fields; an empty one needs only its delimiter']
        : ['', `put any value that holds a ${delimiter} in quotes, or remove the extra fields`];
  }
}

export function describeRow(context: ByteContext, at: EntryAt, diagnosis: Diagnosis): Details {
  const { fields } = at.entry;
  const [cause, help] = rowWords(context, at, diagnosis);
  const isKnown = diagnosis.kind === 'slips' && diagnosis.isKnown;
  return {
    message: `the row has ${plural(fields.length, 'field')}, not ${at.batch.width}${cause ? `: ${cause}` : ''}`,
    help,
    meant: isKnown ? repairRow(at.batch.text, fields, diagnosis.slips).cells : undefined,
  };
}

export function describeAddedColumn({ batch: { width }, entry: { fields } }: EntryAt): Details {
  const added = fields.length - width;
  return {
    message: `a block of rows has ${fields.length} fields, not ${width}: ${added === 1 ? 'a column seems' : `${added} columns seem`} to have been added, or to be optional`,
    help: 'move these rows to a file of their own, or add the same fields to the header and to the other rows',
  };
}

export function describeOtherTable({ file }: ByteContext, { batch, row }: EntryAt): Details {
  const skipping = setting('preamble', batch.line(row) - 1);
  return {
    message: `a second table starts here, with ${file.table.names ? 'another' : 'a'} header; the rest of the file is not checked`,
    help: `put each table in a file of its own; to load only the second, set ${skipping}`,
  };
}
