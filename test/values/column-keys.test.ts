import type { ColumnOptions } from '../../src';
import { canonicalNumber } from '../../src/core/contract/values/fraction';
import { lintText } from '../support/lint';

const quote = (value: string) => `"${value.replaceAll('"', '""')}"`;
const lintValues = (column: ColumnOptions, values: string[]) =>
  lintText(`id,v\n${values.map((value, id) => `${id},${quote(value)}\n`).join('')}`, { columns: { v: column } });

test.each<[string, ColumnOptions, string, string[], string[]]>([
  [
    'email',
    { format: 'email' },
    'pattern',
    ["o'neil+x@mail.example.org", 'jörg@bücher.example', '"a b"@example.org'],
    ['a at example.org', 'a@example', 'a..b@example.org', 'a@b@example.org', 'a@example.org '],
  ],
  [
    'uri',
    { format: 'uri' },
    'pattern',
    ['https://example.org/ä?x=%20#y', 'urn:isbn:1', 'mailto:a@example.org', 'file:///a', 'http://me@[::1]:80'],
    ['example.org/a', 'http://a b', 'http:/example.org', 'https://example.org/%zz', 'https://example.org:port/'],
  ],
  [
    'uuid',
    { format: 'uuid' },
    'pattern',
    ['123E4567-e89b-12d3-a456-426614174000'],
    ['123e4567e89b12d3a456426614174000'],
  ],
  ['json', { format: 'json' }, 'pattern', ['{"a": [1]}', 'null', '7'], ["{'a': 1}", '[1,']],
  ['either of two formats', { format: ['uuid', 'email'] }, 'pattern', ['a@example.org'], ['a']],
  [
    'epoch',
    { type: 'timestamp', format: 'epoch' },
    'date-format',
    ['1709287200', '-5', '1709287200.25'],
    ['1709287200000', '2024-03-01', '1e9'],
  ],
  [
    'epoch-millis',
    { type: 'timestamp', format: 'epoch-millis', min: '2024-03-01T10:00' },
    'range',
    ['1709287200000'],
    ['1709287199999'],
  ],
  [
    'epoch or a pattern',
    { type: 'timestamp', format: ['epoch', 'dd/MM/yyyy HH:mm'] },
    'date-format',
    ['0', '01/03/2024 10:00'],
    ['2024-03-01 10:00'],
  ],
  [
    'elapsed',
    { type: 'time', format: 'elapsed' },
    'date-format',
    ['24:50:00', '5:07:00', '130:00'],
    ['25:61:00', '24:5', '-1:00'],
  ],
  ['a bound past 24:00', { type: 'time', format: 'elapsed', max: '30:00' }, 'range', ['30:00:00'], ['30:00:01']],
  [
    'affixes',
    { type: 'number', affixes: ['$', 'US$', '%'] },
    'type',
    ['$3', '-$3.10', '$-3', 'US$ 4', '12 %', '7'],
    ['€4', '$', '3$4', '-$-3', '$$3'],
  ],
  ['a bound with affixes', { type: 'number', affixes: ['%'], max: 100 }, 'range', ['100%'], ['100.5%']],
  ['nonFinite', { type: 'number', nonFinite: true }, 'type', ['Inf', '-Infinity', 'NaN', 'nan'], ['infinite']],
  ['infinity and a bound', { type: 'number', nonFinite: true, max: 5 }, 'range', ['-inf', 'NaN'], ['inf']],
  [
    'exclusive bounds',
    { type: 'number', exclusiveMin: 0.1, exclusiveMax: 1 },
    'range',
    ['0.10000000000000000001', '0.999'],
    ['0.10', '1', '1e0'],
  ],
  ['an exclusive date', { type: 'date', exclusiveMax: '2024-01-01' }, 'range', ['2023-12-31'], ['2024-01-01']],
  ['maxDecimals', { type: 'number', maxDecimals: 2 }, 'range', ['1.25', '1.2500', '1.234e1', '5'], ['1.255', '1e-3']],
  [
    'own booleans',
    { type: 'boolean', trueValues: ['ja'], falseValues: ['nein'] },
    'type',
    ['ja', 'nein'],
    ['Ja', 'true', 'no'],
  ],
  ['only own true values', { type: 'boolean', trueValues: ['x'] }, 'type', ['x', 'no'], ['yes']],
  ['a list of choices', { separator: '|', enum: ['S', 'M'] }, 'enum', ['S|M', 'S', 'S||M', ''], ['M|XXL|XL', 'S| M']],
  ['a list of integers', { separator: '.', type: 'integer' }, 'type', ['1.2.3'], ['1.x']],
  ['a required list', { separator: ';', required: true }, 'required', ['a;'], [';;', '']],
  [
    'a ticked box',
    { type: 'boolean', trueValues: ['x'], falseValues: [''], required: true },
    'type',
    ['x', ''],
    ['no'],
  ],
  ['a list with a bound', { separator: ' ', type: 'number', max: 5 }, 'range', ['1 5'], ['1 6']],
  [
    'a list of dates',
    { separator: ';', type: 'date' },
    'date-format',
    ['2024-01-02;2024-02-29'],
    ['2024-01-02;2023-02-29'],
  ],
  ['the length of items', { separator: ',', maxLength: 2 }, 'length', ['ab,cd,ef'], ['ab,cde']],
])('%s', async (_, column, rule, good, bad) => {
  const { findings } = await lintValues(column, [...good, ...bad]);
  expect(findings.map((finding) => [finding.rule, [...good, ...bad][finding.line - 2]])).toEqual(
    bad.map((value) => [rule, value]),
  );
});

test.each<[ColumnOptions, string, RegExp]>([
  [{ type: 'number', affixes: ['$'] }, '€4', /"affixes": \["\$","€"\]/],
  [{ type: 'integer' }, '12 kg', /"affixes": \["kg"\]/],
  [{ type: 'timestamp' }, '1709287200', /"format": "epoch"/],
  [{ type: 'time' }, '24:50:00', /"format": "elapsed"/],
  [{ separator: ';', enum: ['a', 'b'] }, 'a; b', /"trim": true/],
  [{ type: 'number' }, '-Inf', /"nonFinite": true/],
  [{ type: 'timestamp', format: 'epoch' }, '1709287200000', /epoch-millis/],
  [{ type: 'boolean', trueValues: ['ja'], falseValues: ['nein'] }, 'x', /"ja" or "nein"/],
])('the advice for %j and %s', async (column, value, help) => {
  expect((await lintValues(column, [value])).findings[0].help).toMatch(help);
});

test.each<[ColumnOptions, RegExp]>([
  [{ format: 'e-mail' }, /did you mean "email"/],
  [{ type: 'date', format: 'epoch' }, /"epoch": needs "type" to be "timestamp"/],
  [{ type: 'integer', format: 'uuid' }, /needs "type" to be "string"/],
  [{ type: 'timestamp', format: 'epoch_millis' }, /did you mean "epoch-millis"/],
  [{ type: 'number', separator: '.' }, /must differ from the decimal and thousands separators/],
  [{ affixes: ['$'] }, /affixes: needs "type" to be "integer" or "number"/],
  [{ type: 'number', affixes: ['-'] }, /an affix cannot be blank/],
  [{ type: 'integer', nonFinite: true }, /nonFinite: needs "type" to be "number"/],
  [{ type: 'number', exclusiveMin: 1, max: 1 }, /exclusiveMin: leaves no value/],
  [{ type: 'boolean', trueValues: ['x'], falseValues: ['x'] }, /is also in trueValues/],
])('%j is refused', (column, message) => expect(lintValues(column, [])).rejects.toThrow(message));

test('equal numbers have one spelling', () => {
  const spellings = ['+007', '7.0', '0.7e1', '-0.0', '.50', '-1200e-5', '12e2', '1e99999'];
  expect(spellings.map(canonicalNumber)).toEqual(['7', '7', '7', '0', '0.5', '-0.012', '1200', '1e99999']);
});

test('with no header, the separator of a list is not taken for the delimiter', async () => {
  const columns = { 2: { separator: '|', enum: ['a', 'b'] } };
  const { dialect, findings } = await lintText('1,a|b|a\n2,b|x|a\n3,a|a|b\n', { header: false, columns });
  expect([dialect.delimiter, findings.map(({ line }) => line)]).toEqual([',', [2]]);
});
