// Recognizes configs, schema files, data files and code by their file names.
import { basename } from 'node:path';
import { IMPORTERS } from '../core/config/importers/standards';

export const CONFIG_NAMES = [
  'package.json',
  ...['', '.json', '.yaml', '.yml', '.js', '.cjs', '.mjs', '.ts'].map((ending) => `.csvlintrc${ending}`),
  ...['.js', '.cjs', '.mjs', '.ts', '.json', '.yaml', '.yml'].map((ending) => `csvlint.config${ending}`),
];

export const hasDataExtension = (path: string): boolean => /\.[ctp]sv(\.gz)?$/i.test(path);
export const mayBeDescriptor = (path: string): boolean => /\.(?:json|jsonld|ya?ml)$/i.test(path);

export const SCHEMA_FILE_NAMES = IMPORTERS.map(({ fileNames }) => fileNames);

/** True if the name alone shows that this is a schema file, even if its content is broken. */
export const isSurelyDescriptor = (file: string): boolean =>
  SCHEMA_FILE_NAMES.some(({ above, certain }) => above?.includes(basename(file)) || certain?.test(basename(file)));

/** True if the name suggests a schema file that lists its data files. */
export const hasDescriptorName = (file: string): boolean =>
  isSurelyDescriptor(file) || SCHEMA_FILE_NAMES.some(({ likely }) => likely?.test(basename(file)));
