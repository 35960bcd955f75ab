import { chmodSync, existsSync, lstatSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { UserError } from '../../core/common/errors';
import { PACKAGE_ROOT } from '../system/paths';
import { Repository } from './repository';

const [BEGIN, END] = ['# >>> csvlint', '# <<< csvlint'];
const KEPT_NAME = 'pre-commit.before-csvlint';

function shellWord(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

/** Looks only for what is installed: npx would fetch a stranger's package of the same name. */
function hookLines(): string {
  const [node, script] = [process.execPath, join(PACKAGE_ROOT, 'dist', 'csvlint.js')].map(shellWord);
  return `${BEGIN}
if [ -x node_modules/.bin/csvlint ] && command -v node >/dev/null 2>&1; then
  node_modules/.bin/csvlint --staged || exit $?
elif [ -x ${node} ] && [ -f ${script} ]; then
  ${node} ${script} --staged || exit $?
elif command -v csvlint >/dev/null 2>&1; then
  csvlint --staged || exit $?
else
  echo 'csvlint is not installed: install it, or commit with --no-verify' >&2
  exit 1
fi
${END}
`;
}

function writeHook(file: string, content: string): void {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, content, 'latin1');
  chmodSync(file, lstatSync(file).mode | 0o111);
}

/** Adds csvlint to the pre-commit hook, and says what it did. */
export function installHook(cwd: string): { file: string; action: 'created' | 'updated' | 'added' | 'chained' } {
  const repository = Repository.around(cwd);
  const folder = repository.gitPath('hooks');
  // husky writes its own folder anew, and runs the files beside it with sh.
  const isHusky = /\.husky[\\/]_$/.test(folder);
  const file = join(isHusky ? dirname(folder) : folder, 'pre-commit');
  const lines = Buffer.from(hookLines()).toString('latin1');
  const stats = lstatSync(file, { throwIfNoEntry: false });
  if (!stats) {
    writeHook(file, `#!/bin/sh\n${lines}`);
    return { file, action: 'created' };
  }
  const existing = stats.isFile() ? readFileSync(file, 'latin1') : '';
  const own = new RegExp(`${BEGIN}\n.*?${END}\n`, 's');
  if (own.test(existing)) {
    writeHook(
      file,
      existing.replace(own, () => lines),
    );
    return { file, action: 'updated' };
  }
  // At the top, since a hook may end in exit or exec.
  const shebang = /^#!.*\b(?:ba|da|z|k)?sh\b.*\n/.exec(existing)?.[0] ?? (isHusky ? '' : undefined);
  if (shebang !== undefined && (isHusky || stats.mode & 0o100)) {
    writeHook(file, shebang + lines + existing.slice(shebang.length));
    return { file, action: 'added' };
  }
  const kept = join(dirname(file), KEPT_NAME);
  if (existsSync(kept)) throw new UserError(`cannot keep the present hook: ${kept} exists already`);
  renameSync(file, kept);
  writeHook(
    file,
    `#!/bin/sh\n${lines}kept="$(dirname "$0")/${KEPT_NAME}"\nif [ -x "$kept" ]; then exec "$kept" "$@"; fi\n`,
  );
  return { file, action: 'chained' };
}
