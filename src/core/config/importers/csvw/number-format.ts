// Translates CSVW number formats, including the patterns of Unicode's UAX 35, into regular expressions.
import { escapeRegExp } from '../../../common/regexp';
import { quoted } from '../../../common/wording';
import type { NumberForm } from '../../../model/imported';
import type { ColumnSettings } from '../../../model/settings';
import { digitsPattern } from '../common/draft';
import { FILLED_TEXT, type JsonNode, RECORD, TEXT } from '../common/node';

/** Only a double can have an exponent, or be NaN or INF. */
export type NumberKind = 'integer' | 'decimal' | 'double';

interface Separators {
  decimal: string;
  group: string;
}

const SIGN = '(?<sign>[+-]?)';
const PATTERN = /^([^#0.,]*)((?:#|,)*(?:0|,)*)(?:\.((?:0|,)*(?:#|,)*))?(?:([Ee])\+?([#0]+))?([^#0.,]*)$/;

const countOf = (text: string, symbol: string): number => text.split(symbol).length - 1;

/** Returns the regex for the integer part. The last digit group may have its own size: #,##,##0 matches 12,34,567. */
function wholePart(pattern: string, group: string): string {
  const fewest = countOf(pattern, '0');
  const [last, other = last] = pattern
    .split(',')
    .slice(1)
    .reverse()
    .map(({ length }) => length);
  if (last === undefined) return `\\d{${fewest},}`;
  const enoughDigits = `(?=(?:\\d(?:${group})?){${fewest}})`;
  return `${enoughDigits}(?:\\d{0,${last}}|\\d{1,${other}}(?:${group}\\d{${other}})*${group}\\d{${last}})`;
}

function fractionPart(pattern: string, { decimal, group }: Separators): string {
  const [fewest, most] = [countOf(pattern, '0'), pattern.replaceAll(',', '').length];
  if (most === 0) return '';
  const size = pattern.includes(',') ? pattern.indexOf(',') : most;
  const rightCount = `(?=(?:(?:${group})?\\d){${Math.max(fewest, 1)},${most}}(?!(?:${group})?\\d))`;
  return `(?:${decimal}${rightCount}(?:\\d{${size}}${group})*\\d{1,${size}})${fewest === 0 ? '?' : ''}`;
}

/** Returns the regex for the text before or after the digits. A + or - in it marks the position of the sign. */
function affix(text: string): string {
  return [...text]
    .map((symbol) =>
      '+-'.includes(symbol) ? SIGN : '%‰'.includes(symbol) ? `(?<scale>${symbol})` : escapeRegExp(symbol),
    )
    .join('');
}

/** Returns undefined if the pattern is invalid, or uses symbols that the standard does not list. */
function regexOfPattern(pattern: string, { decimal, group }: Separators): string | undefined {
  const usual = pattern
    .split(decimal)
    .map((node) => node.replaceAll(group, ','))
    .join('.');
  const [, before, whole, fraction = '', letter, exponent, after] = PATTERN.exec(usual) ?? [];
  const around = `${before}${after}`;
  const isValid =
    whole !== undefined &&
    /[#0]/.test(whole + fraction) &&
    !/,,|,$/.test(whole) &&
    !/,,|^,/.test(fraction) &&
    !/[\d@;'*¤]|[+-].*[+-]|[%‰].*[%‰]/.test(around);
  if (!isValid) return undefined;
  const marks = { decimal: escapeRegExp(decimal), group: escapeRegExp(group) };
  const digits = `(?=(?:${marks.decimal})?\\d)(?<digits>${wholePart(whole, marks.group)}${fractionPart(fraction, marks)})`;
  const power = letter ? `${letter}(?<exponent>[+-]?\\d{${Math.max(1, countOf(exponent, '0'))},})` : '';
  // If the pattern has no sign, the sign may come before or after the prefix.
  const start = /[+-]/.test(around) ? affix(before) : `(?=[^\\d+-]*${SIGN})[+-]?${affix(before)}(?:(?<![+-].*)[+-])?`;
  return `^${start}${digits}${power}${affix(after)}$`;
}

/** Returns the syntax of numbers that have no pattern. They may end in % or ‰ if the datatype has a `format`. */
function usualForm(kind: NumberKind, decimal: string, group: string | undefined, hasFormat: boolean): NumberForm {
  const digits = digitsPattern(group ?? null, kind === 'integer' ? undefined : decimal);
  const endings = [kind === 'double' && '[Ee](?<exponent>[+-]?\\d+)', hasFormat && '(?<scale>[%‰])'].filter(Boolean);
  return { regex: `^${SIGN}${digits}(?:${endings.join('|')})?$`, hasExactWords: true };
}

export function translateNumberFormat(format: JsonNode, kind: NumberKind): ColumnSettings {
  if (!TEXT.is(format.value)) format.tolerated({ ...RECORD, label: 'a pattern or an object' });
  const node = TEXT.is(format.value) ? format : format.get('pattern');
  const pattern = node.tolerated(TEXT);
  const group = format.get('groupChar').value === null ? undefined : format.get('groupChar').tolerated(FILLED_TEXT);
  const decimal = format.get('decimalChar').tolerated(FILLED_TEXT) ?? (group === '.' ? ',' : '.');
  const patternGroup = group ?? (decimal === ',' ? '.' : ',');
  const regex = pattern === undefined ? undefined : regexOfPattern(pattern, { decimal, group: patternGroup });
  if (pattern !== undefined && regex === undefined)
    node.notice(`${quoted(pattern)} is not a supported number pattern, so it is not enforced`);
  const demands = `${kind === 'integer' ? 'an integer' : 'a number'} in the pattern ${quoted(pattern ?? '')}`;
  return {
    type: kind === 'integer' ? 'integer' : 'number',
    nonFinite: kind === 'double' || undefined,
    decimalSeparator: decimal,
    groupSeparator: regex !== undefined && pattern?.includes(patternGroup) ? patternGroup : (group ?? null),
    numberForm: regex ? { regex, hasExactWords: true, demands } : usualForm(kind, decimal, group, format.exists),
  };
}
