import { Random } from '../../bench/support/random';
import { signatureOf } from '../../src/core/read/parse/recover/quote-signature';
import { recover } from '../../src/core/read/parse/recover/recover';
import { Sample } from '../../src/core/read/parse/sample/sample';
import { readStrict } from '../../src/core/read/parse/strict/read-strict';
import { compileSyntax } from '../../src/core/read/parse/strict/syntax';
import { Text } from '../../src/core/read/parse/strict/text';

const PIECES = [...'",,"",', ...'",,"",', 'a', 'bc', 'x y', '7', ' ', ' ', '  ', '{', '[', '\\', '\t', '\r', 'é', ';'];
const BELOW = [
  '1,a,b',
  '1,a,b',
  '"1","a","b"',
  '"1","a","b"',
  '2,"a",b',
  '3,a,b"',
  '4,",a",b',
  'end",b',
  'word',
  '',
  '#',
];

test.each([
  [',', '"', '\n'],
  [',', '\\', '\r\n'],
  ['\t', null, '\n'],
  [' ', '"', '\n'],
])('a cached parse equals a fresh one: delimiter %j, escape %j, ending %j', (delimiter, escape, ending) => {
  const syntax = compileSyntax({
    delimiter,
    quote: '"',
    escape,
    lineSeparator: ending === '\n' ? 'lf' : 'crlf',
    trim: false,
    comment: '#',
  });
  const textOf = (lines: string[]) =>
    new Text(Buffer.from(lines.join(ending).replaceAll(',', delimiter) + ending), syntax);
  const head = textOf(['1,a,b', '2,cd,e', '3,f,gh']);
  const shared = { width: 3, sample: new Sample(head, 0, 3) };
  const random = new Random(Number(process.env.SEED ?? 1));
  const runs = 20 * Number(process.env.RUNS ?? 1500);
  let repeats = 0;
  for (let run = 0; run < runs; run++) {
    const line = Array.from({ length: random.between(1, 9) }, () => random.pick(PIECES)).join('');
    const text = textOf([random.pick(['', '5,', '5,a,']) + line, random.pick(BELOW), random.pick(BELOW)]);
    const record = readStrict(text, 0, 3);
    const plainCount = record.fields.findIndex(({ form }) => form !== 'plain');
    if (plainCount < 0) continue;
    const shaped = signatureOf(text, record, plainCount, shared);
    if (!shaped) continue;
    if (shaped.signature.recovery) repeats++;
    // The cache belongs to the sample, so a new sample starts with an empty cache.
    const afresh = recover(text, record, { width: 3, sample: new Sample(head, 0, 3) });
    expect([text.slice(0, 200), recover(text, record, shared)]).toEqual([text.slice(0, 200), afresh]);
  }
  expect(repeats).toBeGreaterThan(runs / 100);
});
