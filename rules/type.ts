import { codePointName, listOf, quoted } from '../src/core/common/wording';
import {
  type ByteContext,
  type ByteRule,
  type Column,
  type Details,
  numberPrefilter,
  remembering,
} from '../src/core/engine/rule/bytes';
import { booleanIn, itemsOf } from '../src/core/contract/values/column';
import { numberReader } from '../src/core/contract/values/numbers';
import { perColumn } from './support/common/caches';
import { setting, spellingHelp } from './support/common/phrases';
import { eachValue } from './support/values';

const STYLES = [
  { decimalSeparator: '.', groupSeparator: null },
  { decimalSeparator: ',', groupSeparator: null },
  { decimalSeparator: '.', groupSeparator: ',' },
  { decimalSeparator: ',', groupSeparator: '.' },
  { decimalSeparator: ',', groupSeparator: ' ' },
  { decimalSeparator: '.', groupSeparator: ' ' },
  { decimalSeparator: '.', groupSeparator: "'" },
];

function fits(column: Column, value: string): boolean {
  if (column.datatype) return column.datatype.fits(value);
  return (column.readNumber ? column.readNumber(value) : booleanIn(column, value)) !== undefined;
}

const doubtfulRowsOf = perColumn((column) =>
  remembering(column, (cell) => itemsOf(column, cell).every((value) => fits(column, value)), numberPrefilter(column)),
);

function booleanHelp({ options: { trueValues, falseValues } }: Column): string {
  if (!trueValues && !falseValues) return 'write true or false; t, f, yes, no, y, n, 1 and 0 are taken too';
  return `write ${listOf([...(trueValues ?? ['true']), ...(falseValues ?? ['false'])].map(quoted), 'or')}`;
}

/** A currency sign or a unit beside a good number. */
function affixHelp(column: Column, value: string): string | undefined {
  const affix = /\p{Sc}|[%‰]|(?<=\d ?)°?\p{L}{1,3}$/u.exec(value)?.[0];
  const affixes = [...(column.affixes ?? []), affix ?? ''];
  const isCause = affix !== undefined && numberReader('number', { ...column, affixes })(value) !== undefined;
  return isCause ? `remove the ${quoted(affix)}, or set ${setting('affixes', affixes)}` : undefined;
}

function numberHelp(column: Column, value: string): string {
  if (/^\d(?:[.,]\d+)?E\+\d\d$/.test(value) && column.type === 'integer')
    return 'a spreadsheet has rounded it; restore it from the source';
  if (column.numberForm) return 'fix the value, or how the schema says that the column is written';
  if (column.type === 'integer' && numberReader('number', column)(value) !== undefined)
    return `write a whole number, or set ${setting('type', 'number')}`;
  const type = column.type === 'integer' ? 'integer' : 'number';
  const style = STYLES.find((other) => numberReader(type, other)(value) !== undefined);
  if (type === 'number' && /^[+-]?inf(?:inity)?$/i.test(value))
    return `if that is allowed, set ${setting('nonFinite', true)}`;
  if (!style) return affixHelp(column, value) ?? 'fix the value, or the type of the column';
  const changes = (['decimalSeparator', 'groupSeparator'] as const).filter(
    (key) => style[key] !== column[key] && style[key] !== null,
  );
  return `if the column is written this way, set ${changes.map((key) => setting(key, style[key])).join(' and ')}`;
}

/** The minus of typesetting, and the dashes that word processors put for it. */
const OTHER_MINUS = /[\u2010-\u2015\u2212\ufe63\uff0d]/;

function otherCause(column: Column, value: string): { cause?: string; help?: string } {
  const minus = OTHER_MINUS.exec(value)?.[0];
  if (minus !== undefined && fits(column, value.replaceAll(minus, '-')))
    return {
      cause: `its minus is the character ${codePointName(minus)}`,
      help: 'write the minus as a plain hyphen (-)',
    };
  const inFormula = /^="(.*)"$/.exec(value)?.[1];
  return inFormula !== undefined && fits(column, inFormula)
    ? { cause: 'it is written as a spreadsheet formula', help: `export the plain value, ${quoted(inFormula)}` }
    : {};
}

function describe(context: ByteContext, column: Column, value: string, isQuoted: boolean): Details {
  const { cause, help } = otherCause(column, value);
  const { type, datatype, numberForm } = column;
  const ownHelp = datatype
    ? `write it like ${datatype.example}`
    : type === 'boolean'
      ? booleanHelp(column)
      : numberHelp(column, value);
  const label = datatype?.label ?? numberForm?.demands ?? `${type === 'integer' ? 'an' : 'a'} ${type}`;
  return {
    message: `${quoted(value)} in ${context.columnLabel(column.field)} is not ${label}${cause ? `: ${cause}` : ''}`,
    help: help ?? spellingHelp(value, fits(column, value.trim()), isQuoted) ?? ownHelp,
    failsType: true,
  };
}

export default {
  id: 'type',
  level: 'error',
  summary:
    "A value that is not of its column's type: `integer`, `number`, `boolean`, or one that only a schema can declare.",
  docs: {
    why: 'Spark turns such a value into null, and pandas turns the whole column into text. An integer is digits with an optional sign, of any size. A number can also have a decimal mark and an exponent. A boolean is true, false, t, f, yes, no, y, n, 1 or 0, in any case.',
    howToFix:
      'Fix the value, or declare how the column is written with `nullValues`, `decimalSeparator`, `groupSeparator`, `affixes`, `nonFinite`, `trueValues` or `falseValues`.',
    example: { settings: { columns: { qty: 'integer' } }, bad: 'id,qty\n1,three\n', good: 'id,qty\n1,3\n' },
  },
  parallel: true,
  create(context) {
    const columns = context.file.columns.filter(
      ({ type, readNumber, datatype }) => type === 'boolean' || (readNumber ?? datatype),
    );
    return {
      bytes(batch) {
        for (const column of columns) {
          const { field } = column;
          eachValue(batch, column, doubtfulRowsOf(column)(batch), (value, row) => {
            if (!fits(column, value))
              context.report({ row, field }, () => describe(context, column, value, batch.isQuoted(row, field)));
          });
        }
      },
    };
  },
} satisfies ByteRule;
