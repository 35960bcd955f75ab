import { resolve } from 'node:path';
import { BUILT_IN_RULES } from '../../../../rules';
import { UserError } from '../../../core/common/errors';
import { visible } from '../../../core/common/wording';
import { assembleReport } from '../../../core/report/assemble';
import { withoutCommands } from '../../../core/common/escape';
import { Baseline } from '../../../node/run/baseline';
import { type FileAction, runTargets } from '../../../node/run/run';
import { schemaNotices } from '../../../node/run/schema-notices';
import { shardOf } from '../../../node/run/select';
import { withPlugins } from '../../../project/plugin-rules';
import { type Command, CONFIG_FLAGS, DATASET_FLAGS, type Flags, grouped, toggled, valued } from '../../common/flags';
import { notify, print, STDERR, STDOUT } from '../../common/io';
import { Output, OUTPUT_FLAGS } from '../../common/output';
import { progressBar } from '../../common/progress';
import { INPUT_FLAGS, MAX_FINDINGS_FLAG, runLimits } from '../../common/run';
import { warnOfStaleEntries, updateBaseline } from './baseline';
import { type ChosenFiles, withChosen } from './choose';
import { printConfig } from './print-config';

const flagTable = {
  ...CONFIG_FLAGS,
  ...grouped('Config:', { 'print-config': valued('Print the settings that apply to this data file, and exit') }),
  ...OUTPUT_FLAGS,
  ...MAX_FINDINGS_FLAG,
  ...grouped('What is checked:', {
    staged: toggled('Check the staged version of the files that changed in git'),
    since: valued('Report only findings that are new since the merge base with this git ref'),
    against: valued('Compare the file with this earlier version of it, and report harmful changes too'),
    baseline: valued('Do not report the findings that are recorded in this file'),
    'update-baseline': toggled('Record the current findings in the baseline file'),
    'from-hook': toggled('Used only by the hooks for pre-commit and prek', { hidden: true }),
    shard: valued('Check only one part of the files: I/N means part I of N, such as 2/4'),
    ...INPUT_FLAGS,
  }),
  ...grouped('Fixes:', {
    fix: toggled('Apply the safe fixes, whose result is certain'),
    'fix-dry-run': toggled('Print the fixes as a diff, without changing any file'),
    'unsafe-fixes': toggled('Also apply the fixes that are probably, but not certainly, right'),
  }),
  ...DATASET_FLAGS,
};

function checkCombination(flags: Flags): void {
  const isOn = (name: string): boolean => flags.text(name) !== undefined && !flags.isNegated(name);
  const readsStdin = flags.positionals.includes('-');
  const isFixing = isOn('fix') || isOn('fix-dry-run');
  const problems: [boolean, string][] = [
    [isOn('update-baseline') && !isOn('baseline'), '--update-baseline needs --baseline FILE'],
    [isOn('update-baseline') && isFixing, '--update-baseline cannot be combined with --fix or --fix-dry-run'],
    [isOn('unsafe-fixes') && !isFixing, '--unsafe-fixes needs --fix or --fix-dry-run'],
    [isOn('stdin-filename') && !readsStdin, '--stdin-filename needs "-" as a path'],
    [isOn('against') && (isOn('staged') || isOn('since')), '--against cannot be combined with --staged or --since'],
    [readsStdin && (isOn('staged') || isOn('since')), '--staged and --since read from git, not from stdin'],
    [
      readsStdin && isOn('fix') && flags.positionals.length > 1,
      'with stdin, --fix writes the fixed data to stdout, so "-" must be the only path',
    ],
  ];
  const problem = problems.find(([applies]) => applies);
  if (problem) throw new UserError(problem[1]);
}

function shardFlag(flags: Flags): { index: number; count: number } {
  const text = flags.text('shard') ?? '1/1';
  const [index, count] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).slice(1).map(Number);
  if (!(index >= 1 && index <= count))
    throw new UserError(`--shard must be I/N with I from 1 to N, such as 2/4, not "${text}"`);
  return { index, count };
}

/** Escapes the control characters and CI runner commands in a diff. All other bytes stay the same. */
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

async function lintChosen(flags: Flags, output: Output, chosenFiles: ChosenFiles): Promise<number> {
  const { targets: chosen, failures, finder, locate } = chosenFiles;
  const shard = shardFlag(flags);
  schemaNotices(chosen, finder).forEach(notify);
  const targets = shardOf(chosen, shard);
  const absent = shard.index === 1 ? chosenFiles.absent : [];
  output.refuseToOverwrite([...chosen.map(({ file }) => file), ...flags.all('against')]);
  const [baselineFile, isUpdate] = [flags.text('baseline'), flags.toggle('update-baseline') ?? false];
  const open = (file: string, label: string): Baseline =>
    new Baseline(file, label, isUpdate, isUpdate ? undefined : locate?.(file));
  const baseline = baselineFile === undefined ? undefined : open(resolve(baselineFile), baselineFile);
  const bar = progressBar(targets.length);
  const outcome = await runTargets(targets, BUILT_IN_RULES, {
    ...runLimits(flags, output),
    baseline,
    wantsFingerprints: isUpdate,
    action: await actionFor(flags),
    replacesFiles: flags.toggle('fix') && !flags.toggle('fix-dry-run'),
    chosen,
    absent,
    onProgress: bar?.update,
  });
  bar?.clear();
  const files =
    baseline && isUpdate
      ? updateBaseline(baseline, outcome, baselineFile ?? '')
      : outcome.results.map(({ report }) => report);
  if (baseline && !isUpdate) warnOfStaleEntries(baseline, outcome, chosenFiles.absent);
  const report = assembleReport(files, [...(shard.index === 1 ? failures : []), ...outcome.failures]);
  const plugins = [...new Set(targets.flatMap(({ project }) => project.plugins))];
  const isStdoutTaken = flags.toggle('fix-dry-run') || (flags.toggle('fix') && flags.positionals.includes('-'));
  const status = await output.deliver(report, withPlugins(BUILT_IN_RULES, plugins), isStdoutTaken ? STDERR : STDOUT);
  const changed = [...targets, ...absent].filter(({ past, isStream }) => past && !isStream);
  if (output.summaryFile && changed.length > 0)
    await (await import('./job-summary')).appendDiff(output.summaryFile, changed);
  return status;
}

export const lintCommand: Command = {
  usage: '[paths...]',
  summary: 'Lint files, folders, globs, schema files or stdin (-). Default: all datasets',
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
