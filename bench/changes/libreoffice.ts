// Opens tables in LibreOffice Calc and saves them as CSV again.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { basename, join } from 'node:path';

const FILTER = 'Text - txt - csv (StarCalc)';

/** The filter options for opening and saving: delimiter, quote, encoding, first line, column types, language, flags. */
export const WAYS = {
  'default settings': { open: '44,34,76', save: '44,34,76' },
  'no special numbers, text quoted': { open: '44,34,76,1,,1033,false,false', save: '44,34,76,1,,0,true' },
  'semicolons, windows-1252': { open: '44,34,76', save: '59,34,1' },
};
export type Way = keyof typeof WAYS;

/** Returns the paths of the saved copies. Copies that are in `folder` already are not made again. */
export function resave(files: string[], way: Way, folder: string): string[] {
  const output = join(folder, way.replace(/\W+/g, '-'));
  const copyOf = (file: string): string => join(output, basename(file));
  mkdirSync(output, { recursive: true });
  const missing = files.filter((file) => !existsSync(copyOf(file)));
  const { open, save } = WAYS[way];
  const args = ['--headless', `--infilter=${FILTER}:${open}`, '--convert-to', `csv:${FILTER}:${save}`];
  // LibreOffice stops without an error after about 250 files.
  while (missing.length > 0) execFileSync('soffice', [...args, '--outdir', output, ...missing.splice(0, 100)]);
  return files.map(copyOf);
}
