import { execFileSync } from 'node:child_process';
import { chmodSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { type Files, readAll, toJson } from '../support/archive';
import { type Sbom, SBOM_FILE } from '../support/libraries';
import { RELEASED_MANIFEST } from './runtime';

/**
 * Returns manifests that list each bundled library as a bundled dependency with no code, so nothing is downloaded.
 * Tools such as `npm audit` need them, because they read the dependency tree and cannot look inside a bundle.
 */
function manifests(): Files {
  const { components } = JSON.parse(readFileSync(SBOM_FILE, 'utf8')) as Sbom;
  const dependencies: Record<string, string> = {};
  const files: Files = {};
  for (const { name, version, licenses } of components) {
    // A second version of a library needs a name of its own.
    const key = name in dependencies ? `${name}-${version}` : name;
    dependencies[key] = key === name ? version : `npm:${name}@${version}`;
    const description = `The code of this library is inside the bundles in ${RELEASED_MANIFEST.name}/dist.`;
    files[`node_modules/${key}/package.json`] = toJson({ name, version, license: licenses[0].expression, description });
  }
  return {
    ...files,
    'package.json': toJson({ ...RELEASED_MANIFEST, dependencies, bundleDependencies: Object.keys(dependencies) }),
  };
}

export function packTarball(destination: string): void {
  const staging = mkdtempSync(join(tmpdir(), 'csvlint-pack-'));
  try {
    const files = { ...readAll('dist', 'docs', 'spark', 'schema.json', 'README.md', 'LICENSE'), ...manifests() };
    for (const [path, content] of Object.entries(files)) {
      mkdirSync(dirname(join(staging, path)), { recursive: true });
      writeFileSync(join(staging, path), content);
    }
    chmodSync(join(staging, RELEASED_MANIFEST.bin.csvlint), 0o755);
    const npm = process.env.npm_execpath;
    if (npm === undefined) throw new Error('run this as "npm run package"');
    execFileSync(process.execPath, [npm, 'pack', '--loglevel=error', '--pack-destination', resolve(destination)], {
      cwd: staging,
    });
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
}
