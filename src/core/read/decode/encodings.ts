import { iconv } from '../../common/lazy';
import { macCodec, type SingleByteCodec } from './mac-pages';

/** `wide` is UTF-16 or UTF-32. In a `stateful` encoding (UTF-7), a byte's meaning depends on earlier bytes. */
export type EncodingKind = 'utf-8' | 'wide' | 'single-byte' | 'multi-byte' | 'stateful';

/** The placeholder in decoded text for bytes that the encoding does not define. It is never valid UTF-8. */
export const BAD_BYTE = 0xff;

/** Longer marks come first, because the UTF-32LE mark starts with the UTF-16LE mark. */
const BYTE_ORDER_MARKS = new Map([
  ['utf-32le', Buffer.from([0xff, 0xfe, 0, 0])],
  ['utf-32be', Buffer.from([0, 0, 0xfe, 0xff])],
  ['utf-8', Buffer.from([0xef, 0xbb, 0xbf])],
  ['utf-16le', Buffer.from([0xff, 0xfe])],
  ['utf-16be', Buffer.from([0xfe, 0xff])],
]);

export const compactName = (name: string): string => name.toLowerCase().replace(/[^0-9a-z]/g, '');

/** Maps the `compactName` of each Unicode encoding, and its aliases, to its standard name. */
const UNICODE_NAMES = new Map([
  ...[...BYTE_ORDER_MARKS.keys(), 'utf-16', 'utf-32'].map((name) => [compactName(name), name] as const),
  ...Object.entries({
    unicode11utf8: 'utf-8',
    ucs2: 'utf-16le',
    ucs4: 'utf-32',
    ucs4le: 'utf-32le',
    ucs4be: 'utf-32be',
  }),
]);

/** Returns the standard name of a Unicode encoding ("UTF8" becomes "utf-8"). Other names are only lowercased. */
export function canonicalName(name: string): string {
  return name === 'utf-8' ? name : (UNICODE_NAMES.get(compactName(name)) ?? name.toLowerCase());
}

export function isUnicode(name: string): boolean {
  return name === 'utf-8' || UNICODE_NAMES.has(compactName(name));
}

export function isKnownEncoding(name: string): boolean {
  return isUnicode(name) || iconv().encodingExists(name);
}

export function encodingKindOf(name: string): EncodingKind {
  if (canonicalName(name) === 'utf-8') return 'utf-8';
  if (isUnicode(name)) return 'wide';
  if (/utf7|base64|hex/.test(compactName(name))) return 'stateful';
  return 'decodeBuf' in iconv().getCodec(name) || compactName(name) === 'binary' ? 'single-byte' : 'multi-byte';
}

export function byteOrderMark(encoding: string): Buffer {
  return BYTE_ORDER_MARKS.get(canonicalName(encoding)) ?? Buffer.alloc(0);
}

export function encodingOfMark(head: Buffer): string | undefined {
  if (head[0] !== 0 && head[0] < 0xef) return undefined;
  return [...BYTE_ORDER_MARKS].find(([, mark]) => head.subarray(0, mark.length).equals(mark))?.[0];
}

const ownCodec = (encoding: string): SingleByteCodec | undefined =>
  /mac|100/i.test(encoding) ? macCodec(compactName(encoding)) : undefined;

export function decode(bytes: Buffer, encoding: string): string {
  if (encoding === 'utf-8') return bytes.toString();
  return ownCodec(encoding)?.decode(bytes) ?? iconv().decode(bytes, encoding, { stripBOM: false });
}

export function encode(text: string, encoding: string): Buffer {
  if (encoding === 'utf-8') return Buffer.from(text);
  return ownCodec(encoding)?.encode(text) ?? iconv().encode(text, encoding, { addBOM: false });
}

export function canEncode(text: string, encoding: string): boolean {
  return isUnicode(encoding) || decode(encode(text, encoding), encoding) === text;
}

/** Returns the character for each byte. A byte with none becomes U+FFFD, or with `lenient` U+00NN for byte 0xNN. */
export function singleByteCharacters(encoding: string, lenient: boolean): string[] {
  const characters = [...decode(Buffer.from(Array.from({ length: 256 }, (_, byte) => byte)), encoding)];
  return characters.map((character, byte) =>
    lenient && character === '\ufffd' ? String.fromCharCode(byte) : character,
  );
}
