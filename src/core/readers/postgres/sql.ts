// Writes users' text for SQL, psql and the shell, so that it always stays data.
import type { SimpleLetter } from '../loading/simple-patterns';

export const TO_DATE_CODES: Record<SimpleLetter, string> = {
  ...{ y: 'YYYY', M: 'MM', MMM: 'Mon', MMMM: 'Month', d: 'DD', T: '"T"' },
  ...{ H: 'HH24', h: 'HH12', a: 'AM', m: 'MI', s: 'SS', S: 'US' },
};

/** Characters that would end a line of psql, or that a terminal or a CI runner could take for a command. */
// eslint-disable-next-line no-control-regex -- control characters are what this looks for
const UNSAFE = /[\x01-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ufeff]|#(?=#[a-z]*\[)/gi;

export const isSafeOnOneLine = (text: string): boolean => text.search(UNSAFE) < 0;

const hexOf = (character: string): string => character.charCodeAt(0).toString(16).padStart(4, '0');

/** An E'' literal means the same whatever `standard_conforming_strings` is. */
export function sqlText(text: string): string {
  const doubled = text.replaceAll("'", "''");
  if (isSafeOnOneLine(text) && !text.includes('\\')) return `'${doubled}'`;
  const escape = (character: string): string => (character === '\t' ? '\\t' : `\\u${hexOf(character)}`);
  return `E'${doubled.replaceAll('\\', '\\\\').replace(UNSAFE, escape)}'`;
}

export const sqlList = (texts: Iterable<string>): string => `(${[...texts].map(sqlText).join(', ')})`;

export function sqlName(name: string): string {
  const doubled = name.replaceAll('"', '""');
  if (isSafeOnOneLine(name)) return `"${doubled}"`;
  return `U&"${doubled.replaceAll('\\', '\\\\').replace(UNSAFE, (character) => `\\${hexOf(character)}`)}"`;
}

/** A file name or a command for \copy, which knows no backslash escapes. */
export const copyText = (text: string): string => `'${text.replaceAll("'", "''")}'`;

/** Double quotes are easier to read inside `copyText` than single ones. */
export const shellWord = (text: string): string => `"${text.replace(/["$`\\]/g, '\\$&')}"`;
