import { RegExpParser } from '@eslint-community/regexpp';
import fc from 'fast-check';
import { attempt } from '../../src/core/common/errors';
import { compileRegExp } from '../../src/core/common/regexp';
import { matcherOf } from '../../src/core/patterns/regex/matcher';
import { BacktrackingSearch } from '../../src/core/patterns/regex/search';
import { StateGraph } from '../../src/core/patterns/regex/states';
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

test('the automaton agrees with RegExp, on text and on bytes', () => {
  const texts = textsOf('a', 'a', 'b', '1', ' ', '\n', '-', 'é', '€', '😀');
  const property = fc.property(patterns(['^', '$'], ['(', '(?:']), texts, (source, values) => {
    const [automaton, regExp] = [matcherOf(source).automaton!, compileRegExp(source)];
    const wanted = values.map((value) => regExp.test(value));
    const byBytes = (value: string) =>
      automaton.surelyMatches(Buffer.from(`x${value}x`), 1, 1 + Buffer.byteLength(value));
    expect(values.map((value) => automaton.test(value))).toEqual(wanted);
    expect(values.map((value) => automaton.simulate(value))).toEqual(wanted);
    expect(values.map(byBytes)).toEqual(
      wanted.map((isMatch, at) => isMatch && (regExp.unicode || !values[at].includes('😀'))),
    );
  });
  fc.assert(property, RUNS);
});

const searchOf = (source: string, unicode: boolean) =>
  new BacktrackingSearch(
    new StateGraph(new RegExpParser().parsePattern(source, 0, source.length, { unicode }), unicode),
  );

test('the search agrees with RegExp, with lookarounds and backreferences too', () => {
  const any = patterns(['^', '$', '\\b', '\\B', '\\1', '\\1', '\\2'], ['(', '(', '(?:', '(?=', '(?!', '(?<=', '(?<!']);
  const property = fc.property(any, textsOf('a', 'a', 'b', '1', ' ', 'é'), (source, values) => {
    const regExp = compileRegExp(source);
    for (const engine of [searchOf(regExp.source, regExp.unicode), matcherOf(source)])
      expect(values.map((value) => engine.test(value))).toEqual(values.map((value) => regExp.test(value)));
  });
  fc.assert(property, RUNS);
});

test.each([
  ['^.(?<=^😀)$', '😀', true],
  ['^.{1,3}😀$', '😀😀', true],
  ['^.{2,3}😀$', '😀😀', false],
  ['^(?<x>.)\\k<x>$', '😀😀', true],
  ['^(?:(a)|b)+\\1$', 'ab', true],
  ['^(?=(a+))\\1a', 'aaa', false],
  ['^(?i:(a)\\1b)c$', 'aABc', true],
  ['^(?i:a(?-i:b))$', 'AB', false],
  ['(?m:^b$)(?s:.)c', 'a\nb\nc', true],
])('the search: %s on %s', (source, text, wanted) => expect(searchOf(source, true).test(text)).toBe(wanted));

test('a lone backslash keeps its meaning', () =>
  expect(['\\', 'c'].map((text) => matcherOf('\\c*').test(text))).toEqual([true, false]));

test('an automaton is still correct when its table is full', () => {
  const source = '^[ab]*a[ab]{14}$';
  const text = Array.from({ length: 300 }, (_, index) => (Math.imul(index, 0x9e3779b1) >>> 0).toString(2)).join('');
  const values = [0, 1, 2, 3, 4, 5].map((cut) => text.slice(0, -1 - cut).replace(/./g, (bit) => 'ab'[Number(bit)]));
  const wanted = values.map((value) => value.at(-15) === 'a');
  expect([new Set(wanted).size, matcherOf(source).automaton!.test(values[0])]).toEqual([2, undefined]);
  expect(values.map((value) => matcherOf(source).test(value))).toEqual(wanted);
});

describe('no pattern hangs a run', () => {
  const name = 'International Business Machines Corporation Ltd.';
  const lint = (pattern: string) => lintText(`id,v\n1,Elm\n2,${name}\n`, { columns: { v: { pattern } } });

  test.each(['^([A-Za-z]+ ?)+$', '^(?!x)([A-Za-z]+\\b ?|[a-z])+$', '^([A-Za-z]{1,100} ?){1,100}$'])(
    '%s finishes with the correct result',
    async (pattern) => expect(places(await lint(pattern))).toEqual(['pattern 3']),
  );

  test('a pattern with a backreference stops at the limit, and the error gives the line', () =>
    expect(lint('^([A-Za-z]+ ?)+\\1?$')).rejects.toThrow(
      `line 3, "v": the pattern ^([A-Za-z]+ ?)+\\1?$ takes more than 1,230,400 steps on "${name}"`,
    ));

  test.each([
    ['preamble', `Title\n${name}\nid,v\n1,2\n`, 'line 2: the pattern'],
    ['footer', `id,v\n1,2\n${name}\nEnd\n`, 'line 2 from the end: the pattern'],
  ])('a %s pattern also stops at the limit', (key, text, message) =>
    expect(lintText(text, { [key]: { pattern: '^([A-Za-z]+ ?)+\\1?$' } })).rejects.toThrow(message),
  );

  const words = (count: number) => Array.from({ length: count }, (_, index) => `w${index.toString(36)}`).join(' ');

  test.each([
    ['^(?!\\s).*$', 'x'.repeat(3_000_000), true],
    ['(?=.*#)(?=.*[a-z])', words(250), false],
    ['^(?!.*\\b(\\w+)\\b.*\\b\\1\\b).*$', words(230), true],
    ['^(["\']).*\\1$', `"${'x'.repeat(400_000)}"`, true],
    ['^(?=(.{4})*$)[A-Za-z0-9+/]*={0,2}$', 'QUJD'.repeat(75_000), true],
    ['^(\\S{1,40}\\s*){1,100}$', words(60), true],
    ['^(\\S{1,40}\\s*){1,100}$', words(101), false],
    ['.*\\bzebra\\b.*', words(10_000), false],
    ['.{1,5000}$', 'x'.repeat(5300), true],
  ])('a long value stays within the limit of %s', (source, text, wanted) =>
    expect(matcherOf(source).test(text)).toBe(wanted),
  );
});

test.each([
  [String.raw`^[\p{L} \'\-]+$`, "Zoë O'Neil", 'p{L}'],
  [String.raw`^\p{Lu}{2}\-\d+$`, 'ÅB-1', 'p{Lu}}-1'],
  [String.raw`^[^\p{N}\_]+$`, 'Nap', 'bob 123'],
  [String.raw`^[\w-.]+\@\P{N}{x}]$`, 'a-b.c@é{x}]', 'a@1{x}]'],
  [String.raw`^\#.\u{1F600}$`, '#🙂😀', '#ab😀'],
  [String.raw`^[\d-a-z]\:$`, '-:', 'm:'],
  [String.raw`\A\p{N}+\z`, '12', 'A1z'],
  [String.raw`\Aab\z|(\Acd\z)`, 'cd', 'Acdz'],
  [String.raw`^\\p\e$`, '\\pe', 'pe'],
])('syntax that Unicode mode rejects does not change the meaning of %s', (source, good, bad) => {
  expect([good, bad].map((value) => matcherOf(source).test(value))).toEqual([true, false]);
});

test.each([String.raw`\p{Letters}`, String.raw`\pL`, String.raw`\h\p{L}`])('%s is a config error', async (pattern) => {
  await expect(lintText('a\nb\n', { columns: { a: { pattern } } })).rejects.toThrow(/pattern: Invalid regular/);
});

test('a pattern that is rewritten for Unicode mode matches the same ASCII text', () => {
  const pieces = fc.constantFrom(...String.raw`a z 1 , - - [ [ ] ] { } {1} ^ + \- \' \] \\ \d \w`.split(' '));
  const sources = fc
    .array(pieces, { maxLength: 8 })
    .map((parts) => parts.join(''))
    .filter((source) => attempt(() => new RegExp(source)));
  const property = fc.property(sources, textsOf(..."amz1,-[]{}'\\"), (source, values) => {
    const [plain, strict] = [new RegExp(source), compileRegExp(source)];
    expect(values.map((value) => strict.test(value))).toEqual(values.map((value) => plain.test(value)));
  });
  fc.assert(property, RUNS);
});
