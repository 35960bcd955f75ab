// The messages for a row with the wrong number of fields.
import { listOf, plural, quoted } from '../../../src/core/common/wording';
import {
  type ByteContext,
  type Details,
  type EntryAt,
  findOtherTable,
  valueOf,
} from '../../../src/core/engine/rule/bytes';
import { setting } from '../../../src/core/contract/values/advice';
import { delimiterLabel } from '../common/phrases';
import type { Mistake } from './align';
import type { Diagnosis } from './diagnose';
import type { JoinKind } from './joins';
import { repairRow } from './repair';

type Explanation = [cause: string, help: string];

function explainJoin(kind: JoinKind, column: string, delimiter: string, isDump: boolean): Explanation {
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
      return [`${column} is in curly quotes, which readers treat as text`, 'replace them with straight quotes'];
    case 'lost-quote':
      return [`${column} seems to have lost its opening quote`, 'put a quote at the start of the value'];
  }
}

function explainMistake(
  context: ByteContext,
  { batch: { text, width }, entry: { fields } }: EntryAt,
  mistake: Mistake,
): Explanation {
  const delimiter = delimiterLabel(text.syntax.options.delimiter);
  const column = context.columnLabel(mistake.column);
  const where = mistake.column < width ? `before ${column}` : 'after the last column';
  switch (mistake.kind) {
    case 'blank':
      return mistake.field + mistake.count === fields.length
        ? [
            `it ends in ${mistake.count === 1 ? 'a trailing delimiter' : `${mistake.count} trailing delimiters`}`,
            `remove the extra ${delimiter} at the end`,
          ]
        : [
            `${mistake.field === 0 ? 'a leading' : 'a doubled'} delimiter makes an empty field ${where}`,
            `remove the extra ${delimiter}`,
          ];
    case 'extra':
      return [
        `${quoted(valueOf(text, fields[mistake.field]))} ${where} is an extra value`,
        'give it a column in the header and in the other rows, or remove it',
      ];
    case 'missing':
      return [`${column} seems to be missing`, `add the field; if it is empty, add just a ${delimiter}`];
    case 'joined':
      return explainJoin(mistake.join, column, delimiter, text.syntax.escapeUnquoted);
    case 'cut': {
      const between = `between ${column} and ${context.columnLabel(mistake.column + 1)}`;
      const { start, end } = mistake.cut;
      if (text.isDelimiter(start))
        return [`the ${delimiter} ${between} seems to be inside quotes`, 'put each value in quotes of its own'];
      const typed = text.isSpace(start) ? 'a space' : delimiterLabel(text.slice(start, end));
      return start === end || fields[mistake.field].form === 'quoted'
        ? [`the ${delimiter} ${between} seems to be left out`, `put a ${delimiter} between the two values`]
        : [`${typed} seems to be typed instead of the ${delimiter} ${between}`, `replace it with ${delimiter}`];
    }
  }
}

const MAX_NAMED_MISTAKES = 3;

function explainMistakes(context: ByteContext, at: EntryAt, mistakes: Mistake[]): Explanation {
  if (mistakes.length > 1 && mistakes.every(({ kind }) => kind === 'missing')) {
    const columns = mistakes.map(({ column }) => context.columnLabel(column));
    return [
      `${listOf(columns, 'and', 5)} seem to be missing`,
      'add the fields; for an empty field, add just a delimiter',
    ];
  }
  const explanations = mistakes.map((mistake) => explainMistake(context, at, mistake));
  const causes = explanations.map(([cause]) => cause);
  return [listOf(causes, 'and', MAX_NAMED_MISTAKES), [...new Set(explanations.map(([, help]) => help))].join('; ')];
}

function explainRow(context: ByteContext, at: EntryAt, diagnosis: Diagnosis): Explanation {
  const { text, width } = at.batch;
  const { fields } = at.entry;
  const delimiter = delimiterLabel(text.syntax.options.delimiter);
  switch (diagnosis.kind) {
    case 'mistakes':
      return explainMistakes(context, at, diagnosis.mistakes);
    case 'glued':
      return ['two rows seem to be glued together on one line', 'put back the line break between them'];
    case 'restarted':
      return [
        'a row seems to be cut off, and a whole row follows it on the same line',
        'the writer was probably interrupted; remove the cut row, or complete it on a line of its own',
      ];
    case 'dashes':
      return ['the line is drawn with dashes, and is not data', 'remove it'];
    case 'warning':
      return [
        "the line is a server's warning",
        'rows may be missing; fix the program that wrote the file, and export it again',
      ];
    case 'cut-short':
      return ['the file ends here, so it may have been cut short', 'write or copy the file again'];
    case 'backslash':
      return [
        `a backslash seems to escape a ${delimiter} outside quotes`,
        `if this is a database dump, set ${setting('escapeUnquoted', true)}; otherwise put the value in quotes`,
      ];
    case 'comment': {
      const prefix = /^(?:[#;%]|..)/.exec(text.slice(fields[0].start, fields[0].end))?.[0] ?? '';
      // Do not suggest a comment prefix that would also skip the header.
      const isDeclarable = context.file.settings.comment === undefined && !context.names[0]?.startsWith(prefix);
      return [
        'the line seems to be a comment',
        `remove it${isDeclarable ? `, or set ${setting('comment', prefix)}` : ''}`,
      ];
    }
    case 'spaces':
      return ['spaces seem to be typed instead of tabs', 'put a tab between the fields'];
    case 'fence':
      return ['the line is a Markdown code fence', 'remove it, and any text that was pasted with the table'];
    case 'unknown':
      if (fields.length === 1) return ['', 'if the line is not a row, remove it or declare a "comment" prefix'];
      return fields.length < width
        ? ['', 'add the missing fields; for an empty field, add just a delimiter']
        : ['', `put any value that contains a ${delimiter} in quotes, or remove the extra fields`];
  }
}

export function describeRow(context: ByteContext, at: EntryAt, diagnosis: Diagnosis): Details {
  const { fields } = at.entry;
  const [cause, help] = explainRow(context, at, diagnosis);
  const isComplete = diagnosis.kind === 'mistakes' && diagnosis.isComplete;
  return {
    message: `the row has ${plural(fields.length, 'field')}, not ${at.batch.width}${cause ? `: ${cause}` : ''}`,
    help,
    meant: isComplete ? repairRow(at.batch.text, fields, diagnosis.mistakes).cells : undefined,
  };
}

export function describeAddedColumn({ batch: { width }, entry: { fields } }: EntryAt): Details {
  const added = fields.length - width;
  return {
    message: `a block of rows has ${fields.length} fields, not ${width}: ${added === 1 ? 'a column seems' : `${added} columns seem`} to have been added, or to be optional`,
    help: 'move these rows to a file of their own, or add the same fields to the header and to the other rows',
  };
}

export function describeOtherTable({ file: { table } }: ByteContext, { batch, row, entry }: EntryAt): Details {
  const { text } = batch;
  // The finding is on the first line that is not blank, but the blank line above it shows that a table starts.
  const gap = batch.entries[row - 1]?.problem === 'other-table' ? batch.starts[row - 1] : entry.start;
  const header = findOtherTable(text, gap, table);
  const what =
    header === undefined
      ? 'another section starts here'
      : `a second table starts here, with ${table.names ? 'another' : 'a'} header`;
  const linesAbove = batch.line(row) - 1 + text.countLines(entry.start, header ?? entry.start);
  return {
    message:
      table.tableStart > table.declaredEnd
        ? `the file has several sections: ${what}; only the table at line ${table.preambleLines + 1} is checked`
        : `${what}; the rest of the file is not checked`,
    help: `put each table in a file of its own${header === undefined ? '' : `; to load only the second, set ${setting('preamble', linesAbove)}`}`,
  };
}

export function describeOptionalFields({ batch: { width } }: EntryAt): Details {
  return {
    message: `rows have fewer than ${width} fields: they seem to leave off optional fields at their end`,
    help: 'some readers refuse short rows; end each row with a delimiter for each field that it leaves off',
  };
}

export function describeUnevenRows({ batch: { width, table } }: EntryAt): Details {
  return {
    message: `the rows vary in width, and almost none has the ${plural(width, 'field')} of the ${table.names ? 'header' : 'first row'}`,
    help: 'the file does not seem to be one table; write each kind of row to a file of its own',
  };
}

export function describeSplitValues(context: ByteContext, { batch, entry }: EntryAt, column: number): Details {
  const delimiter = delimiterLabel(batch.text.syntax.options.delimiter);
  const [cause, help] = explainJoin('text', context.columnLabel(column), delimiter, batch.text.syntax.escapeUnquoted);
  return { message: `a block of rows has ${entry.fields.length} fields, not ${batch.width}: ${cause}`, help };
}

export const REPEATED_SECTION: Details = {
  message: 'the file has several sections: a title and a copy of the header are among the rows',
  help: 'put each section in a file of its own, or move the titles to a column and keep one header',
};
