// Loads a config or a plugin that is code. Node caches every module forever. So a module is reused while its files are
// unchanged, and is loaded under a new URL after one of them changes.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { isDeepStrictEqual } from 'node:util';
import { attempt, errorCode } from '../../core/common/errors';
import { isCode } from '../../project/paths';
import { crypto } from '../system/lazy';
import { PACKAGE_ROOT, realPath } from '../system/paths';
import { hookImport } from './install-hooks';
import { inlineModule, VERSION_PARAMETER } from './module-hooks';
import { sourcesOnDisk } from './sources';
import { toJavaScript } from './typescript';

/** Matches code that reads the environment, the clock or files. Its result can change between runs. */
const READS_OUTSIDE = /\bprocess\b|\bDate\b|['"](?:node:)?(?:fs|child_process)\b/;
const COMPUTED_IMPORT = /\b(?:require|import)\((?!\s*(?:'[^']*'|"[^"]*")\s*[,)])/;

interface LoadedModule {
  sources: Map<string, string | undefined>;
  /** 0 at first. It gets a new number each time that the module's imports must be loaded again. */
  version: number;
  exported: Promise<unknown>;
  hasFailed: boolean;
}

const loaded = new Map<string, LoadedModule>();
/** The text of each file when it was first loaded. Node has cached that version under the file's plain URL. */
const loadedTexts = new Map<string, string | undefined>();
let loadCount = 0;

const importDefault = async (url: string): Promise<unknown> => ((await import(url)) as { default?: unknown }).default;

async function importJavaScript(file: string, query: string): Promise<unknown> {
  try {
    return await importDefault(pathToFileURL(file).href + query);
  } catch (error) {
    // The sandbox of a test runner may not support `import()`.
    if (!errorCode(error)?.startsWith('ERR_VM_DYNAMIC_IMPORT')) throw error;
    return createRequire(file)(file) as unknown;
  }
}

/** Imports a compiled copy, written next to the file so its imports resolve. In a read-only folder, uses the hooks. */
async function importTypeScript(file: string, query: string): Promise<unknown> {
  const code = toJavaScript(file, readFileSync(file, 'utf8'));
  const compiled = `${file}.${crypto().randomUUID()}.mjs`;
  try {
    if (attempt(() => writeFileSync(compiled, code))) return await importDefault(pathToFileURL(compiled).href + query);
    hookImport();
    return await importDefault(inlineModule(pathToFileURL(file).href + query, code));
  } catch (error) {
    if (error instanceof Error) error.message = error.message.replaceAll(compiled, file);
    throw error;
  } finally {
    attempt(() => rmSync(compiled, { force: true }));
  }
}

/** True if the modules that `file` imports may return a different result, even though no source has changed. */
function hasChangingParts(file: string, sources: LoadedModule['sources']): boolean {
  return [...sources].some(
    ([path, text = '']) => isCode(path) && (COMPUTED_IMPORT.test(text) || (path !== file && READS_OUTSIDE.test(text))),
  );
}

/** Removes a module from the `require` cache, together with the project's own modules that it required. */
function forgetRequired(cache: NodeJS.Dict<NodeModule>, path: string): void {
  const children = cache[path]?.children ?? [];
  Reflect.deleteProperty(cache, path);
  for (const { filename } of children)
    if (!filename.includes('node_modules') && !filename.startsWith(join(PACKAGE_ROOT, 'dist')))
      forgetRequired(cache, filename);
}

/** Reloads CommonJS sources. Otherwise Node 20 imports an uncached `module.exports = require(…)` as `{}`. */
function requireAgain(file: string, sources: LoadedModule['sources']): void {
  const require = createRequire(file);
  const requiring = [...sources].filter(
    ([path, text]) => text?.includes('require(') && realPath(path) in require.cache,
  );
  for (const path of sources.keys()) forgetRequired(require.cache, realPath(path));
  // Errors are ignored here, because the import that follows reports them.
  for (const [path] of requiring) attempt(() => require(path) as unknown);
}

interface LoadOptions {
  /** True for a config. A config that reads the environment, the clock or files runs again on every load. */
  isConfig?: boolean;
  /** Lets Node itself load TypeScript. Recent Node versions accept CommonJS there, but not all TypeScript syntax. */
  isNative?: boolean;
}

/** Returns the default export of the file's current content. */
export function loadModule(file: string, { isConfig = false, isNative = false }: LoadOptions = {}): Promise<unknown> {
  const [before, sources] = [loaded.get(file), sourcesOnDisk(file)];
  const runsAgain = isConfig && READS_OUTSIDE.test(sources.get(file) ?? '');
  const isUnchanged = before !== undefined && !before.hasFailed && isDeepStrictEqual(before.sources, sources);
  const isCurrent = isUnchanged && !(isConfig && hasChangingParts(file, sources));
  if (isCurrent && !runsAgain) return before.exported;

  const isOutdated = before
    ? !isCurrent
    : [...sources].some(([path, text]) => loadedTexts.has(path) && loadedTexts.get(path) !== text);
  const version = isOutdated ? ++loadCount : (before?.version ?? 0);
  const query = new URLSearchParams({
    ...(version > 0 && { [VERSION_PARAMETER]: String(version) }),
    ...(isCurrent && { run: String(++loadCount) }),
  }).toString();
  if (isOutdated) hookImport();
  if (isOutdated) requireAgain(file, sources);
  else if (isCurrent) Reflect.deleteProperty(createRequire(file).cache, realPath(file));
  for (const [path, text] of sources) if (!loadedTexts.has(path)) loadedTexts.set(path, text);

  const load = file.endsWith('.ts') && !isNative ? importTypeScript : importJavaScript;
  const entry = { sources, version, exported: load(file, query && `?${query}`), hasFailed: false };
  entry.exported.catch(() => (entry.hasFailed = true));
  loaded.set(file, entry);
  return entry.exported;
}
