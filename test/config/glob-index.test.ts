import fc from 'fast-check';
import { globIndex } from '../../src/project/glob-index';
import { globMatcher } from '../../src/project/globs';

const NAMES = ['data', 'sales', 'sales.csv', 'é2024', 'Sales (EU)', 'a+b', '[old]', 'x', '..'];
const PARTS = [
  ...NAMES,
  ...'* ** *.csv sal?s {data,sales} sales{,.csv} [ds]ata {x,{a,b}sales} @(data|x) !(sales) ?(data)x data|x "data" \\[old\\] . e\u03012024'.split(
    ' ',
  ),
];

const joined = (parts: string[]) =>
  fc.array(fc.constantFrom(...parts), { minLength: 1, maxLength: 3 }).map((chosen) => chosen.join('/'));

test('the index leaves out no glob that matches', () => {
  const globs = fc.array(joined(PARTS), { minLength: 12, maxLength: 12 });
  const paths = fc.array(joined(NAMES.slice(0, -1)), { minLength: 40, maxLength: 40 });
  const property = fc.property(globs, paths, (sources, files) => {
    const items = sources.map((glob) => ({ glob, matches: globMatcher([glob], '/repo') }));
    const candidatesFor = globIndex(items, ({ glob }) => [glob], '/repo');
    const matching = (among: (path: string) => readonly (typeof items)[0][]) =>
      files.map((file) =>
        among(`/repo/${file}`).flatMap(({ glob, matches }) => (matches(`/repo/${file}`) ? glob : [])),
      );
    expect(matching(candidatesFor)).toEqual(matching(() => items));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test.each(['data/d#/*.csv', '**/d#/*.csv', 'data/*/f#.csv', '{a,data}/d#/[a-z]*.{csv,tsv}'])(
  'of 500 globs like %s, a path is tried on a few',
  (form) => {
    const globs = Array.from({ length: 500 }, (_, index) => form.replaceAll('#', String(index)));
    const candidates = globIndex(globs, (glob) => [glob], '/repo')('/repo/data/d317/f317.csv');
    expect(candidates).toContain(globs[317]);
    expect(candidates.length).toBeLessThan(10);
  },
);
