// Explains why a value is not a number, and says what to do. Advice must work for the whole column, and lose nothing.
import { quoted } from '../../common/wording';
import { setting } from './advice';
import type { ColumnSpec } from './column';
import { numberReader, type NumberStyle } from './numbers';

const STYLES = [
  { decimalSeparator: '.', groupSeparator: null },
  { decimalSeparator: ',', groupSeparator: null },
  { decimalSeparator: '.', groupSeparator: ',' },
  { decimalSeparator: ',', groupSeparator: '.' },
  { decimalSeparator: ',', groupSeparator: ' ' },
  { decimalSeparator: '.', groupSeparator: ' ' },
  { decimalSeparator: '.', groupSeparator: "'" },
];

/** A number that a spreadsheet has rounded. Excel writes E+17, and LibreOffice E+017. */
export const ROUNDED = /^\d(?:[.,]\d+)?E\+0?[1-3]\d$/;

const AMOUNT = String.raw`(?:\p{Sc} ?|[A-Z]{3} )?\d(?:[\d.,' ]*\d)?(?: ?\p{Sc}| [A-Z]{3})?`;
const IN_BRACKETS = new RegExp(String.raw`^(\p{Sc}?) ?\( ?(${AMOUNT}) ?\)$`, 'u');
const MINUS_AT_END = new RegExp(String.raw`^()(${AMOUNT}) ?-$`, 'u');
const DEBIT_OR_CREDIT = new RegExp(
  String.raw`^(?:${AMOUNT} ?([DC][Rr]|[dc]r|D[Bb]|OD)\.?|([DC][Rr])\.? ?${AMOUNT})$`,
  'u',
);
/** Letters that stand for a sign: debit and credit in several languages, and south and west. */
const SIGN_LETTER = /^°?[DCSHWN]$|^°[EO]$/;
const MAY_BE_GROUPED = /^-?[1-9]\d{0,2}[.,]\d{3}$/;
const MULTIPLIER = /^(?:k|K|M|B|bn|mn|mio|Mio|mln|Mrd)$/;

export interface Explanation {
  /** Says what the value is, such as "it is a negative number in brackets". */
  cause: string;
  help: string;
  /** The value as a plain number, if its meaning is clear. */
  likely?: string;
}

/** Explains a number whose sign is written as it is in accounts. */
export function accountingSign(value: string): Explanation | undefined {
  const [, currency, amount] = IN_BRACKETS.exec(value) ?? MINUS_AT_END.exec(value) ?? [];
  if (amount !== undefined) {
    const likely = `-${currency}${amount}`;
    const cause = value.endsWith(')') ? 'brackets mark a negative amount' : 'its minus sign is at the end';
    return { cause, help: `write it with a minus sign in front, as ${quoted(likely)}`, likely };
  }
  const [, after, before] = DEBIT_OR_CREDIT.exec(value) ?? [];
  const mark = after ?? before;
  if (mark === undefined) return undefined;
  return {
    cause: `${quoted(mark)} marks a ${/^c/i.test(mark) ? 'credit' : 'debit'}, so it stands for the sign`,
    help: 'write either the debits or the credits with a minus sign; on a bank statement, the debits are negative',
  };
}

const affixOf = (value: string): string | undefined => /\p{Sc}|[%‰]|(?<=\d ?)°?\p{L}{1,3}$/u.exec(value)?.[0];

/** Returns advice for a valid number that has a currency sign or a unit beside it. */
function affixHelp(column: ColumnSpec, value: string, others: string[]): string | undefined {
  const affix = affixOf(value);
  const affixes = [...(column.affixes ?? []), affix ?? ''];
  const type = column.type === 'integer' ? 'integer' : 'number';
  if (affix === undefined || numberReader('number', { ...column, affixes })(value) === undefined) return undefined;
  if (MULTIPLIER.test(affix)) return `if ${quoted(affix)} multiplies the number, write the number in full`;
  const otherAffix = others.map(affixOf).find((other) => other !== undefined && other !== affix);
  if (SIGN_LETTER.test(affix) && (otherAffix !== undefined || /[SW]/.test(affix)))
    return `if ${quoted(affix)} stands for a sign, write the number with its sign instead`;
  if (otherAffix !== undefined && !column.affixes?.includes(otherAffix))
    return `the column also has ${quoted(otherAffix)}; convert the values to one unit, or move the unit to a column of its own`;
  if (/[%‰]/.test(affix) && others.some((other) => column.readNumber?.(other) !== undefined && /[1-9]/.test(other)))
    return `other values have no ${quoted(affix)}, and may be fractions; write them all in one way`;
  const needsFractions = numberReader(type, { ...column, affixes })(value) === undefined;
  const settings = [setting('affixes', affixes), ...(needsFractions ? [setting('type', 'number')] : [])];
  return `remove the ${quoted(affix)}, or set ${settings.join(' and ')}`;
}

/** Returns advice for a number with other separators. A style is named only if the valid values stay valid in it. */
function styleHelp(column: ColumnSpec, value: string, others: string[]): string | undefined {
  const type = column.type === 'integer' ? 'integer' : 'number';
  const readerOf = (style: NumberStyle): ReturnType<typeof numberReader> => numberReader(type, { ...column, ...style });
  // No number starts with a group of zero thousands, so 0,125 has a decimal comma.
  const decimalMarks = [value, ...others].map((one) => /^\D*0([.,])\d/.exec(one)?.[1]);
  const fitting = STYLES.filter(
    (style) => readerOf(style)(value) !== undefined && !decimalMarks.includes(style.groupSeparator ?? ''),
  );
  if (fitting.length === 0) return undefined;
  const countRead = (style: NumberStyle): number =>
    others.filter((other) => readerOf(style)(other) !== undefined).length;
  const changesValue = (style: NumberStyle, other: string): boolean =>
    readerOf(style)(other) !== column.readNumber?.(other);
  const valid = others.filter((other) => column.readNumber?.(other) !== undefined);
  // If the config has a thousands separator, its author has already said what "1,250" means.
  const keepsValid = (style: NumberStyle): boolean =>
    valid.every(
      (other) =>
        readerOf(style)(other) !== undefined && (column.groupSeparator === null || !changesValue(style, other)),
    );
  const candidates = fitting.filter(keepsValid).sort((a, b) => countRead(b) - countRead(a));
  const style = candidates.at(0);
  if (!style) {
    const groups = column.groupSeparator === null ? '' : ` and ${quoted(column.groupSeparator)} between thousands`;
    return `write it like the other values, with ${quoted(column.decimalSeparator)} as the decimal separator${groups}`;
  }
  // "1,250" can mean 1.25 or 1250. If both styles read the column equally well, the help offers both.
  const alternative = candidates.find(
    (other) => countRead(other) === countRead(style) && readerOf(other)(value) !== readerOf(style)(value),
  );
  const adviceFor = (option: NumberStyle): string =>
    `if it means ${readerOf(option)(value)}, set ${styleSettings(column, option)} for the column`;
  if (alternative) return `${adviceFor(style)}; ${adviceFor(alternative)}`;
  const changed = valid.find((other) => changesValue(style, other));
  const effect = changed === undefined ? '' : `; ${quoted(changed)} is then read as ${readerOf(style)(changed)}`;
  return `if the column is written this way, set ${styleSettings(column, style)} for it${effect}`;
}

function styleSettings(column: ColumnSpec, style: NumberStyle): string {
  const keepsGroups = style.groupSeparator === null && column.groupSeparator !== style.decimalSeparator;
  return (['decimalSeparator', 'groupSeparator'] as const)
    .filter((key) => style[key] !== column[key] && !(key === 'groupSeparator' && keepsGroups))
    .map((key) => setting(key, style[key]))
    .join(' and ');
}

/** Returns advice for an amount such as "$1,234.50", which needs both a currency sign and other separators. */
function amountHelp(column: ColumnSpec, value: string, others: string[]): string | undefined {
  const affix = /\p{Sc}/u.exec(value)?.[0];
  if (affix === undefined || column.type !== 'number') return undefined;
  const affixes = [...new Set([...(column.affixes ?? []), affix])];
  const readsAll = (style: NumberStyle): boolean => {
    const read = numberReader('number', { ...column, ...style, affixes });
    return [value, ...others].every(
      (one) => read(one) !== undefined && read(one) === (column.readNumber?.(one) ?? read(one)),
    );
  };
  const styles = STYLES.filter(readsAll);
  return styles.length === 1
    ? `write a plain number, or set ${setting('affixes', affixes)} and ${styleSettings(column, styles[0])}`
    : undefined;
}

/** `others` are the first values of the column. */
export function numberHelp(column: ColumnSpec, value: string, others: string[]): string {
  if (ROUNDED.test(value) && column.type === 'integer')
    return 'a spreadsheet has rounded it; restore it from the source';
  if (column.numberForm) return 'fix the value, or the number format of the column in the schema';
  if (column.type === 'integer' && numberReader('number', column)(value) !== undefined) {
    const grouped = MAY_BE_GROUPED.test(value) ? styleHelp(column, value, others) : undefined;
    const asFraction = `write a whole number, or set ${setting('type', 'number')}`;
    return grouped === undefined
      ? asFraction
      : `it may have a thousands separator: ${grouped}; if it is a fraction, ${asFraction}`;
  }
  const isBounded = column.options.min !== undefined || column.options.max !== undefined;
  if (column.type === 'number' && !isBounded && /^[+-]?inf(?:inity)?$/i.test(value))
    return `to allow infinity, set ${setting('nonFinite', true)}`;
  const help =
    styleHelp(column, value, others) ?? affixHelp(column, value, others) ?? amountHelp(column, value, others);
  return help ?? 'fix the value, or the type of the column';
}
