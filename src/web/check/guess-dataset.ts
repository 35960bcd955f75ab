// Guesses the dataset of a dropped file. Browsers do not reveal its folder, so the config's globs may not match.
import { attempt } from '../../core/common/errors';
import type { Source } from '../../core/common/source';
import { columnNames } from '../../core/contract/table/columns';
import { declaredColumns } from '../../core/contract/table/declared';
import { openTable } from '../../core/read/table/table';
import { positionsOf } from '../../core/common/column-names';
import type { ProjectDataset } from '../../project/datasets';
import { globMatcher } from '../../project/globs';
import { labelOf, ROOT } from './configs';

/** Counts how many names at the end of a path match the end of a glob. A glob like "*.csv" is not `isSpecific`. */
function endingMatch(glob: string, file: string): { names: number; isSpecific: boolean } {
  const [parts, names] = [glob.split('/'), labelOf(file).split('/')];
  for (let count = Math.min(parts.length, names.length); count > 0 && !glob.startsWith('!'); count--) {
    const ending = parts.slice(-count).join('/');
    if (globMatcher([ending], ROOT)(ROOT + names.slice(-count).join('/')))
      return { names: count, isSpecific: /[\p{L}\d]/u.test(ending.replace(/\[[^\]]*\]|\.[^/]*$/g, '')) };
  }
  return { names: 0, isSpecific: false };
}

/** Returns the share of the dataset's columns that the file has. Undefined if the dataset declares no columns. */
function headerFit({ settings }: ProjectDataset, source: Source): number | undefined {
  const { header } = settings;
  const wanted = Array.isArray(header) ? header : declaredColumns(settings).map(({ name }) => name);
  let names: string[] = [];
  attempt(() => void (names = columnNames(openTable(source, settings).file)));
  return wanted.length === 0
    ? undefined
    : wanted.filter((name) => positionsOf(names, name).length > 0).length / wanted.length;
}

/**
 * Returns the index of the most likely dataset, judged by the end of the file's path and by its header, or -1. If
 * `isData` is false, the file may not be a table at all, and only a specific glob can match it.
 */
export function guessDataset(
  datasets: readonly ProjectDataset[],
  file: string,
  source: Source,
  isData: boolean,
): number {
  const usable = datasets.filter(({ isLookup }) => !isLookup);
  const scores = usable.map((dataset) => {
    const matches = dataset.globs.map((glob) => endingMatch(glob, file));
    const isNamed = matches.some(({ names }) => names > 0);
    const specificNames = Math.max(0, ...matches.map(({ names, isSpecific }) => (isSpecific ? names : 0)));
    if (!isData && specificNames === 0) return 0;
    const fit = headerFit(dataset, source);
    const isLikely = specificNames > 0 || usable.length === 1 || (fit === undefined ? isNamed : fit > 0.5);
    // The weights make the path count more than the header, and the header more than the file extension.
    return isLikely ? 1 + 1000 * specificNames + 100 * (fit ?? 0) + 0.5 * Number(isNamed) : 0;
  });
  const best = Math.max(0, ...scores);
  return best === 0 ? -1 : datasets.indexOf(usable[scores.indexOf(best)]);
}
