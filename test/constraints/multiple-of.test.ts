import { lintText } from '../support/lint';

const rejected = async (column: object, values: string[]) => {
  const text = `id;n\n${values.map((value, id) => `${id};${value}\n`).join('')}`;
  const { findings } = await lintText(text, { delimiter: ';', columns: { n: { type: 'number', ...column } } });
  return findings.map(({ rule, line }) => `${rule} ${values[line - 2]}`);
};

test.each([
  [{ multipleOf: 5, type: 'integer', min: -10 }, ['0', '-5', '+10', '005', ''], ['7', '+7', '-1']],
  [{ multipleOf: 0.1 }, ['0.3', '0.30', '-0.0', '7', '3e-1', '1e999999'], ['0.35', '0.30000000000000004', '1e-999999']],
  [{ multipleOf: 0.01, decimalSeparator: ',', groupSeparator: '.' }, ['19,99', '1.000,10'], ['19,995']],
  [{ multipleOf: 1e-7 }, ['0.0000003'], ['0.00000035']],
  [{ multipleOf: 1024 }, ['1e10', '1e400'], ['1e9']],
  [{ multipleOf: 3 }, ['9007199254740993'], ['9007199254740992', '1e400']],
  [{ multipleOf: '9007199254740993' }, ['18014398509481986'], ['18014398509481984']],
  [{ multipleOf: 2, nonFinite: true }, ['4'], ['NaN', 'Inf']],
  [{ multipleOf: 2, separator: '|' }, ['2|4'], ['2|3']],
])('%j', async (column, good, bad) => {
  expect(await rejected(column, [...good, ...bad])).toEqual(bad.map((value) => `range ${value}`));
});

test('a value that is not a number gets one finding, and the message names the step', async () => {
  const { findings } = await lintText('n\nx\n7\n', { columns: { n: { type: 'integer', multipleOf: 5 } } });
  expect(findings.map(({ message }) => message)).toEqual([
    '"x" in "n" is not an integer',
    '"7" in "n" is not a multiple of 5',
  ]);
});

test.each([0, -1, '0.0', '-2', 'five', '', true])('the step %j is a config error', async (multipleOf) => {
  await expect(rejected({ multipleOf }, ['1'])).rejects.toThrow(/n\.multipleOf: .*a number above 0/);
});

test('it needs a numeric type', async () => {
  await expect(rejected({ type: 'string', multipleOf: 2 }, ['1'])).rejects.toThrow('needs "type" to be "integer" or');
});
