// Which files on disk a config or a plugin is made of. Code can name those in any way, so this goes by the paths in its text.
import { readFileSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { attempt } from '../../core/common/errors';
import { isCode } from '../../project/file-names';
import { realPath } from '../system/paths';

/** In quotes, where it can hold spaces, or bare as in YAML. */
const RELATIVE_PATH = /(?<=['"`])\.\.?\/[^\n'"`]+|\.\.?\/[^\s'"`,\]]+/g;
const MODULE_ENDINGS = ['', '.js', '.json', '/index.js', '/index.json'];

/** The file and all that it may import, each with its text. The text is undefined for a file that is not there. */
export function sourcesOnDisk(file: string, found = new Map<string, string | undefined>()): typeof found {
  if (found.has(file)) return found;
  found.set(file, undefined);
  attempt(() => statSync(file, { throwIfNoEntry: false })?.isFile() && found.set(file, readFileSync(file, 'utf8')));
  const text = found.get(file) ?? '';
  if (!isCode(file) && !/\$import|plugins/.test(text)) return found;
  for (const [name] of text.matchAll(RELATIVE_PATH)) {
    // Node resolves an import from where a link leads.
    const folder = dirname(isCode(file) ? realPath(file) : file);
    for (const path of MODULE_ENDINGS.map((ending) => resolve(folder, name + ending)))
      if (isCode(path) || /\.(?:json|ya?ml)$/.test(path)) sourcesOnDisk(path, found);
  }
  return found;
}
