// What the name of a file says about it.
import { basename } from 'node:path';

export const CONFIG_NAMES = [
  'package.json',
  ...['', '.json', '.yaml', '.yml', '.js', '.cjs', '.mjs', '.ts'].map((ending) => `.csvlintrc${ending}`),
  ...['.js', '.cjs', '.mjs', '.ts', '.json', '.yaml', '.yml'].map((ending) => `csvlint.config${ending}`),
];

export function hasDataExtension(path: string): boolean {
  return /\.[ctp]sv(\.gz)?$/i.test(path);
}

export function isCode(file: string): boolean {
  return /\.[cm]?[jt]s$/.test(file);
}

export const mayBeDescriptor = (path: string): boolean => /\.(?:json|jsonld|ya?ml)$/i.test(path);

export const PACKAGE_NAMES = ['datapackage.json', 'datapackage.yaml', 'datapackage.yml'];

/** A file of such a name is a descriptor, even if it cannot be read as one. */
export const isSurelyDescriptor = (file: string): boolean =>
  PACKAGE_NAMES.includes(basename(file)) || /(?:^|\.)[ct]sv-metadata\.json$/i.test(basename(file));
