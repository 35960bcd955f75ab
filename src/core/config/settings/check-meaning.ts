import { didYouMean, quoted } from '../../common/wording';
import { isKnownLocale } from '../../patterns/dates/names';
import { matcherOf } from '../../patterns/regex/matcher';
import { isKnownEncoding, isUnicode, encodingKindOf } from '../../read/decode/encodings';
import type { ColumnOptions, Settings } from '../../model/settings';
import { readerOf } from '../../readers';
import type { ByteRule } from '../../engine/rule/bytes';
import { checkColumn } from './check-column';
import { BY_POSITION, checkContract, isPosition } from './check-contract';
import { checkPatterns, checkRegExp } from './check-patterns';
import { optionsProblem } from './check-rule-options';
import { type Refuse, refuseBelow } from './refuse';

const COMMON_ENCODINGS = ['utf-8', 'utf-16le', 'utf-16be', 'windows-1252', 'iso-8859-1', 'shift_jis', 'cp949', 'gbk'];

/** Checks the keys that both a dataset and a column can have. Without `ruleIds`, any rule id is accepted. */
function checkValueOptions(options: Settings | ColumnOptions, refuse: Refuse, ruleIds?: string[]): void {
  if (options.locale !== undefined && !isKnownLocale(options.locale))
    refuse(['locale'], `unknown locale ${quoted(options.locale)}; use a tag such as "de-DE"`);
  if (options.groupSeparator === options.decimalSeparator)
    refuse(['groupSeparator'], 'must differ from decimalSeparator');
  for (const key of ['decimalSeparator', 'groupSeparator'] as const)
    if (/[\de+-]/i.test(options[key] ?? '')) refuse([key], 'cannot be a digit, a sign or "e"');
  for (const id of Object.keys(options.rules ?? {}))
    if (ruleIds && !ruleIds.includes(id))
      refuse(['rules', id], `unknown rule${didYouMean(id, ruleIds)}; "csvlint explain" lists the rules`);
}

function checkSyntax(settings: Settings, refuse: Refuse): void {
  const { delimiter, quote, escape, comment, escapeUnquoted } = settings;
  if (escapeUnquoted && escape !== '\\') refuse(['escapeUnquoted'], 'needs "escape" to be a backslash, or left out');
  if (escapeUnquoted && !readerOf(settings).escapesUnquoted)
    refuse(['escapeUnquoted'], `the reader "${settings.reader}" supports escapes only inside quotes`);
  if (delimiter !== undefined && /[\r\n]/.test(delimiter)) refuse(['delimiter'], 'cannot contain a line break');
  if (delimiter === '\\t') refuse(['delimiter'], 'is a backslash and a "t"; for a tab write "\\t", with one backslash');
  if (comment !== undefined && /[\r\n]/.test(comment)) refuse(['comment'], 'cannot contain a line break');
  if (quote && !/^[!-[\]-~]$/.test(quote))
    refuse(['quote'], 'must be a visible ASCII character other than a backslash');
  if (quote && delimiter?.includes(quote)) refuse(['delimiter'], 'cannot contain the quote character');
  if (escape && quote && escape !== quote && escape !== '\\') {
    refuse(['escape'], `must be the quote itself (${quote}), a backslash, or null, not ${quoted(escape)}`);
  }
  if (escape === '\\' && delimiter?.includes('\\')) refuse(['delimiter'], 'cannot contain the escape character');
}

function checkColumnName(name: string, { optional }: ColumnOptions, settings: Settings, refuse: Refuse): void {
  if (settings.header === false && !settings.positions && !isPosition(name)) refuse([], BY_POSITION);
  if (optional && settings.positions)
    refuse(['optional'], 'the schema matches columns by position; also set "header" to the list of names');
}

function checkColumnPattern(pattern: string, { unique }: ColumnOptions, settings: Settings, refuse: Refuse): void {
  checkRegExp(pattern, [], refuse);
  // JavaScript moves such keys to the start of an object, so their order is lost.
  if (/^(?:0|[1-9]\d*)$/.test(pattern) && Object.keys(settings.columnPatterns ?? {}).length > 1)
    refuse([], `a pattern of only digits cannot keep its place in the order; write "(${pattern})"`);
  if (unique && settings.keyScope === 'dataset')
    refuse(['unique'], 'with "keyScope": "dataset", a unique column must be listed under "columns"');
}

/** Checks what the config's JSON Schema cannot: names, patterns, and settings that contradict each other. */
export function checkMeaning(settings: Settings, rules: readonly ByteRule[], refuse: Refuse, anyRule = false): void {
  const { encoding, convertFrom } = settings;
  const ruleIds = anyRule ? undefined : rules.map(({ id }) => id);
  for (const key of ['encoding', 'convertFrom'] as const) {
    const name = settings[key];
    if (name === undefined || isKnownEncoding(name)) continue;
    const hint = didYouMean(name, COMMON_ENCODINGS);
    refuse([key], `unknown encoding ${quoted(name)}${hint}; any name that iconv-lite knows is allowed`);
  }
  if (convertFrom !== undefined && encodingKindOf(convertFrom) === 'stateful')
    refuse(['convertFrom'], `${quoted(convertFrom)} uses only ASCII bytes, so files in it cannot be recognized`);
  if (settings.bom === 'require' && encoding !== undefined && !isUnicode(encoding))
    refuse(['bom'], `${encoding} has no byte-order mark`);
  if (settings.unescapedQuoteHandling !== undefined && !readerOf(settings).defaults.unescapedQuoteHandling)
    refuse(['unescapedQuoteHandling'], 'is allowed only with "reader": "spark"');
  if (settings.belowHeader && settings.header === false)
    refuse(['belowHeader'], 'needs a header; to skip lines above the rows, use "preamble"');
  if (settings.headerPattern !== undefined) {
    if (settings.header === false) refuse(['headerPattern'], 'needs a header, but "header" is false');
    checkRegExp(settings.headerPattern, ['headerPattern'], refuse);
    const matcher = matcherOf(settings.headerPattern);
    const stray = Array.isArray(settings.header) ? settings.header.find((name) => !matcher.test(name)) : undefined;
    if (stray !== undefined) refuse(['headerPattern'], `does not match ${quoted(stray)} in the "header" list`);
  }
  checkSyntax(settings, refuse);
  checkValueOptions(settings, refuse, ruleIds);
  for (const rule of rules) {
    const found = optionsProblem(rule, settings);
    if (found) refuse(['rules', rule.id, '1', ...found.keys], found.problem);
  }
  for (const type of ['date', 'timestamp'] as const)
    checkPatterns(settings[`${type}Format`], type, settings, [`${type}Format`], refuse);
  for (const key of ['preamble', 'footer'] as const) {
    const lines = settings[key];
    if (typeof lines === 'object') checkRegExp(lines.pattern, [key, 'pattern'], refuse);
  }
  for (const key of ['columns', 'columnPatterns'] as const)
    for (const [name, column] of Object.entries<ColumnOptions>(settings[key] ?? {})) {
      const refuseHere = refuseBelow(refuse, key, name);
      checkValueOptions({ ...settings, ...column }, refuseHere, ruleIds);
      (key === 'columns' ? checkColumnName : checkColumnPattern)(name, column, settings, refuseHere);
      checkColumn(column, settings, refuseHere);
    }
  checkContract(settings, refuse);
}
