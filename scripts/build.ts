// Builds the package: the generated modules in src/, then the bundles, the types and schema.json.
import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import Ajv from 'ajv';
import standaloneCode from 'ajv/dist/standalone';
import { build, type Metafile, type Plugin } from 'esbuild';
import { COLUMN_SCHEMA, CONFIG_SCHEMA, DATASET_KEYS, type Schema } from '../src/core/config/settings/schema';
import { constraintTypes } from './constraint-types';
import { FOR_NODE } from './support/bundling';
import { librariesIn, licencesOf, SBOM_FILE, sbomOf } from './support/libraries';

process.chdir(join(__dirname, '..'));

function runTool(script: string, args: string[]): void {
  execFileSync(process.execPath, [join('node_modules', script), ...args], {
    stdio: ['ignore', process.stderr, process.stderr],
  });
}

/** Moves the parts that occur several times into definitions, so that their code is generated once. */
function withSharedKeys(schema: Schema): Schema {
  const shared: Record<string, Schema> = { ...DATASET_KEYS, column: COLUMN_SCHEMA };
  const refer = (key: string, value: unknown): unknown => {
    const name = Object.keys(shared).find((one) => shared[one] === value);
    return name && key !== '' ? { $ref: `#/definitions/${name}` } : value;
  };
  const withReferences = (part: Schema): Schema => JSON.parse(JSON.stringify(part, refer)) as Schema;
  const definitions = Object.fromEntries(Object.entries(shared).map(([name, part]) => [name, withReferences(part)]));
  return { ...withReferences(schema), definitions };
}

/** Compiles the config's JSON Schema at build time. Doing it at run time would take as long as starting Node. */
function compileValidator(): void {
  const ajv = new Ajv({
    code: { source: true },
    allErrors: true,
    verbose: true,
    inlineRefs: false,
    allowUnionTypes: true,
    strictTypes: false,
    strictTuples: false,
    messages: false,
  });
  ajv.addSchema(withSharedKeys(CONFIG_SCHEMA), 'config');
  writeFileSync('src/core/config/settings/validator.js', standaloneCode(ajv, { validate: 'config' }));
  writeFileSync('schema.json', `${JSON.stringify(CONFIG_SCHEMA, undefined, 2)}\n`);
}

function compileKernel(): void {
  const binary = 'dist/kernel.wasm';
  const flags = ['-O3', '--noAssert', '--enable', 'simd', '--runtime', 'stub', '--importMemory', '--noExportMemory'];
  runTool('assemblyscript/bin/asc.js', ['assembly/index.ts', '--outFile', binary, ...flags]);
  writeFileSync(
    'src/core/read/parse/scan/kernel-binary.js',
    `exports.KERNEL_BASE64 = '${readFileSync(binary).toString('base64')}';\n`,
  );
  rmSync(binary);
}

/** Libraries that most runs never load. Each one is bundled into a separate file. */
const SELDOM_USED = [
  '@eslint-community/regexpp',
  'ajv',
  'ajv/dist/2019',
  'ajv/dist/2020',
  'iconv-lite',
  'chardet',
  'js-yaml',
  'parse-json',
  'import-fresh',
  'import-meta-resolve',
  'smol-toml',
  'sucrase',
  'yargs',
];

/** Bundles the libraries into the package, because npm loses the dependencies of a global install from git. */
async function bundleLibraries(): Promise<Metafile> {
  const fromCosmiconfig = createRequire(require.resolve('cosmiconfig'));
  const entryPoints = Object.fromEntries(SELDOM_USED.map((name) => [name, fromCosmiconfig.resolve(name)]));
  return (await build({ ...FOR_NODE, entryPoints, outdir: 'dist/vendor' })).metafile;
}

/** Keeps the seldom used libraries out of a bundle, and points their imports to dist/vendor. */
const vendorFiles: Plugin = {
  name: 'vendor-files',
  setup(bundler) {
    const filter = new RegExp(`^(${SELDOM_USED.join('|')})$`);
    bundler.onResolve({ filter }, ({ path }) => ({ path: `./vendor/${path}.js`, external: true }));
  },
};

async function bundle(): Promise<Metafile> {
  const { metafile } = await build({
    entryPoints: {
      csvlint: 'src/cli/bin.ts',
      index: 'src/index.ts',
      worker: 'src/worker.ts',
      unpacker: 'src/unpacker.ts',
      'module-hooks': 'src/module-hooks.ts',
      action: 'src/action/main.ts',
      lsp: 'src/lsp/index.ts',
      'lsp-worker': 'src/lsp/worker.ts',
    },
    outdir: 'dist',
    ...FOR_NODE,
    external: ['typescript'],
    plugins: [vendorFiles],
  });
  chmodSync('dist/csvlint.js', 0o755);
  // Write an ES module wrapper, because importing the CommonJS bundle directly would add a default export.
  const names = Object.keys(createRequire(__filename)('../dist/index.js') as object);
  writeFileSync('dist/index.mjs', `export { ${names.join(', ')} } from './index.js';\n`);
  return metafile;
}

async function main(): Promise<void> {
  rmSync('dist', { recursive: true, force: true });
  writeFileSync('src/core/model/constraint-options.ts', constraintTypes());
  compileValidator();
  compileKernel();
  const libraries = librariesIn([await bundle(), await bundleLibraries()]);
  writeFileSync('dist/BUNDLED-LICENSES.txt', licencesOf(libraries));
  writeFileSync(SBOM_FILE, sbomOf(libraries));
  runTool('typescript/bin/tsc', ['--project', 'tsconfig.types.json']);
}

void main();
