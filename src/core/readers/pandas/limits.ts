import type { FileFacts } from '../../contract/table/columns';
import type { SyntaxOptions } from '../../read/parse/strict/syntax';
import { type Codec, pythonCodec } from '../loading/encodings';
import {
  AS_STRING,
  codecLimits,
  COMMON_VALUE_LIMITS,
  encodingProblem,
  escapedNullLimit,
  type FieldLimit,
  hasDumpNull,
  type LoadLimits,
  quotedEscapeLimit,
} from '../loading/limits';
import { ValueTrait } from '../loading/traits';

/** The fast parser of pandas takes only one ASCII character. The code replaces any other delimiter with this one. */
export const SUBSTITUTE_DELIMITER = '\x1f';

export const needsSubstitute = ({ delimiter }: SyntaxOptions): boolean => Buffer.byteLength(delimiter) > 1;

const codecOf = ({ encoding }: FileFacts): Codec | undefined => pythonCodec(encoding.encoding, encoding.markBytes > 0);

const IN_QUOTES = { help: 'put the value in quotes', isFixedByQuotes: true };

const SUBSTITUTE_LIMIT: FieldLimit = {
  sign: new RegExp(SUBSTITUTE_DELIMITER, 'g'),
  problem: () => ({
    message: 'contains U+001F, which the pandas code uses in place of the delimiter',
    help: 'remove it',
  }),
};

/** The escapes outside quotes that pandas, or the code that prepares its text, would misread. */
function dumpLimit(syntax: SyntaxOptions): FieldLimit {
  const { delimiter, trim, comment, quote } = syntax;
  // The code finds the start of a field by the character before it, even if that is escaped.
  const starts = [...(trim ? [' ', '\t'] : []), comment ?? [], quote ?? []].flat();
  const fakeStarts = [delimiter, '\n', '\r'].flatMap((end) => starts.map((start) => `\\${end}${start}`));
  const misread = ['\\\r\n', ...fakeStarts, ...(needsSubstitute(syntax) ? [`\\${delimiter}`] : [])];
  return {
    sign: /\\/g,
    problem({ raw, value, isQuoted }) {
      const isMisread = !isQuoted && raw !== value && misread.some((text) => raw.includes(text));
      return isMisread
        ? { ...IN_QUOTES, message: 'has an escape outside quotes that pandas would misread' }
        : undefined;
    },
  };
}

export const PANDAS_LIMITS: LoadLimits = {
  program: 'pandas',
  opensQuotesAnywhere: () => false,
  skipsBlankLines: true,
  acceptsNul: true,
  acceptsMixedEndings: true,
  trimsInsideQuotes: false,
  fileProblem: (file) => encodingProblem('pandas', codecOf(file), file),
  fieldLimits(file) {
    const { options } = file.table.syntax;
    return [
      ...codecLimits('pandas', codecOf(file), file.encoding.encoding),
      ...(needsSubstitute(options) ? [SUBSTITUTE_LIMIT] : []),
      ...(options.escapeUnquoted
        ? [escapedNullLimit((field) => hasDumpNull(file, field)), quotedEscapeLimit(options), dumpLimit(options)]
        : []),
    ];
  },
  valueLimits: [
    ...COMMON_VALUE_LIMITS,
    {
      traits: ValueTrait.nanoseconds,
      type: 'time',
      message: 'has digits below a microsecond, which a time in Python cannot hold',
      help: `round it to 6 decimals, or ${AS_STRING}`,
    },
    {
      traits: ValueTrait.nanoseconds | ValueTrait.farYear,
      message: 'has digits below a microsecond, which pandas can hold only in the years 1678 to 2261',
      help: `round it to 6 decimals, or ${AS_STRING}`,
    },
  ],
};
