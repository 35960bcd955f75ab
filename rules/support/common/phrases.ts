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
