// npm run bench:corrections -- FOLDER [REPOSITORY...] [--verbose]
// Saves commits from the history of each repository in FOLDER. Then, for all the commits in FOLDER, counts the corrected
// cells that csvlint finds with no config, and the ordinary commits that get a new warning about a value.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { memorySource } from '../src/core/common/source';
import { resolveSettings } from '../src/core/config/settings/resolve';
import { checkSource, type Examined, type Task } from '../src/core/engine/check';
import type { Finding } from '../src/core/model/report';
import { changedLines, type Commit, mine } from './support/mine';
import { engineOf } from './support/engine';
import { percent, printTable } from './support/markdown';

const isAboutValue = ({ rule }: Finding): boolean => rule === 'odd-value' || rule === 'spelling-variant';

const taskFor = (path: string): Task => ({ path, settings: resolveSettings([], null), listed: 10_000 });
const check = (bytes: Buffer, task: Task): Promise<Examined> => checkSource(memorySource(bytes), task, engineOf());

/** Returns the findings that `--since` reports for a commit. */
async function newFindings(before: Buffer, after: Buffer, path: string): Promise<Finding[]> {
  const task = taskFor(path);
  const { memos } = (await check(after, task)).hints;
  const { recorded } = await check(before, { ...task, memos, recordsFaults: true });
  return (await check(after, { ...task, earlier: recorded && [recorded] })).report.findings;
}

/** A correction counts as found if the old row has a finding that the corrected row does not have. */
async function findingsOfCorrection(before: Buffer, after: Buffer, path: string): Promise<Finding[]> {
  const lint = async (bytes: Buffer): Promise<Finding[]> => (await check(bytes, taskFor(path))).report.findings;
  const lines = changedLines(before, after) ?? [];
  const atLines = (await lint(before)).filter(({ line }) => lines.includes(line));
  const left = atLines.length > 0 ? await lint(after) : [];
  return atLines.filter(
    (old) => !left.some((now) => now.rule === old.rule && now.line === old.line && now.field === old.field),
  );
}

function save(folder: string, { kind, id, extension, before, after }: Commit): void {
  mkdirSync(join(folder, kind), { recursive: true });
  writeFileSync(join(folder, kind, `${id}.before.${extension}`), before);
  writeFileSync(join(folder, kind, `${id}.after.${extension}`), after);
}

async function score(folder: string, kind: Commit['kind'], isVerbose: boolean): Promise<(string | number)[]> {
  const paths = readdirSync(join(folder, kind)).flatMap((name) =>
    name.includes('.before.') ? join(folder, kind, name) : [],
  );
  let [withAny, withValue] = [0, 0];
  for (const path of paths) {
    const [before, after] = [readFileSync(path), readFileSync(path.replace(/\.before(?=\.\w+$)/, '.after'))];
    const findings = await (kind === 'correction' ? findingsOfCorrection : newFindings)(before, after, path);
    withAny += Number(findings.length > 0);
    withValue += Number(findings.some(isAboutValue));
    for (const { line, rule, message } of isVerbose ? findings.filter(isAboutValue).slice(0, 3) : [])
      console.log(`${path}:${line} ${rule}: ${message}`);
  }
  return [kind, paths.length, ...[withAny, withValue].map((count) => `${count} (${percent(count, paths.length)})`)];
}

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({ allowPositionals: true, options: { verbose: { type: 'boolean' } } });
  if (positionals.length === 0) throw new Error('name a folder for the commits, and then the repositories to read');
  const [folder, ...repositories] = positionals;
  for (const repository of repositories) for (const commit of mine(repository)) save(folder, commit);
  const isVerbose = values.verbose ?? false;
  printTable(
    ['kind of commit', 'commits', 'with a finding', 'with `odd-value` or `spelling-variant`'],
    [await score(folder, 'correction', isVerbose), await score(folder, 'ordinary', isVerbose)],
  );
}

void main();
