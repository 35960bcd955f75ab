import { once } from '../../common/memo';
import { didYouMean, listOf, quoted } from '../../common/wording';
import type { ColumnOptions, Settings } from '../../model/settings';
import { declaredConstraints } from '../../contract/checks/column-checks';
import { CONSTRAINTS } from '../../contract/constraints';
import type { Constraint } from '../../contract/constraints/constraint';
import { compileColumn, isTemporal } from '../../contract/values/column';
import { TEXT_FORMATS } from '../../contract/values/text-formats';
import { timeFormatNamed } from '../../contract/values/time-formats';
import { checkPatterns } from './check-patterns';
import type { Refuse } from './refuse';

/** The keys that are allowed only for some column types. */
const TYPED_KEYS: readonly Pick<Constraint, 'key' | 'types'>[] = [
  { key: 'affixes', types: ['integer', 'number'] },
  { key: 'negatives', types: ['integer', 'number'] },
  { key: 'ignoreCase', types: ['string'] },
  { key: 'nonFinite', types: ['number'] },
  { key: 'trueValues', types: ['boolean'] },
  { key: 'falseValues', types: ['boolean'] },
  ...CONSTRAINTS,
];

function checkFormat({ type = 'string', format = [] }: ColumnOptions, settings: Settings, refuse: Refuse): void {
  const names = [...TEXT_FORMATS.keys()];
  const stray = [format].flat().find((name) => !isTemporal(type) && !names.includes(name) && !timeFormatNamed(name));
  if (stray !== undefined) {
    const forText = `; for a string it can be ${listOf(names.map(quoted), 'or')}${didYouMean(stray, names)}`;
    refuse(['format'], `needs "type" to be "date", "time" or "timestamp"${type === 'string' ? forText : ''}`);
  }
  checkPatterns([format].flat(), type, settings, ['format'], refuse);
}

function checkConstraints(options: ColumnOptions, settings: Settings, refuse: Refuse): void {
  const column = once(() => compileColumn(options, settings));
  for (const [constraint, option] of declaredConstraints(options)) {
    const problem = constraint.optionProblem?.(option, column());
    if (problem !== undefined) refuse([constraint.key], problem);
  }
}

function checkNegatives({ negatives = [], ...column }: ColumnOptions, settings: Settings, refuse: Refuse): void {
  for (const [index, form] of negatives.entries()) {
    const keys = ['negatives', String(index)];
    if (!/^[^#\d\r\n]*#[^#\d\r\n]*$/.test(form))
      refuse(keys, `${quoted(form)} must have one # for the number, and no digit, as in "(#)" or "# DR"`);
    const example = form.replace('#', '1');
    if (Number(compileColumn(column, settings).readNumber?.(example)) > 0)
      refuse(keys, `${quoted(example)} is already a positive number in this column`);
    if (column.separator !== undefined && form.includes(column.separator))
      refuse(keys, `${quoted(form)} cannot contain the "separator" of the list`);
  }
}

export function checkColumn(column: ColumnOptions, settings: Settings, refuse: Refuse): void {
  checkFormat(column, settings, refuse);
  for (const { key, types } of TYPED_KEYS)
    if (types && column[key as keyof ColumnOptions] !== undefined && !types.includes(column.type ?? 'string'))
      refuse([key], `needs "type" to be ${listOf(types.map(quoted), 'or')}`);
  if (column.affixes?.some((affix) => /^[\s+-]*$|^\d/.test(affix)))
    refuse(['affixes'], 'an affix cannot be blank, cannot be + or -, and cannot start with a digit');
  checkNegatives(column, settings, refuse);
  const { decimalSeparator, groupSeparator } = { ...settings, ...column };
  const marks = { number: [decimalSeparator, groupSeparator], integer: [groupSeparator] }[column.type as string];
  if (column.separator !== undefined && marks?.includes(column.separator))
    refuse(['separator'], 'must differ from the decimal and thousands separators');
  const both = column.trueValues?.find((value) => column.falseValues?.includes(value));
  if (both !== undefined) refuse(['falseValues'], `${quoted(both)} is also in trueValues`);
  checkConstraints(column, settings, refuse);
}
