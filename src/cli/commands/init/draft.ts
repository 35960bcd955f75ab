// Turns groups of files into a short config. It has no `defaults`, as those would also bind files that nobody has seen.
import { listOf, quoted } from '../../../core/common/wording';
import type { Dataset, DatasetOptions } from '../../../core/model/settings';
import { declareColumns, type Note } from './column-types';
import type { Coverage } from './globs';
import type { Group } from './group';
import { type KeyedDataset, keyNotes } from './key-hints';

function noteGuesses({ preamble, footer, header, belowHeader, escapeUnquoted }: DatasetOptions, note: Note): void {
  if (preamble)
    note(
      'lines above the header are declared as its preamble; remove that if they are a fault, or a table to be checked',
    );
  if (footer) note('lines below the data are declared as its footer; remove that if they are a fault');
  if (header === false) note('the first line is taken for a row; remove "header": false if it holds the names');
  if (belowHeader) note('words below the header are taken for units; remove "belowHeader" if they are data');
  if (escapeUnquoted) note('backslashes are taken to escape delimiters and line breaks, as in a database dump');
}

function settingsOf(group: Group, given: DatasetOptions, note: Note): DatasetOptions {
  const { options, open } = group.dialect();
  const undeclared = open.filter((key) => !(key in given));
  if (undeclared.length > 0)
    note(`its files differ in ${listOf(undeclared.map(quoted))}, so that is left to detection`);
  noteGuesses(options, note);
  const { header: detected, ...dialect } = options;
  const { header: stated = detected, ...rest } = given;
  const header = stated !== false && group.hasSoundHeader ? group.names.map((name) => name.trim()) : stated;
  const { columns, ...values } = declareColumns(group.names, group.columns, group.rows, note);
  return { ...dialect, ...values, ...rest, header, columns };
}

/** `given` are settings that the user states. */
export function draftDatasets(coverages: Coverage<Group>[], given: DatasetOptions, notes: string[]): Dataset[] {
  const taken = new Set<string>();
  const keyed: KeyedDataset[] = [];
  const datasets = coverages.map(({ group, globs, label = 'data', oddPaths }) => {
    let name = label;
    for (let count = 2; taken.has(name); count++) name = `${label}-${count}`;
    taken.add(name);
    keyed.push({
      name,
      columns: group.keys.map((facts, field) => ({ name: group.names[field]?.trim() ?? '', facts })),
    });
    for (const path of oddPaths)
      notes.push(
        `${name}: ${path} is unlike the other files of its series; if that is a fault, take it out of this dataset`,
      );
    const settings = settingsOf(group, given, (text) => notes.push(`${name}: ${text}`));
    return JSON.parse(JSON.stringify({ name, files: globs.length === 1 ? globs[0] : globs, ...settings })) as Dataset;
  });
  notes.push(...keyNotes(keyed));
  return datasets;
}
