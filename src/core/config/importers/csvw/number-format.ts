// The number formats of CSVW, with the patterns of Unicode's UAX 35, as regular expressions.
import { escapeRegExp } from '../../../common/regexp';
import { quoted } from '../../../common/wording';
import type { NumberForm } from '../../../model/imported';
import type { ColumnSettings } from '../../../model/settings';
import { digitsPattern } from '../common/draft';
import { FILLED_TEXT, type Part, RECORD, TEXT } from '../common/part';

/** Only a double can have an exponent, or be NaN or INF. */
export type NumberKind = 'integer' | 'decimal' | 'double';

interface Marks {
  decimal: string;
  group: string;
}

const SIGN = '(?<sign>[+-]?)';
const PATTERN = /^([^#0.,]*)((?:#|,)*(?:0|,)*)(?:\.((?:0|,)*(?:#|,)*))?(?:([Ee])\+?([#0]+))?([^#0.,]*)$/;

const countOf = (text: string, symbol: string): number => text.split(symbol).length - 1;

/** The last group has its own size, and the others that of the one before it: #,##,##0 gives 12,34,567. */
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

function fractionPart(pattern: string, { decimal, group }: Marks): string {
  const [fewest, most] = [countOf(pattern, '0'), pattern.replaceAll(',', '').length];
  if (most === 0) return '';
  const size = pattern.includes(',') ? pattern.indexOf(',') : most;
  const rightCount = `(?=(?:(?:${group})?\\d){${Math.max(fewest, 1)},${most}}(?!(?:${group})?\\d))`;
  return `(?:${decimal}${rightCount}(?:\\d{${size}}${group})*\\d{1,${size}})${fewest === 0 ? '?' : ''}`;
}

/** The text before or after the digits. A sign in it marks where the value's own goes. */
function affix(text: string): string {
  return [...text]
    .map((symbol) =>
      '+-'.includes(symbol) ? SIGN : '%‰'.includes(symbol) ? `(?<scale>${symbol})` : escapeRegExp(symbol),
    )
    .join('');
}

/** Undefined for a pattern that is not valid, or has symbols beyond those that the standard lists. */
function regexOfPattern(pattern: string, { decimal, group }: Marks): string | undefined {
  const usual = pattern
    .split(decimal)
    .map((part) => part.replaceAll(group, ','))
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
  // With no place for the sign, it can stand before a prefix or after it.
  const start = /[+-]/.test(around) ? affix(before) : `(?=[^\\d+-]*${SIGN})[+-]?${affix(before)}(?:(?<![+-].*)[+-])?`;
  return `^${start}${digits}${power}${affix(after)}$`;
}

/** `hasFormat`: the marks are declared, and so a value may also end in % or ‰. */
function usualForm(kind: NumberKind, decimal: string, group: string | undefined, hasFormat: boolean): NumberForm {
  const digits = digitsPattern(group ?? null, kind === 'integer' ? undefined : decimal);
  const endings = [kind === 'double' && '[Ee](?<exponent>[+-]?\\d+)', hasFormat && '(?<scale>[%‰])'].filter(Boolean);
  return { regex: `^${SIGN}${digits}(?:${endings.join('|')})?$`, hasExactWords: true };
}

export function translateNumberFormat(format: Part, kind: NumberKind): ColumnSettings {
  if (!TEXT.is(format.value)) format.tolerated({ ...RECORD, label: 'a pattern or an object' });
  const part = TEXT.is(format.value) ? format : format.get('pattern');
  const pattern = part.tolerated(TEXT);
  const group = format.get('groupChar').value === null ? undefined : format.get('groupChar').tolerated(FILLED_TEXT);
  const decimal = format.get('decimalChar').tolerated(FILLED_TEXT) ?? (group === '.' ? ',' : '.');
  const patternGroup = group ?? (decimal === ',' ? '.' : ',');
  const regex = pattern === undefined ? undefined : regexOfPattern(pattern, { decimal, group: patternGroup });
  if (pattern !== undefined && regex === undefined)
    part.notice(`${quoted(pattern)} is no number pattern that csvlint knows, so it is not enforced`);
  return {
    type: kind === 'integer' ? 'integer' : 'number',
    nonFinite: kind === 'double' || undefined,
    decimalSeparator: decimal,
    groupSeparator: regex !== undefined && pattern?.includes(patternGroup) ? patternGroup : (group ?? null),
    numberForm:
      regex === undefined
        ? usualForm(kind, decimal, group, format.exists)
        : {
            regex,
            hasExactWords: true,
            demands: `${kind === 'integer' ? 'an integer' : 'a number'} in the pattern ${quoted(pattern ?? '')}`,
          },
  };
}
