// Chooses the files to lint: the named paths, the files changed in git, or the files that a hook's commit affects.
import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { BUILT_IN_RULES } from '../../../../rules';
import { UserError } from '../../../core/common/errors';
import { plural } from '../../../core/common/wording';
import type { Failure } from '../../../core/model/report';
import type { ConfigFinder } from '../../../node/config/load';
import type { ChangedFiles, ChangeRequest } from '../../../node/git/select-changes';
import { findShortages } from '../../../node/run/file-counts';
import { streamTarget } from '../../../node/run/select';
import type { Target } from '../../../node/run/target';
import { configOptions, type Flags } from '../../common/flags';
import { notify } from '../../common/io';
import { openSelection } from '../../common/run';

export interface ChosenFiles {
  targets: Target[];
  /** See `RunOptions.absent`. */
  absent: Target[];
  failures: Failure[];
  finder: ConfigFinder;
  /** Returns the path from which to read a file, such as the baseline. With --staged, it may be a staged copy. */
  locate?: (file: string) => string;
}

type OpenChanges = (request: Omit<ChangeRequest, 'cwd'>) => Promise<ChangedFiles>;

async function choosePaths(flags: Flags): Promise<ChosenFiles> {
  const selection = await openSelection(flags);
  const paths = flags.positionals.filter((path) => path !== '-');
  const stdin =
    paths.length < flags.positionals.length
      ? [await streamTarget(selection, flags.text('stdin-filename'), process.stdin)]
      : [];
  if (paths.length > 0 || stdin.length === 0) await selection.add(paths, notify);
  const { failures, finder, ignored } = selection;
  const chosen = {
    targets: [...stdin, ...selection.targets],
    absent: await findShortages(selection),
    failures,
    finder,
  };
  if (
    chosen.targets.length + chosen.absent.length + failures.length > 0 ||
    (flags.toggle('from-hook') && ignored === 0)
  )
    return chosen;
  // Ignored files are not an error: a hook passes every changed file, and an ignored one must not block the commit.
  if (ignored > 0) notify(`nothing was checked: the config ignores ${plural(ignored, 'file')}`);
  else if (paths.length > 0)
    throw new UserError(`nothing to lint: no CSV, TSV or PSV file, and no file of a dataset, in ${paths.join(', ')}`);
  else
    throw new UserError(
      'nothing to lint: no dataset matches a file. Name files or folders ("csvlint ."), or write a config with "csvlint init"',
    );
  return chosen;
}

function withAgainst(chosen: ChosenFiles, against: string | undefined): ChosenFiles {
  if (against === undefined) return chosen;
  if (chosen.targets.length > 1)
    throw new UserError(`--against compares one file, but ${chosen.targets.length} were selected`);
  for (const target of chosen.targets)
    target.past = { versions: [{ file: resolve(against), path: against, settings: target.settings }], isNamed: true };
  return chosen;
}

async function chooseFromFlags(flags: Flags, openChanges: OpenChanges): Promise<ChosenFiles> {
  const [since, staged] = [flags.text('since'), flags.toggle('staged') ?? false];
  if (!staged && since === undefined) return withAgainst(await choosePaths(flags), flags.text('against'));
  const changed = await openChanges({ staged, since, paths: flags.positionals });
  const { targets, failures, finder } = await changed.select();
  return { targets, absent: changed.absent, failures, finder, locate: (file) => changed.locate(file) };
}

function isInRepository(folder: string): boolean {
  return existsSync(resolve(folder, '.git')) || (dirname(folder) !== folder && isInRepository(dirname(folder)));
}

/**
 * Chooses the files for pre-commit or prek. These tools pass only the files that a commit adds or edits, so git is
 * asked for the rest: deleted files, and files that are affected by a changed config or key.
 */
async function chooseForHook(flags: Flags, openChanges: OpenChanges): Promise<ChosenFiles> {
  const cwd = process.cwd();
  const { changeOfHook, scopeOfHook } = await import('../../../node/git/hook-framework');
  const [scope, change] = [scopeOfHook(cwd, process.argv, notify), changeOfHook(process.env)];
  const asked: ChosenFiles =
    flags.positionals.length > 0 || (scope.passesNoNames && change !== undefined)
      ? await chooseFromFlags(flags, openChanges)
      : { targets: [], absent: [], failures: [], finder: (await openSelection(flags)).finder };
  if (!isInRepository(cwd) || change === undefined) return asked;
  const since = flags.text('since') ?? change.since;
  const changed = await openChanges({ ...change, since, staged: true, paths: [], isFromHook: true });
  const affected = await changed.selectAffected(
    asked.targets.map(({ file }) => file),
    scope.includes,
  );
  for (const target of asked.targets) if (!target.read) await changed.addPast(target);
  const isNew = ({ path }: Failure): boolean => !asked.failures.some((failure) => failure.path === path);
  return {
    ...asked,
    targets: [...asked.targets, ...affected.targets],
    absent: changed.absent,
    failures: [...asked.failures, ...affected.failures.filter(isNew)],
  };
}

/** Chooses the files and calls `use`. Temporary copies of files from git are removed when `use` finishes. */
export async function withChosen<Result>(flags: Flags, use: (chosen: ChosenFiles) => Promise<Result>): Promise<Result> {
  const opened: ChangedFiles[] = [];
  const openChanges: OpenChanges = async (request) => {
    const { ChangedFiles } = await import('../../../node/git/select-changes');
    const changed = new ChangedFiles({ ...configOptions(flags), ...request }, BUILT_IN_RULES, notify);
    opened.push(changed);
    return changed;
  };
  try {
    return await use(await (flags.toggle('from-hook') ? chooseForHook : chooseFromFlags)(flags, openChanges));
  } finally {
    for (const changed of opened) changed.close();
  }
}
