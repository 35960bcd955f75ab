// npm run bench:harm -- [--files N] [--seed N]
// Mixes faults and mistakes in the config with innocent look-alikes, and checks that --fix changes no cell to anything but the truth.
import { parseArgs } from 'node:util';
import { damagedTable, judge } from './harm/judge';
import { percent, printTable } from './support/markdown';
import { Random } from './support/random';

async function main(): Promise<void> {
  const { values } = parseArgs({ options: { files: { type: 'string' }, seed: { type: 'string' } } });
  const files = Number(values.files ?? 20_000);
  const random = new Random(Number(values.seed ?? 1));
  const kinds = new Map<string, { planted: number; undone: number }>();
  const mistakes = new Map<string, number>();
  let harmed = 0;
  for (let index = 0; index < files; index++) {
    const table = damagedTable(random);
    const { faults, harm } = await judge(table);
    // A kind counts once a file, by the share of its rows, or long columns of dates would outweigh all else.
    for (const [kind, isUndone] of faults) {
      const share = 1 / faults.filter(([other]) => other === kind).length;
      const { planted, undone } = kinds.get(kind) ?? { planted: 0, undone: 0 };
      kinds.set(kind, { planted: planted + share, undone: undone + share * Number(isUndone) });
    }
    if (table.mistake !== undefined) mistakes.set(table.mistake, (mistakes.get(table.mistake) ?? 0) + 1);
    if (harm === undefined) continue;
    harmed++;
    const causes = new Set([table.mistake ?? [], ...faults.map(([kind]) => kind)].flat());
    console.log(`file ${index}, with ${[...causes].join(' and ') || 'no fault'}: ${harm}`);
  }
  printTable(
    ['fault', 'files', 'undone by --fix'],
    [...kinds].sort().map(([kind, { planted, undone }]) => [kind, Math.round(planted), percent(undone, planted)]),
  );
  printTable(['mistake in the config', 'files'], [...mistakes].sort());
  const sum = (key: 'planted' | 'undone'): number => [...kinds.values()].reduce((total, kind) => total + kind[key], 0);
  console.log(
    `--fix harmed ${harmed} of ${files} files, and undid ${percent(sum('undone'), sum('planted'))} of ${Math.round(sum('planted'))} faults`,
  );
  if (harmed > 0) process.exitCode = 1;
}

void main();
