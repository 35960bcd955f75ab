import manifest from '../../package.json';
import { type Files, readAll, toJson } from '../support/archive';

/** package.json without the development keys. It has no scripts, since some package managers block those. */
export const RELEASED_MANIFEST = { ...manifest, scripts: undefined, devDependencies: undefined };

/** Returns the files that the command needs at run time, with the same paths as in the npm package. */
export function runtimeFiles(): Files {
  const built = Object.entries(readAll('dist', 'schema.json', 'LICENSE')).filter(
    ([path]) => !/^dist\/(?:types\/|action)/.test(path),
  );
  return { ...Object.fromEntries(built), 'package.json': toJson(RELEASED_MANIFEST) };
}
