import { canonicalName, compactName } from '../../read/decode/encodings';

/** The encodings that Spark 4 accepts without `spark.sql.legacy.javaCharsets`. */
export const SPARK_CHARSETS = ['US-ASCII', 'ISO-8859-1', 'UTF-8', 'UTF-16', 'UTF-16BE', 'UTF-16LE', 'UTF-32'];

/** Java's names for encodings. Shift_JIS, EUC-KR and GB2312 map to Microsoft's supersets, as they do in iconv-lite. */
const JAVA_NAMES: [spelling: RegExp, name: string][] = [
  [/^(?:us)?ascii$/, 'US-ASCII'],
  [/^(?:latin1|l1|binary)$/, 'ISO-8859-1'],
  [/^iso8859(\d+)$/, 'ISO-8859-$1'],
  [/^(?:windows|win|cp)?(125\d)$/, 'windows-$1'],
  [/^(?:windows|win|cp)?874$/, 'x-windows-874'],
  [/^(?:shiftjis|sjis|(?:windows|cp|ms)?932|windows31j)$/, 'windows-31j'],
  [/^(?:euckr|(?:windows|cp)?949)$/, 'x-windows-949'],
  [/^(?:gb2312|gbk|(?:windows|cp)?936)$/, 'GBK'],
  [/^big5(?:hkscs)?$/, 'Big5-HKSCS'],
  [/^maccyrillic$/, 'x-MacCyrillic'],
  [/^(?:macintosh|mac|macroman)$/, 'x-MacRoman'],
];

export function javaCharset(encoding: string, hasMark: boolean): string {
  const name = canonicalName(encoding);
  // Java removes a byte-order mark only if the name has no byte order: UTF-16, but not UTF-16LE.
  if (name.startsWith('utf-')) return (hasMark ? name.replace(/[bl]e$/, '') : name).toUpperCase();
  const compact = compactName(name);
  const found = JAVA_NAMES.find(([spelling]) => spelling.test(compact));
  return found ? compact.replace(...found) : name;
}
