// Cell text and file names must never act: not on a terminal, and not on a CI runner that reads the log.
import { visible } from '../common/wording';

/** GitHub obeys "##[" anywhere in a line, and Azure "##vso[". TeamCity has "##teamcity[". */
const LOG_COMMAND = /#(?=#[a-z]*\[)/gi;

export function withoutCommands(text: string): string {
  return text.replace(LOG_COMMAND, '#\\').replace(/^([^\S\n]*):(?=:)/gm, '$1:\\');
}

/** One line of text for a terminal or a log. */
export function inert(text: string): string {
  return withoutCommands(visible(text));
}

/** JSON that is safe to print. It parses to just what JSON.stringify's does. */
export function inertJson(value: unknown, indent?: number): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(value, undefined, indent)
    .replace(LOG_COMMAND, escape)
    .replace(/[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g, escape);
}

/** One line of text for XML or HTML, in content or in an attribute. */
export function markup(text: string): string {
  const named: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };
  return visible(text)
    .replace(/[&<>"']/g, (character) => named[character])
    .replace(LOG_COMMAND, '&#35;')
    .replace(/^(\s*):(?=:)/, '$1&#58;');
}
