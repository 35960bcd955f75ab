// The reader `pandas`: `read_csv` with its C parser, and with the options of the code that csvlint prints.
import { adviceIn, type OptionSpelling } from '../common/advice';
import { fitWidth } from '../common/options';
import type { Reader } from '../common/reader';
import { splitFields } from '../common/split-fields';
import { pythonCodec } from '../loading/encodings';
import { PANDAS_LIMITS } from './limits';
import { pyText, STRPTIME_CODES } from './python';

const SPELLING: OptionSpelling = {
  program: 'pandas',
  dateCodes: STRPTIME_CODES,
  encoding(name, hasMark) {
    const codec = pythonCodec(name, hasMark);
    return codec && `encoding=${pyText(codec.name)}`;
  },
  delimiter: (delimiter) => (delimiter.length === 1 ? `sep=${pyText(delimiter)}` : undefined),
  escape: (escape) => (escape === '\\' ? 'escapechar="\\\\"' : 'doublequote=True, and no escapechar'),
  dateFormat: (codes) => `to_datetime(format=${pyText(codes)})`,
};

const read: Reader['read'] = (input, options, until) => {
  const ending = options.firstEnding === '\r' ? /\r/y : /\r\n?|\n/y;
  const rules = { program: 'pandas', opensQuotesAnywhere: false, skipsBlankLines: true, ending };
  return splitFields(input, options, rules, until);
};

export const PANDAS_READER: Reader = {
  defaults: {},
  viewLabel: 'as pandas loads it',
  readsRawFile: false,
  loadsMissingAsNull: true,
  ignoresNameCase: false,
  endsLineAtCr: false,
  escapesUnquoted: true,
  hasStrictMonths: false,
  preambleAdvice: 'without skiprows, pandas takes the first line for the header',
  read,
  storeRow(cells, { width, firstRowWidth }) {
    // If the first row is too long, pandas allows that length in every row, and drops the extra fields.
    const allowed = Math.max(width, firstRowWidth);
    if (cells.length <= allowed) return fitWidth(cells, width);
    return { reason: `pandas stops with the error "Expected ${allowed} fields, saw ${cells.length}"` };
  },
  advise(record) {
    const { rows, width, error } = record;
    const silent = error
      ? []
      : [
          rows.some(({ length }) => length < width) && 'pandas fills the missing fields with NaN, without an error',
          rows.some(({ length }) => length > width) &&
            'pandas drops the extra fields with index_col=False, and otherwise shifts every column',
        ];
    return [...silent.filter((advice) => advice !== false), ...adviceIn(SPELLING, read, record)];
  },
  limits: PANDAS_LIMITS,
  codeGenerator: async () => (await import('./code')).PANDAS_CODE,
};
