// Chooses the files of a run: those that are named, those that have changed in git, or those of a commit under a hook.
import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { BUILT_IN_RULES } from '../../../../rules';
import { UserError } from '../../../core/common/errors';
import { plural } from '../../../core/common/wording';
import type { Failure } from '../../../core/model/report';
import type { ConfigFinder } from '../../../node/config/load';
import type { ChangedFiles, ChangeRequest } from '../../../node/git/select-changes';
import { streamTarget } from '../../../node/run/select';
import type { Target } from '../../../node/run/target';
import { configOptions, type Flags, openSelection } from '../../common/flags';
import { notify } from '../../common/io';

export interface Chosen {
  targets: Target[];
  failures: Failure[];
  finder: ConfigFinder;
  /** Where to read a file such as the baseline, if not at its path. */
  locate?: (file: string) => string;
}

type OpenChanges = (request: Omit<ChangeRequest, 'cwd'>) => Promise<ChangedFiles>;

async function choosePaths(flags: Flags): Promise<Chosen> {
  const selection = await openSelection(flags);
  const paths = flags.positionals.filter((path) => path !== '-');
  const stdin =
    paths.length < flags.positionals.length
      ? [await streamTarget(selection, flags.text('stdin-filename'), process.stdin)]
      : [];
  if (paths.length > 0 || stdin.length === 0) await selection.add(paths, notify);
  const { failures, finder, ignored } = selection;
  const chosen = { targets: [...stdin, ...selection.targets], failures, finder };
  if (chosen.targets.length + failures.length > 0 || (flags.toggle('from-hook') && ignored === 0)) return chosen;
  // A hook passes whatever was changed, and a file that the config ignores must not block the commit.
  if (ignored > 0) notify(`nothing was checked: the config ignores ${plural(ignored, 'file')}`);
  else if (paths.length > 0)
    throw new UserError(
      `nothing to lint: no CSV, TSV or PSV file, and none that a dataset matches, in ${paths.join(', ')}`,
    );
  else
    throw new UserError(
      'nothing to lint: no dataset matches a file. Name files or folders ("csvlint ."), or write a config with "csvlint init"',
    );
  return chosen;
}

async function chooseAsked(flags: Flags, openChanges: OpenChanges): Promise<Chosen> {
  const [since, staged] = [flags.text('since'), flags.toggle('staged') ?? false];
  if (!staged && since === undefined) return choosePaths(flags);
  const changed = await openChanges({ staged, since, paths: flags.positionals });
  const { targets, failures, finder } = await changed.select();
  return { targets, failures, finder, locate: (file) => changed.locate(file) };
}

function isInRepository(folder: string): boolean {
  return existsSync(resolve(folder, '.git')) || (dirname(folder) !== folder && isInRepository(dirname(folder)));
}

/**
 * pre-commit and prek pass the files that a commit adds or edits. They pass neither deleted files, nor those that a changed
 * config or key bears on, so git is asked for these.
 */
async function chooseForHook(flags: Flags, openChanges: OpenChanges): Promise<Chosen> {
  const cwd = process.cwd();
  const { changeOfHook, scopeOfHook } = await import('../../../node/git/hook-framework');
  const [scope, change] = [scopeOfHook(cwd, process.argv, notify), changeOfHook(process.env)];
  const asked: Chosen =
    flags.positionals.length > 0 || (scope.passesNoNames && change !== undefined)
      ? await chooseAsked(flags, openChanges)
      : { targets: [], failures: [], finder: (await openSelection(flags)).finder };
  if (!isInRepository(cwd) || change === undefined) return asked;
  const since = flags.text('since') ?? change.since;
  const changed = await openChanges({ ...change, since, staged: true, paths: [], isFromHook: true });
  const affected = await changed.selectAffected(
    asked.targets.map(({ file }) => file),
    scope.includes,
  );
  const isNew = ({ path }: Failure): boolean => !asked.failures.some((failure) => failure.path === path);
  return {
    ...asked,
    targets: [...asked.targets, ...affected.targets],
    failures: [...asked.failures, ...affected.failures.filter(isNew)],
  };
}

/** The files stay readable for as long as `use` takes. */
export async function withChosen<Result>(flags: Flags, use: (chosen: Chosen) => Promise<Result>): Promise<Result> {
  const opened: ChangedFiles[] = [];
  const openChanges: OpenChanges = async (request) => {
    const { ChangedFiles } = await import('../../../node/git/select-changes');
    const changed = new ChangedFiles({ ...configOptions(flags), ...request }, BUILT_IN_RULES, notify);
    opened.push(changed);
    return changed;
  };
  try {
    return await use(await (flags.toggle('from-hook') ? chooseForHook : chooseAsked)(flags, openChanges));
  } finally {
    for (const changed of opened) changed.close();
  }
}
