/** The format of a file that is not CSV, with advice for the user. `name` is part of a finding's fingerprint. */
export interface OtherFormat {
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
const SIGNATURES: [signature: RegExp, name: string, help: string][] = [
  [/^PK\x03\x04.*(?:xl\/|\[Content_Types\])/s, 'an Excel workbook (.xlsx)', EXPORT],
  [/^PK\x03\x04.*opendocument/s, 'an OpenDocument workbook (.ods)', EXPORT],
  [/^PK[\x03\x05]/, 'a ZIP archive', UNPACK],
  [/^\xd0\xcf\x11\xe0/, 'an Excel workbook (.xls)', EXPORT],
  [/^\x1f\x8b/, 'a gzip archive inside another', UNPACK],
  [/^BZh\d1AY/, 'a bzip2 archive', UNPACK],
  [/^\xfd7zXZ/, 'an xz archive', UNPACK],
  [/^\x28\xb5\x2f\xfd/, 'a Zstandard archive', UNPACK],
  [/^7z\xbc\xaf/, 'a 7-Zip archive', UNPACK],
  [/^Rar!\x1a/, 'a RAR archive', UNPACK],
  [/^.{256}\0ustar/s, 'a tar archive', UNPACK],
  [/^PAR1[\0-\x08\x15]/, 'a Parquet file', EXPORT],
  [/^SQLite format 3\0/, 'an SQLite database', EXPORT],
  [/^%PDF-\d/, 'a PDF document', RENAME],
  [/^(?:\x89PNG|\xff\xd8\xff)/, 'an image', RENAME],
];
const PLAIN_START = /^(?!%PDF|BZh)[\t\r\n -~]*$/;
const CONTROL = /[\0-\x08\x0e-\x1f]/g;
/** Matches text that does not start like any other format and has no control characters. */
const ORDINARY_TEXT = /^(?!version )[\w"][^\0-\x08\x0e-\x1f]*$/;
/* eslint-enable no-control-regex */

export function binaryFormat(head: Buffer): OtherFormat | undefined {
  if (PLAIN_START.test(head.toString('latin1', 0, SIGNATURE_BYTES))) return undefined;
  const start = head.toString('latin1', 0, START_BYTES);
  const [, name, help] = SIGNATURES.find(([signature]) => signature.test(start)) ?? [];
  return name && help ? { name, help } : undefined;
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
    return { name: 'empty', help: 'check the job that wrote it: even a table with no rows has a header' };
  }
  if (/^version https:\/\/git-lfs\S+\s+(?:ext-.*\s+)*oid /.test(start)) {
    return { name: 'a Git LFS pointer', help: 'run "git lfs pull"; in GitHub Actions, check out with "lfs: true"' };
  }
  if (/^(?:<\?xml[^>]*>\s*|<!--.*?-->\s*)*<(?:!doctype html|html|head|body|table|meta)[\s>]/is.test(start)) {
    return { name: 'an HTML page', help: 'a download may have saved an error or login page; fetch the raw file' };
  }
  if (start.startsWith('<?xml ')) return { name: 'an XML document', help: EXPORT };
  if (isJson(start))
    return { name: 'JSON', help: 'a download may have saved an error message; otherwise convert it to CSV' };
  const controls = start.match(CONTROL) ?? [];
  const isBinary =
    new Set(controls).size >= THRESHOLDS.distinctControls && controls.length > THRESHOLDS.controlShare * start.length;
  return isBinary || /^\0{64}/.test(start) ? { name: 'binary data', help: RENAME } : undefined;
}
