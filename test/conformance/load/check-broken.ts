// Holds "read as", and the view of `csvlint show`, to what the real programs load from files with planted faults.
import { join } from 'node:path';
import { plantFaults } from '../../../bench/planting/plant';
import { madeUpTable } from '../../../bench/planting/tables';
import { engineOf } from '../../../bench/support/engine';
import { Random } from '../../../bench/support/random';
import { memorySource } from '../../../src/core/common/source';
import { resolveSettings } from '../../../src/core/config/settings/resolve';
import { checkSource } from '../../../src/core/engine/check';
import type { Cell } from '../../../src/core/model/report';
import { excerptOf } from '../../../src/core/rows/view/excerpt';
import { readerView } from '../../../src/core/rows/view/views';
import { save } from '../tools';
import type { Loaded, Loader, Program } from './programs';
import { codeFor } from './promise';

const MIN_AGREEMENT = 0.99;
const SHOWN_CHARACTERS = 250;

const textOf = (cells: unknown[]) =>
  JSON.stringify(cells.map((cell) => (cell as Cell)?.slice(0, SHOWN_CHARACTERS) ?? null));

/** Counts the rows that the program loaded as predicted. A failed load is one row. */
function compare(predicted: Cell[][] | undefined, { error, rows }: Loaded, isWholeFile: boolean) {
  if (!predicted || error) return { all: 1, agreeing: Number(!predicted && error !== undefined) };
  const loaded = new Set(rows.map(textOf));
  const agreeing = predicted.filter((cells) => loaded.has(textOf(cells))).length;
  return { all: Math.max(predicted.length, isWholeFile ? rows.length : 0), agreeing };
}

async function predictions(bytes: Buffer, settings: object, reader: Loader) {
  const task = { path: 'data.csv', settings: resolveSettings([{ ...settings, reader }], 'data'), listed: Infinity };
  const examined = await checkSource(memorySource(bytes), task, engineOf());
  const view = readerView(excerptOf(examined, engineOf(), { from: 1, to: Infinity, maxRows: Infinity }));
  return {
    findings: examined.report.findings.filter(({ row }) => row !== undefined),
    view: view?.rows.map(({ cells }) => cells),
  };
}

/** Each file has one fault, so that a load fails for that fault alone. Every column is text, so that no type fails it. */
export async function checkBrokenFiles(
  programs: Program[],
  scratch: string,
  seed: number,
  count: number,
  verbose = false,
) {
  const random = new Random(seed);
  const cases = Array.from({ length: count }, (_, index) => {
    const { bytes, settings: all } = plantFaults(madeUpTable(random), random, 1);
    const settings = { ...all, columns: undefined, header: true };
    const folder = save(join(scratch, String(index)), {
      'data.csv': bytes,
      '.csvlintrc.json': { datasets: [{ name: 'data', files: 'data.csv', ...settings }] },
    });
    return { bytes, settings, folder };
  });
  let holds = true;
  for (const { reader, load } of programs) {
    const scripts = [];
    for (const { folder } of cases) scripts.push({ folder, code: await codeFor(folder, 'data', reader) });
    const { version, tables } = await load(scripts);
    const totals = { 'read as': { all: 0, agreeing: 0 }, show: { all: 0, agreeing: 0 } };
    for (const [at, { bytes, settings, folder }] of cases.entries()) {
      const { findings, view } = await predictions(bytes, settings, reader);
      const add = (name: keyof typeof totals, predicted: Cell[][] | undefined) => {
        const { all, agreeing } = compare(predicted, tables[at], name === 'show');
        totals[name] = { all: totals[name].all + all, agreeing: totals[name].agreeing + agreeing };
        if (verbose && agreeing < all)
          console.log(
            `${version} ${name} ${folder}: ${agreeing} of ${all}; ${findings[0]?.rule} ${tables[at].error?.slice(0, 99).split('\n')[0] ?? ''}`,
          );
      };
      for (const { asRead } of findings) add('read as', asRead);
      add('show', view);
    }
    for (const [name, { all, agreeing }] of Object.entries(totals)) {
      console.log(`${version}, ${name}: ${agreeing} of ${all} rows agree (${((100 * agreeing) / all).toFixed(2)}%)`);
      holds &&= agreeing >= MIN_AGREEMENT * all;
    }
  }
  return holds;
}
