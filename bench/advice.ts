// npm run bench:advice -- [FOLDER...] [--files N] [--seed N]
// Follows each piece of advice that names a setting: in the acceptance cases, in files with planted faults, and in the
// files of each FOLDER. The finding must then go, and the file must get no more errors than it had.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { encode } from '../src/core/read/decode/encodings';
import type { DatasetOptions } from '../src/core/model/settings';
import { followAdvice, type Input } from './advice/follow';
import { plantFaults } from './planting/plant';
import { madeUpTable } from './planting/tables';
import { printTable } from './support/markdown';
import { Random } from './support/random';

const CASES = join(__dirname, '../fixtures/cases');

interface Case {
  name: string;
  text?: string;
  savedAs?: string;
  dataset?: DatasetOptions | null;
  configError?: string;
}

function* cases(): Generator<Input> {
  for (const file of readdirSync(CASES).filter((name) => name.endsWith('.json')))
    for (const { name, text, savedAs, dataset, configError } of JSON.parse(
      readFileSync(join(CASES, file), 'utf8'),
    ) as Case[])
      if (text !== undefined && configError === undefined)
        yield { name, bytes: encode(text, savedAs ?? 'utf-8'), settings: dataset ?? null };
}

function* plantedFiles(count: number, random: Random): Generator<Input> {
  for (let index = 0; index < count; index++) {
    const { bytes, settings } = plantFaults(madeUpTable(random), random, random.between(1, 5));
    yield { name: `planted file ${index}`, bytes, settings: index % 4 === 0 ? null : settings };
  }
}

function* filesIn(folder: string): Generator<Input> {
  for (const path of readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) =>
    /\.[ct]sv$/i.test(name),
  ))
    yield { name: path, bytes: readFileSync(join(folder, path)), settings: null };
}

async function measure(label: string, inputs: Iterable<Input>): Promise<(string | number)[]> {
  let [files, followed, failed] = [0, 0, 0];
  for (const input of inputs) {
    files++;
    for (const { finding, change, failure } of await followAdvice(input)) {
      followed++;
      if (failure === undefined) continue;
      failed++;
      console.log(`${input.name}:${finding.line} ${finding.rule}, ${JSON.stringify(change)}: ${failure}`);
    }
  }
  if (failed > 0 || followed === 0) process.exitCode = 1;
  return [label, files, followed, failed];
}

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { files: { type: 'string' }, seed: { type: 'string' } },
  });
  const planted = plantedFiles(Number(values.files ?? 1000), new Random(Number(values.seed ?? 1)));
  const rows = [await measure('acceptance cases', cases()), await measure('planted faults', planted)];
  for (const folder of positionals) rows.push(await measure(folder, filesIn(folder)));
  printTable(['inputs', 'files', 'pieces of advice', 'that do not work'], rows);
}

void main();
