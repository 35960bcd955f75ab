// Builds the package: the generated modules in src/, then the bundles, the types and schema.json.
import { execFileSync } from 'node:child_process';
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import Ajv from 'ajv';
import standaloneCode from 'ajv/dist/standalone';
import { build, type Metafile, type Plugin } from 'esbuild';
import { CONFIG_SCHEMA, DATASET_KEYS, type Schema } from '../src/core/config/schema';

process.chdir(join(__dirname, '..'));

function runTool(script: string, args: string[]): void {
  execFileSync(process.execPath, [join('node_modules', script), ...args], {
    stdio: ['ignore', process.stderr, process.stderr],
  });
}

/** `defaults` and a dataset have the same keys. By reference, the code that checks the large ones is there only once. */
function withSharedKeys(schema: Schema): Schema {
  const { columns, preamble, rules } = DATASET_KEYS;
  const shared: Record<string, Schema> = { columns, preamble, rules };
  const refer = (_key: string, value: unknown): unknown => {
    const name = Object.keys(shared).find((key) => shared[key] === value);
    return name ? { $ref: `#/definitions/${name}` } : value;
  };
  return { ...(JSON.parse(JSON.stringify(schema, refer)) as Schema), definitions: shared };
}

/** Compiling the schema at run time would cost as much as starting Node. */
function compileValidator(): void {
  const ajv = new Ajv({
    code: { source: true },
    allErrors: true,
    verbose: true,
    inlineRefs: false,
    allowUnionTypes: true,
    strictTypes: false,
    messages: false,
  });
  ajv.addSchema(withSharedKeys(CONFIG_SCHEMA), 'config');
  writeFileSync('src/core/config/validator.js', standaloneCode(ajv, { validate: 'config' }));
  writeFileSync('schema.json', `${JSON.stringify(CONFIG_SCHEMA, undefined, 2)}\n`);
}

function compileKernel(): void {
  const binary = 'dist/kernel.wasm';
  const flags = ['-O3', '--noAssert', '--enable', 'simd', '--runtime', 'stub', '--importMemory', '--noExportMemory'];
  runTool('assemblyscript/bin/asc.js', ['assembly/index.ts', '--outFile', binary, ...flags]);
  writeFileSync(
    'src/core/parse/scan/kernel-binary.js',
    `exports.KERNEL_BASE64 = '${readFileSync(binary).toString('base64')}';\n`,
  );
  rmSync(binary);
}

/** Each of these libraries gets a file of its own, which most runs never load. */
const SELDOM_USED = ['iconv-lite', 'chardet', 'js-yaml', 'parse-json', 'import-fresh'];

const FOR_NODE = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  minify: true,
  metafile: true,
  logLevel: 'warning',
} as const;

/** The package brings its libraries along, because npm loses the dependencies of a global install from git. */
async function bundleLibraries(): Promise<Metafile> {
  const fromCosmiconfig = createRequire(require.resolve('cosmiconfig'));
  const entryPoints = Object.fromEntries(SELDOM_USED.map((name) => [name, fromCosmiconfig.resolve(name)]));
  return (await build({ ...FOR_NODE, entryPoints, outdir: 'dist/vendor' })).metafile;
}

/** Defers the modules that libraries load at once but seldom use. */
const deferImports: Plugin = {
  name: 'defer-imports',
  setup(bundler) {
    const stubs: Record<string, string> = {
      // The other helpers would bring in all of yargs, which only the help needs.
      'yargs/helpers': "export { default as Parser } from 'yargs-parser';",
      // cosmiconfig needs this only to name the temporary file of a TypeScript config.
      crypto: "export const randomUUID = () => require('node:crypto').randomUUID();",
      'fs/promises':
        "module.exports = new Proxy({}, { get: (_, name) => name === '__esModule' ? undefined : require('node:fs/promises')[name] });",
      // A TypeScript config is compiled by the project's own copy, which a global csvlint would not find.
      typescript: `const own = require('node:module').createRequire(__filename);
        export default own(own.resolve('typescript', { paths: [process.cwd(), __dirname] }));`,
    };
    bundler.onResolve({ filter: new RegExp(`^(${SELDOM_USED.join('|')})$`) }, ({ path }) => ({
      path: `./vendor/${path}.js`,
      external: true,
    }));
    bundler.onResolve(
      { filter: new RegExp(`^(${Object.keys(stubs).join('|')})$`) },
      ({ path, namespace, resolveDir }) =>
        namespace === 'deferred' ? undefined : { path, namespace: 'deferred', pluginData: resolveDir },
    );
    // cosmiconfig would run a .config/config.js in the working folder, even beside --config. That must not happen on a stranger's checkout.
    bundler.onLoad({ filter: /cosmiconfig.dist.defaults\.js$/ }, ({ path }) => ({
      contents: `${readFileSync(path, 'utf8')}\nexports.metaSearchPlaces = [];`,
    }));
    bundler.onLoad({ filter: /./, namespace: 'deferred' }, ({ path, pluginData }) => ({
      contents: stubs[path],
      resolveDir: pluginData as string,
    }));
  },
};

async function bundle(): Promise<Metafile> {
  const { metafile } = await build({
    entryPoints: {
      csvlint: 'src/cli/bin.ts',
      index: 'src/index.ts',
      worker: 'src/worker.ts',
    },
    outdir: 'dist',
    ...FOR_NODE,

    define: { 'import.meta.url': 'importMetaUrl' },
    banner: { js: '"use strict";const importMetaUrl=require("node:url").pathToFileURL(__filename).href;' },
    plugins: [deferImports],
  });
  writeFileSync('dist/csvlint.js', `#!/usr/bin/env node\n${readFileSync('dist/csvlint.js', 'utf8')}`);
  chmodSync('dist/csvlint.js', 0o755);
  // Importing the CommonJS bundle itself would add a default export.
  writeFileSync(
    'dist/index.mjs',
    "export { defineConfig, defineRule, formatReport, lint, lintSource } from './index.js';\n",
  );
  return metafile;
}

function collectLicences(bundles: Metafile[]): void {
  const folders = new Set(
    bundles
      .flatMap(({ inputs }) => Object.keys(inputs))
      .flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []),
  );
  const texts = [...folders].sort().map((folder) => {
    const name = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
    return `# ${folder.split('node_modules/').at(-1)}\n\n${name ? readFileSync(join(folder, name), 'utf8') : ''}`;
  });
  writeFileSync('dist/BUNDLED-LICENSES.txt', texts.join('\n'));
}

async function main(): Promise<void> {
  rmSync('dist', { recursive: true, force: true });
  compileValidator();
  compileKernel();
  collectLicences([await bundle(), await bundleLibraries()]);
  runTool('typescript/bin/tsc', ['--project', 'tsconfig.types.json']);
}

void main();
