// Builds the package when it is packed or installed from git. It is plain JavaScript, as no tools are installed yet.
const { spawnSync } = require('node:child_process');
const {
  copyFileSync,
  existsSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  realpathSync,
  renameSync,
  rmSync,
  unlinkSync,
  writeFileSync,
} = require('node:fs');
const { join } = require('node:path');

const root = join(__dirname, '..');
const NEEDED_TO_BUILD = `@types/node assemblyscript esbuild tsx typescript
  @eslint-community/regexpp ajv chardet cosmiconfig get-east-asian-width iconv-lite ignore import-meta-resolve js-yaml
  picocolors picomatch smol-toml sucrase vscode-languageserver yargs yargs-parser`.split(/\s+/);

/** Runs Node with its output on stderr, because pre-commit reads all of `npm pack`'s stdout as a file name. */
function run(args) {
  const { status } = spawnSync(process.execPath, args, { cwd: root, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

/**
 * Replaces npm's temporary link with a real folder. For a global install from git, npm links its temporary clone into
 * the global folder. It would then unpack the package through that link, and delete it together with the clone.
 */
function dropTemporaryLink() {
  const { npm_config_global_prefix: prefix, npm_package_name: name } = process.env;
  if (!prefix || !name || !/[\\/]_cacache[\\/]tmp[\\/]git-clone/.test(root)) return;
  const installed = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', name);
  if (!existsSync(installed) || !lstatSync(installed).isSymbolicLink() || realpathSync(installed) !== root) return;
  unlinkSync(installed);
  mkdirSync(installed);
}

/** Installs the tools and the bundled libraries at their locked versions, and nothing that only tests need. */
function installForBuild() {
  const { name, version, devDependencies } = require('../package.json');
  const wanted = Object.fromEntries(NEEDED_TO_BUILD.map((one) => [one, devDependencies[one]]));
  const folder = mkdtempSync(join(root, '.build-'));
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ name, version, devDependencies: wanted }));
  copyFileSync(join(root, 'package-lock.json'), join(folder, 'package-lock.json'));
  // Override the settings of the outer install, which this one inherits through the environment.
  const local = ['--global=false', '--location=project', `--prefix=${folder}`];
  run([process.env.npm_execpath, 'install', ...local, '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund']);
  rmSync(join(root, 'node_modules'), { recursive: true, force: true });
  renameSync(join(folder, 'node_modules'), join(root, 'node_modules'));
  rmSync(folder, { recursive: true });
}

dropTemporaryLink();
// The devDependencies are missing in a global install from git (as pre-commit makes) and in the GitHub Action.
if (!existsSync(join(root, 'node_modules', 'esbuild'))) installForBuild();
run([join(root, 'node_modules', 'tsx', 'dist', 'cli.mjs'), join('scripts', 'build.ts')]);
