// Turns groups of files into a short config.
import { posix } from 'node:path';
import picomatch from 'picomatch';
import { quoted } from '../../../core/common/wording';
import type { ColumnOptions, Config, Dataset, DatasetOptions, SkippedLines } from '../../../core/model/settings';
import { foldName } from '../../../core/values/names';
import type { Group } from './survey';

const SHAREABLE = ['encoding', 'delimiter', 'quote', 'escape', 'lineSeparator'] as const;
const LINE_WIDTH = 110;

const literalGlob = (path: string): string => path.replace(/[*?[\]{}()!+@|\\]/g, '\\$&');
const extensionOf = (path: string): string => /(?:\.[^./]+)?(?:\.gz)?$/.exec(path)?.[0] ?? '';

/** The widest glob that takes in no other group's file, so that tomorrow's files are covered too. */
function globsFor(paths: string[], allPaths: string[]): { files: string | string[]; name: string } {
  const [first] = paths;
  const folder = posix.dirname(first);
  const stems = paths.map((path) => posix.basename(path, extensionOf(path)));
  let shared = stems[0];
  while (!stems.every((stem) => stem.startsWith(shared))) shared = shared.slice(0, -1);
  const prefix = shared.replace(/\d[\d_.-]*$/, '');
  const name =
    (paths.length === 1 ? stems[0] : prefix.replace(/[\s_.-]+$/, '')) ||
    posix.basename(folder).replace(/^\.+$/, 'data');
  for (const start of paths.length > 1 || prefix !== stems[0] ? ['', prefix] : ['']) {
    const globs = [...new Set(paths.map(extensionOf))].map(
      (extension) => `${literalGlob(posix.join(folder, `${start}_`)).slice(0, -1)}*${extension}`,
    );
    const matched = allPaths.filter((path) => picomatch.isMatch(path, globs, { dot: true }));
    const isRoot = folder === '.' && start === '' && paths.length === 1;
    if (matched.length === paths.length && !isRoot)
      return {
        files: globs.length === 1 ? globs[0] : globs,
        name: start === '' && folder !== '.' ? posix.basename(folder) : name,
      };
  }
  return { files: paths.length === 1 ? literalGlob(first) : paths.map(literalGlob), name };
}

function skipped(counts: Set<number>): SkippedLines | undefined {
  return counts.size > 1 ? 'auto' : [...counts][0] || undefined;
}

/** Moves a column's key up to the dataset, where all the columns that have the key agree. */
function hoist(columns: ColumnOptions[], key: 'format' | 'decimalSeparator'): unknown {
  const values = new Set(columns.map((column) => JSON.stringify(column[key])));
  if (values.size !== 1 || columns.length < 2) return undefined;
  const value = columns[0][key];
  for (const column of columns) delete column[key];
  return value;
}

function columnsOf(group: Group, note: (text: string) => void): DatasetOptions {
  const folded = group.names.map(foldName);
  const entries = group.columns.flatMap((facts, index): [string, ColumnOptions][] => {
    const name = group.names[index].trim();
    if (name === '' || name.includes('\ufffd') || folded.indexOf(folded[index]) !== folded.lastIndexOf(folded[index]))
      return [];
    const inferred = facts.infer();
    if (inferred.note) note(`${quoted(name)} ${inferred.note}`);
    return inferred.options ? [[name, inferred.options]] : [];
  });
  const decimalSeparator = hoist(
    entries.map(([, column]) => column).filter(({ type }) => type === 'number'),
    'decimalSeparator',
  ) as string | undefined;
  const hasCommaGroups = entries.some(([, column]) => column.groupSeparator === ',');
  for (const [, column] of entries)
    if (decimalSeparator && hasCommaGroups && column.groupSeparator === ',') column.decimalSeparator = '.';
  const short = entries.map(
    ([name, column]) => [name, Object.keys(column).length === 1 && column.type ? column.type : column] as const,
  );
  return { decimalSeparator, columns: entries.length > 0 ? Object.fromEntries(short) : undefined };
}

function commonest(datasets: Dataset[], key: (typeof SHAREABLE)[number]): unknown {
  const votes = new Map<unknown, number>();
  for (const dataset of datasets) votes.set(dataset[key], (votes.get(dataset[key]) ?? 0) + 1);
  // A default would also bind the dataset that leaves the key open.
  return votes.has(undefined) ? undefined : [...votes].sort((a, b) => b[1] - a[1])[0][0];
}

/** `allPaths` also has the files that no dataset may take in. */
export function draftConfig(groups: Group[], allPaths: string[], schema: string, notes: string[]): Config {
  const taken = new Set<string>();
  const datasets = groups.map((group): Dataset => {
    const { files, name: wanted } = globsFor(group.paths, allPaths);
    let name = wanted;
    for (let count = 2; taken.has(name); count++) name = `${wanted}-${count}`;
    taken.add(name);
    const lines = { preamble: skipped(group.preambles), footer: skipped(group.footers) };
    for (const [key, value] of Object.entries(lines))
      if (value)
        notes.push(
          `${name}: lines ${key === 'preamble' ? 'above the header' : 'below the data'} are declared as its ${key}; remove that if they are a fault`,
        );
    if (group.dialect.header === false)
      notes.push(`${name}: the first line is taken for a row; remove "header": false if it holds the names`);
    return {
      name,
      files,
      encoding: group.encoding ?? 'utf-8',
      ...lines,
      ...columnsOf(group, (text) => notes.push(`${name}: ${text}`)),
      ...group.dialect,
    };
  });
  const defaults: Record<string, unknown> = Object.fromEntries(SHAREABLE.map((key) => [key, commonest(datasets, key)]));
  const own = datasets.map(({ columns, ...dataset }) => {
    const differing = Object.entries(dataset).filter(([key, value]) => !(key in defaults) || defaults[key] !== value);
    return { ...Object.fromEntries(differing), columns } as Dataset;
  });
  return JSON.parse(JSON.stringify({ $schema: schema, defaults, datasets: own })) as Config;
}

/** JSON with whatever fits on one line kept on one line. */
export function readableJson(value: unknown, indent = '', lead = 0): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const isList = Array.isArray(value);
  const members = Object.entries(value).map(([key, member]) => {
    const label = isList ? '' : `${JSON.stringify(key)}: `;
    return label + readableJson(member, `${indent}  `, label.length);
  });
  const line = isList ? `[${members.join(', ')}]` : `{ ${members.join(', ')} }`;
  if (indent !== '' && indent.length + lead + line.length < LINE_WIDTH && !line.includes('\n')) return line;
  return `${isList ? '[' : '{'}\n${members.map((member) => `${indent}  ${member}`).join(',\n')}\n${indent}${isList ? ']' : '}'}`;
}
