// npm run bench:changes -- FOLDER [REPOSITORY...] [--verbose]
// Saves edits from the history of each repository in FOLDER. Then, for all the edits in FOLDER, counts those that get a
// finding from a rule about changes or from `not-csv`, with no config.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { parseArgs } from 'node:util';
import { BUILT_IN_RULES } from '../rules';
import { memorySource } from '../src/core/common/source';
import { resolveSettings } from '../src/core/config/settings/resolve';
import { checkSource } from '../src/core/engine/check';
import type { Finding } from '../src/core/model/report';
import { labelOf } from './changes/label';
import { engineOf, historyOf } from './support/engine';
import { percent, printTable } from './support/markdown';
import { editsIn } from './support/mine';

const EDITS_PER_REPOSITORY = 120;
const settings = resolveSettings([], null);
const engine = engineOf(BUILT_IN_RULES.filter((rule) => rule.needsChange ?? rule.traits?.includes('other-format')));

async function findingsOf(before: Buffer, after: Buffer, path: string): Promise<Finding[]> {
  const history = await historyOf(before, settings);
  try {
    return (await checkSource(memorySource(after), { path, settings, listed: 100, history }, engine)).report.findings;
  } finally {
    history.close();
  }
}

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({ allowPositionals: true, options: { verbose: { type: 'boolean' } } });
  if (positionals.length === 0) throw new Error('name a folder for the edits, and then the repositories to read');
  const [folder, ...repositories] = positionals;
  mkdirSync(folder, { recursive: true });
  for (const repository of repositories)
    for (const edit of editsIn(repository, EDITS_PER_REPOSITORY))
      for (const side of ['before', 'after'] as const)
        writeFileSync(join(folder, `${basename(repository)}-${edit.id}.${side}.${edit.extension}`), edit[side]);

  const totals = new Map<string, { edits: number; found: number }>();
  for (const name of readdirSync(folder).filter((one) => one.includes('.before.'))) {
    const [before, after] = [name, name.replace('.before.', '.after.')].map((one) => readFileSync(join(folder, one)));
    const [label, findings] = [labelOf(before, after), await findingsOf(before, after, name)];
    const { edits = 0, found = 0 } = totals.get(label) ?? {};
    totals.set(label, { edits: edits + 1, found: found + Number(findings.length > 0) });
    if (values.verbose && findings.length > 0 === (label === 'ordinary'))
      console.log(`${name} (${label}): ${findings.map(({ message }) => message).join(' | ') || 'no finding'}`);
  }
  printTable(
    ['kind of edit', 'edits', 'with a finding'],
    [...totals].sort().map(([label, { edits, found }]) => [label, edits, `${found} (${percent(found, edits)})`]),
  );
}

void main();
