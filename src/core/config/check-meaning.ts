import { causeOf } from '../common/errors';
import { compileRegExp } from '../common/regexp';
import { didYouMean, quoted } from '../common/wording';
import { isKnownLocale } from '../dates/names';
import { compilePattern, PatternError } from '../dates/pattern';
import { isKnownEncoding, isUnicode } from '../decode/encodings';
import type { ColumnOptions, Settings } from '../model/settings';
import { readerOf } from '../readers';
import type { ByteRule } from '../rule/bytes';
import { compileColumn, isTemporal } from '../values/column';
import { optionsProblem } from './check-rule-options';

/** Throws an error that names the key at `keys`. */
export type Refuse = (keys: string[], problem: string) => never;

const COMMON_ENCODINGS = ['utf-8', 'utf-16le', 'utf-16be', 'windows-1252', 'iso-8859-1', 'shift_jis', 'cp949', 'gbk'];

function checkRegExp(source: string, keys: string[], refuse: Refuse): void {
  try {
    compileRegExp(source);
  } catch (error) {
    refuse(keys, causeOf(error));
  }
}

function patternProblem(text: string, settings: Settings): string | undefined {
  try {
    const pattern = compilePattern(text, { locale: 'en-US' });
    return readerOf(settings).patternProblem?.(pattern);
  } catch (error) {
    if (error instanceof PatternError) return error.message;
    throw error;
  }
}

function checkPatterns(patterns: string[], settings: Settings, keys: string[], refuse: Refuse): void {
  for (const pattern of patterns) {
    const problem = patternProblem(pattern, settings);
    if (problem !== undefined) refuse(keys, `${quoted(pattern)}: ${problem}`);
  }
}

function checkValueOptions(options: Settings | ColumnOptions, ruleIds: string[], keys: string[], refuse: Refuse): void {
  if (options.locale !== undefined && !isKnownLocale(options.locale)) {
    refuse([...keys, 'locale'], `unknown locale ${quoted(options.locale)}; use a tag such as "de-DE"`);
  }
  if (options.groupSeparator === options.decimalSeparator) {
    refuse([...keys, 'groupSeparator'], 'must differ from decimalSeparator');
  }
  for (const key of ['decimalSeparator', 'groupSeparator'] as const) {
    if (/[\de+-]/i.test(options[key] ?? '')) refuse([...keys, key], 'cannot be a digit, a sign or "e"');
  }
  for (const id of Object.keys(options.rules ?? {})) {
    if (!ruleIds.includes(id)) {
      refuse([...keys, 'rules', id], `unknown rule${didYouMean(id, ruleIds)}; "csvlint explain" lists the rules`);
    }
  }
}

function checkSyntax(settings: Settings, refuse: Refuse): void {
  const { delimiter, quote, escape, comment, escapeUnquoted } = settings;
  if (escapeUnquoted && escape !== '\\') refuse(['escapeUnquoted'], 'needs "escape" to be a backslash, or left out');
  if (escapeUnquoted && !readerOf(settings).escapesUnquoted)
    refuse(['escapeUnquoted'], `the reader "${settings.reader}" takes escapes only inside quotes`);
  if (delimiter !== undefined && /[\r\n]/.test(delimiter)) refuse(['delimiter'], 'cannot hold a line break');
  if (delimiter === '\\t') refuse(['delimiter'], 'is a backslash and a "t"; for a tab write "\\t", with one backslash');
  if (comment !== undefined && /[\r\n]/.test(comment)) refuse(['comment'], 'cannot hold a line break');
  if (quote && !/^[!-[\]-~]$/.test(quote))
    refuse(['quote'], 'must be a visible ASCII character other than a backslash');
  if (quote && delimiter?.includes(quote)) refuse(['delimiter'], 'cannot hold the quote character');
  if (escape && quote && escape !== quote && escape !== '\\') {
    refuse(['escape'], `must be the quote itself (${quote}), a backslash, or null, not ${quoted(escape)}`);
  }
  if (escape === '\\' && delimiter?.includes('\\')) refuse(['delimiter'], 'cannot hold the escape character');
}

function checkColumn(name: string, column: ColumnOptions, settings: Settings, refuse: Refuse): void {
  const keys = ['columns', name];
  const type = column.type ?? 'string';
  if (settings.header === false && !/^[1-9]\d*$/.test(name)) {
    refuse(keys, 'with "header": false, columns are named by position: "1", "2" and so on');
  }
  if (column.format !== undefined && !isTemporal(type)) {
    refuse([...keys, 'format'], 'needs "type" to be "date", "time" or "timestamp"');
  }
  checkPatterns([column.format ?? []].flat(), settings, [...keys, 'format'], refuse);
  if (column.pattern !== undefined) checkRegExp(column.pattern, [...keys, 'pattern'], refuse);
  if ((column.minLength ?? 0) > (column.maxLength ?? Infinity)) refuse([...keys, 'minLength'], 'is above maxLength');
  if (column.min === undefined && column.max === undefined) return;
  const { min, max } = compileColumn(column, settings);
  for (const [key, parsed] of [
    ['min', min],
    ['max', max],
  ] as const) {
    if (column[key] === undefined || parsed !== undefined) continue;
    const hasOrder = type !== 'string' && type !== 'boolean';
    refuse(
      [...keys, key],
      hasOrder ? `${quoted(String(column[key]))} is not a valid ${type}` : 'needs a numeric or date "type"',
    );
  }
  if (min !== undefined && max !== undefined && min > max) refuse([...keys, 'min'], 'is above max');
}

/** Checks what a schema cannot: names, patterns, and settings that contradict each other. */
export function checkMeaning(settings: Settings, rules: readonly ByteRule[], refuse: Refuse): void {
  const { encoding } = settings;
  const ruleIds = rules.map(({ id }) => id);
  if (encoding !== undefined && !isKnownEncoding(encoding)) {
    const hint = didYouMean(encoding, COMMON_ENCODINGS);
    refuse(['encoding'], `unknown encoding ${quoted(encoding)}${hint}; any name that iconv-lite knows is allowed`);
  }
  if (settings.bom === 'require' && encoding !== undefined && !isUnicode(encoding)) {
    refuse(['bom'], `${encoding} has no byte-order mark`);
  }
  if (settings.unescapedQuoteHandling !== undefined && !readerOf(settings).defaults.unescapedQuoteHandling) {
    refuse(['unescapedQuoteHandling'], 'is allowed only with "reader": "spark"');
  }
  if (settings.belowHeader && settings.header === false)
    refuse(['belowHeader'], 'needs a header; to skip lines above the rows, use "preamble"');
  checkSyntax(settings, refuse);
  checkValueOptions(settings, ruleIds, [], refuse);
  for (const rule of rules) {
    const found = optionsProblem(rule, settings);
    if (found) refuse(['rules', rule.id, '1', ...found.keys], found.problem);
  }
  for (const key of ['dateFormat', 'timestampFormat'] as const) checkPatterns(settings[key], settings, [key], refuse);
  for (const key of ['preamble', 'footer'] as const) {
    const lines = settings[key];
    if (typeof lines === 'object') checkRegExp(lines.pattern, [key, 'pattern'], refuse);
  }
  for (const [name, column] of Object.entries(settings.columns)) {
    checkValueOptions({ ...settings, ...column }, ruleIds, ['columns', name], refuse);
    checkColumn(name, column, settings, refuse);
  }
}
