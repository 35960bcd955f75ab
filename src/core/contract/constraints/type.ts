// Checks integers, numbers, booleans and the types that only schema files have. The rule `date-format` checks dates.
import { codePointName, listOf, quoted } from '../../common/wording';
import type { ColumnType } from '../../model/settings';
import { setting, spellingHelp } from '../values/advice';
import { booleanIn, type ColumnSpec, itemsOf } from '../values/column';
import { accountingSign, type Explanation, numberHelp } from '../values/number-advice';
import { numberReader } from '../values/numbers';
import type { Constraint } from './constraint';

function fits(column: ColumnSpec, value: string): boolean {
  if (column.datatype) return column.datatype.fits(value);
  return (column.readNumber ? column.readNumber(value) : booleanIn(column, value)) !== undefined;
}

function booleanHelp({ options: { trueValues, falseValues } }: ColumnSpec): string {
  if (!trueValues && !falseValues) return 'write true or false; t, f, yes, no, y, n, 1 and 0 are also accepted';
  return `write ${listOf([...(trueValues ?? ['true']), ...(falseValues ?? ['false'])].map(quoted), 'or')}`;
}

/** The typographic minus sign, and the dashes that word processors write instead of a minus. */
const OTHER_MINUS = /[\u2010-\u2015\u2212\ufe63\uff0d]/;

/** Explains a negative number in another form, and names the entry for `negatives` if that makes the value valid. */
function signCause(column: ColumnSpec, value: string): Explanation | undefined {
  const explanation = fits(column, value.trim()) ? undefined : accountingSign(value);
  if (explanation && column.negatives) {
    const examples = ['-#', ...column.negatives].map((form) => quoted(form.replace('#', '5')));
    return { ...explanation, help: `write a negative number as ${listOf(examples, 'or')}` };
  }
  if (explanation?.likely === undefined) return explanation;
  const negatives = [value.endsWith(')') ? '(#)' : '#-'];
  const read = numberReader(column.type === 'integer' ? 'integer' : 'number', { ...column, negatives });
  const advice = read(value) === undefined ? '' : `, or set ${setting('negatives', negatives)}`;
  return { ...explanation, help: explanation.help + advice };
}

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
    : ((column.readNumber && signCause(column, value)) ?? {});
}

function typeHelp(column: ColumnSpec, value: string, others: string[]): string {
  if (column.datatype) return `write it like ${column.datatype.example}`;
  return column.type === 'boolean' ? booleanHelp(column) : numberHelp(column, value, others);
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
      describe({ value, subject, isQuoted, firstValues }) {
        const { cause, help } = otherCause(column, value);
        return {
          message: `${subject} is not ${expected}${cause ? `: ${cause}` : ''}`,
          help:
            help ??
            spellingHelp(column, value, fits(column, value.trim()), isQuoted) ??
            typeHelp(column, value, firstValues()),
        };
      },
      fastStep: { kind: 'number', emptyPasses: itemsOf(column, '').length === 0 },
    };
  },
};
