// Resolves each foreign key to the dataset that it refers to, and records the relation on both datasets.
import { didYouMean, listOf, plural, quoted } from '../../common/wording';
import { ISO_PATTERNS } from '../../patterns/dates/pattern';
import type { ImportedForeignKey } from '../../model/imported';
import type { ColumnOptions, ForeignKey, KeySide, Reference, Relations, Settings } from '../../model/settings';
import { optionsOfColumn, uniqueKeysOf } from '../../contract/table/declared';
import { formatsOf, isTemporal } from '../../contract/values/column';
import { valueTypeOf } from '../../contract/values/comparable';
import { checkNames } from './check-contract';
import { DescriptorError, type Refuse, refuseBelow } from './refuse';

type AnyForeignKey = ForeignKey & ImportedForeignKey;
/** The datasets of a project. The `failed` ones cannot be read, so a foreign key cannot refer to them. */
interface AllDatasets {
  datasets: readonly Settings[];
  failed: ReadonlySet<Settings>;
}

function relationsOf(settings: Settings, datasets: readonly Settings[]): Relations {
  const datasetIndex = datasets.indexOf(settings);
  return (settings.relations ??= { datasetIndex, references: [], referenced: [], shared: [] });
}

function parentNamed(name: string, datasets: readonly Settings[], refuse: Refuse): Settings {
  const names = datasets.map(({ dataset }) => dataset ?? '');
  const named = datasets.filter(({ dataset }) => dataset === name);
  // A table from a schema file can have the same name as the config dataset that covers its file. Prefer the table.
  const described = named.filter(({ schema }) => schema !== undefined);
  const found = described.length > 0 ? described : named;
  if (found.length > 1) refuse(['dataset'], `${found.length} datasets are named ${quoted(name)}`);
  const known = names.length > 0 ? `; the config has ${listOf(names.map(quoted))}` : '';
  return found[0] ?? refuse(['dataset'], `no dataset is named ${quoted(name)}${didYouMean(name, names)}${known}`);
}

/**
 * If only `other` has a type besides string, or `ignoreCase`, returns that for `own` to use. Dates may be in either
 * column's format.
 */
function borrow(
  own: ColumnOptions,
  ownSettings: Settings,
  other: ColumnOptions,
  otherSettings: Settings,
): ColumnOptions | undefined {
  const { type = 'string', trueValues, falseValues, affixes, negatives, locale = otherSettings.locale } = other;
  if ((own.type ?? 'string') !== 'string') return undefined;
  if (type === 'string') return other.ignoreCase && !own.ignoreCase ? { ignoreCase: true } : undefined;
  if (!isTemporal(type)) return { type, trueValues, falseValues, affixes, negatives };
  const [owns, others] = [formatsOf({ type }, ownSettings), formatsOf(other, otherSettings)];
  return { type, format: [...owns, ...others, ...ISO_PATTERNS[type]], ...(owns.length === 0 && { locale }) };
}

function checkTypes(from: string[], own: ColumnOptions[], to: string[], others: ColumnOptions[], refuse: Refuse): void {
  for (const [index, name] of from.entries()) {
    const [type, other] = [own[index], others[index]].map((column) => valueTypeOf({ type: column.type }));
    if (type !== 'text' && other !== 'text' && type !== other)
      refuse(['columns'], `${quoted(name)} is a ${type} and cannot refer to ${quoted(to[index])}, which is a ${other}`);
  }
  if ([own, others].some((side) => side.filter(({ separator }) => separator !== undefined).length > 1))
    refuse(['columns'], 'only one of the "columns", and one of the "to" columns, can contain lists');
}

function refer(key: AnyForeignKey, settings: Settings, { datasets, failed }: AllDatasets, refuse: Refuse): Reference {
  const named = (): Settings => (key.dataset === undefined ? settings : parentNamed(key.dataset, datasets, refuse));
  const parent = key.datasetIndex === undefined ? named() : datasets[key.datasetIndex];
  if (failed.has(parent)) refuse([], `is not checked: the table ${quoted(parent.dataset ?? '')} cannot be read`);
  const columns = [key.columns].flat();
  const home = key.dataset === undefined ? 'this dataset' : `the dataset ${quoted(key.dataset)}`;
  const to = [key.to ?? parent.primaryKey ?? refuse(['to'], `is required: ${home} has no "primaryKey"`)].flat();
  const expected = `the key of ${home} has ${to.length}: ${listOf(to.map(quoted))}`;
  if (to.length !== columns.length) refuse(['columns'], `names ${plural(columns.length, 'column')}, but ${expected}`);
  if (parent === settings && columns.every((name, index) => name === to[index]))
    refuse([], 'refers to its own columns; set "dataset" or "to" to say what it should refer to');
  checkNames(to, parent, ['to'], refuse);
  const own = columns.map((name) => optionsOfColumn(settings, name));
  const others = to.map((name) => optionsOfColumn(parent, name));
  checkTypes(columns, own, to, others, refuse);

  const { datasetIndex, referenced } = relationsOf(parent, datasets);
  const borrowed = others.map((other, index) => borrow(other, parent, own[index], settings));
  // If the referenced columns are a unique key, their duplicates are already reported. Do not report them again.
  const isUnique = (): boolean => uniqueKeysOf(parent).some((names) => names.every((name) => to.includes(name)));
  const { absent } = key;
  const refusesRepeats = key.matchesExactlyOne && !isUnique();
  const set = JSON.stringify([datasetIndex, to, borrowed, ...(refusesRepeats ? ['once'] : absent ? ['absent'] : [])]);
  if (!referenced.some((side) => side.set === set))
    referenced.push({ set, columns: to, borrowed, refusesRepeats, absent });
  return {
    set,
    columns,
    dataset: parent.dataset,
    datasetIndex,
    to,
    absent,
    refusesRepeats,
    refusesMissing: key.matchesExactlyOne,
    borrowed: own.map((options, index) => borrow(options, settings, others[index], parent)),
  };
}

/** Sets `relations` on `settings` and on the datasets that it refers to. */
export function relate(settings: Settings, all: AllDatasets, refuse: Refuse): void {
  for (const [index, key] of (settings.foreignKeys ?? []).entries()) {
    try {
      const reference = refer(key, settings, all, refuseBelow(refuse, 'foreignKeys', String(index)));
      relationsOf(settings, all.datasets).references.push(reference);
    } catch (error) {
      if (!(error instanceof DescriptorError)) throw error;
      settings.flaws = [...(settings.flaws ?? []), error.message];
    }
  }
  if (settings.keyScope !== 'dataset' || settings.dataset === null) return;
  const sides: Pick<KeySide, 'columns' | 'dependent' | 'where'>[] = [
    ...uniqueKeysOf(settings).map((columns) => ({ columns })),
    ...(settings.dependencies ?? []).flatMap(({ from, to, where }) =>
      to.map((dependent) => ({ columns: from, dependent, where })),
    ),
  ];
  for (const side of sides) {
    const { datasetIndex, shared } = relationsOf(settings, all.datasets);
    shared.push({ set: JSON.stringify([datasetIndex, ...Object.values(side)]), ...side, borrowed: [] });
  }
}
