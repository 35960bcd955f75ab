// The valid fields that COPY, or psql on the way to it, would not pass on unchanged.
import type { FileFacts } from '../../contract/table/columns';
import type { SyntaxOptions } from '../../read/parse/strict/syntax';
import { postgresCodec } from '../loading/encodings';
import { codecLimits, escapedNullLimit, type FieldLimit, hasDumpNull, quotedEscapeLimit } from '../loading/limits';
import { isTextDump } from '../loading/survey';

/** COPY always has a quote character. For a file without quoting, it is one that no value may contain. */
export const unusedQuote = ({ delimiter }: SyntaxOptions): string => (delimiter === '\x01' ? '\x02' : '\x01');

const NUL_LIMIT: FieldLimit = {
  sign: /\0/g,
  problem: () => ({
    message: 'contains NUL, which PostgreSQL cannot store: psql drops the rest of the line',
    help: 'remove it',
  }),
};

const END_MARKER_LIMIT: FieldLimit = {
  // One of the two characters can be the delimiter.
  sign: /\\(?=\.)|(?<=\\)\./g,
  problem({ raw, row }) {
    if (row === '\\.')
      return {
        message: 'makes its line \\., where PostgreSQL before 18 silently stops reading',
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
  problem({ raw, value, isQuoted }) {
    const isCode = /(?<!\\)(?:\\\\)*\\[bfnrtv]/.test(raw);
    if (isQuoted || (raw === value && !isCode)) return undefined;
    return {
      message: 'has an escape outside quotes, which PostgreSQL does not read in a file that also has quoted values',
      help: 'if PostgreSQL wrote the file, set "quote": null; otherwise put the value in quotes',
    };
  },
};

/** The limits of COPY's text format, which has no quotes, and gives a meaning to nearly every backslash. */
function textFormatLimits(file: FileFacts): FieldLimit[] {
  const { delimiter, quote } = file.table.syntax.options;
  // The text loads correctly, but the constraints of a declared column were not checked on it.
  const escapedNull = escapedNullLimit(
    (field) => hasDumpNull(file, field) && file.columns.some((column) => column.field === field),
  );
  const backslashes: FieldLimit = {
    sign: /\\/g,
    problem({ raw, field }) {
      if (raw === '\\N')
        return hasDumpNull(file, field)
          ? undefined
          : { message: 'is \\N, which PostgreSQL loads as NULL', help: 'add "\\\\N" to "nullValues"' };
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
  return [backslashes, escapedNull, quotes];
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
    ...(syntax.escapeUnquoted ? [UNQUOTED_ESCAPE_LIMIT, quotedEscapeLimit(syntax)] : []),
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

export function fieldLimits(file: FileFacts): FieldLimit[] {
  const { options } = file.table.syntax;
  const { encoding } = file.encoding;
  return [
    NUL_LIMIT,
    ...(isTextDump(file) ? textFormatLimits(file) : csvFormatLimits(options)),
    ...(options.comment === undefined ? [] : [commentLimit(options.comment)]),
    ...codecLimits('PostgreSQL', postgresCodec(encoding), encoding),
  ];
}
