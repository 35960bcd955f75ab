import { compileCondition } from '../../src/core/contract/conditions/compile';
import { isLike } from '../../src/core/contract/conditions/like';
import { parseCondition } from '../../src/core/contract/conditions/parse';

const valueOf = (source: string) => compileCondition(parseCondition(source), []).evaluate([]);

test.each([
  '0.1 + 0.2 = 0.3 and 3 * 1.10 = 3.3 and 1 / 3 * 3 = 1 and 7 / 2 = 3.5',
  '9007199254740993 > 9007199254740992 and 1e2 = 100.',
  '2 + 3 * 4 = 14 and 10 - 3 - 2 = 5 and -2 * -3 = 6 and 8 / -2 < 0',
  'true or false and false',
  '(1 = null) is null and null is not true and (1 < 2) is true and (1 > 2) is false',
  'not 1 = 2 and NOT (1 != 1)',
  'round(2.5) = 3 and round(-2.5) = -3 and round(1.005, 2) = 1.01 and round(1250, -2) = 1300 and abs(-2) = 2',
  '1 / 0 is null and coalesce(null, 1 / 0, 4) = 4',
  '2 between 2 and 3 and 4 not between 2 and 3 and 2 in (1, 2, null) and 3 not in (1, 2)',
  '(3 in (1, null)) is null and (null and false) = false and (null or false) is null',
  "length('a😀') = 2 and lower('ÄB') = 'äb' and upper('it''s') = 'IT''S'",
  "'a' || 'b' || 'c' = 'abc' and ('a' || null) is null and 'a' || 'b' like 'ab'",
  "trim('  a b ') = 'a b' and trim('xxaxy', 'xy') = 'a' and trim('   ') = ''",
  "substr('a😀cd', 2, 2) = '😀c' and substr('abcd', -2) = 'cd' and substr('abcd', 0, 2) = 'a' and substr('a', 5) = ''",
  "substr('abcd', 1.5) is null and replace('a.b.', '.', '$&') = 'a$&b$&' and replace('ab', '', 'x') = 'ab'",
  "'B' < 'a' and 'Ａ' < '😀' and '' < 'a'",
  "'a_c' like 'a!_c' escape '!' and 'abc' not like 'A%'",
  "date '2024-03-01' - date '2024-02-28' = 2 and date '2024-12-31' + 1 = '2025-01-01'",
  "timestamp '2024-03-01 01:00+01:00' = date '2024-03-01' and time '09:30' < '24:10:00'",
  "current_date between '2024-01-01' and '2999-01-01'",
])('%s', (source) => expect(valueOf(source)).toBe(true));

test('a word is a column unless what follows makes it something else', () => {
  const source = 'date > time and length(length) = "a ""b""" and größe is null';
  expect(parseCondition(source).columns).toEqual(['date', 'time', 'length', 'a "b"', 'größe']);
});

test.each([
  ['1 >= and 2', 5, /expected a column or a value, but found "and"/],
  ['1 == 2', 2, /write = to compare/],
  ['true && true', 5, /write "and"/],
  ["'a' = 'b", 6, /never closed/],
  ['paid on is null', 5, /double quotes/],
  ['1 < 2 < 3', 6, /an operator or the end/],
  ['(1 = 1', 6, /expected "\)", but the condition ends/],
  ['now() > 1', 0, /current_date \+ 1/],
  ['1 + 1', 2, /true or false, but found a number/],
  ["date '2024-01-01' > 5", 18, /a date cannot be compared with a number/],
  ["current_date > '01/02/2024'", 15, /is not a valid date/],
  ["lenght('a') = 1", 0, /did you mean "length"/],
  ['lower(1) is null', 0, /lower cannot take a number/],
  ['constructor(1)', 0, /unknown function/],
  ['1e99999 > 0', 0, /too large/],
  [`${'('.repeat(9000)}true`, 500, /too long/],
])('%#: a fault is placed and named', (source, at, message) => {
  expect(() => valueOf(source)).toThrow(expect.objectContaining({ at, message: expect.stringMatching(message) }));
});

test('like ends on a pattern that would make a regular expression backtrack', () => {
  expect([isLike('a'.repeat(5000), `${'%a'.repeat(40)}b`), isLike('a\n😀', 'a__%')]).toEqual([false, true]);
});
