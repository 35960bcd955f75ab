import { UserError } from '../../core/common/errors';
import { escapeForLog } from '../../core/common/escape';
import { relativePath } from '../../project/paths';
import type { Command } from '../common/flags';
import { print } from '../common/io';

const OUTCOMES = {
  created: 'Installed the hook in',
  updated: 'The hook was already installed, and is up to date in',
  added: 'Added csvlint to the top of the hook in',
  chained: 'Renamed your hook to pre-commit.before-csvlint; it still runs, after csvlint. Installed the hook in',
  listed: 'Nothing to install: the pre-commit framework runs csvlint through',
};

const FRAMEWORK_ADVICE = `
This repository uses pre-commit or prek. Their "install" command replaces the hook, and keeps csvlint's lines in
pre-commit.legacy. Those lines work only in this clone, and "install --overwrite" removes them. To run csvlint for
everyone, add this to .pre-commit-config.yaml instead:

  - repo: <the git URL of csvlint>
    rev: <a commit>
    hooks:
      - id: csvlint
`;

export const installHookCommand: Command = {
  usage: 'install-hook',
  summary: 'Add a git pre-commit hook that runs "csvlint --staged"',
  flags: {},
  async run(flags) {
    if (flags.positionals.length > 0) throw new UserError('install-hook takes no arguments');
    const { file, action, hasFramework } = (await import('../../node/git/hook')).installHook(process.cwd());
    await print([`${OUTCOMES[action]} ${escapeForLog(relativePath(process.cwd(), file))}\n`]);
    if (hasFramework && action !== 'listed') await print([FRAMEWORK_ADVICE]);
    return 0;
  },
};
