// Checks integers, numbers, booleans and the types that only schema files have. The rule `date-format` checks dates.
import { codePointName, listOf, quoted } from '../../common/wording';
import type { ColumnType } from '../../model/settings';
import { setting, spellingHelp } from '../values/advice';
import { booleanIn, type ColumnSpec, itemsOf } from '../values/column';
import { numberReader } from '../values/numbers';
import type { Constraint } from './constraint';

const STYLES = [
  { decimalSeparator: '.', groupSeparator: null },
  { decimalSeparator: ',', groupSeparator: null },
  { decimalSeparator: '.', groupSeparator: ',' },
  { decimalSeparator: ',', groupSeparator: '.' },
  { decimalSeparator: ',', groupSeparator: ' ' },
  { decimalSeparator: '.', groupSeparator: ' ' },
  { decimalSeparator: '.', groupSeparator: "'" },
];

function fits(column: ColumnSpec, value: string): boolean {
  if (column.datatype) return column.datatype.fits(value);
  return (column.readNumber ? column.readNumber(value) : booleanIn(column, value)) !== undefined;
}

function booleanHelp({ options: { trueValues, falseValues } }: ColumnSpec): string {
  if (!trueValues && !falseValues) return 'write true or false; t, f, yes, no, y, n, 1 and 0 are also accepted';
  return `write ${listOf([...(trueValues ?? ['true']), ...(falseValues ?? ['false'])].map(quoted), 'or')}`;
}

/** Returns advice for a valid number that has a currency sign or a unit beside it. */
function affixHelp(column: ColumnSpec, value: string): string | undefined {
  const affix = /\p{Sc}|[%‰]|(?<=\d ?)°?\p{L}{1,3}$/u.exec(value)?.[0];
  const affixes = [...(column.affixes ?? []), affix ?? ''];
  const isCause = affix !== undefined && numberReader('number', { ...column, affixes })(value) !== undefined;
  return isCause ? `remove the ${quoted(affix)}, or set ${setting('affixes', affixes)}` : undefined;
}

function numberHelp(column: ColumnSpec, value: string): string {
  if (/^\d(?:[.,]\d+)?E\+\d\d$/.test(value) && column.type === 'integer')
    return 'a spreadsheet has rounded it; restore it from the source';
  if (column.numberForm) return 'fix the value, or the number format of the column in the schema';
  if (column.type === 'integer' && numberReader('number', column)(value) !== undefined)
    return `write a whole number, or set ${setting('type', 'number')}`;
  const type = column.type === 'integer' ? 'integer' : 'number';
  const style = STYLES.find((other) => numberReader(type, other)(value) !== undefined);
  if (type === 'number' && /^[+-]?inf(?:inity)?$/i.test(value))
    return `to allow infinity, set ${setting('nonFinite', true)}`;
  if (!style) return affixHelp(column, value) ?? 'fix the value, or the type of the column';
  const changes = (['decimalSeparator', 'groupSeparator'] as const).filter(
    (key) => style[key] !== column[key] && style[key] !== null,
  );
  return `if the column is written this way, set ${changes.map((key) => setting(key, style[key])).join(' and ')}`;
}

/** The typographic minus sign, and the dashes that word processors write instead of a minus. */
const OTHER_MINUS = /[\u2010-\u2015\u2212\ufe63\uff0d]/;

function otherCause(column: ColumnSpec, value: string): { cause?: string; help?: string } {
  const minus = OTHER_MINUS.exec(value)?.[0];
  if (minus !== undefined && fits(column, value.replaceAll(minus, '-')))
    return {
      cause: `its minus sign is the character ${codePointName(minus)}`,
      help: 'write the minus as a plain hyphen (-)',
    };
  const inFormula = /^="(.*)"$/.exec(value)?.[1];
  return inFormula !== undefined && fits(column, inFormula)
    ? { cause: 'it is written as a spreadsheet formula', help: `export the plain value, ${quoted(inFormula)}` }
    : {};
}

function typeHelp(column: ColumnSpec, value: string): string {
  if (column.datatype) return `write it like ${column.datatype.example}`;
  return column.type === 'boolean' ? booleanHelp(column) : numberHelp(column, value);
}

export const valueType: Constraint<ColumnType> = {
  key: 'type',
  group: 'type',
  examples: ['integer', 'number', 'boolean'],
  compile(type, column) {
    const { readNumber, datatype, numberForm } = column;
    if (type !== 'boolean' && !readNumber && !datatype) return undefined;
    const expected = datatype?.label ?? numberForm?.demands ?? `${type === 'integer' ? 'an' : 'a'} ${type}`;
    return {
      accepts: (value) => fits(column, value),
      describe({ value, subject, isQuoted }) {
        const { cause, help } = otherCause(column, value);
        return {
          message: `${subject} is not ${expected}${cause ? `: ${cause}` : ''}`,
          help: help ?? spellingHelp(value, fits(column, value.trim()), isQuoted) ?? typeHelp(column, value),
        };
      },
      fastStep: { kind: 'number', emptyPasses: itemsOf(column, '').length === 0 },
    };
  },
};
