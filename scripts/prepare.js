// Builds the package when it is installed from git or packed. This runs before anything is installed, so it is plain JavaScript.
const { spawnSync } = require('node:child_process');
const { existsSync } = require('node:fs');
const { join } = require('node:path');

const root = join(__dirname, '..');

/** Output goes to stderr, since the pre-commit framework takes all of `npm pack`'s stdout for a file name. */
function run(args) {
  const { status } = spawnSync(process.execPath, args, { cwd: root, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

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
