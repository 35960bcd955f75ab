// npm run bench:lsp
// How long after a keystroke the language server's findings arrive, for a file of 1 MB.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CONSTRAINED_COLUMNS } from './support/contracts';
import { configFor, typedFile, type Variant } from './support/files';
import { LspClient } from './support/lsp-client';
import { printTable } from './support/markdown';
import { CACHE, csvlint, medians } from './support/measure';

const ROWS = 11_000;
const EDITS = 100;
const CASES: Record<string, Variant> = {
  'no other finding': {},
  'windows-1252 and CRLF': { encoding: 'windows-1252', ending: '\r\n' },
  '1% of rows broken': { faults: 0.01 },
  '10% of rows broken': { faults: 0.1 },
};

async function measure(name: string, variant: Variant, index: number): Promise<(string | number)[]> {
  const file = typedFile(`lsp/${index}/orders.csv`, ROWS, variant);
  const columns = { ...CONSTRAINED_COLUMNS, id: { type: 'integer', unique: true } } as const;
  configFor(`lsp/${index}/.csvlintrc`, variant, { columns });
  const text = readFileSync(join(CACHE, file), variant.encoding ? 'latin1' : 'utf8');
  const [command] = medians([csvlint([file, '--exit-zero'])], 5);

  const client = await new LspClient(csvlint(['lsp', '--stdio']).command.slice(1), CACHE).initialize();
  const timed = async <Result>(work: () => Promise<Result>): Promise<[Result, number]> => {
    const started = performance.now();
    return [await work(), performance.now() - started];
  };
  const [before, first] = await timed(() => client.open(file, text));
  const times: number[] = [];
  // Each pair of edits types a letter into an id, and takes it out again.
  for (let edit = 0; edit < EDITS; edit++) {
    const start = { line: 1 + (edit >> 1) * 200, character: 0 };
    const change =
      edit % 2 === 0
        ? { range: { start, end: start }, text: 'x' }
        : { range: { start, end: { ...start, character: 1 } }, text: '' };
    const [found, time] = await timed(() => client.edit(file, change));
    if (!variant.faults && found.length !== before.length + 1 - (edit % 2))
      throw new Error(`${name}: the edit was not seen`);
    times.push(time);
  }
  await client.close();
  times.sort((a, b) => a - b);
  const [median, high, worst] = [0.5, 0.95, 1].map((share) => times[Math.ceil(share * EDITS) - 1]);
  const size = (Buffer.byteLength(text) / 1e6).toFixed(2);
  return [
    name,
    size,
    before.length,
    ...[first, median, high, worst].map(Math.round),
    (median / 1000 / command).toFixed(2),
  ];
}

async function main(): Promise<void> {
  const rows = [];
  for (const [index, [name, variant]] of Object.entries(CASES).entries())
    rows.push(await measure(name, variant, index));
  printTable(
    ['file', 'MB', 'findings', 'on opening, ms', 'median', '95%', 'worst', 'median to a run of the command'],
    rows,
  );
}

void main();
