import { quoted } from '../../../src/core/common/wording';
import { type ByteContext, type Entry, isFence, type Text } from '../../../src/core/engine/rule/bytes';

/** Where in a row something is, to follow "in". */
export function placeLabel(context: ByteContext, field: number): string {
  return field < 0 ? 'this line' : context.columnLabel(field);
}

export function delimiterLabel(delimiter: string): string {
  return delimiter === '\t' ? 'tab' : quoted(delimiter);
}

/** What to add to a message about some lines around the table, if one of them is a fence. */
export function fenceRemark(text: Text, { start, next }: Entry): string {
  const hasFence = text
    .slice(start, next)
    .split(/[\r\n]+/)
    .some(isFence);
  return hasFence ? ', with a Markdown code fence' : '';
}

/** A key and a value as they would stand in the config. */
export function setting(key: string, value: unknown): string {
  return `"${key}": ${JSON.stringify(value)}`;
}

const MISSING_LOOKALIKE = /^(?:|na|n\/a|nan|null|none|nil|\\n|-+|\?|0000-00-00.*)$/i;

/** Advice for a value that fails its type only by standing for nothing, or by its padding. */
export function spellingHelp(value: string, fitsTrimmed: boolean, isQuoted: boolean): string | undefined {
  if (MISSING_LOOKALIKE.test(value)) return `if it means "missing", add ${quoted(value)} to "nullValues"`;
  if (!fitsTrimmed) return undefined;
  // `trim` ignores only spaces and tabs, and only outside quotes.
  if (isQuoted) return 'remove the spaces around it, inside the quotes';
  const isTrimmable = value.replace(/^[ \t]+|[ \t]+$/g, '') === value.trim();
  return isTrimmable
    ? `remove the spaces around it, or set ${setting('trim', true)}`
    : 'remove the invisible characters around it';
}
