// The reader `postgres`: COPY through psql's \copy, with the options of the code that csvlint prints.
import { adviceIn, type OptionSpelling } from '../common/advice';
import type { Reader } from '../common/reader';
import { splitFields, type SplitRules } from '../common/split-fields';
import { postgresCodec } from '../loading/encodings';
import { POSTGRES_LIMITS } from './limits';
import { sqlText, TO_DATE_CODES } from './sql';

const SPELLING: OptionSpelling = {
  program: 'PostgreSQL',
  dateCodes: TO_DATE_CODES,
  encoding(name) {
    const codec = postgresCodec(name);
    return codec && `ENCODING ${sqlText(codec.name)}`;
  },
  delimiter: (delimiter) => (Buffer.byteLength(delimiter) === 1 ? `DELIMITER ${sqlText(delimiter)}` : undefined),
  escape: (escape) => `ESCAPE ${sqlText(escape)}`,
  dateFormat: (codes, type) => `${type === 'date' ? 'to_date' : 'to_timestamp'}(value, ${sqlText(codes)})`,
};

const stopsWith = (error: string): string => `PostgreSQL stops with the error "${error}"`;

/** psql sends a line only up to its first NUL, and so also drops its line ending. */
const withoutNuls = (bytes: Buffer): Buffer =>
  bytes.includes(0) ? Buffer.from(bytes.toString('latin1').replace(/\0[^\n]*\n?/g, ''), 'latin1') : bytes;

const read: Reader['read'] = (input, options, until = input.length) => {
  const rules: SplitRules = {
    program: 'PostgreSQL',
    // A dump is nearly always in the text format, where a quote is an ordinary character.
    opensQuotesAnywhere: !options.escapeUnquoted,
    skipsBlankLines: false,
    ending: options.firstEnding === '\r' ? /[\r\n]/y : /\r\n?|\n/y,
    endingProblem(ending) {
      if (ending === (options.firstEnding ?? ending)) return undefined;
      return stopsWith(`unquoted ${ending === '\n' ? 'newline' : 'carriage return'} found in data`);
    },
    endOfData: /\\\.[\r\n]/y,
  };
  return splitFields(withoutNuls(input), options, rules, withoutNuls(input.subarray(0, until)).length);
};

export const POSTGRES_READER: Reader = {
  defaults: {},
  viewLabel: 'as PostgreSQL loads it',
  readsRawFile: false,
  loadsMissingAsNull: true,
  ignoresNameCase: false,
  endsLineAtCr: false,
  escapesUnquoted: true,
  hasStrictMonths: false,
  preambleAdvice: 'the option HEADER of COPY skips only one line',
  read,
  storeRow(cells, { width }) {
    if (cells.length === width) return cells;
    const error = cells.length > width ? 'extra data after last expected column' : 'missing data for column';
    return { reason: stopsWith(error) };
  },
  advise: (record) => adviceIn(SPELLING, read, record),
  limits: POSTGRES_LIMITS,
  codeGenerator: async () => (await import('./code')).POSTGRES_CODE,
};
