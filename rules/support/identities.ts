// The `identity` of each syntax finding that has no row. Fingerprints and stored baselines are hashes of these texts,
// so THEY MUST NEVER CHANGE. Users never see them. Do not build them with the helpers for messages, which may change.

export const NO_HEADER_IDENTITY = 'the file has no header: every line is skipped';

export const schemaWidthIdentity = (width: number, declared: number): string =>
  `the rows have ${width} fields, and the schema has ${declared}`;

/** Quotes a column position. It is a number, so the only characters that need an escape are white space around it. */
function quotePosition(position: string): string {
  const escape = (space: string): string =>
    '\t\n\r'.includes(space)
      ? JSON.stringify(space).slice(1, -1)
      : `<U+${space.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}>`;
  return `"${(position.length > 60 ? `${position.slice(0, 59)}…` : position).replace(/[^\S \u1680\u3000]/g, escape)}"`;
}

export function missingPositionsIdentity(width: number, positions: readonly string[]): string {
  const items = positions.slice(0, 8).map(quotePosition);
  if (positions.length > 8) items.push(`${positions.length - 8} more`);
  const list = items.length > 1 ? `${items.slice(0, -1).join(', ')} and ${items.at(-1)}` : items[0];
  return `the rows have ${width} fields, so there is no column ${list}`;
}

/** By `OtherFormat.id`. A new format needs no entry, because its id is used instead. */
const FORMATS: Record<string, string | undefined> = {
  xlsx: 'an Excel workbook (.xlsx)',
  ods: 'an OpenDocument workbook (.ods)',
  zip: 'a ZIP archive',
  xls: 'an Excel workbook (.xls)',
  gzip: 'a gzip archive inside another',
  bzip2: 'a bzip2 archive',
  xz: 'an xz archive',
  zstd: 'a Zstandard archive',
  '7z': 'a 7-Zip archive',
  rar: 'a RAR archive',
  tar: 'a tar archive',
  parquet: 'a Parquet file',
  sqlite: 'an SQLite database',
  pdf: 'a PDF document',
  image: 'an image',
  lfs: 'a Git LFS pointer',
  html: 'an HTML page',
  xml: 'an XML document',
  json: 'JSON',
  binary: 'binary data',
  joined: 'a table with no line breaks between its rows',
};

export const otherFormatIdentity = (id: string): string =>
  id === 'empty' ? 'the file is empty' : `the file is ${FORMATS[id] ?? id}, not CSV`;
