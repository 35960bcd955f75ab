// Provides the JSON Schema that editors use to autocomplete and validate a config.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { PACKAGE_ROOT } from '../../../node/system/paths';
import { relativePath } from '../../../project/paths';

const INSTALLED = 'node_modules/csvlint-cli/schema.json';
const COPY = '.csvlintrc.schema.json';

/**
 * Returns a `$schema` path that works on every teammate's machine. The path of a global install would not, so the JSON
 * Schema is copied into a project that does not have csvlint in node_modules.
 */
export function provideSchema(cwd: string, notes: string[]): string {
  for (let folder = cwd; dirname(folder) !== folder; folder = dirname(folder))
    if (existsSync(join(folder, INSTALLED)))
      return folder === cwd ? `./${INSTALLED}` : relativePath(cwd, join(folder, INSTALLED));
  // `copyFileSync` would keep the permissions, and the installed file may be read-only.
  writeFileSync(join(cwd, COPY), readFileSync(join(PACKAGE_ROOT, 'schema.json')));
  notes.push(`${COPY} lets editors autocomplete the config; commit it too, or delete it and the "$schema" line`);
  return `./${COPY}`;
}
