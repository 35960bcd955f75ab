import manifest from '../../package.json';
import { type Files, readAll, toJson } from '../support/archive';

/** The manifest without what only a checkout needs. With no scripts, no package manager has anything to refuse. */
export const RELEASED_MANIFEST = { ...manifest, scripts: undefined, devDependencies: undefined };

/** What the command needs to run, laid out as in the npm package. */
export function runtimeFiles(): Files {
  const built = Object.entries(readAll('dist', 'schema.json', 'LICENSE')).filter(
    ([path]) => !/^dist\/(?:types\/|action)/.test(path),
  );
  return { ...Object.fromEntries(built), 'package.json': toJson(RELEASED_MANIFEST) };
}
