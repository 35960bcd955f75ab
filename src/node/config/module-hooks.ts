// Hooks for Node's `import`, used for configs and plugins. They are synchronous or not, depending on the Node version.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { PACKAGE_ROOT } from '../system/paths';

export const PACKAGE_NAME = 'csvlint-cli';
/** A URL parameter that makes Node load a changed module again. The module's own imports get it too. */
export const VERSION_PARAMETER = 'csvlint-version';
const INLINE_SCHEME = 'csvlint-inline:';

interface Resolved {
  url: string;
  shortCircuit?: boolean;
}

type Next<Result> = (specifier: string, context: object) => Result | Promise<Result>;

const inlineSources = new Map<string, string>();

/** Returns an import specifier that loads `source` as if it were the file at `url`. */
export function inlineModule(url: string, source: string): string {
  return INLINE_SCHEME + JSON.stringify([url, source]);
}

function withVersionOf(parentUrl: string | undefined, resolved: Resolved): Resolved {
  const version = parentUrl?.includes(VERSION_PARAMETER) && new URL(parentUrl).searchParams.get(VERSION_PARAMETER);
  if (!version || !resolved.url.startsWith('file:') || resolved.url.includes('/node_modules/')) return resolved;
  const url = new URL(resolved.url);
  url.searchParams.set(VERSION_PARAMETER, version);
  return { ...resolved, url: url.href };
}

export function resolve(
  specifier: string,
  context: { parentURL?: string },
  next: Next<Resolved>,
): Resolved | Promise<Resolved> {
  if (specifier.startsWith(INLINE_SCHEME)) {
    const [url, source] = JSON.parse(specifier.slice(INLINE_SCHEME.length)) as [string, string];
    inlineSources.set(url, source);
    return { url, shortCircuit: true };
  }
  const onFound = (resolved: Resolved): Resolved => withVersionOf(context.parentURL, resolved);
  // With a global install, a config cannot find csvlint in node_modules, so it gets the running copy.
  const onMissing = (error: unknown): Resolved => {
    if (specifier !== PACKAGE_NAME) throw error;
    return { url: pathToFileURL(join(PACKAGE_ROOT, 'dist', 'index.mjs')).href, shortCircuit: true };
  };
  try {
    const resolved = next(specifier, context);
    return 'then' in resolved ? resolved.then(onFound, onMissing) : onFound(resolved);
  } catch (error) {
    return onMissing(error);
  }
}

export function load(url: string, context: object, next: Next<object>): object {
  const source = inlineSources.get(url);
  inlineSources.delete(url);
  return source === undefined ? next(url, context) : { format: 'module', source, shortCircuit: true };
}
