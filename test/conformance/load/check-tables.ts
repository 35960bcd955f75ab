import { join } from 'node:path';
import { Random } from '../../../bench/support/random';
import { save } from '../tools';
import type { Loader, Program } from './programs';
import { codeFor, differenceIn, errorsUnder } from './promise';
import { indentedDataset, randomDataset } from './tables';

const MAX_REFUSED_SHARE = 0.02;
const MAX_SHOWN = 12;

/** Gives random datasets to the real programs. Returns false if one passes and loads wrongly, or too many are refused. */
export async function checkRandomTables(
  programs: Program[],
  scratch: string,
  seed: number,
  count: number,
  verbose = false,
) {
  const random = new Random(seed);
  const cases = Array.from({ length: count + 1 }, (_, index) => {
    const made = index === count ? indentedDataset() : randomDataset(random);
    const folder = save(join(scratch, String(index)), {
      ...made.files,
      '.csvlintrc.json': { ignore: ['.*'], datasets: [made.dataset] },
    });
    return { ...made, folder };
  });
  const checkReader = async (reader: Loader) => {
    const passing = [];
    const refusals = [];
    for (const one of cases) {
      const [error] = await errorsUnder(one.folder, [], reader);
      if (!error) passing.push({ ...one, code: await codeFor(one.folder, one.dataset.name, reader) });
      else if (!one.unloadable[reader]) refusals.push(`${one.folder}:${error.line} [${error.rule}] ${error.message}`);
    }
    const loadable = passing.length + refusals.length;
    console.log(
      `${reader}: ${passing.length} of ${cases.length} datasets pass; ${refusals.length} of ${loadable} loadable ones are refused`,
    );
    if (verbose) console.log(refusals.join('\n'));
    let holds = refusals.length < MAX_REFUSED_SHARE * loadable;
    const scripts = passing.map(({ folder, code }) => ({ folder, code }));
    for (const { version, tables } of await Promise.all(
      programs.filter((one) => one.reader === reader).map((one) => one.load(scripts)),
    )) {
      const wrong = passing.flatMap(({ folder, columns, rows }, at) => {
        const difference = differenceIn(tables[at], columns, rows);
        return difference === undefined ? [] : [`${folder}: ${difference}`];
      });
      console.log(
        [
          `${version}: ${passing.length - wrong.length} of ${passing.length} load exactly`,
          ...wrong.slice(0, MAX_SHOWN),
        ].join('\n'),
      );
      holds &&= wrong.length === 0;
    }
    return holds;
  };
  return [await checkReader('pandas'), await checkReader('postgres')].every(Boolean);
}
