// Turns groups of files into datasets. It sets no `defaults`, which would also apply to files that `init` did not read.
import { listOf, quoted } from '../../../core/common/wording';
import type { Dataset, DatasetOptions } from '../../../core/model/settings';
import { declareColumns, type AddNote } from './column-types';
import type { Coverage } from './globs';
import type { FileGroup } from './group';
import { type KeyedDataset, keyNotes } from './key-hints';
import { describeColumns } from './varying-columns';

/** True if the flags say how the header must match. Every dataset then lists all its names. */
export const declaresNames = ({ headerMatch, headerPattern }: DatasetOptions): boolean =>
  (headerMatch ?? headerPattern) !== undefined;

function noteGuesses(options: DatasetOptions, note: AddNote): void {
  const {
    encoding = 'utf-8',
    quote = '"',
    trim,
    comment,
    preamble,
    footer,
    header,
    belowHeader,
    escapeUnquoted,
  } = options;
  if (!encoding.startsWith('utf-'))
    note(
      `"encoding" is a guess, because a file does not name its code page; check with "csvlint show" that ${encoding} gives the right letters`,
    );
  if (quote !== '"')
    note(
      `"quote" is a guess: ${quote === null ? 'quotes are read as text' : `values seem to be quoted with ${quote}`}; remove it if that is wrong`,
    );
  if (trim) note('"trim" ignores the spaces around values; remove it if they are part of the values');
  if (comment) note(`"comment" skips the lines that start with ${quoted(comment)}; remove it if they are data`);
  if (options.rules)
    note('some lines below the data may be a fault, so they get a warning; remove them, or set "footer"');
  if (preamble) note('"preamble" skips the lines above the header; remove it if they are a fault, or a table to check');
  if (footer) note('"footer" skips the lines below the data; remove it if they are a fault');
  if (header === false) note('the first line is read as a row; remove "header": false if it has the column names');
  if (belowHeader) note('"belowHeader" skips rows below the header that look like units; remove it if they are data');
  if (escapeUnquoted) note('backslashes are read as escapes for delimiters and line breaks, as in a database dump');
}

function settingsOf(group: FileGroup, given: DatasetOptions, note: AddNote): DatasetOptions {
  const { options, differing } = group.dialect();
  const undeclared = differing.filter((key) => !(key in given));
  if (undeclared.length > 0)
    note(`its files differ in ${listOf(undeclared.map(quoted))}, which will be detected for each file`);
  noteGuesses(Object.fromEntries(Object.entries(options).filter(([key]) => !(key in given))), note);
  const { header: detected, ...dialect } = options;
  const { header: stated = detected, ...rest } = given;
  const isDoubtful = stated === undefined && group.isHeaderDoubtful;
  if (isDoubtful)
    note('the first line may be a header or a row, so no names are listed; set "header" to the names, or to false');
  const header =
    stated !== false && group.hasValidHeader && !isDoubtful ? group.names.map((name) => name.trim()) : stated;
  const { columns, ...values } = isDoubtful ? {} : declareColumns(group.names, group.columns, group.rows, note);
  const mayVary = Array.isArray(header) && group.hasDistinctNames && !declaresNames(given);
  return { ...dialect, ...values, ...rest, ...(mayVary ? describeColumns(group, columns, note) : { header, columns }) };
}

/** Returns a dataset for each group, and adds to `notes`. `given` are the settings from the command line. */
export function draftDatasets(coverages: Coverage<FileGroup>[], given: DatasetOptions, notes: string[]): Dataset[] {
  const taken = new Set<string>();
  const keyed: KeyedDataset[] = [];
  const datasets = coverages.map(({ group, globs, label = 'data', oddPaths }) => {
    let name = label;
    for (let count = 2; taken.has(name); count++) name = `${label}-${count}`;
    taken.add(name);
    const columns = group.keys.map((facts, field) => ({ name: group.names[field]?.trim() ?? '', facts }));
    keyed.push({ name, columns });
    const note: AddNote = (text) => notes.push(`${name}: ${text}`);
    for (const path of oddPaths)
      note(`${path} differs from the files with similar names; if that is a fault, remove it from this dataset`);
    const settings = settingsOf(group, given, note);
    return JSON.parse(JSON.stringify({ name, files: globs.length === 1 ? globs[0] : globs, ...settings })) as Dataset;
  });
  notes.push(...keyNotes(keyed));
  return datasets;
}
