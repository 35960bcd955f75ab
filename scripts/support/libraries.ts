// Lists the libraries inside a bundle, for the licence file and for audit tools.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Metafile } from 'esbuild';
import manifest from '../../package.json';

export const SBOM_FILE = 'dist/sbom.cdx.json';

export interface Library {
  name: string;
  version: string;
  license: string;
  licenceText: string;
}

export interface Sbom {
  components: { name: string; version: string; licenses: { expression: string }[] }[];
}

export function librariesIn(bundles: Metafile[]): Library[] {
  const folders = bundles
    .flatMap(({ inputs }) => Object.keys(inputs))
    .flatMap((input) => /^(?!\(disabled\)).*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []);
  const libraries = [...new Set(folders)].sort().map((folder): Library => {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Library;
    const file = readdirSync(folder).find((one) => /^licen[cs]e/i.test(one));
    return { name, version, license, licenceText: file ? readFileSync(join(folder, file), 'utf8') : `${license}\n` };
  });
  return [...new Map(libraries.map((library) => [`${library.name}@${library.version}`, library])).values()];
}

export function licencesOf(libraries: Library[]): string {
  return libraries.map(({ name, version, licenceText }) => `# ${name} ${version}\n\n${licenceText}`).join('\n');
}

/** Returns a software bill of materials (SBOM) in the CycloneDX format. */
export function sbomOf(libraries: Library[]): string {
  const component = ({ name, version, license }: Omit<Library, 'licenceText'>, type: string): object => {
    const purl = `pkg:npm/${name.replace('@', '%40')}@${version}`;
    return { type, 'bom-ref': purl, name, version, purl, licenses: [{ expression: license }] };
  };
  const sbom = {
    bomFormat: 'CycloneDX',
    specVersion: '1.5',
    version: 1,
    metadata: { component: component(manifest, 'application') },
    components: libraries.map((library) => component(library, 'library')),
  };
  return `${JSON.stringify(sbom, undefined, 2)}\n`;
}
