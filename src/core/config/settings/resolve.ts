import type { Check, ColumnOptions, DatasetOptions, LineSeparator, Settings, TableOptions } from '../../model/settings';
import { DEFAULT_RECORD_BYTES, KEYS_NAMING_COLUMNS } from '../../model/settings';
import { readerOf } from '../../readers';
import { overlayColumns, overlayKeys, remainingRowSchema, remainingTable } from './overlay';

const SEPARATOR_NAMES: Record<string, LineSeparator> = { '\n': 'lf', '\r\n': 'crlf', '\r': 'cr' };

const DEFAULTS = {
  bom: 'allow',
  multiline: true,
  trim: false,
  header: true,
  nullValues: [''],
  locale: 'en-US',
  decimalSeparator: '.',
  groupSeparator: null,
  reader: 'standard',
  maxRecordBytes: DEFAULT_RECORD_BYTES,
} satisfies DatasetOptions;

/** The options that say whether there is a header, or that use its names. */
const HEADER_OPTIONS = ['header', 'headerMatch', 'headerPattern', 'belowHeader', ...KEYS_NAMING_COLUMNS] as const;

function columnsIn(columns: DatasetOptions['columns'] = {}): [string, ColumnOptions][] {
  return Object.entries(columns).map(([name, column]) => [
    name,
    typeof column === 'string' ? { type: column } : column,
  ]);
}

/** The first pattern that matches counts, so the patterns of a later layer come first. */
function mergePatterns(layers: readonly DatasetOptions[]): Settings['columnPatterns'] {
  const all = layers.toReversed().flatMap(({ columnPatterns }) => columnsIn(columnPatterns));
  return Object.fromEntries(all.filter(([pattern], index) => all.findIndex(([other]) => other === pattern) === index));
}

function mergeChecks(layers: readonly DatasetOptions[]): Pick<Settings, 'checks' | 'checkOptions'> {
  const all = [...new Map(layers.flatMap(({ checks = {} }) => Object.entries(checks)))]
    .map(([name, check]): [string, Check] => [name, typeof check === 'string' ? { condition: check } : check])
    .filter(([, { level }]) => level !== 'off');
  const options = all.flatMap(([name, { message, level }]) => ((message ?? level) ? [[name, { message, level }]] : []));
  return {
    checks: Object.fromEntries(all.map(([name, { condition }]) => [name, condition])),
    ...(options.length > 0 && { checkOptions: Object.fromEntries(options) as Settings['checkOptions'] }),
  };
}

/**
 * Merges layers of options into final settings. A later layer wins, and `table`, from a schema file, is the lowest.
 * `rules`, `columns`, `columnPatterns` and `checks` are merged by name. Setting only a rule's level keeps its options.
 */
export function resolveSettings(
  layers: readonly DatasetOptions[],
  dataset: string | null,
  table?: TableOptions,
): Settings {
  const own: DatasetOptions = Object.fromEntries(
    layers.flatMap((layer) => Object.entries(layer)).filter(([, value]) => value !== undefined),
  );
  const declared: DatasetOptions = table ? { ...remainingTable(table, own), ...own, ...overlayKeys(table, own) } : own;
  const columns = layers.flatMap((layer) => columnsIn(layer.columns));
  const rules = [table ?? {}, ...layers]
    .flatMap((layer) => Object.entries(layer.rules ?? {}))
    .map(([id, setting]) => {
      const [level, options] = Array.isArray(setting) ? setting : [setting];
      return { id, level, options };
    });
  const withDefaults = { ...DEFAULTS, ...readerOf(declared).defaults, ...declared };
  const { lineSeparator, primaryKey, uniqueKeys, sortedBy, columnPatterns, dependencies, checks, ...rest } =
    withDefaults;
  const settings: Settings = {
    dataset,
    ...rest,
    dateFormat: [declared.dateFormat ?? []].flat(),
    timestampFormat: [declared.timestampFormat ?? []].flat(),
    columns: table ? overlayColumns(table, own, Object.fromEntries(columns)) : Object.fromEntries(columns),
    rules: Object.fromEntries(rules.map(({ id, level }) => [id, level])),
    ruleOptions: Object.fromEntries(rules.flatMap(({ id, options }) => (options ? [[id, options]] : []))),
  };
  if (settings.convertFrom !== undefined) settings.encoding ??= 'utf-8';
  if (!table && HEADER_OPTIONS.every((key) => declared[key] === undefined)) settings.detectsHeader = true;
  if (readerOf(declared).hasStrictMonths) settings.strictMonthNames = true;
  if (readerOf(declared).limits) settings.mustLoad = true;
  if (lineSeparator) settings.lineSeparator = SEPARATOR_NAMES[lineSeparator] ?? lineSeparator;
  if (primaryKey) settings.primaryKey = [primaryKey].flat();
  if (uniqueKeys) settings.uniqueKeys = uniqueKeys.map((names) => [names].flat());
  if (sortedBy) settings.sortedBy = [sortedBy].flat().map((key) => (typeof key === 'string' ? { column: key } : key));
  if (settings.rowSchema) settings.rowSchema = remainingRowSchema(settings.rowSchema, Object.fromEntries(columns));
  if (columnPatterns) settings.columnPatterns = mergePatterns(layers);
  if (dependencies)
    settings.dependencies = dependencies.map((one) => ({ ...one, from: [one.from].flat(), to: [one.to].flat() }));
  if (checks) Object.assign(settings, mergeChecks(layers));
  if (settings.escapeUnquoted && settings.escape === undefined) settings.escape = '\\';
  // `escape` set to a quote character means that quotes are doubled, so it also implies `quote`.
  if (settings.quote === undefined && (settings.escape === '"' || settings.escape === "'"))
    settings.quote = settings.escape;
  else if (settings.quote === undefined && settings.escape && settings.escape !== '\\') settings.quote = '"';
  return settings;
}
