import { RegExpParser } from '@eslint-community/regexpp';
import fc from 'fast-check';
import { attempt } from '../../src/core/common/errors';
import { compileRegExp } from '../../src/core/common/regexp';
import type { Automaton } from '../../src/core/patterns/automaton';
import { matcherOf } from '../../src/core/patterns/matcher';
import { Search } from '../../src/core/patterns/search';
import { graphOf } from '../../src/core/patterns/states';
import { lintText, places } from '../support/lint';

const ATOMS = String.raw`a a b b 1 é 😀 . \d \W \s [ab] [^a] [é-😀] \p{L} \u0061 [] [^] \- \n`.split(' ');
const COUNTS = ['*', '+', '?', '*?', '+?', '??', '{2}', '{0}', '{1,}', '{0,2}', '{2,3}?'];

function patterns(tests: string[], groups: string[]) {
  return fc
    .letrec((tie) => ({
      atom: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom(...ATOMS),
        fc.tuple(fc.constantFrom(...groups), tie('choice')).map(([open, inside]) => `${open}${inside})`),
      ),
      piece: fc.oneof(
        { weight: 3, arbitrary: tie('atom') },
        { weight: 3, arbitrary: fc.tuple(tie('atom'), fc.constantFrom(...COUNTS)).map((parts) => parts.join('')) },
        { weight: 2, arbitrary: fc.constantFrom(...tests) },
      ),
      run: fc.array(tie('piece'), { maxLength: 3 }).map((pieces) => pieces.join('')),
      choice: fc.array(tie('run'), { minLength: 1, maxLength: 2 }).map((runs) => runs.join('|')),
    }))
    .choice.chain((source) => fc.constantFrom(source, `^(?:${source})$`))
    .filter((source) => attempt(() => compileRegExp(source)));
}

const textsOf = (...characters: string[]) =>
  fc.array(
    fc.array(fc.constantFrom(...characters), { maxLength: 5 }).map((parts) => parts.join('')),
    { minLength: 20, maxLength: 20 },
  );
const RUNS = { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 1500) };

test("the automaton gives JavaScript's answer, on text and on bytes", () => {
  const texts = textsOf('a', 'a', 'b', '1', ' ', '\n', '-', 'é', '€', '😀');
  const property = fc.property(patterns(['^', '$'], ['(', '(?:']), texts, (source, values) => {
    const [matcher, regExp] = [matcherOf(source) as Automaton, compileRegExp(source)];
    const wanted = values.map((value) => regExp.test(value));
    expect(values.map((value) => matcher.test(value))).toEqual(wanted);
    expect(
      values.map((value) => matcher.testBytes(Buffer.from(`x${value}x`), 1, 1 + Buffer.byteLength(value))),
    ).toEqual(wanted);
  });
  fc.assert(property, RUNS);
});

function search(source: string, text: string, unicode: boolean) {
  return new Search(
    graphOf(new RegExpParser().parsePattern(source, 0, source.length, { unicode }), unicode),
    text,
  ).run();
}

test("the search gives JavaScript's answer, with lookarounds and backreferences too", () => {
  const any = patterns(['^', '$', '\\b', '\\B', '\\1', '\\1', '\\2'], ['(', '(', '(?:', '(?=', '(?!', '(?<=', '(?<!']);
  const property = fc.property(any, textsOf('a', 'a', 'b', '1', ' ', 'é'), (source, values) => {
    const regExp = compileRegExp(source);
    const answers = values.map((value) => search(source, value, regExp.unicode) ?? regExp.test(value));
    expect(answers).toEqual(values.map((value) => regExp.test(value)));
  });
  fc.assert(property, RUNS);
});

test.each([
  ['^.(?<=^😀)$', '😀', true],
  ['^(?<x>.)\\k<x>$', '😀😀', true],
  ['^(?:(a)|b)+\\1$', 'ab', true],
  ['^(?=(a+))\\1a', 'aaa', false],
  ['^(?i:(a)\\1b)c$', 'aABc', true],
  ['^(?i:a(?-i:b))$', 'AB', false],
  ['(?m:^b$)(?s:.)c', 'a\nb\nc', true],
])('the search: %s on %s', (source, text, wanted) => expect(search(source, text, true)).toBe(wanted));

test('an automaton with more rows than its table holds stays right', () => {
  const source = '^[ab]*a[ab]{14}$';
  const text = Array.from({ length: 300 }, (_, index) => (Math.imul(index, 0x9e3779b1) >>> 0).toString(2)).join('');
  const values = [0, 1, 2, 3, 4, 5].map((cut) => text.slice(0, -1 - cut).replace(/./g, (bit) => 'ab'[Number(bit)]));
  const wanted = values.map((value) => value.at(-15) === 'a');
  expect(new Set(wanted).size).toBe(2);
  expect(
    values.map((value) => (matcherOf(source) as Automaton).testBytes(Buffer.from(value), 0, value.length)),
  ).toEqual(wanted);
});

describe('no pattern hangs a run', () => {
  const name = 'International Business Machines Corporation Ltd.';
  const lint = (pattern: string) => lintText(`id,v\n1,Elm\n2,${name}\n`, { columns: { v: { pattern } } });

  test.each(['^([A-Za-z]+ ?)+$', '^(?!x)([A-Za-z]+\\b ?|[a-z])+$', '^([A-Za-z]{1,100} ?){1,100}$'])(
    '%s gets its answer',
    async (pattern) => expect(places(await lint(pattern))).toEqual(['pattern 3']),
  );

  test('one with a backreference stops, and names the line', () =>
    expect(lint('^([A-Za-z]+ ?)+\\1?$')).rejects.toThrow(
      `line 3, "v": the pattern ^([A-Za-z]+ ?)+\\1?$ takes more than 1,000,000 steps on "${name}"`,
    ));

  test.each([
    ['preamble', `Title\n${name}\nid,v\n1,2\n`, 'line 2: the pattern'],
    ['footer', `id,v\n1,2\n${name}\nEnd\n`, 'line 2 from the end: the pattern'],
  ])('nor does one for the %s', (key, text, message) =>
    expect(lintText(text, { [key]: { pattern: '^([A-Za-z]+ ?)+\\1?$' } })).rejects.toThrow(message),
  );

  test('a long value is no trouble to a simple lookahead', () =>
    expect(matcherOf('^(?!\\s).*$').test('x'.repeat(3_000_000))).toBe(true));
});
