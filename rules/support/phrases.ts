import { quoted } from '../../src/core/common/wording';
import type { FileContext } from '../../src/core/rule/bytes';

/** A column, as a message names it. */
export function columnLabel({ file, names }: FileContext, field: number): string {
  const name = file.table.names ? names[field]?.trim() : undefined;
  return name ? quoted(name) : `field ${field + 1}`;
}

/** Where in a row something is, to follow "in". */
export function placeLabel(context: FileContext, field: number): string {
  return field < 0 ? 'this line' : columnLabel(context, field);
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
