// Shortens the `header` and `columns` of a dataset with `optional`, `columnPatterns` and `headerPattern`.
import { countEach } from '../../../core/common/arrays';
import { escapeRegExp } from '../../../core/common/regexp';
import { listOf, plural, quoted } from '../../../core/common/wording';
import type { ColumnFacts } from '../../../core/contract/profile/column-facts';
import type { ColumnOptions, ColumnType, DatasetOptions } from '../../../core/model/settings';
import type { AddNote } from './column-types';
import type { FileGroup } from './group';
import { MIN_FOR_PATTERN, numberedShapes, shapeOf } from './numbered';

type Declaration = ColumnType | ColumnOptions;
type ColumnKeys = Pick<DatasetOptions, 'header' | 'headerMatch' | 'headerPattern' | 'columns' | 'columnPatterns'>;

/** A pattern is used only if its type fits at least this share of its columns. The others are listed by name. */
const MIN_FITTING_SHARE = 0.75;

const optionsOf = (declaration: Declaration | undefined): ColumnOptions =>
  typeof declaration === 'string' ? { type: declaration } : (declaration ?? {});

/** Columns with one pattern are alike, so one that has had only whole numbers may get fractions if the others have. */
function widened(declaration: Declaration): Declaration {
  const options = optionsOf(declaration);
  if (options.type !== 'integer') return declaration;
  return typeof declaration === 'string' ? 'number' : { ...options, type: 'number' };
}

/** True if a column that has too few values for a type of its own can take this one. */
function canTake(facts: ColumnFacts, declaration: Declaration): boolean {
  const { type, ...others } = optionsOf(declaration);
  const plain = type === 'integer' ? facts.numbers[0] : type === 'number' ? facts.numbers[1] : 0;
  const hasPlainValues = facts.count === plain && !facts.hasLeadingZero && !facts.isUntypable;
  return (
    hasPlainValues &&
    facts.nullWords.size === 0 &&
    (facts.count === 0 || !('decimalSeparator' in others || 'groupSeparator' in others))
  );
}

class Shortener {
  readonly columns: Map<string, Declaration>;
  readonly patterns: [string, Declaration][] = [];
  private readonly facts: Map<string, ColumnFacts>;

  constructor(group: FileGroup, columns: ColumnKeys['columns'] = {}) {
    this.columns = new Map(Object.entries(columns));
    this.facts = new Map(group.names.map((name, field) => [name, group.columns[field]]));
  }

  /** Gives `pattern` the commonest type of the columns that it matches, if most fit that. Returns whether it did. */
  tryPattern(pattern: string, names: string[], mayWiden: boolean): boolean {
    const hasFractions = mayWiden && names.some((name) => optionsOf(this.columns.get(name)).type === 'number');
    const keyOf = (declaration: Declaration): string =>
      JSON.stringify(hasFractions ? widened(declaration) : declaration);
    const counts = countEach(names.flatMap((name) => this.columns.get(name) ?? []).map(keyOf));
    const commonest = [...counts].sort(([, a], [, b]) => b - a).at(0)?.[0];
    if (commonest === undefined) return false;
    const declaration = JSON.parse(commonest) as Declaration;
    const fitting = names.filter((name) => {
      const [own, facts] = [this.columns.get(name), this.facts.get(name)];
      return own === undefined ? facts !== undefined && canTake(facts, declaration) : keyOf(own) === commonest;
    });
    if (fitting.length < Math.max(MIN_FOR_PATTERN, MIN_FITTING_SHARE * names.length)) return false;
    for (const name of names) this.columns.set(name, this.columns.get(name) ?? 'string');
    for (const name of fitting) this.columns.delete(name);
    this.patterns.push([pattern, declaration]);
    return true;
  }
}

function columnKeys(
  group: FileGroup,
  columns: ColumnKeys['columns'],
  usesPatterns: boolean,
  note: AddNote,
): ColumnKeys {
  const { names, optionalNames, hasOneOrder } = group;
  const shapes = usesPatterns ? numberedShapes(names) : new Set<string>();
  const shortener = new Shortener(group, columns);
  const isNumbered = (name: string): boolean => shapes.has(shapeOf(name));
  const named = names.filter((name) => !isNumbered(name));
  const untyped = [...shapes].filter(
    (shape) =>
      !shortener.tryPattern(
        `^${shape}$`,
        names.filter((name) => shapeOf(name) === shape),
        true,
      ),
  );
  if (usesPatterns && optionalNames.size === 0 && untyped.length === 0) shortener.tryPattern('.*', named, false);

  const declared = shortener.columns;
  const optional = names.filter((name) => optionalNames.has(name) && (!isNumbered(name) || declared.has(name)));
  for (const name of optional) declared.set(name, { ...optionsOf(declared.get(name)), optional: true });
  const lacking = optional.filter((name) => !isNumbered(name));
  if (lacking.length > 0)
    note(
      `its files have different columns, so ${listOf(lacking.map(quoted))} ${lacking.length === 1 ? 'is' : 'are'} "optional"; if they are different tables, split the dataset`,
    );
  if (shapes.size > 0)
    note(
      `${plural(names.length - named.length, 'numbered column')} are matched by pattern, so a file may have more or fewer of them, in any order`,
    );
  const inOrder = names.flatMap((name) => (declared.has(name) ? [[name, declared.get(name)]] : []));
  const alternatives = [...named.map((name) => escapeRegExp(name).replaceAll('\\/', '/')), ...shapes];
  return {
    header: named.length > 0 ? named : undefined,
    headerMatch: named.length === 0 ? undefined : shapes.size > 0 ? 'at-least' : hasOneOrder ? undefined : 'any-order',
    headerPattern: shapes.size > 0 ? `^(${alternatives.join('|')})$` : undefined,
    columns: inOrder.length > 0 ? (Object.fromEntries(inOrder) as ColumnKeys['columns']) : undefined,
    columnPatterns: shortener.patterns.length > 0 ? Object.fromEntries(shortener.patterns) : undefined,
  };
}

/** Returns the shortest keys that describe the columns of a group. `columns` has the types that were inferred. */
export function describeColumns(group: FileGroup, columns: ColumnKeys['columns'], note: AddNote): ColumnKeys {
  const lengthOf = (usesPatterns: boolean): number =>
    JSON.stringify(columnKeys(group, columns, usesPatterns, () => undefined)).length;
  return columnKeys(group, columns, lengthOf(true) < lengthOf(false), note);
}
