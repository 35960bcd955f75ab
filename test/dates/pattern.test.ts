import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { guessPatterns } from '../../src/core/patterns/dates/guess';
import { compilePattern } from '../../src/core/patterns/dates/pattern';

const compile = (pattern: string, locale = 'en-US') => compilePattern(pattern, { locale });

test('agrees with java.time on the recorded values', () => {
  const lines = readFileSync(join(__dirname, '../../fixtures/cases/dates.jsonl'), 'utf8').trim().split('\n');
  const values = lines.map((line) => JSON.parse(line));
  expect(values).toHaveLength(1122);
  expect(values.filter(({ pattern, value, valid }) => (compile(pattern).parse(value) !== undefined) !== valid)).toEqual(
    [],
  );
});

test.each([
  ['YYYY-MM-DD', 'yyyy-MM-dd'],
  ['yyyy-mm-dd', 'yyyy-MM-dd'],
  ['dd/mm/yyyy hh:MM:SS', 'dd/MM/yyyy HH:mm:ss'],
  ['HH:MM', 'HH:mm'],
  ['mm:SS', 'mm:ss'],
  ['yyyy-MM-ddTHH:mm', "yyyy-MM-dd'T'HH:mm"],
  ['%d/%M/%Y', 'dd/MM/yyyy'],
])('%s is a typo for %s', (pattern, corrected) => {
  expect(() => compile(pattern)).toThrow(`Write "${corrected}"`);
});

test.each(['yyyy-ww', 'ddd', "yyyy'x", 'yyyy]', 'V', 'OO', '#', '%Q'])('%s is rejected', (pattern) => {
  expect(() => compile(pattern)).toThrow();
});

test.each([
  ['%Y-%m-%dT%H:%M:%S.%f%z', '2024-01-02T03:04:05.5+01:00', { nano: 500_000_000, offset: 3600 }],
  ['%-d %B %y, %I %p', '2 march 24, 12 am', { year: 2024, month: 3, day: 2, hour: 0 }],
  ['yyyy-DDD', '2024-060', { month: 2, day: 29 }],
  ['y G', '44 BC', { year: -43 }],
  ['HH:mm O', '10:00 GMT-5:30', { offset: -19_800 }],
  ['HH:mm zzzz', '10:00 Pacific Standard Time', { hasZoneName: true }],
  ["h 'o''clock' a", "5 o'clock PM", { hour: 17 }],
])('%s reads %s', (pattern, value, moment) => {
  expect(compile(pattern).parse(value)).toMatchObject(moment);
});

test('month names follow the locale, inflected or not', () => {
  expect(
    ['3 марта 2024', '3 март 2024', '3 March 2024'].map((value) => compile('d MMMM yyyy', 'ru').parse(value)?.month),
  ).toEqual([3, 3, undefined]);
});

test.each([
  ['03/04/2022', ['dd/MM/yyyy', 'MM/dd/yyyy']],
  ['7/25/22', ['M/dd/yy']],
  ['Mon, 6 Jan 2025 09:30:00 +0100', ['EEE, d MMM yyyy HH:mm:ss XX']],
  ['February 17, 2025 1:05 PM', ['MMMM dd, yyyy h:mm a']],
  ['2025-02-17T12:30:45.123Z', ["yyyy-MM-dd'T'HH:mm:ss.SSSXXX"]],
  ['2025年2月17日', ['yyyy年M月dd日']],
  ['20250217', ['yyyyMMdd']],
  ['1.2.10', []],
  ['555-12-3456', []],
  ['12345678', []],
])('%s is guessed to be %j', (value, patterns) => {
  expect(guessPatterns(value, 'en-US').map(({ text }) => text)).toEqual(patterns);
});
