// A browser does not tell which folder a dropped file is in, so the globs of a config may not match it.
import { attempt } from '../../core/common/errors';
import type { Source } from '../../core/common/source';
import { columnNames } from '../../core/contract/table/columns';
import { declaredColumns } from '../../core/contract/table/declared';
import { openTable } from '../../core/read/table/table';
import { positionsOf } from '../../core/common/column-names';
import type { ProjectDataset } from '../../project/datasets';
import { globMatcher } from '../../project/globs';
import { labelOf, ROOT } from './configs';

/** How many of the path's last names the glob has too, and whether those say more than "any file of this kind". */
function endingMatch(glob: string, file: string): { names: number; isTelling: boolean } {
  const [parts, names] = [glob.split('/'), labelOf(file).split('/')];
  for (let count = Math.min(parts.length, names.length); count > 0 && !glob.startsWith('!'); count--) {
    const ending = parts.slice(-count).join('/');
    if (globMatcher([ending], ROOT)(ROOT + names.slice(-count).join('/')))
      return { names: count, isTelling: /[\p{L}\d]/u.test(ending.replace(/\[[^\]]*\]|\.[^/]*$/g, '')) };
  }
  return { names: 0, isTelling: false };
}

/** The share of the dataset's columns that the file has. Undefined where it declares none. */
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
 * The index of the dataset that the file most likely belongs to, by the end of its path and by its header. -1 for none.
 * A file that may be no data at all needs a glob that names it.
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
    const telling = Math.max(0, ...matches.map(({ names, isTelling }) => (isTelling ? names : 0)));
    if (!isData && telling === 0) return 0;
    const fit = headerFit(dataset, source);
    const isLikely = telling > 0 || usable.length === 1 || (fit === undefined ? isNamed : fit > 0.5);
    // Each sign outweighs all those after it.
    return isLikely ? 1 + 1000 * telling + 100 * (fit ?? 0) + 0.5 * Number(isNamed) : 0;
  });
  const best = Math.max(0, ...scores);
  return best === 0 ? -1 : datasets.indexOf(usable[scores.indexOf(best)]);
}
