import { existsSync } from 'node:fs';
import { BUILT_IN_RULES } from '../../../rules';
import { UserError } from '../../core/common/errors';
import { escapedJson } from '../../core/common/escape';
import { listOf } from '../../core/common/wording';
import { DEFAULT_MAX_ROWS, type Diff } from '../../core/model/diff';
import type { DiffOptions } from '../../node/run/diff';
import { fileTarget, streamTarget } from '../../node/run/select';
import type { Target } from '../../node/run/target';
import {
  COLOR_FLAG,
  type Command,
  CONFIG_FLAGS,
  configOptions,
  DATASET_FLAGS,
  type Flags,
  grouped,
  toggled,
  valued,
} from '../common/flags';
import { notify, print, STDOUT, terminalOf, wantsColor } from '../common/io';
import { openSelection } from '../common/run';

type DiffFormat = keyof typeof DEFAULT_MAX_ROWS;
const WIDTH_WITHOUT_TERMINAL = 160;

function formatOf(flags: Flags): DiffFormat {
  const format = flags.text('format') ?? 'pretty';
  if (!Object.hasOwn(DEFAULT_MAX_ROWS, format))
    throw new UserError(`the format of a diff is ${listOf(Object.keys(DEFAULT_MAX_ROWS), 'or')}, not "${format}"`);
  return format as DiffFormat;
}

async function diffFiles(flags: Flags, options: DiffOptions): Promise<Diff> {
  const { positionals } = flags;
  if (positionals.length !== 2 || positionals.every((name) => name === '-'))
    throw new UserError('diff needs two files, or --since REF, or --staged');
  const selection = await openSelection(flags);
  const targetOf = (name: string): Promise<Target> =>
    name === '-' ? streamTarget(selection, undefined, process.stdin) : fileTarget(selection, name);
  const [old, now] = [await targetOf(positionals[0]), await targetOf(positionals[1])];
  // A copy outside the dataset, such as a backup, is read like the file that is in it.
  if (old.settings.dataset === null) old.settings = now.settings;
  else if (now.settings.dataset === null) now.settings = old.settings;
  const { diffTargets } = await import('../../node/run/diff');
  return diffTargets([{ ...now, past: { versions: [old] } }], [], options);
}

async function diffInGit(flags: Flags, options: DiffOptions): Promise<Diff> {
  const [{ ChangedFiles }, { diffTargets }] = [
    await import('../../node/git/select-changes'),
    await import('../../node/run/diff'),
  ];
  const request = { staged: flags.toggle('staged') ?? false, since: flags.text('since'), paths: flags.positionals };
  const changed = new ChangedFiles({ ...configOptions(flags), ...request }, BUILT_IN_RULES, notify);
  try {
    const { targets, failures } = await changed.select();
    return await diffTargets([...targets, ...changed.absent.filter(({ past }) => past)], failures, options);
  } finally {
    changed.close();
  }
}

async function render(diff: Diff, format: DiffFormat, flags: Flags): Promise<Iterable<string>> {
  if (format === 'json') return [escapedJson(diff, 2), '\n'];
  if (format === 'html') return (await import('../../core/report/diff-html')).htmlDiff(diff);
  if (format === 'markdown') {
    const { MAX_SUMMARY_BYTES } = await import('../../core/report/github');
    return [(await import('../../core/report/diff-markdown')).markdownDiff(diff, MAX_SUMMARY_BYTES)];
  }
  const { prettyDiff } = await import('../../core/report/diff-pretty');
  return prettyDiff(diff, wantsColor(flags.toggle('color')), terminalOf(STDOUT)?.columns || WIDTH_WITHOUT_TERMINAL);
}

export const diffCommand: Command = {
  usage: 'diff OLD NEW',
  summary: 'Show what changed, by rows and cells. Or: diff --since REF [paths...], diff --staged',
  examples: ['diff old.csv new.csv --key id', 'diff --since origin/main data/ -f markdown'],
  exitCodes: '0 if the files were compared, whether or not they differ, and 2 if not.',
  flags: {
    ...grouped('What is compared:', {
      since: valued('Compare the data files with the merge base of this git ref'),
      staged: toggled('Compare the staged version of the data files with HEAD'),
      key: valued('A column that identifies a row (repeatable; default: primaryKey, or a column that is unique)'),
    }),
    ...grouped('Output:', {
      format: valued(`${listOf(Object.keys(DEFAULT_MAX_ROWS), 'or')} (default: pretty)`, { alias: 'f' }),
      'max-rows': valued(
        'Maximum added, removed and changed rows to list per file, each (default: 50, or 1000 for json and html; 0 lists all)',
      ),
    }),
    ...COLOR_FLAG,
    ...CONFIG_FLAGS,
    ...DATASET_FLAGS,
  },
  // Earlier releases lint a file or folder named diff. That stays so, unless a flag shows that the command is meant.
  isNameAPath(args) {
    const isPath =
      existsSync('diff') &&
      !args.some((arg) => /^(?:--key|--max-rows|--help|-h)(?:=|$)|^(?:--format=)?markdown$/.test(arg));
    if (isPath) notify('linting the path "diff"; to run the diff command here, add --max-rows 50');
    return isPath;
  },
  async run(flags) {
    const format = formatOf(flags);
    const [key, maxRows] = [flags.all('key'), flags.count('max-rows', 0) ?? DEFAULT_MAX_ROWS[format]];
    const options = {
      key: key.length > 0 ? [...new Set(key)] : undefined,
      maxRows: maxRows || Infinity,
      foldsPatterns: format !== 'json',
    };
    const isInGit = flags.toggle('staged') === true || flags.text('since') !== undefined;
    const diff = await (isInGit ? diffInGit : diffFiles)(flags, options);
    for (const { path, message } of diff.failures ?? []) notify(`${path}: ${message}`);
    await print(await render(diff, format, flags));
    return diff.failures ? 2 : 0;
  },
};
