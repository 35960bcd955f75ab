// The names that Python and PostgreSQL have for an encoding, and the characters that they decode differently.
import { canonicalName, compactName, encode } from '../../read/decode/encodings';

/** One program's version of an encoding. */
export interface Codec {
  name: string;
  /** Matches the bytes, in hex, of a character that the program rejects or reads as another character. */
  misreads?: RegExp | undefined;
}

type CodecRow = [spelling: RegExp, name: string, misreads?: RegExp];

const SHIFT_JIS = /^(?:shiftjis|sjis|(?:windows|cp|ms)?932|windows31j)$/;
const KOREAN = /^(?:euckr|(?:windows|cp)?949)$/;
const CHINESE = /^(?:gb2312|euccn|gbk|gb18030|(?:windows|cp)?936)$/;
const THAI = /^(?:tis620|iso885911|(?:windows|win|cp)?874)$/;
const HEBREW = /^(?:windows|win|cp)?1255$/;
const WINDOWS = /^(?:windows|win|cp)?(125\d)$/;
const CHINESE_MISREADS = /^(?:80|a3a0|a8bc)$/;

/** The misread characters were found by decoding every character of each encoding with each program. */
const PYTHON: CodecRow[] = [
  [/^utf(8|16|32)$/, 'utf-$1'],
  [/^utf(16|32)([bl]e)$/, 'utf-$1-$2'],
  [/^(?:us)?ascii$/, 'ascii'],
  [/^(?:latin1|l1|binary)$/, 'iso-8859-1'],
  [/^latin(\d+)$/, 'latin$1'],
  [/^iso8859(\d+)$/, 'iso-8859-$1'],
  [HEBREW, 'cp1255', /^ca$/],
  [WINDOWS, 'cp$1'],
  [THAI, 'cp874'],
  [/^(?:cp|ibm)?(437|720|737|775|85[025678]|86[0-69]|1125)$/, 'cp$1'],
  [/^koi8([ru])$/, 'koi8-$1'],
  [/^(?:macintosh|mac|macroman)$/, 'mac-roman'],
  [/^mac(cyrillic|greek|turkish|iceland)$/, 'mac-$1'],
  [/^maccenteuro$/, 'mac-latin2'],
  [SHIFT_JIS, 'cp932'],
  [/^eucjp$/, 'euc-jp', /^(?:a1(?:c[12]|dd|f[12])|a2cc|(?:ad|f[9a-c])..)$/],
  [KOREAN, 'cp949'],
  [CHINESE, 'gb18030', CHINESE_MISREADS],
  [/^(?:windows|cp)?950$/, 'cp950'],
  [/^big5(?:hkscs)?$/, 'big5hkscs', /^(?:87(?:7[a-e]|[a-d].)|a1(?:4[5e]|c2|e3|f[23])|a24[12467]|a3[c-e].|c6d.)$/],
];

const POSTGRES: CodecRow[] = [
  [/^(?:utf8|(?:us)?ascii)$/, 'UTF8'],
  [/^(?:l1|binary)$/, 'LATIN1'],
  [/^latin(\d+)$/, 'LATIN$1'],
  [/^iso8859([1-4])$/, 'LATIN$1'],
  [/^iso8859([5-9]|10|1[3-6])$/, 'ISO_8859_$1'],
  [HEBREW, 'WIN1255', /^ca$/],
  [WINDOWS, 'WIN$1'],
  [THAI, 'WIN874'],
  [/^(?:cp|ibm)?866$/, 'WIN866'],
  [/^koi8r$/, 'KOI8R'],
  [/^koi8u$/, 'KOI8U'],
  [SHIFT_JIS, 'SJIS', /^(?:80|f[0-9]..)$/],
  [/^eucjp$/, 'EUC_JP', /^f[9a-c]..$/],
  [KOREAN, 'UHC'],
  [CHINESE, 'GB18030', CHINESE_MISREADS],
  [
    /^(?:big5(?:hkscs)?|(?:windows|cp)?950)$/,
    'BIG5',
    /^(?:(?:[89].|a0|c[78]|f[a-e])..|a1(?:4[5e]|5a|c[235]|e3|f[23e])|a2(?:4[0-2467]|c[ce])|a3[c-e].|c6[a-f].|f9(?:d[d-f]|[ef].))$/,
  ],
];

function codecIn(rows: CodecRow[], encoding: string): Codec | undefined {
  const compact = compactName(canonicalName(encoding));
  const [spelling, name = '', misreads] = rows.find((row) => row[0].test(compact)) ?? [];
  return spelling && { name: compact.replace(spelling, name), misreads };
}

export function pythonCodec(encoding: string, hasMark: boolean): Codec | undefined {
  const codec = codecIn(PYTHON, encoding);
  if (!codec || !hasMark) return codec;
  // Python removes a byte-order mark only with these names.
  return { name: codec.name === 'utf-8' ? 'utf-8-sig' : codec.name.replace(/-[bl]e$/, '') };
}

export const postgresCodec = (encoding: string): Codec | undefined => codecIn(POSTGRES, encoding);

/** Returns the first character of the text that the codec misreads. */
export function misreadCharacter(text: string, encoding: string, misreads: RegExp): string | undefined {
  return text.match(/[^\0-\x7f]/gu)?.find((character) => misreads.test(encode(character, encoding).toString('hex')));
}
