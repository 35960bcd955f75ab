// Checks the keys, conditions and sort order of one dataset. relate.ts checks references to other datasets.
import { didYouMean, quoted, visible } from '../../common/wording';
import { compileCondition } from '../../contract/conditions/compile';
import { parseCondition } from '../../contract/conditions/parse';
import { ConditionError } from '../../contract/conditions/tokens';
import type { Settings } from '../../model/settings';
import { columnsIn, optionsOfColumn } from '../../contract/table/declared';
import { valueTypeOf } from '../../contract/values/comparable';
import { positionsOf } from '../../common/column-names';
import type { Refuse } from './refuse';

const SHOWN_CHARACTERS = 30;

export const BY_POSITION = 'with "header": false, columns are named by position: "1", "2" and so on';
export const isPosition = (name: string): boolean => /^[1-9]\d*$/.test(name);

/** Checks that the named columns can exist: they must be positions if there is no header, or in a complete list. */
export function checkNames(names: string[], settings: Settings, keys: string[], refuse: Refuse): void {
  const { headerMatch, allowsOtherColumns } = settings;
  const header = settings.positions?.map(({ name }) => name) ?? settings.header;
  const listsAll = Array.isArray(header) && headerMatch !== 'at-least' && !allowsOtherColumns;
  for (const name of names) {
    if (header === false && !isPosition(name)) refuse(keys, `${quoted(name)}: ${BY_POSITION}`);
    if (listsAll && positionsOf(header, name).length === 0 && !optionsOfColumn(settings, name).optional)
      refuse(keys, `the "header" list has no column ${quoted(name)}${didYouMean(name, header)}`);
  }
}

/** Shows a position in a condition. An error message is a single line, so the marker goes inside the text. */
function pointAt(source: string, at: number): string {
  const [from, to] = [Math.max(0, at - SHOWN_CHARACTERS), at + SHOWN_CHARACTERS];
  const marked = `${from > 0 ? '…' : ''}${source.slice(from, at)}⟨here⟩${source.slice(at, to)}${to < source.length ? '…' : ''}`;
  return `at character ${[...source.slice(0, at)].length + 1}: ${visible(marked)}`;
}

/** Returns a hint for a misspelled column name. An undeclared column is text, so a typo causes a type error. */
function misspeltIn(names: string[], { columns }: Settings): string {
  const declared = Object.keys(columns);
  const hints = names.map((name) => (positionsOf(declared, name).length === 0 ? didYouMean(name, declared) : ''));
  return hints.find(Boolean) ?? '';
}

function checkCondition(keys: string[], source: string, settings: Settings, refuse: Refuse): void {
  let names: string[] = [];
  try {
    const condition = parseCondition(source);
    names = columnsIn(condition, settings);
    checkNames(names, settings, keys, refuse);
    const types = condition.columns.map((column) =>
      valueTypeOf(names.includes(column) ? optionsOfColumn(settings, column) : {}),
    );
    compileCondition(condition, types);
  } catch (error) {
    if (!(error instanceof ConditionError)) throw error;
    refuse(keys, `${error.message}${misspeltIn(names, settings)}, ${pointAt(source, error.at)}`);
  }
}

export function checkContract(settings: Settings, refuse: Refuse): void {
  const { header, headerMatch = 'exact', checks = {} } = settings;
  const { primaryKey = [], uniqueKeys = [], foreignKeys = [], sortedBy = [] } = settings;
  if (headerMatch !== 'exact' && !Array.isArray(header))
    refuse(['headerMatch'], 'needs "header" to be a list of names');
  const checkKey = (names: string[], ...keys: (string | number)[]): void => {
    checkNames(names, settings, keys.map(String), refuse);
    const twice = names.find((name, index) => names.indexOf(name) !== index);
    if (twice !== undefined) refuse(keys.map(String), `has ${quoted(twice)} twice`);
  };
  checkKey(primaryKey, 'primaryKey');
  const optional = primaryKey.find((name) => optionsOfColumn(settings, name).optional);
  if (optional !== undefined)
    refuse(['primaryKey'], `${quoted(optional)} is "optional", but every row needs its primary key`);
  for (const [index, { from, to, where }] of (settings.dependencies ?? []).entries()) {
    checkKey(from, 'dependencies', index, 'from');
    checkKey(to, 'dependencies', index, 'to');
    if (where !== undefined) checkCondition(['dependencies', String(index), 'where'], where, settings, refuse);
    const both = to.find((name) => from.includes(name));
    if (both !== undefined) refuse(['dependencies', String(index), 'to'], `${quoted(both)} is also in "from"`);
  }
  if ((settings.minRows ?? 0) > (settings.maxRows ?? Infinity)) refuse(['maxRows'], 'is below minRows');
  uniqueKeys.forEach((names, index) => checkKey(names, 'uniqueKeys', index));
  foreignKeys.forEach(({ columns }, index) => checkKey([columns].flat(), 'foreignKeys', index, 'columns'));
  const sortColumns = sortedBy.map(({ column }) => column);
  checkKey(sortColumns, 'sortedBy');
  checkKey(settings.frozenColumns ?? [], 'frozenColumns');
  for (const [name, source] of Object.entries(checks)) checkCondition(['checks', name], source, settings, refuse);
}
