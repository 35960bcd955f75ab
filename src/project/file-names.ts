// What the name of a file says about it.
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
