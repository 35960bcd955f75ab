// Escapes cell text and file names, so that neither a terminal nor a CI runner can interpret them as commands.
import { visible } from './wording';

/** The start of a CI command, anywhere in a line: "##[" (GitHub), "##vso[" (Azure) or "##teamcity[". */
const LOG_COMMAND = /#(?=#[a-z]*\[)/gi;

export function withoutCommands(text: string): string {
  return text.replace(LOG_COMMAND, '#\\').replace(/^([^\S\n]*):(?=:)/gm, '$1:\\');
}

/** Escapes text for one line in a terminal or a log. */
export function escapeForLog(text: string): string {
  return withoutCommands(visible(text));
}

/** Like JSON.stringify, but also escapes control characters and CI commands. The result parses to the same value. */
export function escapedJson(value: unknown, indent?: number): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(value, undefined, indent)
    .replace(LOG_COMMAND, escape)
    .replace(/[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g, escape);
}

/** Escapes text for one line of XML or HTML, in content or in an attribute. */
export function escapeMarkup(text: string): string {
  const named: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };
  return visible(text)
    .replace(/[&<>"']/g, (character) => named[character])
    .replace(LOG_COMMAND, '&#35;')
    .replace(/^(\s*):(?=:)/, '$1&#58;');
}
