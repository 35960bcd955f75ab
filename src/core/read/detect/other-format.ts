/** The format of a file that is not CSV, with advice for the user. */
export interface OtherFormat {
  /** Fingerprints and baselines depend on `id`, so it must never change. `name` can be reworded. */
  id: string;
  name: string;
  help: string;
}

const THRESHOLDS = {
  /** Binary data has at least this many distinct control characters. Text may use a few as delimiters. */
  distinctControls: 10,
  /** In binary data, more than this share of the bytes are control characters. In random bytes, about a tenth are. */
  controlShare: 0.04,
} as const;

const START_BYTES = 2048;
/** Long enough to include the signature of a tar archive, which comes after the name of its first file. */
const SIGNATURE_BYTES = 270;

const EXPORT = 'export the table as CSV';
const UNPACK = 'unpack the archive, and lint the CSV files inside';
const RENAME = 'rename the file, or list it under "ignore"';

/* eslint-disable no-control-regex -- file signatures are made of control characters */
const SIGNATURES: [signature: RegExp, id: string, name: string, help: string][] = [
  [/^PK\x03\x04.*(?:xl\/|\[Content_Types\])/s, 'xlsx', 'an Excel workbook (.xlsx)', EXPORT],
  [/^PK\x03\x04.*opendocument/s, 'ods', 'an OpenDocument workbook (.ods)', EXPORT],
  [/^PK[\x03\x05]/, 'zip', 'a ZIP archive', UNPACK],
  [/^\xd0\xcf\x11\xe0/, 'xls', 'an Excel workbook (.xls)', EXPORT],
  [/^\x1f\x8b/, 'gzip', 'a gzip archive inside a gzip archive', UNPACK],
  [/^BZh\d1AY/, 'bzip2', 'a bzip2 archive', UNPACK],
  [/^\xfd7zXZ/, 'xz', 'an xz archive', UNPACK],
  [/^\x28\xb5\x2f\xfd/, 'zstd', 'a Zstandard archive', UNPACK],
  [/^7z\xbc\xaf/, '7z', 'a 7-Zip archive', UNPACK],
  [/^Rar!\x1a/, 'rar', 'a RAR archive', UNPACK],
  [/^.{256}\0ustar/s, 'tar', 'a tar archive', UNPACK],
  [/^PAR1[\0-\x08\x15]/, 'parquet', 'a Parquet file', EXPORT],
  [/^SQLite format 3\0/, 'sqlite', 'an SQLite database', EXPORT],
  [/^%PDF-\d/, 'pdf', 'a PDF document', RENAME],
  [/^(?:\x89PNG|\xff\xd8\xff)/, 'image', 'an image', RENAME],
];
const PLAIN_START = /^(?!%PDF|BZh)[\t\r\n -~]*$/;
const CONTROL = /[\0-\x08\x0e-\x1f]/g;
/** Matches text that does not start like any other format and has no control characters. */
const ORDINARY_TEXT = /^(?!version )[\w"][^\0-\x08\x0e-\x1f]*$/;
/* eslint-enable no-control-regex */

const format = (id: string, name: string, help: string): OtherFormat => ({ id, name, help });

export function binaryFormat(head: Buffer): OtherFormat | undefined {
  if (PLAIN_START.test(head.toString('latin1', 0, SIGNATURE_BYTES))) return undefined;
  const start = head.toString('latin1', 0, START_BYTES);
  const [, id, name, help] = SIGNATURES.find(([signature]) => signature.test(start)) ?? [];
  return id && name && help ? format(id, name, help) : undefined;
}

function isJson(start: string): boolean {
  if (/^(?:\[\s*)?\{\s*[\r\n]\s*"[^"]*"\s*:|^\[\s*[\r\n]\s*[[{]|^\[\{"[^"]*"\s*:[^\r\n]*\},\s*\{"/.test(start))
    return true;
  try {
    return /^\[?\{"/.test(start) && typeof JSON.parse(start.split('\n')[0]) === 'object';
  } catch {
    return false;
  }
}

/** Recognises a format other than CSV from decoded text. `isWhole` is true if the text is the entire file. */
export function textFormat(text: Buffer, isWhole: boolean): OtherFormat | undefined {
  const untrimmed = text.toString('latin1', 0, START_BYTES);
  if (ORDINARY_TEXT.test(untrimmed)) return undefined;
  const start = untrimmed.replace(/^[ \r\n]+/, '');
  if (start === '' && isWhole && /^[ \r\n]*$/.test(text.toString('latin1'))) {
    return format('empty', 'empty', 'check the job that wrote it: even a table with no rows has a header');
  }
  if (/^version https:\/\/git-lfs\S+\s+(?:ext-.*\s+)*oid /.test(start)) {
    return format('lfs', 'a Git LFS pointer', 'run "git lfs pull"; in GitHub Actions, check out with "lfs: true"');
  }
  if (/^(?:<\?xml[^>]*>\s*|<!--.*?-->\s*)*<(?:!doctype html|html|head|body|table|meta)[\s>]/is.test(start)) {
    return format('html', 'an HTML page', 'a download may have saved an error or login page; fetch the raw file');
  }
  if (start.startsWith('<?xml ')) return format('xml', 'an XML document', EXPORT);
  if (isJson(start))
    return format('json', 'JSON', 'a download may have saved an error message; otherwise convert it to CSV');
  const controls = start.match(CONTROL) ?? [];
  const isBinary =
    new Set(controls).size >= THRESHOLDS.distinctControls && controls.length > THRESHOLDS.controlShare * start.length;
  return isBinary || /^\0{64}/.test(start) ? format('binary', 'binary data', RENAME) : undefined;
}
