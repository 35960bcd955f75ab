// Checks the example at the top of src/core/read/parse/recover/recover.ts. A change here needs the same change there.
import { COSTS, LIMITS } from '../../src/core/read/parse/recover/costs';
import { recover, scoreOf, ParseSearch } from '../../src/core/read/parse/recover/recover';
import { Sample } from '../../src/core/read/parse/sample/sample';
import { readStrict } from '../../src/core/read/parse/strict/read-strict';
import type { Field } from '../../src/core/read/parse/strict/record';
import { compileSyntax } from '../../src/core/read/parse/strict/syntax';
import { Text } from '../../src/core/read/parse/strict/text';

const SYNTAX = compileSyntax({ delimiter: ',', quote: '"', escape: '"', lineSeparator: 'lf', trim: false });
const WIDTH = 3;
const MATERIALS = '1,Lamp,tin\n2,Sofa,"ash,80"\n3,Bed,pine\n';
const INCHES = '1,Lamp,12"\n2,Sofa,80"\n3,Bed,75"\n';
const ROW = '4,"Desk,"oak,40"';
const A = '4 | "Desk | "oak,40"';
const B = '4 | "Desk,"oak | 40"';

function example({ above = MATERIALS, row = ROW, below = '5,Rug,' } = {}) {
  const text = new Text(Buffer.from(`${above}${row}\n${below}\n`), SYNTAX);
  const expected = { width: WIDTH, sample: new Sample(text, 0, WIDTH) };
  const record = readStrict(text, above.length, WIDTH);
  const show = (fields: Field[]) => fields.map(({ start, end }) => text.slice(start, end)).join(' | ');
  const search = new ParseSearch(text, record, 1, expected);
  const candidates = search.run().map((last) => {
    const fields = [last.option.field];
    for (let path = last.previous; path; path = path.previous) fields.unshift(path.option.field);
    return { parse: { ...record, fields: [record.fields[0], ...fields] }, cost: last.cost };
  });
  const { fields, certainty } = recover(text, record, expected);
  return {
    optionsFrom: (start: string) =>
      search
        .options(above.length + row.indexOf(start), false)
        .map(({ field, cost }) => [show([field]), field.form, cost]),
    costs: candidates.map(({ parse, cost }) => [show(parse.fields), cost]),
    scores: candidates.map(({ parse, cost }) => scoreOf(text, parse, cost, expected).toFixed(1)),
    result: [show(fields), certainty],
  };
}

test('each field has the listed options', () => {
  const { optionsFrom } = example();
  expect(optionsFrom('"Desk')).toEqual([
    ['"Desk', 'unclosed', 11],
    ['"Desk,"oak', 'literal', 13],
    ['"Desk,"oak,40"', 'bare-quotes', 15],
  ]);
  expect(optionsFrom('"oak')).toEqual([
    ['"oak', 'unclosed', 11],
    ['"oak,40"', 'quoted', 0],
  ]);
  expect(optionsFrom('40"')).toEqual([['40"', 'stray', 5]]);
});

test('the example quotes the costs and limits in use', () => {
  expect(COSTS).toMatchObject({ edge: 2, unpairedQuote: 3, wrongWidth: 12, brokenNextLine: 7 });
  expect(LIMITS).toMatchObject({ alternativeMargin: 8, clearLead: 3 });
});

test('only A and B are candidates', () => {
  expect(example().costs).toEqual([
    [A, 11],
    [B, 18],
  ]);
});

test('a next line that does not look like a row adds to both costs', () => {
  expect(example({ below: 'and so on' }).costs).toEqual([
    [A, 11 + 7],
    [B, 18 + 7],
  ]);
});

test('the only candidate of the right width wins as "sole"', () => {
  expect(example({ row: '4,"Desk,oak' }).result).toEqual(['4 | "Desk | oak', 'sole']);
});

test.each([
  ['materials', MATERIALS, ['11.7', '23.7'], [A, 'likely']],
  ['a few inches', INCHES.repeat(2), ['20.3', '20.8'], [A, 'tie']],
  ['many inches', INCHES.repeat(10), ['24.2', '23.7'], [B, 'tie']],
])('the column profiles pick the winner when the rows above have %s', (_, above, scores, result) => {
  expect(example({ above })).toMatchObject({ scores, result });
});
