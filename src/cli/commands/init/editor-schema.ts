// The JSON Schema that lets editors complete and check a config.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { PACKAGE_ROOT } from '../../../node/system/paths';
import { relativePath } from '../../../project/paths';

const INSTALLED = 'node_modules/csvlint-cli/schema.json';
const COPY = '.csvlintrc.schema.json';

/**
 * Gives a `$schema` that holds on every teammate's machine. The path of a global install would not, so a project that
 * has no csvlint of its own gets a copy.
 */
export function provideSchema(cwd: string, notes: string[]): string {
  for (let folder = cwd; dirname(folder) !== folder; folder = dirname(folder))
    if (existsSync(join(folder, INSTALLED)))
      return folder === cwd ? `./${INSTALLED}` : relativePath(cwd, join(folder, INSTALLED));
  // A plain copy would be read-only where the install is.
  writeFileSync(join(cwd, COPY), readFileSync(join(PACKAGE_ROOT, 'schema.json')));
  notes.push(`${COPY} lets editors complete the config; commit it too, or delete it and the "$schema" line`);
  return `./${COPY}`;
}
