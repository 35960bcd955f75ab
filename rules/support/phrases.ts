import { quoted } from '../../src/core/common/wording';
import type { ByteContext } from '../../src/core/rule/bytes';

/** Where in a row something is, to follow "in". */
export function placeLabel(context: ByteContext, field: number): string {
  return field < 0 ? 'this line' : context.columnLabel(field);
}

export function delimiterLabel(delimiter: string): string {
  return delimiter === '\t' ? 'tab' : quoted(delimiter);
}

/** A key and a value as they would stand in the config. */
export function setting(key: string, value: unknown): string {
  return `"${key}": ${JSON.stringify(value)}`;
}

const MISSING_LOOKALIKE = /^(?:|na|n\/a|nan|null|none|nil|\\n|-+|\?|0000-00-00.*)$/i;

/** Advice for a value that fails its type only by standing for nothing, or by its padding. */
export function spellingHelp(value: string, fitsTrimmed: boolean): string | undefined {
  if (MISSING_LOOKALIKE.test(value)) return `if it means "missing", add ${quoted(value)} to "nullValues"`;
  return fitsTrimmed ? `remove the spaces around it, or set ${setting('trim', true)}` : undefined;
}
