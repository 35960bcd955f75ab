import type { Random } from '../support/random';

const MAX_BYTES = 400;
const WORDS = [
  ...[
    '"',
    '""',
    '\\"',
    '\\',
    '","',
    ',',
    ';',
    '\t',
    ' ',
    '\n',
    '\r',
    '\r\n',
    '|^',
    '#',
    "'",
    '\ufeff',
    'é',
    'Ã©',
    '\0',
  ],
  ...['<<<<<<< a\n', '>>>>>>> b\n', 'Total', '2024-01-15', '25/03/2024', ' 10:30:00', '+01:00', '0', '9'],
  ...['yyyy', 'MMM', 'EEE', 'XXX', 'SSS', 'VV', 'zzzz', 'G', 'O', 'D', 'K', 'a', '[', ']', '%Y', '%z'],
];

/** Replaces a few short stretches, each with nothing, a word, any byte, or a piece of this input or another. */
export function mutate(input: Buffer, other: Buffer, random: Random): Buffer {
  const pieceOf = (bytes: Buffer): Buffer =>
    bytes.subarray(random.between(0, bytes.length)).subarray(0, random.between(1, 40));
  let bytes = input;
  for (let changes = random.between(1, 4); changes > 0; changes--) {
    const start = random.chance(0.03) ? 0 : random.between(1, bytes.length);
    const end = start === 0 ? 1 : start + random.pick([0, 0, 1, 1, 2, random.between(0, 40)]);
    const word = Buffer.from(random.pick(WORDS));
    const piece = random.pick([
      Buffer.alloc(0),
      word,
      word,
      Buffer.from([random.between(0, 255)]),
      pieceOf(bytes),
      pieceOf(other),
    ]);
    bytes = Buffer.concat([bytes.subarray(0, start), piece, bytes.subarray(end)]);
  }
  return bytes.subarray(0, MAX_BYTES);
}
