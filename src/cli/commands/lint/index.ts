import { resolve } from 'node:path';
import { BUILT_IN_RULES } from '../../../../rules';
import { UserError } from '../../../core/common/errors';
import { visible } from '../../../core/common/wording';
import { assembleReport } from '../../../core/report/assemble';
import { withoutCommands } from '../../../core/report/inert';
import { Baseline } from '../../../node/run/baseline';
import { type FileAction, runTargets } from '../../../node/run/run';
import { schemaNotices } from '../../../node/run/schema-notices';
import { shardOf } from '../../../node/run/select';
import { withPlugins } from '../../../project/plugin-rules';
import {
  type Command,
  CONFIG_FLAGS,
  DATASET_FLAGS,
  type Flags,
  grouped,
  JOBS_FLAG,
  MAX_FINDINGS_FLAG,
  STDIN_FILENAME_FLAG,
  toggled,
  valued,
} from '../../common/flags';
import { notify, print, STDERR, STDOUT } from '../../common/io';
import { Output, OUTPUT_FLAGS } from '../../common/output';
import { progressBar } from '../../common/progress';
import { pointOutStaleEntries, updateBaseline } from './baseline';
import { type Chosen, withChosen } from './choose';
import { printConfig } from './print-config';

const flagTable = {
  ...CONFIG_FLAGS,
  ...grouped('Config:', { 'print-config': valued('Print the settings of this file, and stop') }),
  ...OUTPUT_FLAGS,
  ...MAX_FINDINGS_FLAG,
  ...grouped('What is checked:', {
    staged: toggled("The changed files as they are in git's index"),
    since: valued('Only the findings that are new since the merge base with this git ref'),
    baseline: valued('Leave out the findings recorded in this file'),
    'update-baseline': toggled("Record today's findings in the baseline"),
    'from-hook': toggled('For the hooks of pre-commit and prek alone', { hidden: true }),
    shard: valued('Part I of N of the files, as I/N'),
    ...STDIN_FILENAME_FLAG,
    ...JOBS_FLAG,
  }),
  ...grouped('Fixes:', {
    fix: toggled('Fix what is certain'),
    'fix-dry-run': toggled('Print the fixes as a diff, and write nothing'),
    'unsafe-fixes': toggled('Also make the fixes that are only likely'),
  }),
  ...DATASET_FLAGS,
};

function checkCombination(flags: Flags): void {
  const isOn = (name: string): boolean => flags.text(name) !== undefined && !flags.isNegated(name);
  const readsStdin = flags.positionals.includes('-');
  const problems: [boolean, string][] = [
    [isOn('update-baseline') && !isOn('baseline'), '--update-baseline needs --baseline FILE'],
    [
      isOn('update-baseline') && (isOn('fix') || isOn('fix-dry-run')),
      '--update-baseline and fixing take separate runs',
    ],
    [isOn('unsafe-fixes') && !isOn('fix') && !isOn('fix-dry-run'), '--unsafe-fixes needs --fix or --fix-dry-run'],
    [isOn('stdin-filename') && !readsStdin, '--stdin-filename needs "-" as a path'],
    [readsStdin && (isOn('staged') || isOn('since')), '--staged and --since read from git, not from stdin'],
    [
      readsStdin && isOn('fix') && flags.positionals.length > 1,
      '--fix writes fixed stdin to stdout, so "-" must be the only path',
    ],
  ];
  const problem = problems.find(([applies]) => applies);
  if (problem) throw new UserError(problem[1]);
}

function shardFlag(flags: Flags): { index: number; count: number } {
  const text = flags.text('shard') ?? '1/1';
  const [index, count] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).slice(1).map(Number);
  if (!(index >= 1 && index <= count))
    throw new UserError(`--shard takes I/N with I from 1 to N, such as 2/4, not "${text}"`);
  return { index, count };
}

/** A patch must keep its bytes, apart from those that a terminal or a CI runner would obey. */
function* printable(diff: Iterable<string>): Generator<Buffer> {
  // eslint-disable-next-line no-control-regex -- control characters are what this looks for
  const controls = /[\0-\x08\x0b\x0c\x0e-\x1f\x7f]|\xc2[\x80-\x9f]/g;
  for (const piece of diff)
    yield Buffer.from(withoutCommands(piece.replace(controls, (found) => visible(found.slice(-1)))), 'latin1');
}

async function actionFor(flags: Flags): Promise<FileAction | undefined> {
  if (!flags.toggle('fix') && !flags.toggle('fix-dry-run')) return undefined;
  const { fixing } = await import('../../../node/run/fix-action');
  const onDiff = flags.toggle('fix-dry-run')
    ? (diff: Iterable<string>): Promise<void> => print(printable(diff))
    : undefined;
  return fixing({ unsafe: flags.toggle('unsafe-fixes') ?? false, onDiff, onData: (chunks) => print(chunks) });
}

async function lintChosen(
  flags: Flags,
  output: Output,
  { targets: chosen, failures, finder, locate }: Chosen,
): Promise<number> {
  const shard = shardFlag(flags);
  schemaNotices(chosen, finder).forEach(notify);
  const targets = shardOf(chosen, shard);
  output.refuseToOverwrite(chosen.map(({ file }) => file));
  const [baselineFile, isUpdate] = [flags.text('baseline'), flags.toggle('update-baseline') ?? false];
  const open = (file: string, label: string): Baseline =>
    new Baseline(file, label, isUpdate, isUpdate ? undefined : locate?.(file));
  const baseline = baselineFile === undefined ? undefined : open(resolve(baselineFile), baselineFile);
  const bar = progressBar(targets.length);
  const outcome = await runTargets(targets, BUILT_IN_RULES, {
    maxFindings: flags.count('max-findings', 0) ?? output.needs.maxFindings,
    foldsAfter: output.needs.foldsAfter,
    jobs: flags.count('jobs', 1),
    baseline,
    wantsFingerprints: isUpdate,
    action: await actionFor(flags),
    replacesFiles: flags.toggle('fix') && !flags.toggle('fix-dry-run'),
    chosen,
    onProgress: bar?.update,
  });
  bar?.clear();
  const files =
    baseline && isUpdate
      ? updateBaseline(baseline, outcome, baselineFile ?? '')
      : outcome.results.map(({ report }) => report);
  if (baseline && !isUpdate) pointOutStaleEntries(baseline, outcome);
  const report = assembleReport(files, [...(shard.index === 1 ? failures : []), ...outcome.failures]);
  const plugins = [...new Set(targets.flatMap(({ project }) => project.plugins))];
  const isStdoutTaken = flags.toggle('fix-dry-run') || (flags.toggle('fix') && flags.positionals.includes('-'));
  return output.deliver(report, withPlugins(BUILT_IN_RULES, plugins), isStdoutTaken ? STDERR : STDOUT);
}

export const lintCommand: Command = {
  usage: '[paths...]',
  summary: 'Lint files, folders, globs, descriptors or stdin (-). Default: every dataset',
  examples: ['data/', '--since origin/main --report junit=csvlint.xml'],
  flags: flagTable,
  async run(flags) {
    checkCombination(flags);
    const output = new Output(flags);
    const configOf = flags.text('print-config');
    if (configOf !== undefined) return printConfig(configOf, flags);
    return withChosen(flags, (chosen) => lintChosen(flags, output, chosen));
  },
};
