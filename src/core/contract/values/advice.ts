// Pieces of the help that findings give.
import { shorten, visible } from '../../common/wording';
import type { ColumnSpec } from './column';

/** Formats a key and its value as they are written in a config. */
export function setting(key: string, value: unknown): string {
  return `"${key}": ${JSON.stringify(value)}`;
}

const MAX_OWN_MESSAGE = 1000;

/** Adds a team's own `message`. It goes into the finding's message, because not every report shows the help. */
export function withOwnMessage<Details extends { message: string }>(details: Details, own?: string): Details {
  if (own === undefined) return details;
  return {
    ...details,
    message: `${details.message}. ${visible(shorten(own.trim().replace(/\s*\n\s*/g, ' '), MAX_OWN_MESSAGE))}`,
  };
}

const MISSING_LOOKALIKE = /^(?:|na|n\/a|nan|null|none|nil|\\n|-+|\?|0000-00-00.*)$/i;

/** Returns advice for a value of the wrong type that looks like a missing value, or is valid without its spaces. */
export function spellingHelp(
  column: ColumnSpec,
  value: string,
  fitsTrimmed: boolean,
  isQuoted: boolean,
): string | undefined {
  if (MISSING_LOOKALIKE.test(value))
    return column.options.required
      ? 'it seems to mean "missing", but the column is required; fill in the value'
      : `if it means "missing", add it to the list: ${setting('nullValues', [...column.nullValues, value])}`;
  if (!fitsTrimmed) return undefined;
  // `trim` ignores only spaces and tabs, and only outside quotes.
  if (isQuoted) return 'remove the spaces around it, inside the quotes';
  const isTrimmable = value.replace(/^[ \t]+|[ \t]+$/g, '') === value.trim();
  return isTrimmable
    ? `remove the spaces around it, or set ${setting('trim', true)}`
    : 'remove the invisible characters around it';
}
