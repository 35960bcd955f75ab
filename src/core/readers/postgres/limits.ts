import { quoted, withCommas } from '../../common/wording';
import type { FileFacts } from '../../contract/table/columns';
import { postgresCodec } from '../loading/encodings';
import {
  AS_STRING,
  COMMON_VALUE_LIMITS,
  CONVERT_TO_UTF8,
  encodingProblem,
  type LoadLimits,
  type LoadProblem,
} from '../loading/limits';
import { isTextDump } from '../loading/survey';
import { ValueTrait } from '../loading/traits';
import { fieldLimits } from './field-limits';
import { rowLimit } from './row-size';

export const MAX_COLUMNS = 1600;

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

export const POSTGRES_LIMITS: LoadLimits = {
  program: 'PostgreSQL',
  opensQuotesAnywhere: (file) => !isTextDump(file),
  skipsBlankLines: false,
  acceptsNul: false,
  acceptsMixedEndings: false,
  trimsInsideQuotes: true,
  fileProblem,
  fieldLimits,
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
