// Updates iconv-lite's Mac code pages, whose tables are older than the euro sign. Apple has since changed the bytes
// listed here, and Python, Java and browsers use the newer tables.
import { iconv } from '../../common/lazy';
import { memoize } from '../../common/memo';

const APPLE_LOGO = '\uf8ff';
const ROMAN = { 0xbd: 'Ω', 0xdb: '€', 0xf0: APPLE_LOGO };

const CHANGES: [name: RegExp, characters: Record<number, string>][] = [
  [/^(?:mac|macintosh|csmacintosh|macroman|maciceland|(?:cp)?100(?:00|79))$/, ROMAN],
  [/^(?:x?maccyrillic|x?macukrain(?:e|ian)|(?:cp)?10007)$/, { 0xa2: 'Ґ', 0xb6: 'ґ', 0xff: '€' }],
  [/^(?:macgreek|(?:cp)?10006)$/, { 0x9c: '€', 0xaf: '·', 0xff: '\u00ad' }],
  [/^(?:macturkish|(?:cp)?10081)$/, { 0xbd: 'Ω', 0xf0: APPLE_LOGO, 0xf5: '\uf8a0' }],
  [/^macromania$/, { ...ROMAN, 0xaf: 'Ș', 0xbf: 'ș', 0xde: 'Ț', 0xdf: 'ț' }],
  [/^maccroatian$/, { 0xbd: 'Ω', 0xd8: APPLE_LOGO, 0xdb: '€' }],
];

export interface SingleByteCodec {
  decode(bytes: Buffer): string;
  encode(text: string): Buffer;
}

/** Returns an updated codec, or undefined if none is needed. `name` must have only lowercase letters and digits. */
export const macCodec = memoize(String, (name: string): SingleByteCodec | undefined => {
  const changes = CHANGES.find(([pattern]) => pattern.test(name))?.[1];
  if (!changes) return undefined;
  const allBytes = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));
  const characters = [...iconv().decode(allBytes, name)].map((character, byte) => changes[byte] ?? character);
  const byteOf = new Map(characters.map((character, byte) => [character, byte]));
  return {
    decode: (bytes) => bytes.toString('latin1').replace(/[\x80-\xff]/g, (byte) => characters[byte.charCodeAt(0)]),
    encode: (text) =>
      Buffer.from(
        text.replace(/[^\0-\x7f]/g, (character) => String.fromCharCode(byteOf.get(character) ?? 0x3f)),
        'latin1',
      ),
  };
});
