import { quoted, withCommas } from '../../common/wording';
import type { FileFacts } from '../../contract/table/columns';
import { type Column, presentIn } from '../../contract/values/column';
import type { Batch } from '../../read/parse/scan/batch';
import type { SyntaxOptions } from '../../read/parse/strict/syntax';
import { postgresCodec } from '../loading/encodings';
import {
  AS_STRING,
  codecLimits,
  COMMON_VALUE_LIMITS,
  CONVERT_TO_UTF8,
  encodingProblem,
  type FieldLimit,
  type LoadLimits,
  type LoadProblem,
} from '../loading/limits';
import { isTextDump } from '../loading/survey';
import { ValueTrait } from '../loading/traits';

const MAX_COLUMNS = 1600;
const MAX_ROW_BYTES = 8160;
/** A longer value is stored outside its row, and leaves a pointer of `POINTER_BYTES` there. */
const [MAX_INLINE_BYTES, POINTER_BYTES] = [24, 18];
const FIXED_BYTES: Record<string, number | undefined> = { integer: 8, boolean: 1, date: 4, time: 8, timestamp: 8 };

/** COPY always has a quote character. For a file without quoting, it is one that no value may contain. */
export const unusedQuote = ({ delimiter }: SyntaxOptions): string => (delimiter === '\x01' ? '\x02' : '\x01');

function fileProblem(file: FileFacts): LoadProblem | undefined {
  const { width, syntax } = file.table;
  const { delimiter, comment } = syntax.options;
  const isText = isTextDump(file);
  if (Buffer.byteLength(delimiter) > 1 || delimiter === '\0' || (isText && /[a-z\d.]/.test(delimiter)))
    return {
      message: `PostgreSQL cannot split fields at ${quoted(delimiter)}`,
      help: 'export the file with a delimiter of one ASCII character, such as a comma or a tab',
    };
  if (width > MAX_COLUMNS)
    return {
      message: `the file has ${withCommas(width)} columns, and a table in PostgreSQL can have ${withCommas(MAX_COLUMNS)}`,
      help: 'divide the columns among several files',
    };
  const { encoding } = file.encoding;
  if (comment !== undefined && (encoding === 'utf-8' ? /\p{C}/u : /[^ -~]/).test(comment))
    return {
      message: `the PostgreSQL code cannot find comments that start with ${quoted(comment)} in ${encoding}`,
      help: `use a prefix such as "#", or ${CONVERT_TO_UTF8}`,
    };
  return encodingProblem('PostgreSQL', postgresCodec(encoding), file);
}

const NUL_LIMIT: FieldLimit = {
  sign: /\0/g,
  problem: () => ({
    message: 'contains NUL, which PostgreSQL cannot store: psql drops the rest of the line',
    help: 'remove it',
  }),
};

const END_MARKER_LIMIT: FieldLimit = {
  sign: /\\\./g,
  problem({ raw, isWholeRow }) {
    if (isWholeRow && raw === '\\.')
      return {
        message: 'is \\. alone on its line, where PostgreSQL before 18 silently stops reading',
        help: 'put the value in quotes',
        isFixedByQuotes: true,
      };
    return /[\r\n]\\\.[\r\n]/.test(raw)
      ? { message: 'has a line that is only \\., where psql before 18 stops reading', help: 'change that line' }
      : undefined;
  },
};

const UNQUOTED_ESCAPE_LIMIT: FieldLimit = {
  sign: /\\/g,
  problem: ({ raw, value, isQuoted }) =>
    isQuoted || raw === value
      ? undefined
      : {
          message: 'has an escape outside quotes, which PostgreSQL does not read in a file that also has quoted values',
          help: 'put the value in quotes',
          isFixedByQuotes: true,
        },
};

/** The limits of COPY's text format, which has no quotes, and gives a meaning to nearly every backslash. */
function textFormatLimits({ columns, settings, table }: FileFacts): FieldLimit[] {
  const { delimiter, quote } = table.syntax.options;
  const isNull = (field: number): boolean =>
    columns.find((column) => column.field === field)?.nullValues.has('\\N') ?? settings.nullValues.includes('\\N');
  const backslashes: FieldLimit = {
    sign: /\\/g,
    problem({ raw, field }) {
      if (raw === '\\N')
        return isNull(field)
          ? undefined
          : { message: 'is \\N, which PostgreSQL loads as NULL', help: 'add "\\\\N" to "nullValues"' };
      if (raw === '\\\\N' && isNull(field))
        return { message: 'is missing for csvlint, but PostgreSQL loads it as the text \\N', help: 'write \\N' };
      const isKept = (next: string): boolean => /^[\\\r\nbfnrtv]$/.test(next) || next === delimiter || next === quote;
      return [...raw.matchAll(/\\(\r\n|[^]?)/g)].every(([, next]) => isKept(next))
        ? undefined
        : {
            message: 'has a backslash that PostgreSQL would drop, or take for a character code',
            help: 'double the backslash',
          };
    },
  };
  const quotes: FieldLimit = {
    sign: anyOf(quote ?? '"'),
    problem: ({ isQuoted }) =>
      isQuoted
        ? {
            message: 'is in quotes, which PostgreSQL loads as text in a dump',
            help: 'use backslashes instead of quotes',
          }
        : undefined,
  };
  return [backslashes, quotes];
}

const anyOf = (character: string): RegExp =>
  new RegExp(`\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`, 'g');

function csvFormatLimits(syntax: SyntaxOptions): FieldLimit[] {
  const withoutQuotes: FieldLimit = {
    sign: anyOf(unusedQuote(syntax)),
    problem: () => ({
      message: 'contains the control character that the PostgreSQL code uses to turn quoting off',
      help: 'remove it',
    }),
  };
  return [
    END_MARKER_LIMIT,
    ...(syntax.quote === null ? [withoutQuotes] : []),
    ...(syntax.escapeUnquoted ? [UNQUOTED_ESCAPE_LIMIT] : []),
  ];
}

/** COPY knows no comments. The code removes them line by line, without looking at quotes. */
function commentLimit(comment: string): FieldLimit {
  return {
    sign: new RegExp(`[\\r\\n]${anyOf(Buffer.from(comment).toString('latin1')).source}`, 'g'),
    problem: ({ raw }) =>
      raw.includes(`\n${comment}`) || raw.includes(`\r${comment}`)
        ? {
            message: 'has a line that starts like a comment, which the PostgreSQL code would remove',
            help: 'change that line',
          }
        : undefined,
  };
}

/** Estimates the bytes that a value takes in its row, after the padding that aligns it. */
function endOfValue(offset: number, column: Column | undefined, text: string): number {
  const fixed = column && !column.form.isList ? FIXED_BYTES[column.type] : undefined;
  if (fixed !== undefined) return Math.ceil(offset / fixed) * fixed + fixed;
  const [whole, decimals = ''] = column?.type === 'number' ? text.replace(/^[-+0]+|(?<=\.\d*)0+$/g, '').split('.') : [];
  const bytes =
    whole === undefined
      ? 1 + Buffer.byteLength(text)
      : 3 + 2 * (Math.ceil(whole.length / 4) + Math.ceil(decimals.length / 4));
  return offset + (bytes > MAX_INLINE_BYTES ? POINTER_BYTES : bytes);
}

const rowLimit: LoadLimits['rowLimit'] = ({ table: { width }, columns, settings }) => {
  if (width * (MAX_INLINE_BYTES + 1) < MAX_ROW_BYTES) return undefined;
  const byField = new Map(columns.map((column) => [column.field, column]));
  return (batch: Batch, row) => {
    let [bytes, hasNull] = [0, false];
    for (let field = 0; field < width; field++) {
      const [column, cell] = [byField.get(field), batch.value(row, field)];
      const text = column ? presentIn(column, cell) : settings.nullValues.includes(cell ?? '') ? undefined : cell;
      if (text === undefined) hasNull = true;
      else bytes = endOfValue(bytes, column, text);
    }
    const size = bytes + 8 * Math.ceil((23 + (hasNull ? Math.ceil(width / 8) : 0)) / 8);
    if (size <= MAX_ROW_BYTES) return undefined;
    return {
      message: `the row takes about ${withCommas(size)} bytes in PostgreSQL, which stores at most ${withCommas(MAX_ROW_BYTES)}`,
      help: 'divide the columns among several files',
    };
  };
};

export const POSTGRES_LIMITS: LoadLimits = {
  program: 'PostgreSQL',
  opensQuotesAnywhere: (file) => !isTextDump(file),
  skipsBlankLines: false,
  acceptsNul: false,
  acceptsMixedEndings: false,
  trimsInsideQuotes: true,
  fileProblem,
  fieldLimits(file) {
    const { options } = file.table.syntax;
    const { encoding } = file.encoding;
    return [
      NUL_LIMIT,
      ...(isTextDump(file) ? textFormatLimits(file) : csvFormatLimits(options)),
      ...(options.comment === undefined ? [] : [commentLimit(options.comment)]),
      ...codecLimits('PostgreSQL', postgresCodec(encoding), encoding),
    ];
  },
  valueLimits: [
    ...COMMON_VALUE_LIMITS,
    {
      traits: ValueTrait.nanoseconds,
      message: 'has digits below a microsecond, which PostgreSQL rounds away',
      help: `round it to 6 decimals, or ${AS_STRING}`,
    },
    { traits: ValueTrait.hugeExponent, message: 'has too many digits for a number in PostgreSQL', help: AS_STRING },
  ],
  rowLimit,
};
