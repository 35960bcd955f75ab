// Builds the package when it is installed from git or packed. This runs before anything is installed, so it is plain JavaScript.
const { spawnSync } = require('node:child_process');
const { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } = require('node:fs');
const { join } = require('node:path');

const root = join(__dirname, '..');

/** Output goes to stderr, since the pre-commit framework takes all of `npm pack`'s stdout for a file name. */
function run(args) {
  const { status } = spawnSync(process.execPath, args, { cwd: root, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

/**
 * To prepare a global install from git, npm links its temporary clone into the global folder. It would then unpack
 * the package through that link, and delete it with the clone. So the link makes way for a real folder.
 */
function dropTemporaryLink() {
  const { npm_config_global_prefix: prefix, npm_package_name: name } = process.env;
  if (!prefix || !name || !/[\\/]_cacache[\\/]tmp[\\/]git-clone/.test(root)) return;
  const installed = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', name);
  if (!existsSync(installed) || !lstatSync(installed).isSymbolicLink() || realpathSync(installed) !== root) return;
  unlinkSync(installed);
  mkdirSync(installed);
}

dropTemporaryLink();
// A global install from git leaves out the devDependencies that the build needs.
if (!existsSync(join(root, 'node_modules', 'esbuild'))) {
  run([
    process.env.npm_execpath,
    'install',
    '--global=false',
    '--location=project',
    `--prefix=${root}`,
    '--include=dev',
    '--ignore-scripts',
    '--no-save',
    '--no-audit',
  ]);
}
run([join(root, 'node_modules', 'tsx', 'dist', 'cli.mjs'), join('scripts', 'build.ts')]);
