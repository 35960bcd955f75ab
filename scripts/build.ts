// Builds the package: the generated modules in src/, then the bundles, the types and schema.json.
import { execFileSync } from 'node:child_process';
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import standaloneCode from 'ajv/dist/standalone';
import { build, type Metafile, type Plugin } from 'esbuild';
import { CONFIG_SCHEMA } from '../src/config/schema';

process.chdir(join(__dirname, '..'));

function runTool(script: string, args: string[]): void {
  execFileSync(process.execPath, [join('node_modules', script), ...args], {
    stdio: ['ignore', process.stderr, process.stderr],
  });
}

/** Compiling the schema at run time would cost as much as starting Node. */
function compileValidator(): void {
  const ajv = new Ajv({
    code: { source: true },
    allErrors: true,
    verbose: true,
    allowUnionTypes: true,
    strictTypes: false,
    messages: false,
  });
  ajv.addSchema(CONFIG_SCHEMA, 'config');
  writeFileSync('src/config/validator.js', standaloneCode(ajv, { validate: 'config' }));
  writeFileSync('schema.json', `${JSON.stringify(CONFIG_SCHEMA, undefined, 2)}\n`);
}

function compileKernel(): void {
  const binary = 'dist/kernel.wasm';
  const flags = ['-O3', '--noAssert', '--enable', 'simd', '--runtime', 'stub', '--importMemory', '--noExportMemory'];
  runTool('assemblyscript/bin/asc.js', ['assembly/index.ts', '--outFile', binary, ...flags]);
  writeFileSync(
    'src/parse/kernel-binary.js',
    `exports.KERNEL_BASE64 = '${readFileSync(binary).toString('base64')}';\n`,
  );
  rmSync(binary);
}

/** Defers the modules that libraries load at once but seldom use. */
const deferImports: Plugin = {
  name: 'defer-imports',
  setup(bundler) {
    const stubs: Record<string, string> = {
      // Only yargs's help measures text, and string-width sets up Intl as it loads.
      'string-width': "export default (text) => require('string-width').default(text);",
      // cosmiconfig needs this only to name the temporary file of a TypeScript config.
      crypto: "export const randomUUID = () => require('node:crypto').randomUUID();",
      assert: ['strictEqual', 'notStrictEqual']
        .map((name) => `export const ${name} = (...args) => require('node:assert').${name}(...args);`)
        .join('\n'),
    };
    // cosmiconfig's other loaders stay out of the bundle, and come from its installed copy.
    for (const name of ['js-yaml', 'parse-json', 'import-fresh']) {
      stubs[name] =
        `const own = require('node:module').createRequire(__filename); module.exports = require('node:module').createRequire(own.resolve('cosmiconfig'))('${name}');`;
    }
    bundler.onResolve(
      { filter: new RegExp(`^(${Object.keys(stubs).join('|')})$`) },
      ({ path, namespace, resolveDir }) =>
        namespace === 'deferred' ? undefined : { path, namespace: 'deferred', pluginData: resolveDir },
    );
    bundler.onLoad({ filter: /./, namespace: 'deferred' }, ({ path, pluginData }) => ({
      contents: stubs[path],
      resolveDir: pluginData as string,
    }));
  },
};

async function bundle(): Promise<Metafile> {
  const { metafile } = await build({
    entryPoints: { csvlint: 'src/cli/bin.ts', index: 'src/index.ts', worker: 'src/worker.ts' },
    outdir: 'dist',
    bundle: true,
    platform: 'node',
    target: 'node20',
    format: 'cjs',
    minifyWhitespace: true,
    minifySyntax: true,
    metafile: true,
    // These are large, and loaded only when needed.
    external: ['iconv-lite', 'chardet', 'typescript'],
    define: { 'import.meta.url': 'importMetaUrl' },
    banner: {
      js: '#!/usr/bin/env node\n"use strict";const importMetaUrl=require("node:url").pathToFileURL(__filename).href;',
    },
    plugins: [deferImports],
    logLevel: 'warning',
  });
  chmodSync('dist/csvlint.js', 0o755);
  // Importing the CommonJS bundle itself would add a default export.
  writeFileSync(
    'dist/index.mjs',
    "export { defineConfig, defineRule, formatReport, lint, lintSource } from './index.js';\n",
  );
  return metafile;
}

function collectLicences({ inputs }: Metafile): void {
  const folders = new Set(
    Object.keys(inputs).flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []),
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
  collectLicences(await bundle());
  runTool('typescript/bin/tsc', ['--project', 'tsconfig.types.json']);
}

void main();
